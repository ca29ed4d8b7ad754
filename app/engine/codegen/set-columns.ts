// The columns of a set's table, and the fields that fill them. `combine/shared-table.ts` makes that table at run time,
// and `set-columns.test.ts` holds the two equal.
import { optionsOf } from '../layout/formula/typing.ts';
import type { Layout, LayoutSet, ValueType } from '../layout/schema/layout.ts';
import { mainColumns, mainList } from '../layout/tables.ts';
import { ancestors, fieldTree, isNumeric, isSingle, type FieldNode } from '../layout/tree.ts';
import { isPosition } from './positions.ts';

/** The field that fills a column for the files of one layout. */
export interface Source {
  layout: Layout;
  node: FieldNode;
  /** The field is the list that gives the rows, and so the column holds one of its items. */
  isItem: boolean;
  /** The objects around the field that a row can exist without. */
  groups: FieldNode[];
}

export interface SetColumn {
  header: string;
  description: string | undefined;
  /** None for the column of the file's name. */
  sources: Source[];
  /** Some layout lacks the column, and leaves it empty. */
  isPartial: boolean;
  /** The layouts give numbers of different types, which all become decimals. */
  isWidened: boolean;
}

/** The columns that one file's rows have as JSON, where a header that occurs twice keeps its last value. */
export function setColumns({ layouts, table }: LayoutSet): SetColumn[] {
  const tables = layouts.map(sourcesOf);
  const countOf = (header: string) => Math.max(...tables.map((own) => own.get(header)?.length ?? 0));
  const headers = new Set(tables.flatMap((own) => [...own.keys()]));
  const listed =
    table?.columns ??
    [...headers].flatMap((field) => Array.from({ length: countOf(field) }, () => ({ field, header: field })));

  const uses = new Map<string, number>();
  const columns = new Map<string, SetColumn>();
  for (const { field, header = field } of listed) {
    // The second use of a name stands for the second column of that name, if there is one.
    const use = uses.get(field) ?? 0;
    uses.set(field, use + 1);
    const sources = tables.flatMap((own) => own.get(field)?.[use < countOf(field) ? use : 0] ?? []);
    const types = new Set(sources.map(declaredType));
    columns.set(header, {
      header,
      description: sources.map(({ node }) => node.field.description).find(Boolean),
      sources,
      isPartial: sources.length > 0 && sources.length < layouts.length,
      isWidened: types.size > 1 && [...types].every(isNumeric),
    });
  }
  return [...columns.values()];
}

/** A layout's columns by their headers. */
function sourcesOf(layout: Layout): Map<string, Source[]> {
  const root = fieldTree(layout);
  const list = mainList(layout, root);
  const present = [list, ...ancestors(list)];
  const sources = new Map<string, Source[]>();
  for (const { node, header } of mainColumns(layout, root)) {
    const groups = ancestors(node).filter((outer) => !present.includes(outer));
    sources.set(header, [...(sources.get(header) ?? []), { layout, node, isItem: node === list, groups }]);
  }
  return sources;
}

/** A table takes a list or an object for text, whatever is in it. */
function declaredType({ layout, node, isItem }: Source): ValueType {
  if (!isSingle(isItem ? { ...node, shape: 'value' } : node)) return 'text';
  const { type } = optionsOf(node, layout);
  return isPosition(node.field) && node.field.type === undefined && type === 'text' ? 'integer' : type;
}
