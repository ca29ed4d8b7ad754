// The field that takes some values of the files and none of some others, wherever in the layout it fits best.
import { groupBy, minBy, uniqBy } from 'es-toolkit';
import { changeField, freeName, withKeys } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { FieldPath } from '../../layout/tree.ts';
import { isSpan, readerOf, type Cut } from '../candidates/cut.ts';
import { cutsFor } from '../candidates/cuts.ts';
import { shapePattern, testsFor } from '../candidates/matches.ts';
import { MUST, rowRules } from '../candidates/rows.ts';
import { singleRules } from '../candidates/single.ts';
import { AT_TOP, headingsOver, sectionsOver, startsAt } from '../candidates/starts.ts';
import { overlap, type Line, type Span } from '../lines/line.ts';
import { labelMatch, meets, ownPattern } from '../lines/phrases.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { SPLITS } from '../lines/splits.ts';
import { Context, listsOfRows } from '../samples/context.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { valueModel, type Value } from '../score/value.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { grafted } from './graft.ts';
import { merged } from './merged-cuts.ts';
import { valuesOf } from './values.ts';

/** Characters of a row of an excerpt that a field must take, or must not. */
export interface Marked extends Span {
  file: number;
  row: number;
  isRefused?: boolean;
}

interface Candidate {
  cost: number;
  /** The layout with the field, and its path there. */
  made(): { layout: Layout; path: FieldPath }[];
}

const MAX_CUTS = 120;
const MAX_CUTS_SEARCHED = 5;
const MAX_VERIFIED = 6;

/** What is known beside the examples of one field. */
export interface Setting {
  /** It has lists that may hold the field. */
  suggested: Layout;
  /** The examples of the other fields. */
  others: Marked[];
}

/** Undefined if no rule takes just what the examples say. */
export function withExampleField(
  files: Excerpt[],
  layout: Layout,
  name: string,
  examples: Marked[],
  setting?: Setting,
) {
  const wanted = examples.filter(({ isRefused }) => !isRefused);
  const rows = Object.values(groupBy(wanted, ({ file, row }) => `${file} ${row}`));
  if (rows.length === wanted.length) return withOneInRow(files, layout, name, examples, setting);
  // Several values in one row are a list of its cells from the first on.
  const firsts = rows.map((some) => minBy(some, ({ start }) => start)!);
  const made = withOneInRow(
    files,
    layout,
    name,
    [
      ...firsts,
      ...examples.filter(
        ({ isRefused, ...one }) => isRefused && !firsts.some(({ file, row }) => file === one.file && row === one.row),
      ),
    ],
    setting,
    true,
  );
  if (!made) return undefined;
  const root = Context.ofFiles(
    files,
    layout,
    files.map((_, file) => examples.flatMap((one) => (one.file === file ? one.row : []))),
  );
  const reaches: Field['cols'][] = [
    'rest',
    { while: ownPattern(`^${shapePattern(textOf(files, layout, firsts[0]!))}`) },
  ];
  return reaches
    .map((cols) => ({ ...made, layout: changeField(made.layout, made.path, { cols }) }))
    .find((one) => agrees(valuesOf(root, one.layout, one.path).values, examples));
}

function textOf(files: Excerpt[], layout: Layout, { file, row, start, end }: Marked): string {
  const { lines } = files[file]!.under(layout);
  return lines[indexAt(lines, row)]!.plain.slice(start, end);
}

function agrees(values: Value[], examples: Marked[]): boolean {
  const takes = (example: Marked) =>
    values.some(
      ({ sample, line, start, end }) =>
        sample.file === example.file &&
        line.number === example.row &&
        (example.isRefused ? overlap({ start, end }, example) : start === example.start && end === example.end),
    );
  return examples.every((example) => takes(example) !== !!example.isRefused);
}

/** `isCell` allows only rules that take one word, which more may follow. */
function withOneInRow(
  files: Excerpt[],
  layout: Layout,
  name: string,
  examples: Marked[],
  setting?: Setting,
  isCell = false,
) {
  const rows = files.map((_, file) => examples.flatMap((one) => (one.file === file ? one.row : [])));
  const root = Context.ofFiles(files, layout, rows);
  const search = new Search(root, name, examples, isCell);
  if (!search.isReady) return undefined;
  const own = listsOfRows(layout).map(({ path }) => root.recordsOf(path));
  const { suggested, others = [] } = setting ?? {};
  const outline = suggested && Context.ofFiles(files, suggested, rows);
  // Values that were marked in one record are wanted in one record.
  const company = (context: Context) => {
    const own = new Set(examples.map(({ file, row }) => context.sampleAt(file, row)));
    const isShared =
      !context.isFile &&
      context.samples.length > 1 &&
      others.some(({ file, row, isRefused }) => {
        const sample = context.sampleAt(file, row);
        return !isRefused && sample && own.has(sample);
      });
    return isShared ? -WEIGHTS.value.together * context.samples.length : 0;
  };
  const candidates = [
    ...(outline
      ? listsOfRows(suggested).flatMap((node) =>
          search.in(outline.recordsOf(node.path), WEIGHTS.rule.list + company(outline.recordsOf(node.path)), (one) =>
            grafted(layout, one, node, name),
          ),
        )
      : []),
    ...[root, ...own].flatMap((context) => search.in(context, company(context))),
    ...search.inNewGroups(),
  ];

  let best: { layout: Layout; path: FieldPath; cost: number } | undefined;
  let passed = 0;
  for (const candidate of byCost(candidates).slice(0, 4 * MAX_VERIFIED)) {
    for (const made of candidate.made()) {
      const cost = search.verified(made.layout, made.path, candidate);
      if (cost === undefined) continue;
      if (!best || cost < best.cost) best = { ...made, cost };
      passed++;
    }
    if (best && (best.cost <= candidate.cost + 1e-6 || passed >= MAX_VERIFIED)) break;
  }
  return best;
}

class Search {
  readonly isReady: boolean;
  private readonly root: Context;
  private readonly name: string;
  private readonly isCell: boolean;
  private readonly examples: Marked[];
  private readonly model: (value: Value) => number;
  private readonly savings = new Map<Candidate, number>();
  /** The least cost so far. A search that cannot come near it is left out. */
  private bound = Infinity;

  constructor(root: Context, name: string, examples: Marked[], isCell: boolean) {
    this.isCell = isCell;
    this.root = root;
    this.name = name;
    this.examples = examples;
    const [wanted, refused] = this.placedIn(root);
    this.isReady = wanted.length > 0 && wanted.length === examples.filter(({ isRefused }) => !isRefused).length;
    this.model = valueModel(wanted, refused, root.roles);
  }

  /** The single values and the lists of a context. `graft` moves a field from that context's layout into the user's. */
  in(context: Context, cost: number, graft?: (layout: Layout) => ReturnType<Candidate['made']>): Candidate[] {
    const [wanted, refused] = this.placedIn(context);
    if (wanted.length < this.examples.filter(({ isRefused }) => !isRefused).length) return [];
    const name = graft ? freeName(context.names, this.name) : this.name;
    const candidate = (keys: Partial<Field>, own: number, saved: number, isList = false): Candidate => {
      const listName = freeName([...context.names, name], 'rows');
      const field = withKeys<Field>({ name }, keys);
      const one: Candidate = {
        cost: cost + own,
        made: () => {
          const layout = context.with(isList ? { ...field, name: listName } : field);
          const inner = isList ? [this.name] : [];
          if (!graft) return [{ layout, path: [...context.path, isList ? listName : name, ...inner] }];
          return graft(layout).map((made) =>
            isList
              ? {
                  layout: changeField(made.layout, made.path, { name: listName }),
                  path: [...made.path.with(-1, listName), ...inner],
                }
              : made,
          );
        },
      };
      this.savings.set(one, saved);
      this.bound = Math.min(this.bound, one.cost);
      return one;
    };
    const cuts = this.cutsOf(context, wanted);
    const comesOnce = new Set(wanted.map(({ sample }) => sample)).size === wanted.length;
    const singles = !comesOnce
      ? []
      : singleRules(context, cuts, { wanted, refused, saving: (value) => this.saving(value) });
    const ones = singles.slice(0, 3).map(({ start, cut, cost, values, lacking }) =>
      candidate(
        { ...start.keys, ...cut.keys, ...(lacking.length > 0 && { optional: true }) },
        cost,
        values.reduce((sum, value) => sum + (value ? this.saving(value) : 0), 0),
      ),
    );
    return [
      ...ones,
      ...(context.isRow
        ? []
        : this.listsIn(context, cuts, wanted, refused, cost, ones.length > 0).map(({ keys, cost, saved }) =>
            candidate(keys, cost, saved, true),
          )),
    ];
  }

  /** Records that begin at a line above the first example, for a value that only its place below that line tells. */
  inNewGroups(): Candidate[] {
    const { root } = this;
    const [[{ sample, line }]] = this.placedIn(root) as unknown as [[Value]];
    const index = indexAt(sample.lines, line.number);
    const near = sample.lines.slice(Math.max(0, index - 2), index).filter(({ isBlank }) => !isBlank);
    const tests = uniqBy(
      [...near.reverse(), ...headingsOver(sample, line).slice(0, 2)].flatMap((one) => testsFor(one).slice(0, 2)),
      ({ match }) => JSON.stringify(match),
    );
    return tests.flatMap(({ match, cost }) => {
      if (root.samples.every(({ lines }) => lines.filter(meets(match)).length < 2)) return [];
      const name = freeName([...root.names, this.name], 'records');
      const layout = root.with({ name, each: { startsAt: match }, fields: [] });
      return this.in(root.under(layout).recordsOf([name]), WEIGHTS.rule.groups + cost);
    });
  }

  /** The candidate's cost as the evaluator reads the files with it. Undefined if it goes against an example. */
  verified(layout: Layout, path: FieldPath, candidate: Candidate): number | undefined {
    const { values, errors } = valuesOf(this.root, layout, path);
    if (!agrees(values, this.examples)) return undefined;
    const saved = values.reduce((sum, value) => sum + this.saving(value), 0);
    return candidate.cost + this.savings.get(candidate)! - saved + WEIGHTS.problem.absent * Math.min(errors, 4);
  }

  private saving({ sample, line, start, end }: Value): number {
    return this.model({
      sample: this.root.samples[sample.file]!,
      line: line.under(this.root.samples[sample.file]!.lines[0]!.cutter),
      start,
      end,
    });
  }

  private placedIn(context: Context): [wanted: Value[], refused: Value[]] {
    const placed = (isRefused: boolean) =>
      this.examples.flatMap(({ file, row, start, end, ...example }) => {
        const sample = !!example.isRefused === isRefused ? context.sampleAt(file, row) : undefined;
        const line = sample?.lines[indexAt(sample.lines, row)];
        return line?.number === row ? { sample: sample!, line, start, end } : [];
      });
    return [placed(false), placed(true)];
  }

  /** The cuts that take every wanted value. Where none does, the labels of several may. */
  private cutsOf(context: Context, wanted: Value[]): Cut[] {
    const takesAll = ({ keys }: Cut) => {
      const read = readerOf(keys);
      return wanted.every((value) => isSpan(read(value.line, value.sample), value));
    };
    const isPlain = ({ keys }: Cut) =>
      !keys.chars &&
      !keys.join &&
      typeof keys.col !== 'object' &&
      Number(keys.col ?? 0) >= 0 &&
      JSON.stringify(keys.split ?? context.split) === JSON.stringify(SPLITS.words) &&
      !JSON.stringify(keys.label ?? '').includes('before');
    const byExample = wanted.map((value) =>
      cutsFor(context, value.line, value, true, value.sample.names).filter((cut) => !this.isCell || isPlain(cut)),
    );
    const all = uniqBy(byCost(byExample.flat()), ({ keys }) => JSON.stringify(keys));
    return byCost([...all.filter(takesAll).slice(0, MAX_CUTS), ...merged(byExample).filter(takesAll)]);
  }

  private listsIn(
    context: Context,
    cuts: Cut[],
    wanted: Value[],
    refused: Value[],
    outerCost: number,
    isSingle: boolean,
  ) {
    const { samples } = context;
    const must = new Map([
      ...refused.map((value) => [value.line, -MUST] as const),
      ...wanted.map((value) => [value.line, MUST] as const),
    ]);
    // Many cuts take the same values, and the first lines show that.
    const some = samples
      .flatMap((sample) => sample.lines.map((line) => ({ line, sample })))
      .filter((_, at, all) => at % Math.ceil(all.length / 40) === 0);
    const near = wanted.flatMap(({ sample, line }) =>
      sample.lines
        .slice(indexAt(sample.lines, line.number))
        .slice(0, 20)
        .map((one) => ({ line: one, sample })),
    );
    const twins = new Map<string, number>();
    const scored = cuts
      .filter((cut) => {
        const read = readerOf(cut.keys);
        const key = [...near, ...some]
          .map(({ line, sample }) => read(line, sample))
          .map((one) => (typeof one === 'object' ? `${one.start}-${one.end}` : ''))
          .join();
        return twins.set(key, (twins.get(key) ?? 0) + 1).get(key)! <= 2;
      })
      .map((cut) => {
        const read = readerOf(cut.keys);
        const savings = new Map<Line, number>();
        let most = 0;
        for (const sample of samples)
          for (const line of sample.lines) {
            const reading = line.isBlank ? 'absent' : read(line, sample);
            // A record with no value is clutter, and no more.
            const bits =
              reading === 'unmatched'
                ? -WEIGHTS.problem.absent
                : reading === 'absent' || reading.start === reading.end
                  ? -WEIGHTS.problem.empty
                  : this.saving({ sample, line, ...reading });
            const isHit =
              typeof reading === 'object' &&
              (must.get(line)! > 0 || refused.some((value) => value.line === line && overlap(value, reading)));
            savings.set(line, bits + (isHit ? must.get(line)! : 0));
            most += Math.max(0, bits) + Math.min(0, bits) * 0.02;
          }
        return { cut, savings, cost: cut.cost - most };
      });
    const [{ sample, line }] = wanted as [Value];
    const starts = [
      AT_TOP,
      ...this.tops(sample, line, scored[0]?.savings).flatMap((top) => startsAt(context, sample, top, true).slice(0, 5)),
      ...sectionsOver(context, sample, line).slice(0, 5),
    ];
    const distinct = uniqBy(byCost(scored), ({ cost, cut }) => (cost - cut.cost).toFixed(2)).slice(
      0,
      MAX_CUTS_SEARCHED,
    );
    let bound = this.bound - outerCost;
    return distinct.flatMap(({ cut, savings, cost: least }) => {
      if (WEIGHTS.rule.list + WEIGHTS.rule.only + least > bound) return [];
      const { split, ...keys } = cut.keys;
      const step = keys.convert?.[0];
      const tests =
        split?.by === 'none' && step && 'extract' in step ? [{ match: ownPattern(step.extract), cost: 0 }] : [];
      const [best] = rowRules(starts, {
        samples,
        saving: (one) => savings.get(one)!,
        models: wanted.map((value) => value.line),
        tests,
      });
      // A value that no record has twice is no list.
      if (
        !best ||
        (!context.isFile && samples.length > 2 && isSingle && best.taken().every(({ length }) => length < 2))
      )
        return [];
      const cost =
        WEIGHTS.rule.list +
        cut.cost +
        best.cost -
        [...savings.values()].reduce((sum, bits) => sum + Math.max(0, bits) - (bits > MUST / 2 ? MUST : 0), 0);
      bound = Math.min(bound, cost);
      const saved = best
        .taken()
        .flat()
        .reduce((sum, one) => sum + (((savings.get(one)! + MUST / 2) % MUST) - MUST / 2), 0);
      const optional = samples.some((one) => best.start.indexIn(one) < 0) && { optional: true };
      // A row that lacks the label would be a record with no value.
      const only = best.keys.only ?? (keys.label === undefined ? undefined : labelMatch(keys.label));
      const fields = [withKeys<Field>({ name: this.name }, { split, ...keys, optional: !keys.chars || undefined })];
      const list: Partial<Field> = {
        ...best.start.keys,
        ...optional,
        ...best.keys,
        only,
        rows: best.keys.rows === 'rest' ? undefined : best.keys.rows,
        each: 'row',
        fields,
      };
      return { keys: list, cost, saved };
    });
  }

  /** The example's line, and the first of the like lines above it. */
  private tops({ lines }: Sample, line: Line, savings: Map<Line, number> | undefined): Line[] {
    let top = indexAt(lines, line.number);
    while (top > 0 && (savings?.get(lines[top - 1]!) ?? 0) > 0) top--;
    return [...new Set([line, lines[top]!])];
  }
}
