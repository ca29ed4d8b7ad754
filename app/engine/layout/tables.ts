// What a table export holds: which list gives its rows, and which fields its columns.
import type { ExportColumn, Layout, TableExport } from './schema/layout.ts';
import {
  ancestors,
  descendants,
  findNamed,
  isList,
  isShown,
  isSingle,
  spellingOf,
  type FieldNode,
  type JsonPath,
} from './tree.ts';

export interface Column extends Omit<ExportColumn, 'field'> {
  node: FieldNode;
  header: string;
}

/** The header of the column that a merged table has for each row's file. */
export const FILE_COLUMN = 'file';

/** The columns that `same` and `sort` name, each with its place in the table's JSON. */
export function keysOf({ same, sort = [] }: TableExport): { name: string; at: JsonPath }[] {
  return [
    ...(Array.isArray(same) ? same : []).map((name, index) => ({ name, at: ['same', index] })),
    ...sort.map((key, index) =>
      typeof key === 'string' ? { name: key, at: ['sort', index] } : { name: key.by, at: ['sort', index, 'by'] },
    ),
  ];
}

/**
 * Whether a column says where its row was found, and not what the row holds. What `convert` takes from a file's name,
 * such as an account, tells rows apart and so counts as data.
 */
export const isPlaceColumn = ({ field: { from, convert } }: FieldNode) =>
  from === 'file' ? !convert : ['line', 'index', 'page'].includes(from ?? '');

/** The lists that a table can be made from. */
export const exportableLists = (root: FieldNode) => descendants(root).filter((node) => isList(node) && isShown(node));

/** The deepest list of records, else a matrix, else a list (the last on a tie), else the root: a single row. */
export function defaultList(root: FieldNode): FieldNode {
  const depth = (node: FieldNode) => ancestors(node).filter(isList).length;
  for (const shape of ['records', 'matrix', 'list']) {
    const lists = exportableLists(root).filter((node) => node.shape === shape);
    if (lists.length > 0) return lists.reduce((best, node) => (depth(node) >= depth(best) ? node : best));
  }
  return root;
}

export function listOfExport(root: FieldNode, { from }: TableExport): FieldNode | undefined {
  if (from === undefined) return defaultList(root);
  return from === '' ? root : findNamed(root, from, true);
}

/** The list to write when the user names none: the first export's list, else the default list. */
export function mainList({ exports = {} }: Layout, root: FieldNode): FieldNode {
  return listOfExport(root, Object.values(exports)[0] ?? {}) ?? root;
}

/** Finds a column's field in the record, then further out. A path from the root works too, as in default headers. */
export function findColumn(list: FieldNode, name: string): FieldNode | undefined {
  const levels = [list, ...ancestors(list)];
  for (const level of levels) {
    const found = findNamed(level, name);
    if (found) return found;
  }
  const byPath = findNamed(levels.at(-1)!, name, true);
  return byPath && ancestors(byPath).every((outer) => !isList(outer) || levels.includes(outer)) ? byPath : undefined;
}

/** The shortest end of a field's path that identifies it from `list`: `x` rather than `at.x`, if that is enough. */
export const referenceTo = (node: FieldNode, list: FieldNode) => spellingOf(node, (name) => findColumn(list, name));

export function columnsOf(list: FieldNode, table: TableExport): Column[] {
  if (!table.columns) return allColumns(list);
  return table.columns.flatMap(({ field, header = field, ...options }) => {
    const node = findColumn(list, field);
    return node ? [{ node, header, ...options }] : [];
  });
}

/** The fields of one record, with the objects in it opened out into dotted names. */
export function ownColumns(holder: FieldNode, without: FieldNode[] = []): Column[] {
  const open = (node: FieldNode): FieldNode[] => {
    if (node.field.hidden || without.includes(node)) return [];
    return node.shape === 'object' ? node.children.flatMap(open) : [node];
  };
  if (!holder.field.fields) return [{ node: holder, header: holder.field.name }];
  return holder.children.flatMap(open).map((node) => ({ node, header: node.path.slice(holder.path.length).join('.') }));
}

/** The single values outside a list, outermost first, which a table repeats in each of the list's rows. */
export function repeatedColumns(list: FieldNode): Column[] {
  const around = ancestors(list).reverse();
  return around.flatMap((level) => ownColumns(level, around).filter(({ node }) => isSingle(node)));
}

function allColumns(list: FieldNode): Column[] {
  const taken = new Set<string>();
  return [...repeatedColumns(list), ...ownColumns(list)].map(({ node, header }) => {
    const free = taken.has(header) ? node.path.join('.') : header;
    taken.add(free);
    return { node, header: free };
  });
}

/** The columns of the table that a layout gives when none is asked for. None for a matrix. */
export function mainColumns(layout: Layout, root: FieldNode): Column[] {
  const list = mainList(layout, root);
  return list.shape === 'matrix' ? [] : columnsOf(list, Object.values(layout.exports ?? {})[0] ?? {});
}
