// Whatever the user points at is an example: a row of a file, or characters in it, that a field must take or must not.
import { groupBy } from 'es-toolkit';
import type { Layout } from '../../layout/schema/layout.ts';
import { fieldTree, nodeAt, type FieldPath } from '../../layout/tree.ts';
import { placeName } from '../../read/problems/places.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { Line, overlap, type Span } from '../lines/line.ts';
import { trial, type Taken } from '../samples/trial.ts';

export interface Example {
  /** An index into the files that inference is given. */
  file: number;
  /** The line of the file at which the row begins, from 1. */
  line: number;
  /** That line of a workbook or a PDF, as its users name it. */
  place?: string;
  /** Without it, the whole row is meant. */
  span?: Span;
  isRefused?: boolean;
  /** The text that is meant, or its start, to show. */
  text: string;
}

const MAX_TEXT = 80;

export function exampleAt(
  files: Excerpt[],
  file: number,
  line: Line,
  { start, end }: Partial<Span> = {},
  isRefused = false,
): Example {
  const span = start === undefined || end === undefined ? undefined : { start, end };
  const text = (span ? line.textAt(span) : line.plain.trim()).slice(0, MAX_TEXT);
  const [fileLine, { sections }] = [files[file]!.fileLine(line.number), files[file]!.source];
  return {
    file,
    line: fileLine,
    ...(sections && { place: placeName(sections, fileLine) }),
    ...(span && { span }),
    ...(isRefused && { isRefused }),
    text,
  };
}

/** What a field takes in each file, by row. A record with no fields takes the row that it starts at. */
export class Takings {
  readonly errors: number;
  private readonly files: Excerpt[];
  private readonly byFile: Map<number, Taken[]>[];

  constructor(files: Excerpt[], layout: Layout, path: FieldPath) {
    const trials = files.map((excerpt) => trial(excerpt, layout, { path, mostValues: Infinity }));
    this.files = files;
    this.errors = trials.reduce((sum, { faults }) => sum + faults.length, 0);
    this.byFile = trials.map(({ taken, records }) => {
      const starts = records
        .filter(({ walk }) => walk.plan.node.path.join('\n') === path.join('\n'))
        .flatMap((one) => one.starts);
      const rows = new Map(starts.map((row): [number, Taken[]] => [row, []]));
      for (const one of taken)
        (rows.get(one.row.number) ?? rows.set(one.row.number, []).get(one.row.number)!).push(one);
      return rows;
    });
  }

  rowsIn(file: number): ReadonlyMap<number, Taken[]> {
    return this.byFile[file]!;
  }

  takes({ file, line, span }: Example): boolean {
    const excerpt = this.files[file]!;
    const taken = this.byFile[file]!.get(excerpt.rowAtLine(line));
    const spanOf = ({ row, start, end }: Taken) => new Line(row, excerpt.source.cutter).spanOf(start, end);
    return !!taken && (!span || taken.some((one) => overlap(spanOf(one), span)));
  }

  /** The first example that the field goes against. One in a part of a huge file that was not read is passed over. */
  brokenOf(examples: Example[]): Example | undefined {
    return examples.find(
      (one) => this.files[one.file]!.rowAtLine(one.line) >= 0 && this.takes(one) === !!one.isRefused,
    );
  }
}

/** An example, and the field that it is of. */
export type FieldExample = Example & { path: FieldPath };

/** Whether an edited layout holds every example that the layout held before. */
export function holdsStill(files: Excerpt[], before: Layout, after: Layout, examples: FieldExample[]): boolean {
  return Object.values(groupBy(examples, ({ path }) => JSON.stringify(path))).every((own) => {
    const { path } = own[0]!;
    if (!nodeAt(fieldTree(after), path)) return true;
    const now = new Takings(files, after, path);
    const broken = own.filter((one) => now.brokenOf([one]));
    const old = broken.length > 0 ? new Takings(files, before, path) : undefined;
    return broken.every((one) => old!.brokenOf([one]));
  });
}
