// Generators of files. They use the same few words as the generated layouts, so that searches and headers find things.
import fc from 'fast-check';
import { toBytes } from '../text/bytes.ts';

export const HEADERS = ['n', 'id', 'name', 'load', 'day'];
export const LABELS = ['SIZE', 'Größe', 'unit'];
export const MARKERS = ['BEGIN', 'END', '#'];

const { constantFrom: pick } = fc;
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const cell = weighted(
  [16, fc.nat(4).map(String)],
  [3, pick('-7', '12.5', '0.25', '007', '-0', '1e3', '9007199254740993', '1000000000000')],
  [2, pick('1,234', '1.234', '3,5', '1.234,5', '(12)', '5%', '$4', '12J', '1\u00a0234')],
  [2, pick('2024-02-29', '03/04/2024', '25/12/2024', '12/25/2024', '10:30', '2024-01-02T03:04:05Z')],
  [4, pick('yes', 'no', 'NA', 'a', 'b;c', 'é', '東京', '😀', '=x', '__proto__', ...HEADERS)],
  [2, pick('', '', ' ', '""', '"a b"', '"1"', '"x,""y"""', '"two\nlines"', '"open', '"a"b', '\\"')],
);

const line = weighted(
  [12, fc.array(cell, { minLength: 3, maxLength: 3 })],
  [4, fc.array(cell, { minLength: 1, maxLength: 6 })],
  [2, fc.constant([])],
  [2, fc.tuple(pick(...LABELS), pick(':', ' =', ''), cell).map(([label, closer, value]) => [label + closer, value])],
  [2, pick(...MARKERS).map((marker) => [marker])],
  [1, fc.shuffledSubarray(HEADERS, { minLength: 3 })],
);

/** How a file is written so that this split suits it. */
function rowWriter(split) {
  if (split?.by === 'delimited') return (cells) => cells.join(split.separator ?? ',');
  if (split?.by === 'pair') return (cells) => cells.join(' = ');
  if (split?.by === 'fixed' || split?.by === 'aligned') return (cells) => cells.map((text) => text.padEnd(6)).join('');
  return (cells) => cells.join(' '.repeat(split?.gap > 1 ? 2 : 1));
}

const ENCODERS = {
  'utf-8': toBytes,
  marked: (text) => toBytes(`\uFEFF${text}`),
  'utf-16': (text) => new Uint8Array(Buffer.from(`\uFEFF${text}`, 'utf16le')),
  latin: (text) => new Uint8Array(Buffer.from(text.replace(/[^\0-\xff]/gu, 'ü'), 'latin1')),
  coloured: (text) => toBytes(text.replace(/\d+/g, '\x1b[1m$&\x1b[0m')),
};

/** A file before it is written under a split. */
export const drafts = fc.record({
  header: fc.option(fc.shuffledSubarray(HEADERS, { minLength: 3 }), { freq: 3 }),
  lines: weighted([1, fc.array(line, { maxLength: 8 })], [9, fc.array(line, { minLength: 8, maxLength: 24 })]),
  lineEnd: pick('\n', '\n', '\n', '\r\n', '\r', '\r\r\n'),
  ending: pick('line end', 'line end', '', '\x1a'),
  encoding: weighted([3, fc.constant('utf-8')], [1, pick(...Object.keys(ENCODERS))]),
});

export function fileOf({ header, lines, lineEnd, ending, encoding }, split) {
  const rows = (header ? [header, ...lines] : lines).map(rowWriter(split));
  return ENCODERS[encoding](rows.join(lineEnd) + (ending === 'line end' ? lineEnd : ending));
}

const PIECES = [...'",;\t \n\r\\#=:1a.-\0\x1a', '\r\n', '""', 'sep=', '\x1b[0m', 'é', '\u00a0', '\uFEFF', '😀'];

/** Bytes that mean something to the scanner, in any order, with some that are valid in no encoding. */
export const noise = fc
  .array(weighted([12, pick(...PIECES).map((piece) => [...toBytes(piece)])], [1, fc.nat(255).map((byte) => [byte])]), {
    maxLength: 80,
    size: 'max',
  })
  .map((pieces) => Uint8Array.from(pieces.flat()));

/** Ways to damage a text: each takes it and gives another. */
export const damages = fc
  .array(fc.tuple(pick('drop', 'repeat', 'insert', 'cut'), fc.nat(500), pick(...PIECES)), { maxLength: 3 })
  .map((steps) => (text) => steps.reduce(damage, text));

function damage(text, [kind, place, piece]) {
  const at = place % (text.length + 1);
  if (kind === 'cut') return text.slice(0, at);
  if (kind === 'insert') return text.slice(0, at) + piece + text.slice(at);
  const lines = text.split('\n');
  const index = place % lines.length;
  return lines.toSpliced(index, 1, ...(kind === 'drop' ? [] : [lines[index], lines[index]])).join('\n');
}
