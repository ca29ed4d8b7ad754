// The examples of a field, and whether its values agree with them.
import { overlap, type Span } from '../lines/line.ts';
import type { Value } from '../score/value.ts';

/** Characters of a row of an excerpt that a field must take, or must not. */
export interface Marked extends Span {
  file: number;
  row: number;
  isRefused?: boolean;
}

export function agrees(values: Value[], examples: Marked[]): boolean {
  const takes = (example: Marked) =>
    values.some(
      ({ sample, line, start, end }) =>
        sample.file === example.file &&
        line.number === example.row &&
        (example.isRefused ? overlap({ start, end }, example) : start === example.start && end === example.end),
    );
  return examples.every((example) => takes(example) !== !!example.isRefused);
}
