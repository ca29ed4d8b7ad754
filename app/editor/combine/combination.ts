// Changes to the combined table while it is being edited.
import {
  EMPTY_CELL,
  withKeysRenamed,
  type Cell,
  type Combination,
  type CombinedColumn,
} from '../../engine/layout/edit/combining.ts';
import { freeName } from '../../engine/layout/edit/edits.ts';
import { nameInFormula } from '../../engine/layout/formula/parse.ts';
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { columnsOf, mainList, referenceTo } from '../../engine/layout/tables.ts';
import { ancestors, fieldTree, isNumeric } from '../../engine/layout/tree.ts';
import { cellOf } from '../../engine/layout/edit/combining.ts';

/** With more numbers than this, the list of their differences would be too long to choose from. */
const MAX_PAIRED = 4;

/** The cells that can be chosen without typing: a layout's fields, and what turns its amounts into signed ones. */
export function cellsOffered(layout: Layout): { fields: Cell[]; formulas: Cell[] } {
  const list = mainList(layout, fieldTree(layout));
  const nodes = columnsOf(list, {}).flatMap(({ node }) => (cellOf(node, list).kind === 'field' ? node : []));
  const numbers = nodes
    .filter((node) => ancestors(node).includes(list) && isNumeric(optionsOf(node, layout).type))
    .map((node) => nameInFormula(referenceTo(node, list)!));
  const pairs =
    numbers.length > MAX_PAIRED ? [] : numbers.flatMap((a) => numbers.flatMap((b) => (a === b ? [] : `${a} - ${b}`)));
  return {
    fields: nodes.map((node) => cellOf(node, list)),
    formulas: [...numbers.map((name) => `-${name}`), ...pairs].map((text) => ({ kind: 'formula', text })),
  };
}

export function withColumn(all: Combination, index: number, keys: Partial<CombinedColumn>): Combination {
  const old = all.columns[index]!;
  const next = { ...old, ...keys };
  // A header that is typed through another column's name must not take that column's keys along.
  const isShared = all.columns.some((other) => other !== old && other.header === old.header);
  const options = withKeysRenamed(all.options, (name) => (name === old.header && !isShared ? next.header : name));
  return { columns: all.columns.with(index, next), options };
}

export function withoutColumn({ columns, options }: Combination, index: number): Combination {
  const { header } = columns[index]!;
  return {
    columns: columns.toSpliced(index, 1),
    options: withKeysRenamed(options, (name) => (name === header ? undefined : name)),
  };
}

export const withColumnRaised = ({ columns, options }: Combination, index: number): Combination => ({
  columns: columns.toSpliced(index - 1, 2, columns[index]!, columns[index - 1]!),
  options,
});

export function withNewColumn({ columns, options }: Combination, layouts: number): Combination {
  const header = freeName(
    columns.map((one) => one.header),
    'column',
  );
  return { columns: [...columns, { header, cells: Array<Cell>(layouts).fill(EMPTY_CELL) }], options };
}

/**
 * Puts a cell into a column. A field that filled a column of its own moves, and that column goes: choosing `payee`
 * for `text` is how two columns are made one.
 */
export function withCell(all: Combination, index: number, layout: number, cell: Cell): Combination {
  const next = withColumn(all, index, { cells: all.columns[index]!.cells.with(layout, cell) });
  const isLeftOver = ({ cells }: CombinedColumn, at: number) =>
    at !== index &&
    cells.length > 1 &&
    cells.every((one, of) =>
      of === layout ? one.kind === 'field' && cell.kind === 'field' && one.text === cell.text : one.kind === 'empty',
    );
  const leftOver = next.columns.findIndex(isLeftOver);
  return leftOver < 0 ? next : withoutColumn(next, leftOver);
}

/** What keeps the table from being tried at all. */
export function faultOf({ columns }: Combination): string | undefined {
  const headers = columns.map(({ header }) => header);
  const twice = headers.find((header, at) => headers.indexOf(header) < at);
  const unwritten = columns.find(({ cells }) =>
    cells.some((cell) => cell.kind === 'formula' && cell.text.trim() === ''),
  );
  if (columns.length === 0) return 'Add a column.';
  if (headers.some((header) => header.trim() === '')) return 'Each column needs a name.';
  if (twice !== undefined) return `Two columns are named “${twice}”.`;
  return unwritten && `Type the formula for “${unwritten.header}”.`;
}
