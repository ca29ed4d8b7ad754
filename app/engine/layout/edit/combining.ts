// Makes several layouts give one table: each gets the same export, and a field for each column that it does not read.
import { nameInFormula, parseFormula, FormulaFault, textInFormula } from '../formula/parse.ts';
import { optionsOf } from '../formula/typing.ts';
import type { ExportColumn, Field, Layout, LayoutSet, TableExport, ValueType } from '../schema/layout.ts';
import { FILE_COLUMN, findColumn, keysOf, mainColumns, mainList, referenceTo } from '../tables.ts';
import { descendants, fieldTree, type FieldNode } from '../tree.ts';
import { addField, EditError, freeName, removeField, withKeys, withSettings } from './edits.ts';
import { runningBalanceOf } from './running-balance.ts';

/** The name of the export that holds a layout's part of the table. */
export const COMBINED = 'combined';

/** A field to sort by. It counts the rows of a file that lists the newest first, and is empty in any other. */
export const POSITION = 'positionInFile';

export const isCombined = ({ exports = {} }: Layout) => Object.keys(exports)[0] === COMBINED;

/** What one layout puts into one column. */
export type Cell = { kind: 'empty' } | { kind: 'field' | 'constant' | 'formula'; text: string };

export const EMPTY_CELL: Cell = { kind: 'empty' };

export interface CombinedColumn extends Omit<ExportColumn, 'field'> {
  header: string;
  /** One for each layout. */
  cells: Cell[];
}

export interface Combination {
  columns: CombinedColumn[];
  /** Its `same` and `sort` name headers. */
  options: Omit<TableExport, 'from' | 'columns'>;
}

/** A field that reads nothing and only fills a column is shown as what it gives. */
export function cellOf(node: FieldNode, list: FieldNode): Cell {
  const constant = parseFormula(node.field.formula ?? '');
  if (constant instanceof FormulaFault || constant.kind !== 'text')
    return { kind: 'field', text: referenceTo(node, list) ?? node.path.join('.') };
  return constant.text === '' ? EMPTY_CELL : { kind: 'constant', text: constant.text };
}

/** The layout as it was before it was combined. A field with a formula stays, as the user may have worked on it. */
export function uncombined(layout: Layout): Layout {
  const { [COMBINED]: own, ...others } = layout.exports ?? {};
  if (!own || Object.keys(layout.exports!)[0] !== COMBINED) return layout;
  const root = fieldTree(layout);
  const list = mainList(layout, root);
  let rest = withSettings(layout, { exports: Object.keys(others).length > 0 ? others : undefined });
  for (const { node } of mainColumns(layout, root).filter(({ node }) => cellOf(node, list).kind !== 'field')) {
    try {
      rest = removeField(rest, node.path);
    } catch (error) {
      // Something else has come to need the field, so it stays.
      if (!(error instanceof EditError)) throw error;
    }
  }
  return rest;
}

const holderIn = (list: FieldNode) => (list.field.fields ? list : list.parent!);

const formulaOf = (cell: Cell) =>
  cell.kind === 'empty' ? '""' : cell.kind === 'constant' ? textInFormula(cell.text) : cell.text;

/** The type that a layout gives a column, unless it gives only a constant or nothing. */
function typeOfCell(layout: Layout, cell: Cell): ValueType | undefined {
  const root = fieldTree(layout);
  const list = mainList(layout, root);
  if (cell.kind === 'field') {
    const node = findColumn(list, cell.text);
    return node && optionsOf(node, layout).type;
  }
  if (cell.kind !== 'formula') return undefined;
  const name = freeName(
    holderIn(list).children.map(({ field }) => field.name),
    'trial',
  );
  const tried = addField(layout, { name, formula: cell.text }, holderIn(list).path);
  return typeOfCell(tried, { kind: 'field', text: name });
}

/** The layouts with the table in them, as their first export. They are not checked. */
export function combined(layouts: Layout[], { columns, options }: Combination): Layout[] {
  const types = columns.map(({ cells }) => cells.map((cell, at) => typeOfCell(layouts[at]!, cell)).find(Boolean));
  return layouts.map((original, at) => {
    const list = mainList(original, fieldTree(original));
    let layout = uncombined(original);
    const written = columns.map(({ cells, header, ...keys }, index): ExportColumn => {
      const cell = cells[at]!;
      if (cell.kind === 'field') return { field: cell.text, header, ...keys };
      const name = freeName(namesIn(layout), header || 'column');
      const type = cell.kind === 'formula' || types[index] === 'text' ? undefined : types[index];
      const field: Field = { name, formula: formulaOf(cell), ...(type && { type }) };
      layout = addField(layout, field, holderIn(list).path);
      return { field: name, header, ...keys, join: undefined };
    });
    const needsPosition = keysOf(options).some(({ name }) => name === POSITION);
    if (needsPosition && !columns.some(({ header }) => header === POSITION) && !namesIn(layout).includes(POSITION)) {
      const source: Partial<Field> = runningBalanceOf(list)?.isNewestFirst ? { from: 'index' } : { formula: '""' };
      layout = addField(layout, { name: POSITION, ...source, type: 'integer' }, holderIn(list).path);
    }
    const { [COMBINED]: namesake, ...others } = layout.exports ?? {};
    const kept = namesake ? { ...others, [freeName([COMBINED, ...Object.keys(others)], COMBINED)]: namesake } : others;
    const table = { from: list.path.join('.'), columns: written, ...options };
    return withSettings(layout, { exports: { [COMBINED]: JSON.parse(JSON.stringify(table)) as TableExport, ...kept } });
  });
}

/** A new field must not hide any other from a formula or a column. */
const namesIn = (layout: Layout) => [
  ...descendants(fieldTree(layout)).map(({ field }) => field.name),
  ...Object.keys(layout.inputs ?? {}),
];

/** The layouts of a set, each with the set's table in it, so that they give that table without the set. */
export function layoutsOfSet({ layouts, table = {} }: LayoutSet): Layout[] {
  const own = layouts.map((layout) => {
    const root = fieldTree(layout);
    return { list: mainList(layout, root), columns: mainColumns(layout, root) };
  });
  const all = own.flatMap(({ columns }) => columns);
  const isFile = (name: string | undefined) => name === FILE_COLUMN && !all.some(({ header }) => header === name);
  const { columns: named, ...options } = table;
  const listed: ExportColumn[] = named ?? [...new Set(all.map(({ header }) => header))].map((field) => ({ field }));
  const opensWithFile = !!named && isFile(named[0]!.field) && (named[0]!.header ?? FILE_COLUMN) === FILE_COLUMN;
  const columns = listed.slice(Number(opensWithFile));

  const unwritten = [...new Set(keysOf(table).map(({ name }) => name))].filter(
    (name) => !isFile(name) && !columns.some(({ field, header = field }) => name === header || name === field),
  );
  // A key that is not written must be a field of one name in each layout. If it is not, each layout gets such a field.
  const nodeOf = (at: number, name: string) => own[at]!.columns.find(({ header }) => header === name)?.node;
  const keyFields = new Map<string, string>();
  for (const name of unwritten) {
    const isOwnField = ({ list }: (typeof own)[number], at: number) => {
      const node = nodeOf(at, name);
      return !!node && node === findColumn(list, name) && (name === POSITION || cellOf(node, list).kind === 'field');
    };
    if (own.every(isOwnField)) continue;
    const headers = columns.map(({ field, header = field }) => header);
    keyFields.set(name, freeName([...layouts.flatMap(namesIn), ...headers, ...keyFields.values()], name));
  }
  const prepared = layouts.map((original, at) => {
    const { list } = own[at]!;
    const added = [...keyFields].map(([header, name]): Field => {
      const source = nodeOf(at, header);
      return { name, formula: source ? nameInFormula(referenceTo(source, list)!) : '""' };
    });
    if (columns.some(({ field }) => isFile(field)) && !findColumn(list, FILE_COLUMN))
      added.unshift({ name: FILE_COLUMN, from: 'file', type: 'text' });
    return added.reduce((layout, field) => addField(layout, field, holderIn(list).path), original);
  });
  const headerOf = (name: string) =>
    columns.some(({ header }) => header === name)
      ? name
      : (columns.find(({ field }) => field === name)?.header ?? keyFields.get(name) ?? name);
  return combined(prepared, {
    columns: columns.map(({ field, header = field, ...keys }) => {
      const { format, places, join, width, align } = all.find((one) => one.header === field) ?? {};
      const cells = own.map(({ list }, at): Cell => {
        const node = nodeOf(at, field);
        return node ? cellOf(node, list) : isFile(field) ? { kind: 'field', text: FILE_COLUMN } : EMPTY_CELL;
      });
      return { format, places, join, width, align, ...keys, header, cells };
    }),
    options: { ...withKeysRenamed(options, headerOf), ...(named && { fileColumn: opensWithFile ? undefined : false }) },
  });
}

/** Renames the columns that `same` and `sort` name. A key for which `rename` gives nothing is dropped. */
export function withKeysRenamed<Options extends Pick<TableExport, 'same' | 'sort'>>(
  options: Options,
  rename: (name: string) => string | undefined,
): Options {
  const unlessEmpty = <Key>(keys: Key[] | undefined) => (keys?.length ? keys : undefined);
  const same = options.same === true || unlessEmpty(options.same?.flatMap((name) => rename(name) ?? []));
  const sort = unlessEmpty(
    options.sort?.flatMap((key): NonNullable<TableExport['sort']> => {
      const by = rename(typeof key === 'string' ? key : key.by);
      return by === undefined ? [] : [typeof key === 'string' ? by : { ...key, by }];
    }),
  );
  return withKeys(options, { same, sort } as Partial<Options>);
}
