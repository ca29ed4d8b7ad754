// Refuses to append if the file's encoding, columns or notation differ from the new rows', or it ends in half a row.
import { isAscii } from 'node:buffer';
import { quoted } from '../../../engine/layout/message.ts';
import type { Split } from '../../../engine/layout/schema/layout.ts';
import { readCells } from '../../../engine/read/stream.ts';
import { byteOrderMark, decode, encodingName, unmarkedUtf16 } from '../../../engine/text/encoding.ts';
import { failure } from '../../failure.ts';
import { bytesAt, chunksFrom, sizeOf } from './bytes.ts';
import { notationClash } from './notation.ts';

/** How the rows that are to be added are written. */
export interface TableForm {
  /** All that stands above the first row, with any byte-order mark. */
  head: string;
  /** The encoding, unless `head` starts with a byte-order mark, which means UTF-8. */
  encoding: string;
  encode(text: string): Uint8Array;
  /** None for NDJSON. */
  split: Split | undefined;
}

/** Only this much of each end of a file is compared, so that the cost of an append does not grow with the file. */
const SAMPLE_BYTES = 2 ** 18;
const SAME_COLUMNS = 'Rows are added only under the same columns. Write to another file.';

const firstLine = (text: string) => /^.*/.exec(text)![0].slice(0, 200);
const withoutMark = (text: string) => text.replace(/^\uFEFF/, '');
const lineEndIn = (text: string) => /\r?\n|\r/.exec(text)?.[0];
const textAt = (file: number, offset: number) => bytesAt(file, offset, SAMPLE_BYTES).toString();
const encodingOfRows = ({ head, encoding }: TableForm) =>
  head.startsWith('\uFEFF') ? 'utf-8' : encodingName(encoding);

const differs = (path: string, what: string, expected: string | number, found: string | number) =>
  failure(path, `expected ${what} ${expected}, found ${found}`, SAME_COLUMNS);

/** The line end to write before the new rows; empty if the file already ends in one. */
export const missingLineEnd = (file: number) =>
  /[\r\n]/.test(textAt(file, sizeOf(file) - 1)) ? '' : (lineEndIn(textAt(file, 0)) ?? '\n');

/** Checks the file's encoding and header, which can be done before the new rows exist. */
export function checkStart(path: string, file: number, form: TableForm): void {
  const first = bytesAt(file, 0, SAMPLE_BYTES + 4 * form.head.length);
  if (first.length === 0) return;
  const encoding = byteOrderMark(first)?.encoding ?? unmarkedUtf16(first) ?? encodingName(form.encoding);
  if (encoding !== encodingOfRows(form)) throw otherEncoding(path, encoding, form);
  const [start, header] = [withoutMark(decode(first, encoding)), withoutMark(form.head)];
  const lineEnd = /\r?\n$|\r$/.exec(header)?.[0] ?? '';
  if (`${start}${lineEnd}`.startsWith(header)) return;
  if (!isAscii(form.encode(header))) checkEncoding(path, file, form);
  const [expected, found] = [firstLine(header), firstLine(start)];
  throw expected === found
    ? differs(path, 'lines that end in', JSON.stringify(lineEnd), 'another line end')
    : differs(path, 'the header', `“${expected}”`, `“${found}”`);
}

/** Checks the new rows, in the temporary file `draft`, against those in `file`. Neither file may be empty. */
export async function checkRows(path: string, file: number, draft: number, form: TableForm): Promise<void> {
  // If the new rows are all ASCII, they suit every encoding that `checkStart` lets through.
  if (firstNonAscii(draft)) checkEncoding(path, file, form);
  if (form.split) await checkTable(path, file, draft, form);
  else checkRecords(path, file, draft);
}

function otherEncoding(path: string, encoding: string, form: TableForm): Error {
  const message = `it is in ${encoding}, and the rows would be in ${encodingOfRows(form)}`;
  return failure(path, message, 'Convert the file, or write to another.');
}

/** With no byte-order mark, the first letters past ASCII tell whether a file is UTF-8. */
function checkEncoding(path: string, file: number, form: TableForm): void {
  const sample = firstNonAscii(file);
  if (!sample) return;
  let isUtf8 = true;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(sample, { stream: sample.length === SAMPLE_BYTES });
  } catch {
    isUtf8 = false;
  }
  if (isUtf8 !== (encodingOfRows(form) === 'utf-8'))
    throw otherEncoding(path, isUtf8 ? 'utf-8' : 'an older encoding, such as windows-1252', form);
}

function firstNonAscii(file: number): Buffer | undefined {
  let offset = 0;
  for (const chunk of chunksFrom(file, 0)) {
    if (!isAscii(chunk)) return bytesAt(file, offset + chunk.findIndex((byte) => byte >= 0x80), SAMPLE_BYTES);
    offset += chunk.length;
  }
}

const halfRow = (path: string, row: string) =>
  failure(path, `its last row is cut short: ${quoted(row)}`, 'Complete that row, or delete it.');

function checkRecords(path: string, file: number, draft: number): void {
  const [expected, found] = [draft, file].map((one) => keysOf(withoutMark(textAt(one, 0)), sizeOf(one)));
  if (expected !== undefined && found !== undefined && expected !== found)
    throw differs(path, 'records with the keys', expected, found);
  const end = textAt(file, Math.max(0, sizeOf(file) - SAMPLE_BYTES));
  const last = end.slice(end.lastIndexOf('\n') + 1);
  if (last !== end && last.trim() !== '' && keysOf(last, 0) === NO_JSON) throw halfRow(path, last);
}

const NO_JSON = 'no JSON';

/**
 * The sorted keys of the first record in `start`, the opening text of a file of `size` bytes. Undefined if that record
 * is longer than the sample.
 */
function keysOf(start: string, size: number): string | undefined {
  const end = start.indexOf('\n');
  if (end < 0 && size > SAMPLE_BYTES) return undefined;
  try {
    const record: unknown = JSON.parse(end < 0 ? start : start.slice(0, end));
    return record instanceof Object && !Array.isArray(record) ? Object.keys(record).sort().join(', ') : 'none';
  } catch {
    return NO_JSON;
  }
}

async function checkTable(path: string, file: number, draft: number, form: TableForm): Promise<void> {
  const header = withoutMark(form.head);
  const headBytes = (byteOrderMark(bytesAt(file, 0, 16))?.length ?? 0) + form.encode(header).length;
  const [old, added] = [await sampleOf(file, headBytes, form), await sampleOf(draft, 0, form)];
  const isDelimited = form.split?.by === 'delimited';
  const lengths = ({ rows, lines }: Sample) =>
    (isDelimited ? rows : lines.map((line) => [...line])).map((one) => one.length);
  // The length that all rows share, in cells or in characters; undefined for a ragged table.
  const usualLength = (all: number[]) => (all.every((length) => length === all[0]) ? all[0] : undefined);

  const [oldLengths, addedLengths] = [lengths(old), lengths(added)];
  const lastLength = oldLengths.at(-1) ?? Infinity;
  const wholeLength = usualLength([...oldLengths.slice(0, -1), ...addedLengths]) ?? 0;
  if (old.endsInQuote || (missingLineEnd(file) !== '' && lastLength < wholeLength))
    throw halfRow(path, old.lines.at(-1) ?? '');

  // With no header, only the rows show whether the columns and the line ends are the same.
  const [expected, found] = [usualLength(addedLengths), usualLength(oldLengths)];
  if (header === '' && isDelimited && expected && found && expected !== found)
    throw differs(path, 'rows of as many cells as the new ones,', expected, found);
  const [lineEnd, oldLineEnd] = [draft, file].map(
    (one) => /\r?\n$|\r$/.exec(textAt(one, Math.max(0, sizeOf(one) - 2)))?.[0],
  );
  if (header === '' && oldLineEnd && lineEnd !== oldLineEnd)
    throw differs(path, 'lines that end in', JSON.stringify(lineEnd), 'another line end');

  const clash = notationClash(old.rows, added.rows);
  if (clash) throw failure(path, clash.message, clash.hint);
}

interface Sample {
  /** Blank lines are left out of both `rows` and `lines`. */
  rows: string[][];
  lines: string[];
  endsInQuote: boolean;
}

/** The rows from `offset` on. Of a long file, only those in the first and the last `SAMPLE_BYTES`. */
async function sampleOf(file: number, offset: number, form: TableForm): Promise<Sample> {
  const read = (from: number, length: number) => decode(bytesAt(file, from, length), encodingOfRows(form));
  const size = sizeOf(file);
  const isWhole = size - offset <= 2 * SAMPLE_BYTES;
  const start = read(offset, isWhole ? 2 * SAMPLE_BYTES : SAMPLE_BYTES);
  const end = isWhole ? '' : read(size - SAMPLE_BYTES, SAMPLE_BYTES).replace(/^[^\n]*\n?/, '');
  const sample: Sample = { rows: [], lines: [], endsInQuote: false };
  for (const text of isWhole ? [start] : [start.slice(0, start.lastIndexOf('\n') + 1), end]) {
    const cells = readCells({ gridpick: 1, split: form.split, fields: [] }, text, {
      // An unclosed quote counts only in a whole file, since a sample may begin or end inside a quoted cell.
      onProblem: ({ code }) => (sample.endsInQuote ||= isWhole && code === 'unclosed-quote'),
    });
    for await (const row of cells) if (row.length > 1 || row[0] !== '') sample.rows.push(row);
    sample.lines = sample.lines.concat(text.match(/[^\r\n]+/g) ?? []);
  }
  return sample;
}
