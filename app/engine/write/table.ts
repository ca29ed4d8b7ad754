// A list of the result as rows and columns of text.
import { layoutError } from '../layout/error.ts';
import { nearest } from '../layout/nearest.ts';
import type { TableExport } from '../layout/schema.ts';
import { columnsOf, defaultList, listOfExport, ownColumns, type Column } from '../layout/tables.ts';
import { isList, isNumeric } from '../layout/tree.ts';
import { selectField } from '../read/list-sink.ts';
import type { FieldPlan, Plan } from '../read/plan.ts';
import type { Raw, Scope } from '../read/scope.ts';
import { formatWriter } from '../values/date-format.ts';
import { fromIso } from '../values/moment.ts';
import { withPlaces } from '../values/number.ts';
import type { Scalar } from '../values/type.ts';
import type { CsvCell } from './csv.ts';
import { fieldJson, plainJson } from './json-text.ts';

/** Which part of the result is wanted: a field's path, a named export, or by default the layout's first export or main list. */
export interface Choice {
  select?: string;
  export?: string;
}

export interface Table {
  list: FieldPlan;
  options: TableExport;
  /** None for a matrix, which is its cells alone. */
  columns: (Column & { plan: FieldPlan })[];
}

/** @throws {LayoutError} if the layout has no such field or export. */
export function chooseTable(plan: Plan, { select, export: name }: Choice): Table {
  const root = plan.root.node;
  const exports = new Map(Object.entries(plan.layout.exports ?? {}));
  if (name !== undefined && !exports.has(name)) {
    const near = nearest(name, [...exports.keys()]);
    throw layoutError({
      at: [],
      message: `the layout has no export "${name}"${near === undefined ? '' : `; did you mean "${near}"?`}`,
    });
  }
  const options =
    (name !== undefined ? exports.get(name) : select === undefined ? [...exports.values()][0] : undefined) ?? {};
  const selected = select === undefined ? undefined : selectField(plan, select);
  const isPart = selected?.parent && !isList(selected.node);
  const list = isPart ? selected.owner : (selected ?? plan.of(listOfExport(root, options) ?? defaultList(root)));
  const columns = list.shape === 'matrix' ? [] : isPart ? ownColumns(selected.node) : columnsOf(list.node, options);
  return { list, options, columns: columns.map((column) => ({ ...column, plan: plan.of(column.node) })) };
}

/** The columns that repeat a value from outside the list. */
export const outerFields = ({ list, columns }: Table) =>
  columns.map(({ plan }) => plan).filter((plan) => plan !== list && plan.owner !== list);

/** Gives the cells of the row for an item. */
export function rowMaker({ list, columns, options }: Table): (item: Raw, scope: Scope) => (CsvCell | null)[] {
  if (list.shape === 'matrix') {
    const cell = cellMaker(list, {}, options);
    return (item) => (item as Raw[]).map(cell);
  }
  const makers = columns.map((column) => {
    const { plan } = column;
    const cell = cellMaker(plan, column, options);
    return (item: Raw, scope: Scope) => {
      if (plan === list) return cell(item);
      const slots = plan.owner === list ? (item as Raw[]) : scope.holding(plan).values;
      return plan.value || slots[plan.slot] === null
        ? cell(slots[plan.slot])
        : { text: fieldJson(plan, slots, undefined), isNumber: false };
    };
  });
  return (item, scope) => makers.map((make) => make(item, scope));
}

function cellMaker(plan: FieldPlan, { format, places, join }: Partial<Column>, { decimalMark }: TableExport) {
  const isNumber = isNumeric(plan.value?.options.type);
  const writeDate = format === undefined ? undefined : formatWriter(format, plan.value?.options.locale);
  const cell = (value: Raw): CsvCell | null => {
    if (value === null) return null;
    if (Array.isArray(value) && join !== undefined)
      return {
        text: value
          .flat()
          .map((part) => cell(part)?.text ?? '')
          .join(join),
        isNumber: false,
      };
    if (typeof value === 'object')
      return { text: value instanceof Date ? value.toJSON() : plainJson(value), isNumber: false };
    const moment = writeDate && fromIso(String(value));
    const text = moment
      ? writeDate(moment)
      : places === undefined
        ? String(value)
        : withPlaces(value as Scalar, places);
    const isWrittenNumber = typeof value !== 'string' || (isNumber && /^-?\d+(\.\d+)?$/.test(value));
    return { text: isWrittenNumber && decimalMark === ',' ? text.replace('.', ',') : text, isNumber: isWrittenNumber };
  };
  return cell;
}
