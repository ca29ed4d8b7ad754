// Finds the rows that several files of one layout share, as downloads of overlapping periods do.
import { valueKeyMaker } from '../../combine/comparison.ts';
import type { Steps } from '../../input/byte-source.ts';
import { isTemporal } from '../../layout/tree.ts';
import type { Plan } from '../../plan/plan.ts';
import { evaluate } from '../../read/evaluate.ts';
import { ListSink, selectList } from '../../read/sinks/list.ts';
import { chooseTable, outerFields, rowMaker, tableShapeOf } from '../../write/table/table.ts';

export interface Overlap {
  /** The rows that an earlier file has too, and the indexes of the files that have such rows. */
  rows: number;
  files: number[];
  /** The headers of the values around the list that differ between two downloads of the same rows. */
  perDownload: string[];
}

/** The keys of a row's own columns together, and of each column from around its list. */
interface KeyedRow {
  own: string;
  outer: string[];
}

/** So many equal rows, one after the other, are no chance. */
const TELLING_RUN = 3;

export class OverlapFinder {
  private readonly files: KeyedRow[][] = [];
  private readonly plan: Plan;
  private readonly table;
  private readonly columns;
  private readonly outer;

  constructor(plan: Plan) {
    this.plan = plan;
    this.table = chooseTable(plan, { select: selectList(plan, undefined).path });
    const { list, columns } = this.table;
    const typed = list.shape === 'matrix' || !list.parent ? [] : tableShapeOf(this.table).columns;
    this.columns = typed.flatMap((column, at) => {
      const { plan: field } = columns[at]!;
      const isOuter = field !== list && !field.owner.parent;
      const isConstant = field.source.kind === 'formula' && field.needs.length === 0 && !isTemporal(column.type);
      return column.isPlace || isConstant ? [] : { ...column, at, isOuter, keyOf: valueKeyMaker(column) };
    });
    this.outer = this.columns.filter(({ isOuter }) => isOuter);
  }

  /** Reads one more file. */
  *add(fileName: string): Steps<void> {
    const { table, outer } = this;
    const [rows, valuesOf] = [[] as KeyedRow[], rowMaker(table)];
    const own = this.columns.filter(({ isOuter }) => !isOuter);
    this.files.push(rows);
    if (own.length === 0) return;
    const sink = new ListSink(table.list, outerFields(table), (item, scope) => {
      const values = valuesOf(item, scope);
      const keysOf = (some: typeof own) => some.map(({ keyOf, at }) => keyOf(values[at]));
      rows.push({ own: keysOf(own).join(''), outer: rows[0]?.outer ?? keysOf(outer) });
    });
    sink.finish(yield* evaluate(this.plan, { sink, fileName }));
  }

  /** Rows with no date, such as the wells of two plates, may be equal by chance. They count only if most of a file is. */
  result(): Overlap {
    const isDated = this.columns.some(({ isOuter, type }) => !isOuter && isTemporal(type));
    const ignored = isDated ? this.perDownload() : new Set<number>();
    const kept = new Map<string, { count: number; file: number }>();
    const overlap = { rows: 0, files: new Set<number>() };
    this.files.forEach((rows, file) => {
      const outer = rows[0]?.outer.filter((_, at) => !ignored.has(at)).join('');
      const [counts, partners] = [new Map<string, number>(), [] as number[]];
      for (const { own } of rows) {
        const key = outer + own;
        const [count, known] = [(counts.get(key) ?? 0) + 1, kept.get(key)];
        counts.set(key, count);
        if (known && count <= known.count) partners.push(known.file);
        else kept.set(key, { count, file: known?.file ?? file });
      }
      if (partners.length < (isDated ? 1 : Math.max(TELLING_RUN, rows.length / 2))) return;
      overlap.rows += partners.length;
      for (const one of [file, ...partners]) overlap.files.add(one);
    });
    return {
      rows: overlap.rows,
      files: [...overlap.files],
      perDownload: [...ignored].map((at) => this.outer[at]!.header),
    };
  }

  /** Indexes into `outer`: the dates and amounts, and whatever differs between files that share a run of rows. */
  private perDownload(): Set<number> {
    const found = new Set(
      this.outer.flatMap(({ type }, at) => (isTemporal(type) || type === 'decimal' || type === 'number' ? at : [])),
    );
    const earlier = new Map<string, string[]>();
    for (const rows of this.files) {
      let run = 0;
      for (const { own, outer } of rows) {
        const other = earlier.get(own);
        run = other ? run + 1 : 0;
        if (run === TELLING_RUN) outer.forEach((key, at) => key !== other![at] && found.add(at));
      }
      for (const { own, outer } of rows) earlier.set(own, outer);
    }
    return found;
  }
}
