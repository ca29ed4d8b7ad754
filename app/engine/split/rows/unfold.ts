// `unfold`: joins the folded lines of a page before its rows are found, and remembers where the real lines were.

import { countWhile } from '../../layout/collections.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { afterLineEnd, CR, dropBlanks, hasAt, joinBytes, LF, toBytes } from '../../text/bytes.ts';

/** Where a real line goes on in the unfolded bytes. */
interface Fold {
  at: number;
  /** The same place in the file's bytes. */
  real: number;
}

export class Folds {
  /** The column of a real line at which its text goes on, from 1. */
  readonly column: number;
  readonly all: Fold[] = [];
  /** The end of the bytes, if that is the end of the file. */
  end: Fold = { at: Infinity, real: Infinity };

  constructor(column: number) {
    this.column = column;
  }

  /** How many folds lie before an offset. */
  before(offset: number): number {
    return countWhile(this.all, ({ at }) => at < offset);
  }

  /** For the start of a row. */
  realOffset(offset: number): number {
    if (offset >= this.end.at) return this.end.real + offset - this.end.at;
    const fold = this.all[this.before(offset) - 1];
    return fold ? fold.real + offset - fold.at : offset;
  }
}

interface Stretch {
  /** The offset of the first row, and the offset before which the last must start. */
  from: number;
  limit: number;
  isAtFileEnd: boolean;
  /** So many lines are dropped unread, and are left as they are. */
  skipped: number;
}

/** The last line is left without its line end unless it is sure that no other is added to it. */
export function unfoldLines(
  bytes: Uint8Array,
  unfold: NonNullable<Layout['unfold']>,
  { from, limit, isAtFileEnd, skipped }: Stretch,
): { bytes: Uint8Array; limit: number; folds: Folds } {
  const [starts, ends, join] = [unfold.starts, unfold.ends, unfold.join].map((text) => toBytes(text ?? '')) as [
    Uint8Array,
    Uint8Array,
    Uint8Array,
  ];
  const folds = new Folds([...(unfold.starts ?? '')].length + 1);
  const pieces: Uint8Array[] = [];
  /** The bytes before `copied` are in `pieces`, where they take `length`. */
  let [copied, length] = [0, 0];
  let [newLimit, stop] = [limit <= from ? limit : Infinity, bytes.length];

  for (let start = from; start < bytes.length;) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    const next = end < bytes.length ? afterLineEnd(bytes, end) : end;
    const mayGrow = next + starts.length > bytes.length || (bytes[next - 1] === CR && next + 1 >= bytes.length);
    if (mayGrow && !isAtFileEnd) {
      stop = end;
      break;
    }
    const mark = markAtEnd(bytes, start, end, ends);
    const isFolded = skipped-- <= 0 && (starts.length > 0 ? hasAt(bytes, next, bytes.length, starts) : mark < end);
    if (isFolded) {
      const between = next < bytes.length ? join : join.subarray(0, 0);
      pieces.push(bytes.subarray(copied, mark), between);
      length += mark - copied + between.length;
      copied = next + starts.length;
      folds.all.push({ at: length, real: copied });
    } else if (next >= limit) newLimit = Math.min(newLimit, length + next - copied);
    start = isFolded ? copied : next;
  }

  const unfolded = joinBytes([...pieces, bytes.subarray(copied, stop)]);
  if (isAtFileEnd) folds.end = { at: unfolded.length, real: bytes.length };
  return { bytes: unfolded, limit: Math.min(newLimit, unfolded.length), folds };
}

/** Where the mark starts, or `end` if the line has none. Lines are often padded after it. */
function markAtEnd(bytes: Uint8Array, start: number, end: number, mark: Uint8Array): number {
  const endsWith = (last: number) =>
    mark.length > 0 && last - mark.length >= start && hasAt(bytes, last - mark.length, last, mark);
  const last = [end, dropBlanks(bytes, start, end)].find(endsWith);
  return last === undefined ? end : last - mark.length;
}
