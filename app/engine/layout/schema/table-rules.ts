// The rules for a layout's exports and for the table of a set.
import { datePatternFault } from '../date-pattern.ts';
import type { Fault } from '../error.ts';
import { optionsOf } from '../formula/typing.ts';
import { nearest } from '../nearest.ts';
import { columnsOf, FILE_COLUMN, findColumn, keysOf, listOfExport, mainColumns, mainList } from '../tables.ts';
import { ancestors, fieldTree, isNumeric, isSingle, isTemporal, type FieldNode, type JsonPath } from '../tree.ts';
import type { ExportColumn, Layout, LayoutSet } from './layout.ts';

const NO_COLUMNS = 'a matrix has no named columns';

const holdsRows = (node: FieldNode, list: FieldNode) =>
  node === list ? list.shape === 'records' : ancestors(list).includes(node);
const holdsRowsMessage = (name: string) => `"${name}" holds the rows of this table`;

export function* exportFaults(layout: Layout, root: FieldNode): Iterable<Fault> {
  for (const [name, table] of Object.entries(layout.exports ?? {})) {
    const list = listOfExport(root, table);
    if (list?.shape === 'matrix') {
      for (const key of ['columns', 'same', 'sort'] as const)
        if (table[key]) yield { at: ['exports', name, key], message: NO_COLUMNS };
    } else if (list) {
      for (const [index, written] of (table.columns ?? []).entries()) {
        const [column] = columnsOf(list, { columns: [written] });
        if (!column) continue;
        const at = ['exports', name, 'columns', index];
        yield* columnFaults(written, column.node, layout, at);
        if (holdsRows(column.node, list)) yield { at: [...at, 'field'], message: holdsRowsMessage(written.field) };
      }
      for (const key of keysOf(table)) {
        const node = table.columns?.some(({ header }) => header === key.name) ? undefined : findColumn(list, key.name);
        if (node && holdsRows(node, list))
          yield { at: ['exports', name, ...key.at], message: holdsRowsMessage(key.name) };
      }
    }
  }
}

function* columnFaults({ format, places, join }: ExportColumn, node: FieldNode, layout: Layout, at: JsonPath) {
  const fault = (key: string, message: string): Fault => ({ at: [...at, key], message });
  const type = node.field.fields ? undefined : optionsOf(node, layout).type;
  const formatFault = format && (isTemporal(type) ? datePatternFault(format) : '"format" is for dates and times');
  if (formatFault) yield fault('format', formatFault);
  if (places !== undefined && !isNumeric(type)) yield fault('places', '"places" is for numbers');
  if (join !== undefined && (isSingle(node) || !type)) yield fault('join', '"join" is for lists of values');
}

/** The set's layouts must have no faults of their own. */
export function setTableFaults({ layouts, table = {} }: LayoutSet): Fault[] {
  const roots = layouts.map(fieldTree);
  const matrix = layouts.findIndex((layout, index) => mainList(layout, roots[index]!).shape === 'matrix');
  if (matrix >= 0) return [{ at: ['layouts', matrix], message: `${NO_COLUMNS}, so it cannot go into a set's table` }];

  const merged = layouts.flatMap((layout, at) => mainColumns(layout, roots[at]!).map((one) => ({ ...one, layout })));
  const names = [...merged.map(({ header }) => header), FILE_COLUMN];
  const unknown = (name: string, at: JsonPath): Fault[] =>
    names.includes(name)
      ? []
      : [
          {
            at: ['table', ...at],
            message: `no layout gives a column "${name}"; did you mean "${nearest(name, names)}"?`,
          },
        ];
  const { columns = [] } = table;
  return [
    ...columns.flatMap((written, index) => {
      const column = merged.find(({ header }) => header === written.field);
      return column
        ? [...columnFaults(written, column.node, column.layout, ['table', 'columns', index])]
        : unknown(written.field, ['columns', index, 'field']);
    }),
    ...keysOf(table).flatMap(({ name, at }) =>
      columns.some(({ header }) => header === name) ? [] : unknown(name, at),
    ),
  ];
}
