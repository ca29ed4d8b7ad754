// Gathers the rows of all files, drops those that are the `same` as earlier ones, and gives the rest in `sort` order.
// Both steps sort lines, so memory does not grow with the number of rows.
import { quoted } from '../layout/message.ts';
import { toProblem, type ProblemSink } from '../read/problems/problem.ts';
import { plainJson } from '../write/json/text.ts';
import { byValue, type Comparison } from './comparison.ts';
import { Duplicates, type KeyedRow } from './duplicates.ts';
import { valuesIn } from './row-lines.ts';
import type { SharedTable } from './shared-table.ts';
import { LineSorter, type Scratch } from './sorter.ts';

/** A row's number among all rows has this many digits in base 36, so that the numbers sort as text. */
const NUMBER_DIGITS = 8;
/** While it has no row to give, `rows` still pauses this often. */
const PAUSE_EVERY = 4096;

export interface OrderedRow {
  file: string;
  line: number | undefined;
  values: unknown[];
}

interface Source {
  name: string;
  /** Its rows are in the output already. They come before those of all other files, and are not given again. */
  isOutput: boolean;
  comparison: Comparison;
}

/** `place` is the row's number and its file's, and `tail` the last two parts of its line. */
interface Row extends KeyedRow {
  place: string;
  sortKey: string;
  tail: string;
}

export class OrderedRows {
  /** How many rows `same` has dropped. */
  dropped = 0;
  private readonly table: SharedTable;
  private readonly sources: Source[] = [];
  private readonly byKey: LineSorter;
  private readonly inOrder: LineSorter;
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private unfinished = '';
  private count = 0;

  constructor(table: SharedTable, scratch: Scratch | undefined, runSize?: number) {
    this.table = table;
    this.byKey = new LineSorter(scratch, runSize);
    this.inOrder = new LineSorter(scratch, runSize);
  }

  /** Call it before each file's lines, with the comparison that they were made for. */
  nextFile(name: string, comparison = byValue, isOutput = false): void {
    this.sources.push({ name, comparison, isOutput });
  }

  /** Takes lines of `row-lines.ts`, in pieces that may end anywhere. */
  write(data: string | Uint8Array): void {
    const lines = (typeof data === 'string' ? data : this.decoder.decode(data, { stream: true })).split('\n');
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop()!;
    const file = this.sources.length - 1;
    const rank = this.sources[file]!.isOutput ? '0' : '1';
    for (const line of lines) {
      const place = `${rank}${(this.count++).toString(36).padStart(NUMBER_DIGITS, '0')}${file}`;
      const cut = line.indexOf('\t');
      const keyed = [line.slice(0, cut), place, line.slice(cut + 1)].join('\t');
      if (this.table.same) this.byKey.add(keyed);
      else this.keep(rowOf(keyed));
    }
  }

  /** The rows to write, with an undefined now and then at which the caller can let other work in. */
  *rows(problemsOf: (file: string) => ProblemSink): Generator<OrderedRow | undefined> {
    const duplicates = new Duplicates<Row>(
      (row) => this.keep(row),
      (row, kept) => {
        this.dropped++;
        if (kept) this.reportDifference(row, kept, problemsOf(this.sources[row.file]!.name));
      },
    );
    let seen = 0;
    for (const line of this.byKey.sorted()) {
      duplicates.add(rowOf(line));
      if (++seen % PAUSE_EVERY === 0) yield undefined;
    }
    duplicates.finish();
    for (const line of this.inOrder.sorted()) {
      const placeStart = line.indexOf('\t') + 1;
      const tailStart = line.indexOf('\t', placeStart) + 1;
      yield this.opened(fileIn(line.slice(placeStart, tailStart - 1)), line.slice(tailStart));
    }
  }

  private keep({ sortKey, place, file, tail }: Row): void {
    if (!this.sources[file]!.isOutput) this.inOrder.add([sortKey, place, tail].join('\t'));
  }

  private opened(file: number, tail: string): OrderedRow {
    const cut = tail.indexOf('\t');
    const line = cut === 0 ? undefined : Number(tail.slice(0, cut));
    return { file: this.sources[file]!.name, line, values: valuesIn(tail.slice(cut + 1)) };
  }

  private reportDifference(dropped: Row, kept: Row, problems: ProblemSink): void {
    if (!problems.accepts({ code: 'duplicate', severity: 'error', field: '' })) return;
    const { columns, same, shape } = this.table;
    const [own, other] = [this.opened(dropped.file, dropped.tail), this.opened(kept.file, kept.tail)];
    const keyAt = (at: number, { file }: Row, { values }: OrderedRow) =>
      this.sources[file]!.comparison(columns[at]!, shape.options)(values[at]);
    const at = same!.rest.find((one) => keyAt(one, dropped, own) !== keyAt(one, kept, other)) ?? same!.rest[0]!;
    const shown = ({ values: { [at]: value } }: OrderedRow) =>
      (value ?? '') === '' ? 'empty' : quoted(typeof value === 'object' ? plainJson(value) : String(value));
    const { header } = columns[at]!;
    const where = other.line === undefined ? other.file : `${other.file}, line ${other.line}`;
    const finding = {
      code: 'duplicate' as const,
      message: `This row is left out as the same as one in ${where}, but its ${quoted(header)} is ${shown(own)} and that row's is ${shown(other)}.`,
      hint: `If they are two rows, add "${header}" to "same". If they are one, leave that column out of the table.`,
    };
    problems.add(toProblem(finding, '', own.line));
  }
}

const fileIn = (place: string) => Number(place.slice(1 + NUMBER_DIGITS));

function rowOf(line: string): Row {
  const a = line.indexOf('\t');
  const b = line.indexOf('\t', a + 1);
  const c = line.indexOf('\t', b + 1);
  const d = line.indexOf('\t', c + 1);
  const place = line.slice(a + 1, b);
  return {
    key: line.slice(0, a),
    place,
    file: fileIn(place),
    rest: line.slice(b + 1, c),
    sortKey: line.slice(c + 1, d),
    tail: line.slice(d + 1),
  };
}
