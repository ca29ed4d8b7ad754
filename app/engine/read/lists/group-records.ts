// Records of several rows: so many rows, a paragraph, an indent, `startsAt`, `endsAt`, `fit` and a sheet.
import { sheetsOfList } from '../../input/document/sheets.ts';
import type { Records } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cutter.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import { droppedRecordCheck } from '../complete/dropped-record.ts';
import { coverTag } from '../complete/record.ts';
import { withRows } from '../place/area.ts';
import { afterRows, AT_BLANK_ROW, Bounded, Filtered, RowCursor, type Boundary } from '../place/block.ts';
import { indentedUnder, isKept } from '../place/extent.ts';
import { tooFew } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Walk } from '../scope.ts';
import { keeping, type Task } from '../task.ts';
import { beginRecord, endRecord, watchRecord, type ReadFields } from './record.ts';

type Groups = Extract<Records, { kind: 'rows' | 'paragraph' | 'indent' | 'starts-at' | 'ends-at' | 'sheet' }>;

export function* walkGroups(run: Run, walk: Walk, groups: Groups, readFields: ReadFields): Task {
  const { plan, area } = walk;
  const { window } = run;
  const { cutter, isBlank } = area;
  const isFilled = (row: Row) => !isBlank(row);
  const block = groups.kind === 'rows' ? new Filtered(area.block, isFilled, isBlank) : area.block;
  const opens = (row: Row) =>
    groups.kind === 'starts-at'
      ? run.meets(groups.test, row, cutter)
      : groups.kind === 'ends-at' || groups.kind === 'sheet' || isFilled(row);
  const sheets =
    groups.kind === 'sheet' &&
    run.reading.isWorkbook &&
    sheetsOfList(run.reading.rowSource.sections!.sheets, groups.names);
  while (walk.index < walk.limit) {
    const rows = new RowCursor(window, block, walk.row);
    const first = yield* rows.find(opens);
    if (!first) return;
    // Blank rows at the end of the block are no record.
    if (groups.kind === 'ends-at' && isBlank(first) && !(yield* rows.find(isFilled, first.number))) return;
    const group = new Bounded(block, first.number, boundaryOf(run, groups, first, cutter), isBlank);
    if (groups.kind === 'indent' && !isKept(run, plan, first, cutter)) {
      yield* passOver(run, walk, group, first);
      walk.row = group.end;
      continue;
    }
    if (sheets && !sheets.includes(first.own!.section)) {
      while (!group.hasEnded(window)) yield group.untested;
      walk.row = group.end;
      continue;
    }
    const record = beginRecord(run, walk, first);
    if (groups.kind === 'rows') {
      while (!group.hasEnded(window)) yield first.number;
      record.isShort = group.filled < groups.size;
      if (record.isShort)
        run.report(tooFew('too-few-rows', 'row', groups.size, group.filled), { plan, scope: record }, placeOf(first));
    }
    const own = withRows(area, group, first.number);
    watchRecord(run, record, own, group);
    if (plan.isComplete && groups.kind === 'starts-at') coverTag(run, groups.tag, first);
    const fields = readFields(run, plan, record, own);
    for (let step; !(step = fields.next()).done;) yield Math.min(step.value, group.untested);
    while (!group.hasEnded(window)) yield group.untested;
    endRecord(run, walk, record.values, group.lastFilled, record);
    walk.row = group.end;
  }
}

/** A record that `skip` has named counts as read. One that only fails `only` is unread, as such a row is in any list. */
function* passOver(run: Run, walk: Walk, group: Bounded, first: Row): Task {
  const { cutter, isBlank } = walk.area;
  const isSkipped = walk.plan.skip?.(first, cutter);
  const check = droppedRecordCheck(run, walk, cutter);
  const rows = new RowCursor(run.window, group, group.untested);
  for (let row; (row = rows.take() ?? (yield* rows.wait()));) {
    if (isSkipped) run.meet(row);
    run.coverage?.dropped.add(row.number);
    if (row.number > first.number && !isBlank(row)) check(row);
  }
}

function boundaryOf(run: Run, groups: Groups, first: Row, cutter: Cutter): Boundary {
  switch (groups.kind) {
    case 'rows':
      return afterRows(groups.size);
    case 'sheet':
      return (row) => (run.reading.isWorkbook && row.own!.section !== first.own!.section ? 'outside' : 'inside');
    case 'paragraph':
      return AT_BLANK_ROW;
    case 'indent':
      return indentedUnder(first, cutter);
    case 'starts-at':
      return (row) => {
        if (row.number === first.number) return 'inside';
        return groups.end && run.meets(groups.end, row, cutter)
          ? 'last'
          : groups.test(row, cutter)
            ? 'outside'
            : 'inside';
      };
    case 'ends-at':
      return (row) => (run.meets(groups.test, row, cutter) ? 'last' : 'inside');
  }
}

/** A record ends with the last row that its fields have read. */
export function* walkFitted(run: Run, walk: Walk, readFields: ReadFields): Task {
  const { plan, area } = walk;
  while (walk.index < walk.limit) {
    const first = yield* new RowCursor(run.window, area.block, walk.row).find((row) => !area.isBlank(row));
    if (!first) return;
    const record = beginRecord(run, walk, first);
    const reached = () =>
      plan.children.reduce((last, { slot }) => Math.max(last, record.ends?.[slot] ?? last), first.number);
    const [own, bounds] = [withRows(area, area.block, first.number), { end: Infinity }];
    watchRecord(run, record, own, bounds);
    yield* keeping(readFields(run, plan, record, own), (row) => Math.min(row, reached()));
    bounds.end = reached() + 1;
    const last = yield* new RowCursor(run.window, area.block, reached()).wait();
    endRecord(run, walk, record.values, last?.number === reached() ? last : first, record);
    walk.row = reached() + 1;
    if (record.hasBadCount) return;
  }
}
