// A list of the result as rows and columns.
import { layoutError } from '../../layout/error.ts';
import { nearest } from '../../layout/nearest.ts';
import {
  columnsOf,
  defaultList,
  FILE_COLUMN,
  isPlaceColumn,
  listOfExport,
  ownColumns,
  type Column,
} from '../../layout/tables.ts';
import { isList, isSingle } from '../../layout/tree.ts';
import type { FieldPlan, Plan } from '../../plan/plan.ts';
import type { Raw, Scope } from '../../read/scope.ts';
import { selectField } from '../../read/sinks/list.ts';
import { fieldJson } from '../json/text.ts';
import type { TableShape, TextOptions } from './column.ts';

/** The part of the result to write: a field's path, a named export, or by default the first export or the main list. */
export interface TableChoice extends Pick<TextOptions, 'formulas' | 'onEscape'> {
  select?: string;
  export?: string;
}

export interface Table {
  list: FieldPlan;
  options: TextOptions;
  /** The options are those of a saved export. */
  isExport: boolean;
  /** Empty for a matrix, which has no named columns. */
  columns: (Column & { plan: FieldPlan })[];
}

/** @throws {LayoutError} if the layout has no such field or export. */
export function chooseTable(plan: Plan, { select, export: name, formulas, onEscape }: TableChoice): Table {
  const root = plan.root.node;
  const exports = new Map(Object.entries(plan.layout.exports ?? {}));
  if (name !== undefined && !exports.has(name)) {
    const near = nearest(name, [...exports.keys()]);
    throw layoutError({
      at: [],
      message: `the layout has no export "${name}"${near === undefined ? '' : `; did you mean "${near}"?`}`,
    });
  }
  const saved = name !== undefined ? exports.get(name) : select === undefined ? [...exports.values()][0] : undefined;
  const options = saved ?? {};
  const selected = select === undefined ? undefined : selectField(plan, select);
  const isPart = selected?.parent && !isList(selected.node);
  const list = isPart ? selected.owner : (selected ?? plan.of(listOfExport(root, options) ?? defaultList(root)));
  const columns = list.shape === 'matrix' ? [] : isPart ? ownColumns(selected.node) : columnsOf(list.node, options);
  return {
    list,
    isExport: !!saved,
    options: { ...options, formulas: formulas ?? options.formulas, onEscape },
    columns: columns.map((column) => ({ ...column, plan: plan.of(column.node) })),
  };
}

/** The columns that repeat a value from outside the list. */
export const outerFields = ({ list, columns }: Table) =>
  columns.map(({ plan }) => plan).filter((plan) => plan !== list && plan.owner !== list);

/** `file`, unless the data has a column of that name. */
export function fileColumn(taken: string[]): string {
  let name = FILE_COLUMN;
  while (taken.includes(name)) name = `_${name}`;
  return name;
}

export function tableShapeOf({ list, columns, options }: Table): TableShape {
  const isMatrix = list.shape === 'matrix';
  const own = (isMatrix ? [{ plan: list, header: list.name }] : columns).map((column) => describe(column, list));
  return { name: list.name || 'data', columns: own, isMatrix, options };
}

/** With a first column for the file's name. `widthInFile` is the length of the longest name. */
export function withFileColumn(shape: TableShape, widthInFile: number): TableShape {
  const header = fileColumn(shape.columns.map((column) => column.header));
  return {
    ...shape,
    columns: [{ header, field: '', type: 'text', options: {}, widthInFile, isPlace: true }, ...shape.columns],
  };
}

function describe(
  { plan, header, format, places, join, width, align }: Omit<Table['columns'][number], 'node'>,
  list: FieldPlan,
) {
  const { value, node, source, chars } = plan;
  const isPosition = 'isUntyped' in source && source.isUntyped;
  const isOne = plan === list ? !node.field.convert?.some((step) => 'splitAt' in step) : isSingle(node);
  const type = !value || !isOne ? 'text' : isPosition && value.options.type === 'text' ? 'integer' : value.options.type;
  const widthInFile = isOne && !value?.steps.length ? chars?.[1] : undefined;
  return {
    header,
    field: node.path.join('.'),
    type,
    options: value?.options ?? {},
    format,
    places,
    join,
    width,
    align,
    widthInFile,
    isJson: !value,
    isPlace: isPlaceColumn(node),
    isBlank: node.field.formula === '""',
  };
}

/** Gives the values of the row for an item. An object or a list of records is its JSON, or what `nested` gives. */
export function rowMaker(
  { list, columns }: Table,
  nested: (plan: FieldPlan, slots: Raw[]) => unknown = (plan, slots) => fieldJson(plan, slots, undefined),
): (item: Raw, scope: Scope) => unknown[] {
  if (list.shape === 'matrix') return (item) => item as Raw[];
  return (item, scope) =>
    columns.map(({ plan }) => {
      if (plan === list) return item;
      const slots = plan.owner === list ? (item as Raw[]) : scope.holding(plan).values;
      return plan.value || slots[plan.slot] === null ? slots[plan.slot] : nested(plan, slots);
    });
}
