// Where a new field is placed: the file, or the records of a list. Each file, and each record in it, is one more sample
// of that place, so a rule is judged in the same way on sibling files and on the other records.
import { groupBy, memoize, uniqBy } from 'es-toolkit';
import { addField, freeName } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { Split } from '../../layout/schema/rows.ts';
import {
  ancestors,
  descendants,
  fieldTree,
  hasColumnRecords,
  nodeAt,
  type FieldNode,
  type FieldPath,
} from '../../layout/tree.ts';
import type { Cutter } from '../../split/cutter.ts';
import type { Line } from '../lines/line.ts';
import { indexAt, linesBetween, type Sample } from '../lines/sample.ts';
import { rolesIn, type Roles } from '../structure/roles.ts';
import type { Excerpt } from './excerpt.ts';
import { sampled } from './sampling.ts';
import { isWithin, textOf, trial, type Taken, type Trial } from './trial.ts';

const MAX_COUNTS = 60;
const MAX_SAMPLES = 60;
/** The user points many times under one layout. */
const latestTrials = new WeakMap<Line[], { key: string; to: number; trial: Trial }>();

/** The lists whose records are rows, or groups of rows. */
export const listsOfRows = (layout: Layout) =>
  descendants(fieldTree(layout)).filter(({ field }) => field.each !== undefined && !hasColumnRecords(field));

/** A field that may state a size. */
export interface Count {
  name: string;
  /** It is a list, whose length is the count. */
  isList?: boolean;
  valueIn(sample: Sample): number | undefined;
}

export class Context {
  /** The first is the file that the user looks at. */
  readonly files: Excerpt[];
  readonly layout: Layout;
  readonly node: FieldNode;
  readonly samples: Sample[];
  readonly cutter: Cutter;
  /** By file, what the layout reads. A context inside another that adds no field shares these with it. */
  private readonly known: {
    layout: Layout;
    to: number;
    samples: Sample[];
    trials: Trial[];
    read: Map<number, Taken[]>[];
  };

  /** By file, `rows` must be among the lines that are sampled. The layout is run on the rows before `to`. */
  static ofFiles(files: Excerpt[], layout: Layout, rows: number[][] = [], to = Infinity): Context {
    const samples = files.map((excerpt, file) => ({ file, lines: sampled(excerpt.under(layout).lines, rows[file]) }));
    return new Context(files, layout, [], samples, { layout, to, samples, trials: [], read: [] });
  }

  private constructor(files: Excerpt[], layout: Layout, path: FieldPath, samples: Sample[], known: Context['known']) {
    this.files = files;
    this.layout = layout;
    this.node = nodeAt(fieldTree(layout), path)!;
    this.samples = samples;
    this.known = known;
    this.cutter = samples[0]?.lines[0]?.cutter ?? files[0]!.under(layout).rowSource.cutter;
  }

  get path(): FieldPath {
    return this.node.path;
  }

  get split(): Split {
    return (
      [this.node, ...ancestors(this.node)].find(({ field }) => field.split)?.field.split ?? this.files[0]!.source.split
    );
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

  /** The same lines of the files, under a layout that ignores the same rows. */
  under(layout: Layout): Context {
    const { samples, to } = this.known;
    return new Context(this.files, layout, [], samples, { layout, to, samples, trials: [], read: [] });
  }

  withSamples(samples: Sample[]): Context {
    return samples === this.samples ? this : Object.assign(Object.create(this) as Context, { samples });
  }

  /** The records of a list that is yet to be added, and has no fields so far. */
  inside(keys: Partial<Field>, samples: Sample[]): Context {
    const name = freeName(this.names, 'list');
    return new Context(this.files, this.with({ name, ...keys, fields: [] }), [...this.path, name], samples, this.known);
  }

  sampleAt(file: number, row: number): Sample | undefined {
    return this.samples.find(
      (one) => one.file === file && one.lines[0] && one.lines[0].number <= row && row <= one.lines.at(-1)!.number,
    );
  }

  /** What the layout's fields read in a line. It is a value then, and so never a label or a heading. */
  readIn(file: number, line: Line): Taken[] {
    const { layout, read } = this.known;
    if (layout.fields.length === 0) return [];
    read[file] ??= new Map(
      Object.entries(groupBy(this.trialOf(file).taken, ({ row }) => row.number)).map(([row, all]) => [+row, all]),
    );
    return read[file].get(line.number) ?? [];
  }

  /** What one of its fields reads in a sample. */
  readBy(name: string, { file, lines }: Sample): Taken[] {
    const [first, last, path] = [lines[0]?.number ?? 0, lines.at(-1)?.number ?? 0, [...this.path, name]];
    return this.trialOf(file).taken.filter(
      (one) => one.row.number >= first && one.row.number <= last && isWithin(one.path, path),
    );
  }

  /** The records of the list at this path, which lies inside this context. */
  recordsOf(path: FieldPath): Context {
    const samples = this.files.flatMap((excerpt, file) => {
      const { records, horizon } = this.trialOf(file);
      const { lines } = this.fileSample(file);
      const sampledRows = this.rowsSampled(file);
      return records
        .filter(({ walk }) => walk.plan.node.path.join('\n') === path.join('\n'))
        .flatMap(({ walk, starts }) => {
          const { each } = walk.plan.node.field;
          const end =
            walk.last && walk.last.number >= starts.at(-1)! ? walk.last.number + 1 : Math.min(horizon, excerpt.length);
          return starts.flatMap((start, index): Sample | [] => {
            if (sampledRows && !sampledRows.has(start)) return [];
            const own = linesBetween(lines, start, each === 'row' ? start + 1 : (starts[index + 1] ?? end));
            const past =
              each === 'indent'
                ? own.findIndex(
                    (line, at) => at > 0 && !line.isBlank && line.tokens[0]!.left <= own[0]!.tokens[0]!.left,
                  )
                : -1;
            const cutter = walk.area.cutter;
            return {
              file,
              lines: (past < 0 ? own : own.slice(0, past)).map((line) => line.under(cutter)),
              names: walk.area.header?.names,
            };
          });
        })
        .filter(({ lines }) => lines.length > 0);
    });
    return new Context(this.files, this.layout, path, samples, this.known);
  }

  /** The roles of the lines of the whole files, whatever the layout reads. */
  get roles(): Roles {
    return rolesIn(this.files[0]!.source.split, this.known.samples);
  }

  /** The fields here and further out that may state a size: single whole numbers, and lists by their lengths. */
  get counts(): Count[] {
    const holders = [...ancestors(this.node).toReversed(), this.node].filter(({ path }) =>
      nodeAt(fieldTree(this.known.layout), path),
    );
    const nodes = holders
      .flatMap(({ children }) => children)
      .filter(
        ({ field, shape }) =>
          (shape === 'value' && !field.convert && !field.formula) || (field.each === 'row' && !field.keyBy),
      );
    return uniqBy(nodes.reverse(), ({ field }) => field.name)
      .reverse()
      .slice(-MAX_COUNTS)
      .map(({ field, path, parent }) => ({
        name: field.name,
        isList: field.each === 'row',
        valueIn: memoize(({ file, lines }: Sample) => {
          const [first, last] = [
            parent === this.node ? lines[0]!.number : 0,
            parent!.parent ? lines.at(-1)!.number : Infinity,
          ];
          const own = this.trialOf(file).taken.filter(
            (one) => one.row.number >= first && one.row.number <= last && isWithin(one.path, path),
          );
          if (field.each === 'row')
            return parent === this.node || !parent!.parent ? new Set(own.map(({ row }) => row.number)).size : undefined;
          const text = own.length > 0 ? textOf(own.at(-1)!) : '';
          return /^\d+$/.test(text) ? Number(text) : undefined;
        }),
      }));
  }

  fileSample(file: number): Sample {
    return this.known.samples[file]!;
  }

  /** Undefined if all the lines of the file are sampled. */
  rowsSampled(file: number): Set<number> | undefined {
    const { lines } = this.fileSample(file);
    return lines === this.files[file]!.under(this.layout).lines
      ? undefined
      : new Set(lines.map(({ number }) => number));
  }

  /** Some rows of a list, with the lines between them that were not sampled, and that are taken to be rows too. */
  allOf({ file }: Sample, rows: Line[]): Line[] {
    const [all, { lines }] = [this.files[file]!.under(this.layout).lines, this.fileSample(file)];
    if (all === lines) return rows;
    return rows.flatMap((line, at) => {
      const next = rows[at + 1];
      const isGap = next && lines[indexAt(lines, line.number) + 1]?.number === next.number;
      return isGap ? linesBetween(all, line.number, next.number).filter(({ isBlank }) => !isBlank) : line;
    });
  }

  /** With this sample first, and no more others than it takes to judge a rule. */
  around(sample: Sample): Context {
    const byFile = Object.values(
      groupBy(
        this.samples.filter((one) => one !== sample),
        ({ file }) => file,
      ),
    );
    const most = Math.ceil(MAX_SAMPLES / byFile.length);
    return this.withSamples([
      sample,
      ...byFile.flatMap((some) =>
        some.filter((_, at) => at < most / 2 || at % Math.ceil(some.length / (most / 2)) === 0),
      ),
    ]);
  }

  private trialOf(file: number): Trial {
    const [excerpt, { layout, to, trials }, { lines }] = [this.files[file]!, this.known, this.fileSample(file)];
    if (trials[file]) return trials[file];
    const key = JSON.stringify(layout);
    const latest = latestTrials.get(lines);
    if (latest?.key !== key || latest.to < to)
      latestTrials.set(lines, {
        key,
        to,
        trial: trial(excerpt, layout, { to, mostValues: Infinity, rows: this.rowsSampled(file) }),
      });
    return (trials[file] = latestTrials.get(lines)!.trial);
  }
}
