/** Indexes of a list, half-open. */
export interface IndexRange {
  from: number;
  end: number;
}

const SMALLEST = 100;
const FAN_OUT = 10;

/** Splits a range into up to ten parts, at round numbers. Empty if the range is small enough to list. */
export function partsOf({ from, end }: IndexRange): IndexRange[] {
  const partsAt = (size: number) => Math.ceil(end / size) - Math.floor(from / size);
  let size = SMALLEST;
  while (partsAt(size) > FAN_OUT) size *= FAN_OUT;
  if (partsAt(size) <= 1) return [];
  return Array.from({ length: partsAt(size) }, (_, part) => {
    const start = (Math.floor(from / size) + part) * size;
    return { from: Math.max(from, start), end: Math.min(end, start + size) };
  });
}
