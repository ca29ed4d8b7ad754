// Chooses the fast reader for a list of one-row records, from the way in which its rows are cut.
import { isNumeric, isTemporal } from '../../layout/tree.ts';
import { fastCells, type FieldPlan, type ValuePlan } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cutter.ts';
import { accountedColumns } from '../complete/record.ts';
import { testsRecords } from '../lists/record.ts';
import type { Header } from '../place/area.ts';
import { columnOf } from '../place/edges.ts';
import { widthOfTable } from '../place/table-rows.ts';
import type { ItemForm, Run } from '../run.ts';
import type { Walk } from '../scope.ts';
import { CutCells } from './cut.ts';
import { PlacedCells } from './placed.ts';
import { allowsFast, type FastReader } from './rows.ts';
import { SeparatedCells } from './separated.ts';

const MAX_COLUMNS = 2 ** 14;

/** A list with no header is read in the same way in every record around it and in every file, so its reader is kept. */
const readers = new WeakMap<FieldPlan, { cutter: Cutter; itemForm: ItemForm; reader: FastReader | undefined }>();

export function fastRecords(run: Run, walk: Walk): FastReader | undefined {
  const { plan, area } = walk;
  if (plan.fast.kind !== 'row-records' || !allowsFast(run, walk) || area.cells !== 'all') return undefined;
  const { cutter, header } = area;
  const itemForm = (run.streams(plan) && !testsRecords(plan) && run.sink.itemForm?.(plan)) || 'kept';
  if (header) return withHeaderTest(makeReader(walk, itemForm), walk, header);
  let known = readers.get(plan);
  if (known?.cutter !== cutter || known.itemForm !== itemForm)
    readers.set(plan, (known = { cutter, itemForm, reader: makeReader(walk, itemForm) }));
  return known.reader;
}

/** In a table of text alone, a header that comes again would read as one more record. */
function withHeaderTest(reader: FastReader | undefined, walk: Walk, header: Header): FastReader | undefined {
  if (!reader || !walk.plan.table || rejectsNames(walk, header)) return reader;
  return { read: (run, row, now) => (header.finder.orderIn(row, now.area) ? undefined : reader.read(run, row, now)) };
}

/** Whether a row of names is sure to fail some field's type, so that the reader gives it up with no test of its own. */
function rejectsNames({ plan, area }: Walk, { names }: Header): boolean {
  const isTyped = ({ options: { type, affix } }: ValuePlan) => (isNumeric(type) || isTemporal(type)) && !affix;
  return (
    names.every((name) => /^\p{L}{2}|^\p{L}$/u.test(name) && !/\d.*\d{4}/.test(name)) &&
    fastCells(plan).some((child) => isTyped(child.value!) && columnOf(child, area) !== undefined)
  );
}

function makeReader(walk: Walk, itemForm: ItemForm): FastReader | undefined {
  const { plan, area } = walk;
  const children = fastCells(plan);
  const { cutter } = area;
  const width = widthOfTable(walk);
  const columns = children.map((child) => columnOf(child, area));
  const ranges = children.map(({ chars }, index) => chars ?? cutter.charsOf?.(columns[index] ?? Infinity));
  if (width === undefined && ranges.every((range) => range !== undefined))
    return new PlacedCells(plan, cutter, ranges, itemForm);

  const count = columns.reduce<number>((most, column) => Math.max(most, (column ?? Infinity) + 1), width ?? 0);
  if (count > (width ?? MAX_COLUMNS) || new Set(columns).size < columns.length) return undefined;
  const fields = Array.from({ length: count }, (): FieldPlan | undefined => undefined);
  children.forEach((child, index) => (fields[columns[index]!] = child));
  const accounted = plan.isComplete ? accountedColumns(walk) : undefined;
  const shape = {
    list: plan,
    cutter,
    fields,
    isWholeRow: width !== undefined,
    accounted,
    itemForm,
    sharesTexts: itemForm === 'kept' || itemForm === 'copied',
  };
  if (cutter.plainForm) return new SeparatedCells(shape);
  // These are the cases in which the general path has more to check in a row that has all its cells.
  const needsChecks = cutter.charsOf || cutter.separator !== undefined || (plan.isComplete && cutter.forTable);
  return needsChecks ? undefined : new CutCells(shape);
}
