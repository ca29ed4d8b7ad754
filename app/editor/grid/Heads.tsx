import { columnLetters } from '../../engine/layout/words.ts';
import type { Range } from '../../worker/protocol.ts';
import { classes } from '../ui/text.ts';
import { span, type Axis } from './geometry.ts';

interface Props {
  columns: Axis;
  inView: Range;
  selected: Range[];
}

export function ColumnHeads({ columns, inView, selected }: Props) {
  return span(inView.left, inView.right).map((col) => (
    <div
      key={col}
      role="columnheader"
      className={classes('col-head', selected.some(({ left, right }) => col >= left && col < right) && 'selected')}
      style={{ left: columns.left(col), width: columns.left(col + 1) - columns.left(col) }}
    >
      {columnLetters(col)}
    </div>
  ));
}

/** Counts the characters from 1, with a number at every tenth. */
export function Ruler({ columns, inView, selected }: Props) {
  const across = (left: number, right: number) => ({
    left: columns.left(left),
    width: columns.left(right) - columns.left(left),
  });
  const tens = span(Math.floor(inView.left / 10), Math.ceil(inView.right / 10));
  return (
    <div role="columnheader" aria-label="Characters">
      {tens.map((ten) => (
        <div key={ten} className="ruler" style={across(10 * ten, 10 * ten + 10)} aria-hidden>
          {10 * ten + 10}
        </div>
      ))}
      {selected.map(({ left, right }, index) => (
        <div key={index} className="ruler-selection" style={across(left, right)} />
      ))}
    </div>
  );
}
