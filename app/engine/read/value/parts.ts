// `parts`: one text, cut into a row of its own for the fields inside.

import { cutRow } from '../../split/cutter.ts';
import { makeCutter } from '../../split/cutters/make.ts';
import { Content, NOT_ASCII, Row, WRAPPED, type Place } from '../../split/rows/row.ts';
import { toBytes } from '../../text/bytes.ts';
import { unreadIn, type Spans } from '../complete/coverage.ts';
import type { ReadFields } from '../lists/record.ts';
import { wholeRows, type Area } from '../place/area.ts';
import { oneRow } from '../place/block.ts';
import { leftInParts } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Target } from '../scope.ts';
import { keeping, type Task } from '../task.ts';

class PartsRow extends Row {
  /** What the fields have read of it. */
  readonly read: Spans = [];
  private readonly cell: Place | undefined;
  /** Where the text starts in its cell; -1 if steps or escapes have changed it. */
  private readonly offset: number;

  constructor(text: string, cell: Place | undefined, number: number, line: number) {
    const bytes = toBytes(text);
    super(new Content(bytes), 0, bytes.length, number, line, NOT_ASCII | WRAPPED);
    const written = cell?.row.text(cell.start, cell.end) ?? '';
    const index = written.indexOf(text);
    this.cell = cell;
    this.offset = index < 0 ? -1 : toBytes(written.slice(0, index)).length;
  }

  override origin(start: number, end: number): Place {
    const { cell, offset } = this;
    if (!cell || offset < 0) return cell ?? super.origin(start, end);
    return cell.row.origin(cell.start + offset + start, cell.start + offset + end);
  }

  /** The whole cell counts as read already. */
  override cover(start: number, end: number): Place[] {
    this.read.push(start, end);
    return [];
  }
}

export function* readParts(run: Run, target: Target, text: string, outer: Area, readFields: ReadFields): Task {
  const { plan, scope } = target;
  const cell = scope.placeOf(plan);
  const row = new PartsRow(text, cell, cell?.row.number ?? outer.start, cell?.row.line ?? scope.line);
  const cutter = makeCutter(plan.parts!.split, {
    separator: () => ',',
    encoding: () => run.reading.rowSource.encoding(),
  });
  const area = wholeRows({ block: oneRow(row), start: row.number, header: undefined, isWrapped: true }, cutter);
  // A text such as the file's name stands nowhere in the file, and so cannot be marked there.
  const own = cell ? run : run.with({ trace: undefined });
  yield* keeping(readFields(own, plan, scope, area), () => row.number);
  if (!plan.isComplete || !run.coverage || !cell) return;

  const cells = cutRow(row, cutter);
  for (let index = 0; index < cells.count; index++) {
    const left = unreadIn(row, cells.start(index), cells.end(index), row.read);
    if (left) return run.reportLate(leftInParts(plan.name), target, left);
  }
}
