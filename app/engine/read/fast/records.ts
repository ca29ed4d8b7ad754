// Chooses the quick reader for a list of one-row records, if there is one.
import type { FieldPlan } from '../../plan/plan.ts';
import { accountedColumns, columnOf } from '../complete/record.ts';
import { rejectsNames } from '../place/table-rows.ts';
import type { Run } from '../run.ts';
import type { Walk } from '../walk.ts';
import { PlacedCells } from './placed.ts';
import { allowsFast, type FastReader } from './rows.ts';
import { SeparatedCells } from './separated.ts';

const MAX_COLUMNS = 2 ** 14;

/** `width` is the number of cells that a row must have, if any. */
export function fastRecords(run: Run, walk: Walk, width: number | undefined): FastReader | undefined {
  const { plan, area } = walk;
  if (!allowsFast(run, walk) || area.strip !== area.wholeStrip) return undefined;
  // A list inside a record is walked again and again, and if it has no header, always in the same way.
  const known = run.fastReaders[plan.id];
  if (known?.cutter === area.cutter && known.header === area.header && known.sink === run.sink) return known.reader;
  const reader = withHeaderTest(makeReader(run, walk, width), walk);
  run.fastReaders[plan.id] = { cutter: area.cutter, header: area.header, sink: run.sink, reader };
  return reader;
}

/** In a table of text alone, the header would read as one more record. */
function withHeaderTest(reader: FastReader | undefined, walk: Walk): FastReader | undefined {
  const { header } = walk.area;
  if (!reader || !header || !walk.plan.field.header || rejectsNames(walk, header)) return reader;
  return { read: (run, row, now) => (header.finder.orderIn(row, now.area) ? undefined : reader.read(run, row, now)) };
}

function makeReader(run: Run, walk: Walk, width: number | undefined): FastReader | undefined {
  const { plan, area } = walk;
  const { children, check, key } = plan;
  if (children.length === 0 || check || key || !children.every(({ isPlain, value }) => isPlain && value!.fastCell))
    return undefined;
  const { cutter } = area;
  const columns = children.map((child) => columnOf(child, walk));
  const ranges = children.map(({ field }, index) => field.chars ?? cutter.charsOf?.(columns[index] ?? Infinity));
  if (width === undefined && !ranges.includes(undefined)) return new PlacedCells(plan, cutter, ranges as [number][]);
  const count = Math.max(...columns.map((column) => (column ?? Infinity) + 1), width ?? 0);
  if (!cutter.plainForm || count > (width ?? MAX_COLUMNS) || new Set(columns).size < columns.length) return undefined;
  const fields = Array.from({ length: count }, (): FieldPlan | undefined => undefined);
  children.forEach((child, index) => (fields[columns[index]!] = child));
  const accounted = plan.isComplete ? accountedColumns(walk) : undefined;
  return new SeparatedCells(run, walk, fields, { isWholeRow: width !== undefined, accounted });
}
