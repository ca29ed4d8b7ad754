// Where a new field is placed: the file, or the records of a list. Each file, and each record in it, is one more sample
// of that place, so a rule is judged in the same way on sibling files and on the other records.
import { groupBy } from 'es-toolkit';
import { addField, freeName } from '../layout/edit/edits.ts';
import type { Field, Layout } from '../layout/schema/layout.ts';
import type { Split } from '../layout/schema/rows.ts';
import { ancestors, fieldTree, nodeAt, type FieldNode, type FieldPath } from '../layout/tree.ts';
import type { Cutter } from '../split/cutter.ts';
import { makeCutter } from '../split/cutters/make.ts';
import type { Excerpt } from './excerpt.ts';
import type { Line } from './line.ts';
import { isWithin, trial, type Taken, type Trial } from './trial.ts';

export const SPLITS = {
  words: { by: 'whitespace' },
  gaps: { by: 'whitespace', gap: 2 },
  quoted: { by: 'whitespace', quote: '"' },
  pairs: { by: 'pair', separator: '=', between: ' ' },
  aligned: { by: 'aligned' },
  none: { by: 'none' },
} satisfies Record<string, Split>;

const MAX_CUTTERS = 500;
const cutters = new Map<string, Cutter>();

/** For a split that does not depend on the file. Equal splits share a cutter, so a row is not cut again. */
export function cutterOf(split: Split): Cutter {
  const key = JSON.stringify(split);
  if (cutters.size > MAX_CUTTERS) cutters.clear();
  return cutters.get(key) ?? cutters.set(key, makeCutter(split, { separator: () => ',', encoding: () => undefined })).get(key)!;
}

/** One file, or one record. */
export interface Sample {
  file: number;
  lines: Line[];
  /** The names over a record that is a row of a table. */
  names?: string[];
}

export class Context {
  /** The first is the file that the user looks at. */
  readonly files: Excerpt[];
  readonly layout: Layout;
  readonly node: FieldNode;
  readonly samples: Sample[];
  readonly cutter: Cutter;
  /** By file, what the layout reads. A context inside another that adds no field shares these with it. */
private known: { layout: Layout; trials: Trial[]; read: Map<number, Taken[]>[] };

  static ofFiles(files: Excerpt[], layout: Layout): Context {
    const samples = files.map((excerpt, file) => ({ file, lines: excerpt.under(layout).lines }));
    return new Context(files, layout, [], samples);
  }

  constructor(files: Excerpt[], layout: Layout, path: FieldPath, samples: Sample[]) {
    this.files = files;
    this.layout = layout;
    this.node = nodeAt(fieldTree(layout), path)!;
    this.samples = samples;
this.known = { layout, trials: [], read: [] };
    this.cutter = samples[0]?.lines[0]?.cutter ?? files[0]!.under(layout).rowSource.cutter;
  }

  get path(): FieldPath {
    return this.node.path;
  }

  get split(): Split {
    return [this.node, ...ancestors(this.node)].find(({ field }) => field.split)?.field.split ?? this.files[0]!.source.split;
  }

  get isFile(): boolean {
    return this.path.length === 0;
  }

  /** Its records are single rows, whose fields are columns. */
  get isRow(): boolean {
    return this.node.field.each === 'row';
  }

  get names(): string[] {
    return this.node.children.map(({ field }) => field.name);
  }

  with(field: Field): Layout {
    return addField(this.layout, field, this.path);
  }

  /** The first file, and its lines here. */
  get excerpt(): Excerpt {
    return this.files[0]!;
  }

  get lines(): Line[] {
    return this.samples[0]!.lines;
  }

  withSamples(samples: Sample[]): Context {
    return samples === this.samples ? this : Object.assign(Object.create(this) as Context, { samples });
  }

  /** The records of a list that is yet to be added, and has no fields so far. */
  inside(keys: Partial<Field>, samples: Sample[]): Context {
    const name = freeName(this.names, 'list');
    const inner = new Context(this.files, this.with({ name, ...keys, fields: [] }), [...this.path, name], samples);
    inner.known = this.known;
    return inner;
  }

  sampleAt(file: number, row: number): Sample | undefined {
    return this.samples.find((one) => one.file === file && one.lines[0] && one.lines[0].number <= row && row <= one.lines.at(-1)!.number);
  }

  /** What the layout's fields read in a line. It is a value then, and so never a label or a heading. */
  readIn(file: number, line: Line): Taken[] {
    const { layout, read } = this.known;
if (layout.fields.length === 0) return [];
read[file] ??= new Map(Object.entries(groupBy(this.trialOf(file).taken, ({ row }) => row.number)).map(([row, all]) => [+row, all]));
    return read[file].get(line.number) ?? [];
  }

  /** What one of its fields reads in a sample. */
  readBy(name: string, { file, lines }: Sample): Taken[] {
    const [first, last, path] = [lines[0]?.number ?? 0, lines.at(-1)?.number ?? 0, [...this.path, name]];
    return this.trialOf(file).taken.filter((one) => one.row.number >= first && one.row.number <= last && isWithin(one.path, path));
  }

  /** The records of the list at this path, which lies inside this context. */
  recordsOf(path: FieldPath, layout = this.layout): Context {
    const samples = this.files.flatMap((excerpt, file) => {
      const { records, horizon } = layout === this.known.layout ? this.trialOf(file) : trial(excerpt, layout, { path, mostValues: Infinity });
      const { lines } = excerpt.under(layout);
      return records
        .filter(({ walk }) => walk.plan.node.path.join('\n') === path.join('\n'))
        .flatMap(({ walk, starts }) => {
          const { each } = walk.plan.node.field;
          const end = walk.last && walk.last.number >= starts.at(-1)! ? walk.last.number + 1 : Math.min(horizon, excerpt.length);
          return starts.map((start, index): Sample => {
            const own = linesBetween(lines, start, each === 'row' ? start + 1 : (starts[index + 1] ?? end));
            const past = each === 'indent' ? own.findIndex((line, at) => at > 0 && !line.isBlank && line.tokens[0]!.left <= own[0]!.tokens[0]!.left) : -1;
            const cutter = walk.area.cutter;
            return { file, lines: (past < 0 ? own : own.slice(0, past)).map((line) => line.under(cutter)), names: walk.area.header?.names };
          });
        })
        .filter(({ lines }) => lines.length > 0);
    });
    return new Context(this.files, layout, path, samples);
  }

  private trialOf(file: number): Trial {
    return (this.known.trials[file] ??= trial(this.files[file]!, this.known.layout, { mostValues: Infinity }));
  }
}

/** The index of the first line that is at or below a row. */
export function indexAt(lines: Line[], row: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle]!.number < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const linesBetween = (lines: Line[], first: number, end: number) => lines.slice(indexAt(lines, first), indexAt(lines, end));
