// Lists of records: what one record is under each form of `each`, and which records stay.
import { quoted } from '../../layout/message.ts';
import type { Row } from '../../split/rows/row.ts';
import { watchLikeCell } from '../complete/beside.ts';
import {
  accountedColumns,
  columnOf,
  coverOpening,
  isAccountedFor,
  leftInRow,
  RecordWatch,
} from '../complete/record.ts';
import { fastRecords } from '../fast/records.ts';
import { nextOddRow } from '../fast/rows.ts';
import { readFields } from '../field.ts';
import { isWide, withRows, type Area, type Strip } from '../place/area.ts';
import {
  afterRows,
  AT_BLANK_ROW,
  Bounded,
  filtered,
  oneRow,
  RowCursor,
  type Block,
  type Boundary,
} from '../place/block.ts';
import { bindHeader, headerAbove } from '../place/header.ts';
import { cellPastHeader, isLoneLongRow, swallowsRows } from '../place/table-rows.ts';
import {
  HEADER_AGAIN,
  leftInRecord,
  longRow,
  REORDERED_HEADER,
  rowLength,
  SWALLOWED_ROWS,
  tooFew,
} from '../problems/findings.ts';
import { placeOf, type Run } from '../run.ts';
import { Scope } from '../scope.ts';
import { recordValue } from '../sinks/objects.ts';
import { keeping, type Task } from '../task.ts';
import { readPlainCell } from '../value/cell.ts';
import { numberRange } from '../value/cut-short.ts';
import { NEEDS_LOOKAHEAD } from '../value/format-choices.ts';
import type { Walk, WalkBody } from '../walk.ts';
import { checkWidth, nextFilledRow } from './values.ts';

export function recordWalker({ each }: Walk['plan']['field']): WalkBody {
  if (each === 'row') return walkRows;
  if (each === 'fit') return walkFitted;
  return each === 'col' || (typeof each === 'object' && 'cols' in each) ? walkColumns : walkGroups;
}

function begin(run: Run, walk: Walk, first: Row, resumesAt = first.number): Scope {
  walk.begin(run, resumesAt);
  walk.first ??= first;
  return new Scope(walk.plan, walk.scope, walk.index, first.line, walk);
}

/** `bounds.end` is the row past the record, once that is known. */
function watch(run: Run, record: Scope, area: Area, bounds: { end: number }): void {
  const { plan } = record;
  if (plan.isComplete && !area.isWrapped)
    run.coverage?.watches.push(new RecordWatch(run, { plan, scope: record }, area, bounds));
}

function end(run: Run, walk: Walk, record: Scope, last: Row | undefined): void {
  const { plan } = walk;
  if (last) {
    walk.last = last;
    if (run.reading.plan.tracksEnds || walk.area.isWrapped) walk.scope.reach(plan, last.number);
  }
  if (plan.check) runCheck(run, record);
  const isSpoilt = record.hasError && run.reading.plan.layout.onError === 'skip';
  walk.end(run, record.values, !isSpoilt && (!plan.key || hasNewKey(run, walk, record)));
}

function runCheck(run: Run, record: Scope): void {
  const { plan } = record;
  let message;
  try {
    message = plan.check!(recordValue(plan, record.values) as never);
  } catch (error) {
    message = error instanceof Error ? error.message : String(error);
  }
  if (typeof message === 'string') run.report({ code: 'failed-check', message }, { plan, scope: record }, record.line);
}

function hasNewKey(run: Run, walk: Walk, record: Scope): boolean {
  const target = { plan: walk.plan.key!, scope: record };
  const key = record.valueOf(target.plan)?.toString();
  if (key !== undefined && walk.isNew(walk.plan, key)) return true;
  if (key !== undefined)
    run.report(
      { code: 'duplicate', message: `Expected each key once, found ${quoted(key)} again. The first stays.` },
      target,
      record.line,
    );
  else if (!record.hasError)
    run.report(
      { code: 'required', message: 'Expected a key, found none. The record is left out.' },
      target,
      record.line,
    );
  return false;
}

function* walkRows(run: Run, walk: Walk): Task {
  while (yield* walkRowsUnderHeader(run, walk));
}

/** Gives true if it has stopped at a header in another order, under which the list goes on. */
function* walkRowsUnderHeader(run: Run, walk: Walk): Task<boolean> {
  const { plan, area } = walk;
  const header = plan.field.header ? area.header : undefined;
  const width = header && !header.isRagged ? header.names.length : undefined;
  const isAllPlain = plan.children.every((child) => child.isPlain);
  const quick = fastRecords(run, walk, width);
  const coverage = area.isWrapped ? undefined : run.coverage;
  const rows = new RowCursor(run, area.block, walk.row);
  const hasOwnWatches = !plan.isComplete && plan.descendants.some(({ isComplete, field }) => isComplete ?? field.wrap);
  let accounted;
  while (walk.index < walk.limit) {
    const row = nextOddRow(run, walk, rows, quick);
    if (!row) {
      if (rows.hasEnded || walk.index >= walk.limit) break;
      yield rows.number;
      continue;
    }
    const order = header?.finder.orderIn(row, area);
    if (order === 'other') {
      run.report(REORDERED_HEADER, { plan, scope: walk.scope }, placeOf(row), false);
      walk.area = { ...area, header: bindHeader(run, plan, walk.scope, area, [row]) };
      walk.row = rows.number;
      return true;
    }
    const record = begin(run, walk, row);
    const strip = area.strip(row);
    walk.neighbour = walk.last;
    if (!walk.last && hasPlacedNumbers(walk)) walk.neighbour = yield* nextFilledRow(run, area, row);
    if (width !== undefined && plan.isComplete && swallowsRows(row, area.cutter, width))
      run.report(SWALLOWED_ROWS, { plan, scope: record }, placeOf(row));
    if (width !== undefined && strip.count !== width) yield* checkLength(run, walk, record, row, strip);
    const added = header && plan.isComplete && cellPastHeader(walk, row, strip);
    // Like any run of unread text, it is reported at its first row.
    if (added && !(walk.last && cellPastHeader(walk, walk.last, area.strip(walk.last))))
      run.report(leftInRecord(plan.field.name), { plan, scope: record }, added, false);
    const isWhole = !plan.isComplete || record.isShort || isAccountedFor(strip, (accounted ??= accountedColumns(walk)));
    const hasRightEdge = plan.isComplete && plan.field.cols !== undefined && plan.field.cols !== 'rest';
    if (isWhole && !hasRightEdge && !hasOwnWatches) coverage?.claim(row);
    // With no search and no wait, the fields need no area and no task of their own.
    if (isAllPlain) {
      for (const child of plan.children) {
        while ((record.values[child.slot] = readPlainCell(run, child, record, area, row, strip)) === NEEDS_LOOKAHEAD)
          yield row.number;
      }
    } else yield* keeping(readFields(run, plan, record, withRows(area, oneRow(row), row.number)), () => row.number);
    if (coverage && hasRightEdge) watchLikeCell(coverage, walk, row, strip, strip.count);
    if (coverage && !isWhole) {
      if (leftInRow(plan, area, row, coverage.spansOf(row.number)))
        watch(run, record, withRows(area, oneRow(row), row.number), { end: row.number + 1 });
      else if (!hasRightEdge) coverage.claim(row);
    }
    if (order && !record.hasError) run.report(HEADER_AGAIN, { plan, scope: record }, placeOf(row));
    end(run, walk, record, row);
    walk.row = rows.number;
  }
  return false;
}

const hasPlacedNumbers = (walk: Walk) =>
  walk.plan.children.some((child) =>
    numberRange(child, walk.area.cutter, (child.isPlain && columnOf(child, walk)) || 0),
  );

/** For a row of a table that has more or fewer cells than the header. */
function* checkLength(run: Run, walk: Walk, record: Scope, row: Row, strip: Strip): Task {
  const { area, last } = walk;
  const { names, endsEmpty } = area.header!;
  const width = names.length;
  if (strip.cells.failed) return;
  const found = strip.count < width ? strip.count : Math.max(width, strip.filledCount);
  if (found === width) {
    if (endsEmpty || area.cutter.separator === undefined) return;
    const next = last && area.strip(last).count >= strip.count ? undefined : yield* nextFilledRow(run, area, row);
    const neighbours = [last, next].filter((one) => !!one);
    if (!isLoneLongRow(walk, row, strip, neighbours)) return;
  }
  record.isShort = true;
  const finding = found === width ? longRow(width, strip.count) : rowLength(width, found);
  run.report(finding, { plan: walk.plan, scope: record }, strip.place(Math.min(found, width), row));
}

/** Records of so many rows, paragraphs, `startsAt` and `endsAt`. */
function* walkGroups(run: Run, walk: Walk): Task {
  const { plan, area } = walk;
  const { cutter, isBlank } = area;
  const each = typeof plan.field.each === 'object' ? plan.field.each : {};
  const test = plan.tests.each!;
  const size = 'rows' in each ? (each.rows as number) : undefined;
  const block = size ? filtered(area.block, (row) => !isBlank(row), isBlank) : area.block;
  while (walk.index < walk.limit) {
    const rows = new RowCursor(run, block, walk.row);
    const first = yield* rows.find((row) =>
      'startsAt' in each ? run.meets(test, row, cutter) : 'endsAt' in each || !isBlank(row),
    );
    if (!first || ('endsAt' in each && isBlank(first) && !(yield* rows.find((row) => !isBlank(row), first.number))))
      return;
    let boundary: Boundary = size ? afterRows(size) : AT_BLANK_ROW;
    if ('startsAt' in each) boundary = (row) => (row.number > first.number && test(row, cutter) ? 'outside' : 'inside');
    if ('endsAt' in each) boundary = (row) => (run.meets(test, row, cutter) ? 'last' : 'inside');
    const group = new Bounded(block, first.number, boundary, isBlank);
    const record = begin(run, walk, first);
    if (size) {
      yield* group.finish(run, first.number);
      record.isShort = group.filled < size;
      if (record.isShort)
        run.report(tooFew('too-few-rows', 'row', size, group.filled), { plan, scope: record }, placeOf(first));
    }
    const own = withRows(area, group, first.number);
    watch(run, record, own, group);
    if (plan.isComplete) coverOpening(run, plan, first);
    yield* keeping(readFields(run, plan, record, own), (row) => Math.min(row, group.judged));
    yield* group.finish(run);
    end(run, walk, record, group.lastFilled);
    walk.row = group.end;
  }
}

function* walkFitted(run: Run, walk: Walk): Task {
  const { plan, area } = walk;
  while (walk.index < walk.limit) {
    const first = yield* new RowCursor(run, area.block, walk.row).find((row) => !area.isBlank(row));
    if (!first) return;
    const record = begin(run, walk, first);
    const reached = () =>
      plan.children.reduce((last, { slot }) => Math.max(last, record.ends?.[slot] ?? last), first.number);
    const [own, bounds] = [withRows(area, area.block, first.number), { end: Infinity }];
    watch(run, record, own, bounds);
    yield* keeping(readFields(run, plan, record, own), (row) => Math.min(row, reached()));
    bounds.end = reached() + 1;
    const last = yield* new RowCursor(run, area.block, reached()).wait();
    end(run, walk, record, last?.number === reached() ? last : first);
    walk.row = reached() + 1;
    if (record.hasBadCount) return;
  }
}

/** Records of one column or several. Each reads all the block's rows, so the block is kept until the last. */
function* walkColumns(run: Run, walk: Walk): Task {
  const { plan, area } = walk;
  const size = typeof plan.field.each === 'object' && 'cols' in plan.field.each ? plan.field.each.cols : 1;
  const isFilled: boolean[] = [];
  const wide = new Map<number, Row>();
  const block: Block = { at: (number, run) => wide.get(number) ?? area.block.at(number, run) };
  let widest: Row | undefined;
  let [first, last]: (Row | undefined)[] = [];
  const rows = new RowCursor(run, area.block, area.start);
  for (let row; (row = rows.take() ?? (yield* rows.wait(area.start)));) {
    if (area.isBlank(row)) continue;
    const strip = area.strip(row);
    if (isWide(strip)) wide.set(row.number, row);
    if (!widest || strip.count > isFilled.length) widest = row;
    for (let index = 0; index < strip.count; index++)
      isFilled[index] ||= strip.isFilled(index) || !!headerAbove(area, row, strip.from(index));
    [first, last] = [first ?? row, row];
  }
  if (!first || !widest) return;
  checkWidth(run, walk, widest, area.strip(widest));
  for (; walk.cell < isFilled.length && walk.index < walk.limit; walk.cell += size) {
    const column = walk.cell;
    if (!isFilled.slice(column, column + size).includes(true)) continue;
    const record = begin(run, walk, first, area.start);
    const found = isFilled.length - column;
    record.isShort = found < size;
    if (record.isShort && walk.width === undefined)
      run.report(
        tooFew('too-few-cols', 'cell', size, found),
        { plan, scope: record },
        widest.origin(widest.end, widest.end),
      );
    const columns: Area = {
      ...area,
      block,
      strip: (row) => area.strip(row).from(column).limit(size),
      labelRow: undefined,
    };
    // One row of columns under a header, as in a cross-table, has nothing in it that could be left.
    if (first !== last || size > 1 || !area.header) watch(run, record, columns, { end: last!.number + 1 });
    yield* keeping(readFields(run, plan, record, columns), () => area.start);
    end(run, walk, record, last);
  }
}
