// Gives the table's rows that are in view. In the file's order they are replayed; only sorting, filters and figures
// (min, max, sum) need the whole list in memory.
import type { Analysis } from '../analysis.ts';
import type { Figures, Preview, TableAnswer, TableQuery, TableQuestion, ValuePath } from '../protocol.ts';
import { figuresOf } from './figures.ts';
import { contains, filterOf } from './filters.ts';
import { allRows, sortedRows } from './order.ts';
import { columnsOf, described, listPlan, type ListColumn, type Records } from './records.ts';
import { itemsOf, plain } from './sink.ts';
import { each, Latest, type Labour } from './work.ts';

/** Sorts and filters one list. Each stage is cached: a new filter needs no new sort, and a new sort no new figures. */
export class Table {
  readonly records: Records;
  private readonly sorted = new Latest<Uint32Array>();
  private readonly filtered = new Latest<Filtered>();
  private readonly shown = new Latest<Uint32Array>();
  private readonly figures = new Latest<Figures[]>();

  constructor(records: Records) {
    this.records = records;
  }

  *answer(question: TableQuestion): Labour<TableAnswer> {
    const { records } = this;
    const { query, from, count, firstColumn, columnCount, sought } = question;
    const { sorting, ...filters } = query;
    const columns = records.columns.slice(firstColumn, firstColumn + columnCount);
    const { kept, passes, faults } = yield* this.filtered.for(filters, () => filter(records, filters));
    const order = yield* this.sorted.for(sorting, () => {
      const by = sorting.flatMap(({ id, desc }) => named(records, id).map((column) => ({ column, desc })));
      return sortedRows(records.length, by);
    });
    const rows = yield* this.shown.for(query, () => keep(order, (row) => passes[row] === 1));
    const figures = question.withFigures
      ? yield* this.figures.for([filters, firstColumn, columnCount], () => allFigures(columns, kept))
      : undefined;
    const found = sought === undefined ? -1 : rows.indexOf(records.rowOf(sought));
    return {
      columns: columns.map(described),
      width: records.columns.length,
      rows: Array.from(rows.subarray(from, from + count), (row, at) => ({
        index: records.indexAt(row),
        place: from + at,
        cells: columns.map((column) => cellOf(column, row)),
      })),
      matched: rows.length,
      cutAt: records.cutAt,
      figures,
      faults,
      found: found < 0 ? undefined : { index: sought!, place: found },
    };
  }
}

interface Filtered {
  kept: Uint32Array;
  /** By row, 1 if it is kept. */
  passes: Uint8Array;
  faults: TableAnswer['faults'];
}

const named = ({ columns }: Records, id: string) => columns.filter((column) => column.id === id);

function* filter(records: Records, { columnFilters, globalFilter }: Omit<TableQuery, 'sorting'>): Labour<Filtered> {
  const tests: ((row: number) => boolean)[] = [];
  const faults: Filtered['faults'] = {};
  for (const { id, value } of columnFilters) {
    for (const { type, values } of named(records, id)) {
      const test = filterOf(String(value), type);
      if (typeof test === 'string') faults[id] = test;
      else tests.push((row) => test(values.at(row)));
    }
  }
  const isIn = contains(globalFilter.trim());
  if (globalFilter.trim() !== '') tests.push((row) => records.columns.some(({ values }) => isIn(values.at(row))));
  const passes = new Uint8Array(records.length);
  const kept = yield* keep(allRows(records.length), (row) => (passes[row] = +tests.every((test) => test(row))) === 1);
  return { kept, passes, faults };
}

function* keep(rows: Uint32Array, test: (row: number) => boolean): Labour<Uint32Array> {
  const kept = new Uint32Array(rows.length);
  let count = 0;
  yield* each(rows.length, 'Filtering', (at) => test(rows[at]!) && (kept[count++] = rows[at]!));
  return kept.subarray(0, count);
}

function* allFigures(columns: ListColumn[], rows: Uint32Array): Labour<Figures[]> {
  const figures: Figures[] = [];
  for (const [part, column] of columns.entries()) figures.push(yield* figuresOf(column, rows, [part, columns.length]));
  return figures;
}

function cellOf({ values, type, field }: ListColumn, row: number): Preview | undefined {
  const value = values.at(row);
  if (type !== 'list' || typeof value !== 'number') return value === undefined ? undefined : plain(value);
  return { kind: 'list', of: itemsOf(field), length: value, span: value, items: [] };
}

/** The rows in the file's order. Only those that are asked for are read. */
export function* replayedRows(analysis: Analysis, question: TableQuestion): Labour<TableAnswer> {
  const { plan } = analysis;
  const { path, from, count, firstColumn, columnCount, sought } = question;
  const list = listPlan(plan, path)!;
  const end = firstColumn + columnCount;
  const items = (yield* analysis.items({ path, from, count, across: [firstColumn, end] }))?.items ?? [];
  const widest = Math.max(0, ...items.map(({ value }) => (value.kind === 'list' ? value.length : 0)));
  const all = columnsOf(plan, list, widest);
  const columns = all.slice(firstColumn, end);
  return {
    columns: columns.map(described),
    width: all.length,
    rows: items.map(({ index, value }) => ({
      index,
      place: index,
      cells: columns.map(({ path }) => inside(value, path)),
    })),
    faults: {},
    found: sought === undefined ? undefined : { index: sought, place: sought },
  };
}

/** The value at a path inside `value`. If an object on the way is null, so is the result. */
function inside(value: Preview | undefined, [step, ...rest]: ValuePath): Preview | undefined {
  if (step === undefined || !value || value.kind === 'value') return value;
  const part =
    value.kind === 'object'
      ? value.entries.find(({ name }) => name === step)
      : value.items.find(({ index }) => index === step);
  return inside(part?.value, rest);
}
