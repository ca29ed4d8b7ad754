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

export class SharedTable {
  /** What is written. */
  readonly shape: TableShape;
  /** The written columns, and after them those that only `same` or `sort` need. A row has a value for each. */
  readonly columns: TypedColumn[];
  /** The written columns that some layout lacks. */
  readonly partialColumns: string[];
  /** Indexes into `columns`: those by which rows are the same, and the others that are then compared. */
  readonly same: { key: number[]; rest: number[] } | undefined;
  readonly sort: { column: number; isDescending: boolean }[];
  /** The table of each layout. */
  readonly tables: Table[];
  private readonly merged: TypedColumn[];
  /** For each of `columns`, its index in `merged`, or -1 for the file's name. */
  private readonly sources: number[];

  /** @throws {LayoutError} if the layouts' columns do not go together. */
  constructor(members: Member[], { setTable, isMerged, fileColumn, fileWidth = 0 }: TableRequest) {
    const chosen = members.map(({ plan, choice }) => chooseTable(plan, choice));
    const matrix = members[chosen.findIndex(({ list }) => list.shape === 'matrix')];
    if (matrix) throw refusal(`${quoted(matrix.title)} gives a matrix, which has no headers to be merged by`);
    const lead =
      chosen.find(({ options }) => options.same ?? options.sort) ??
      chosen.find(({ isExport }) => isExport) ??
      chosen[0]!;
    const { formulas = setTable?.formulas } = members[0]!.choice;
    const options = setTable ? { ...setTable, formulas } : lead.options;
    const headerOf = (name: string) => (setTable ? name : headerIn(lead, name));
    const keyNames = keysOf(options).map(({ name }) => headerOf(name));
    this.tables = setTable ? chosen : chosen.map((table, at) => withKeyColumns(table, members[at]!.plan, keyNames));

    const titled = (tables: Table[]) => tables.map((one, at) => ({ ...tableShapeOf(one), title: members[at]!.title }));
    this.merged = mergedColumns(titled(this.tables));
    const own = titled(chosen);
    const [nameColumn] = withFileColumn({ ...own[0]!, columns: this.merged }, fileWidth).columns as [TypedColumn];
    const mergedKeys = columnKeys(this.merged.map(({ header }) => header));
    const sourceOf = (key: string, header: string) =>
      mergedKeys.includes(key) ? mergedKeys.indexOf(key) : this.merged.findIndex((one) => one.header === header);

    const listed: ExportColumn[] = setTable?.columns ?? mergedColumns(own).map(({ header }) => ({ field: header }));
    const listedKeys = columnKeys(listed.map(({ field }) => field));
    this.sources = listed.map(({ field }, at) => sourceOf(listedKeys[at]!, field));
    this.columns = listed.map(({ field, ...keys }, at) => ({
      ...(this.merged[this.sources[at]!] ?? { ...nameColumn, header: field }),
      ...keys,
    }));
    const isInAll = (source: number) => own.every(({ columns }) => hasHeader(columns, this.merged[source]!.header));
    this.partialColumns = this.sources.flatMap((source, at) =>
      source < 0 || isInAll(source) ? [] : this.columns[at]!.header,
    );
    if (isMerged && !setTable?.columns && (fileColumn ?? options.fileColumn) !== false) {
      this.sources.unshift(-1);
      this.columns.unshift(nameColumn);
    }
    this.shape = { name: setTable ? 'data' : own[0]!.name, columns: [...this.columns], isMatrix: false, options };

    const columnOf = (written: string): number => {
      const name = headerOf(written);
      const source = this.merged.findIndex(({ header }) => header === name);
      const found = [this.columns.findIndex(({ header }) => header === name), this.sources.indexOf(source)].find(
        (at) => at >= 0,
      );
      if (found !== undefined) return found;
      this.sources.push(source);
      return this.columns.push(this.merged[source] ?? nameColumn) - 1;
    };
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
        this.sources.map((source) => (source < 0 ? fileName : merged[source])),
        last?.line,
      );
    });
  }
}

const refusal = (message: string) => layoutError({ at: [], message });
const hasHeader = (columns: { header: string }[], name: string) => columns.some(({ header }) => header === name);

/** A key of an export names a header, or else a field, which may be written under another header. */
function headerIn({ list, columns }: Table, name: string): string {
  const node = hasHeader(columns, name) ? undefined : findColumn(list.node, name);
  return columns.find((column) => column.node === node)?.header ?? name;
}

/** Adds the fields that are sorted or compared by, and are not written. */
function withKeyColumns(table: Table, plan: Plan, names: string[]): Table {
  const added = [...new Set(names)].flatMap((header) => {
    const node = hasHeader(table.columns, header) ? undefined : findColumn(table.list.node, header);
    return node ? { node, header, plan: plan.of(node) } : [];
  });
  return { ...table, columns: [...table.columns, ...added] };
}
