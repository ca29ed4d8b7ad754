// A number at a fixed place that the end of its row has cut short, as in a download that broke off: `00975` for `0097500`.
import { isNumeric } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import { dropBlanks, isDigit, SPACE, ZERO } from '../../text/bytes.ts';

export type ClosedRange = readonly [first: number, length: number];

/** The characters that a number field has in every row, if it has a fixed place with a right edge. */
export function numberRange(
  { value, label, chars, left, cols }: FieldPlan,
  cutter: Cutter,
  column: number,
): ClosedRange | undefined {
  if (!isNumeric(value?.options.type) || label) return;
  if (!chars) return cutter.charsOf?.(column);
  return chars[1] !== undefined && left.kind === 'first' && cols.kind === 'none' ? (chars as ClosedRange) : undefined;
}

export const endsBefore = (row: Row, edge: number) => row.advance(row.start, edge - 1) === row.end;

/**
 * A number that stands at the left of its place also ends early, once the blanks after it are trimmed. So it is cut short
 * only if it, or the one in a `neighbour` row, is padded to stand at the right.
 */
export function isCutShort(row: Row, [first, length]: ClosedRange, neighbour: Row | undefined): boolean {
  const start = row.advance(row.start, first);
  if (!endsBefore(row, first + length) || dropBlanks(row.bytes, start, row.end) === start) return false;
  if (!neighbour) return hasLeadingZero(row, start);
  if (endsBefore(neighbour, first + length)) return false;
  const [from, last] = [first, first + length - 1].map((at) => neighbour.advance(neighbour.start, at));
  return neighbour.bytes[last!] !== SPACE && (isPadded(row, start) || isPadded(neighbour, from!));
}

export const hasLeadingZero = ({ bytes, end }: Row, at: number) =>
  bytes[at] === ZERO && at + 1 < end && isDigit(bytes[at + 1]);
const isPadded = (row: Row, at: number) => row.bytes[at] === SPACE || hasLeadingZero(row, at);
