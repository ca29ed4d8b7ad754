// Plans the one table that several layouts fill, or that one layout fills under `same` or `sort`.
import { layoutError } from '../layout/error.ts';
import { quoted } from '../layout/message.ts';
import type { ExportColumn, TableExport } from '../layout/schema/layout.ts';
import { findColumn, keysOf } from '../layout/tables.ts';
import type { Plan } from '../plan/plan.ts';
import { ListSink } from '../read/sinks/list.ts';
import type { TableShape, TypedColumn } from '../write/table/column.ts';
import {
  chooseTable,
  outerFields,
  rowMaker,
  tableShapeOf,
  withFileColumn,
  type Table,
  type TableChoice,
} from '../write/table/table.ts';
import { columnKeys, mergedColumns, spreader } from './columns.ts';

/** A layout, and which of its tables it gives. */
export interface Member {
  title: string;
  plan: Plan;
  choice: TableChoice;
}

export interface TableRequest {
  /** The `table` of a set. Without one, the settings are those of the first export with `same` or `sort`, or else of the first export. */
  setTable?: TableExport;
  /** The table is made of several files, and so has a column for their names unless it is told otherwise. */
  isMerged?: boolean;
  fileColumn?: boolean;
  /** The length of the longest file name. */
  fileWidth?: number;
}

/** In place of an index into the merged columns, it stands for the file's name. */
const FILE_NAME = -1;

export class SharedTable {
  /** What is written. */
  readonly shape: TableShape;
  /** The written columns, and after them those that only `same` or `sort` need. A row has a value for each. */
  readonly columns: TypedColumn[] = [];
  /** The written columns that some layout lacks. */
  readonly partialColumns: string[] = [];
  /** Indexes into `columns`: those by which rows are the same, and the others that are then compared. */
  readonly same: { key: number[]; rest: number[] } | undefined;
  readonly sort: { column: number; isDescending: boolean }[];
  /** The table of each layout, with just the columns that are needed of it. */
  readonly tables: Table[];
  private readonly merged: TypedColumn[];
  private readonly fileColumn: TypedColumn;
  /** For each of `columns`, its index in `merged`. */
  private readonly sources: number[] = [];

  /** @throws {LayoutError} if the layouts' columns do not go together. */
  constructor(members: Member[], { setTable, isMerged, fileColumn, fileWidth = 0 }: TableRequest) {
    const chosen = members.map(chooseMemberTable);
    const lead =
      chosen.find(({ options }) => options.same ?? options.sort) ??
      chosen.find(({ isExport }) => isExport) ??
      chosen[0]!;
    const { formulas = setTable?.formulas } = members[0]!.choice;
    const options = setTable ? { ...setTable, formulas } : lead.options;
    const headerOf = (name: string) => (setTable ? name : headerIn(lead, name));
    const keyNames = keysOf(options).map(({ name }) => headerOf(name));
    const listed = setTable?.columns ?? allHeaders(chosen).map((field): ExportColumn => ({ field }));
    const written = listed.map(({ field }) => field);
    const unwritten = keyNames.filter((name) => !written.includes(name));

    // A column that a set leaves out may have any types.
    this.tables = chosen.map((table, at) =>
      setTable ? withOnly(table, [...written, ...unwritten]) : withFields(table, members[at]!.plan, unwritten),
    );
    const shapes = this.tables.map((table, at) => ({ ...tableShapeOf(table), title: members[at]!.title }));
    this.merged = mergedColumns(shapes);
    this.fileColumn = withFileColumn({ ...shapes[0]!, columns: this.merged }, fileWidth).columns[0]!;

    if (isMerged && !setTable?.columns && (fileColumn ?? options.fileColumn) !== false) this.addColumn(FILE_NAME);
    const mergedKeys = columnKeys(this.merged.map(({ header }) => header));
    for (const [at, key] of columnKeys(written).entries()) {
      const { field, ...keys } = listed[at]!;
      const source = mergedKeys.includes(key) ? mergedKeys.indexOf(key) : indexOf(this.merged, field);
      const { header } = this.columns[this.addColumn(source, keys)]!;
      if (source !== FILE_NAME && shapes.some(({ columns }) => indexOf(columns, field) < 0))
        this.partialColumns.push(header);
    }
    this.shape = { name: setTable ? 'data' : shapes[0]!.name, columns: [...this.columns], isMatrix: false, options };

    const columnOf = (name: string) => this.keyColumn(headerOf(name));
    const compared = this.shape.columns.flatMap(({ isPlace }, at) => (isPlace ? [] : at));
    const key = options.same === true ? compared : options.same?.map(columnOf);
    this.same = key && { key, rest: compared.filter((at) => !key.includes(at)) };
    this.sort = (options.sort ?? []).map((one) =>
      typeof one === 'string'
        ? { column: columnOf(one), isDescending: false }
        : { column: columnOf(one.by), isDescending: !!one.descending },
    );
  }

  /** Whether no row can be written before all are read. */
  get isOrdered(): boolean {
    return !!this.same || this.sort.length > 0;
  }

  /** A sink for a file of the layout at this index. It gives each row's values under `columns`, and its line. */
  rowSink(
    member: number,
    fileName: string | null,
    take: (values: unknown[], line: number | undefined) => void,
    nested?: Parameters<typeof rowMaker>[1],
  ): ListSink {
    const table = this.tables[member]!;
    const [valuesOf, spread] = [rowMaker(table, nested), spreader(tableShapeOf(table).columns, this.merged)];
    return new ListSink(table.list, outerFields(table), (item, scope, last) => {
      const merged = spread(valuesOf(item, scope));
      take(
        this.sources.map((source) => (source === FILE_NAME ? fileName : merged[source])),
        last?.line,
      );
    });
  }

  /** Gives the new column's index. */
  private addColumn(source: number, keys: Partial<TypedColumn> = {}): number {
    this.sources.push(source);
    return this.columns.push({ ...(this.merged[source] ?? this.fileColumn), ...keys }) - 1;
  }

  /** The index of the column that `same` or `sort` names. It is added if it is not written. */
  private keyColumn(name: string): number {
    const source = indexOf(this.merged, name);
    const found = [indexOf(this.columns, name), this.sources.indexOf(source)].find((at) => at >= 0);
    return found ?? this.addColumn(source);
  }
}

const indexOf = (columns: { header: string }[], name: string) => columns.findIndex(({ header }) => header === name);

function chooseMemberTable({ title, plan, choice }: Member): Table {
  const table = chooseTable(plan, choice);
  if (table.list.shape !== 'matrix') return table;
  throw layoutError({ at: [], message: `${quoted(title)} gives a matrix, which has no headers to be merged by` });
}

/** In the order of first appearance. A header comes as often as in the table that has it most. */
function allHeaders(tables: Table[]): string[] {
  const byKey = tables.flatMap(({ columns }) => {
    const headers = columns.map(({ header }) => header);
    return columnKeys(headers).map((key, at) => [key, headers[at]!] as const);
  });
  return [...new Map(byKey).values()];
}

/** A key of an export names a header, or else a field, which may be written under another header. */
function headerIn({ list, columns }: Table, name: string): string {
  const node = indexOf(columns, name) < 0 ? findColumn(list.node, name) : undefined;
  return columns.find((column) => column.node === node)?.header ?? name;
}

const withOnly = (table: Table, headers: string[]): Table => ({
  ...table,
  columns: table.columns.filter(({ header }) => headers.includes(header)),
});

/** Adds a column for each of these fields that the table's list has. */
function withFields(table: Table, plan: Plan, names: string[]): Table {
  const added = [...new Set(names)].flatMap((header) => {
    const node = findColumn(table.list.node, header);
    return node ? { node, header, plan: plan.of(node) } : [];
  });
  return { ...table, columns: [...table.columns, ...added] };
}
