// Inference looks at some hundred lines of a long file: its top, its end, the place that the user points at, and the
// first lines of each kind. So its time is bounded, and more of the same data gives the same layout.

import { countBy } from 'es-toolkit';
import type { Line } from '../lines/line.ts';
import { indexAt } from '../lines/sample.ts';

const [TOP_LINES, LAST_LINES, NEAR_LINES] = [300, 50, 60];
/** For the lines of a kind that none so far had. */
const MAX_FURTHER_LINES = 900;
const MAX_OPENING_WORDS = 200;
const MAX_LINES_TO_SEAM = 150;
const MAX_BYTES = 300;
const [WORD, DIGITS, PADDED_DIGITS, BLANK] = [1, 2, 3, 4];

interface Signatures {
  /** By line, hashes of its first word, of how it opens, and of the kinds of all its parts. */
  words: number[];
  openings: number[];
  shapes: number[];
}

/** From the bytes, since decoding every line of a megabyte would take longer than all the rest. */
function signaturesOf(lines: Line[]): Signatures {
  const signatures: Signatures = { words: [], openings: [], shapes: [] };
  const mixed = (hash: number, value: number) => (Math.imul(hash, 31) + value) & 0x3fffffff;
  for (const { row } of lines) {
    const { bytes } = row;
    let [word, opening, shape, parts, last, isInFirstWord] = [0, 0, 0, 0, 0, true];
    for (let at = row.start, end = Math.min(row.end, at + MAX_BYTES); at < end && parts < 24; at++) {
      const byte = bytes[at]!;
      const isLetter = byte > 127 || ((byte | 32) >= 97 && (byte | 32) <= 122);
      const isDigit = byte >= 48 && byte <= 57;
      if (isLetter && isInFirstWord) word = mixed(word, byte);
      else if (isDigit || word !== 0) isInFirstWord = false;

      // Signs, decimal points and the blanks between words come and go within one column.
      const isInPhrase = byte === 32 && last === WORD && bytes[at + 1]! > 64;
      if (isInPhrase || byte === 45 || byte === 46 || (isDigit && last === PADDED_DIGITS)) continue;
      const isPadded = byte === 48 && last !== DIGITS && bytes[at + 1]! >= 48 && bytes[at + 1]! <= 57;
      const kind = isLetter ? WORD : isPadded ? PADDED_DIGITS : isDigit ? DIGITS : byte === 32 ? BLANK : byte;
      if (kind === last && kind <= BLANK) continue;
      [last, shape] = [kind, mixed(shape, kind)];
      if (++parts <= 3) opening = shape;
    }
    signatures.words.push(word);
    signatures.openings.push(opening);
    signatures.shapes.push(shape);
  }

  // A word that few lines open with, beside many that do, is data.
  const counts = countBy(signatures.words, (word) => word);
  const areKeywords = Object.keys(counts).length <= MAX_OPENING_WORDS;
  signatures.words.forEach((word, at) => {
    if (areKeywords || counts[word]! > 2) signatures.openings[at] = mixed(signatures.openings[at]!, word);
  });
  return signatures;
}

function usualLines(lines: Line[], { openings, shapes }: Signatures): Uint8Array {
  const isKept = new Uint8Array(lines.length).fill(1, 0, TOP_LINES).fill(1, -LAST_LINES);
  let left = MAX_FURTHER_LINES;
  for (const [signatures, above, below] of [
    [openings, 6, 30],
    [shapes, 2, 2],
  ] as const) {
    const seen = new Set(signatures.slice(0, TOP_LINES));
    for (let at = TOP_LINES; at < lines.length && left > 0; at++) {
      if (seen.has(signatures[at]!)) continue;
      seen.add(signatures[at]!);
      for (let near = at - above; near < Math.min(lines.length, at + below + 1); near++) {
        left -= 1 - isKept[near]!;
        isKept[near] = 1;
      }
    }
  }
  return isKept;
}

/** Each gap opens with a line like the one that follows it, so that the two parts of a record make a whole one. */
function withSeams(isKept: Uint8Array, { openings }: Signatures): Uint8Array {
  for (let first = isKept.indexOf(0); first >= 0;) {
    const next = isKept.indexOf(1, first);
    const isSeam = (at: number) => [0, 1, 2, 3].every((step) => openings[at + step] === openings[next + step]);
    let seam = first;
    while (seam < next && seam - first < MAX_LINES_TO_SEAM && !isSeam(seam)) seam++;
    isKept.fill(1, first, seam);
    first = isKept.indexOf(0, next);
  }
  return isKept;
}

const known = new WeakMap<Line[], { signatures: Signatures; usual: Uint8Array; latest: Line[] }>();

/** `rows` must be among them, with the lines near each. The same array is given for as long as it will do. */
export function sampled(lines: Line[], rows: number[] = []): Line[] {
  if (lines.length <= 2 * TOP_LINES) return lines;
  if (!known.has(lines)) {
    const signatures = signaturesOf(lines);
    known.set(lines, { signatures, usual: usualLines(lines, signatures), latest: [] });
  }

  const own = known.get(lines)!;
  const around = (index: number, reach: number) =>
    [Math.max(0, index - reach), Math.min(lines.length - 1, index + reach)] as const;
  const indexes = rows.map((row) => indexAt(lines, row));
  const isHeld = (index: number) => {
    const [first, last] = around(index, NEAR_LINES / 2);
    return own.latest[indexAt(own.latest, lines[first]!.number) + last - first] === lines[last];
  };
  if (own.latest.length > 0 && rows.length > 0 && indexes.every(isHeld)) return own.latest;

  const isKept = own.usual.slice();
  for (const index of indexes) isKept.fill(1, ...around(index, NEAR_LINES));
  withSeams(isKept, own.signatures);
  const kept = lines.filter((_, at) => isKept[at]);
  if (kept.length !== own.latest.length || kept.some((line, at) => line !== own.latest[at])) own.latest = kept;
  return own.latest;
}
