// The fields that could take the examples, each with its cost.
import { uniqBy } from 'es-toolkit';
import { changeField, freeName, withKeys } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { FieldPath } from '../../layout/tree.ts';
import { isSpan, readerOf, type Cut } from '../candidates/cut.ts';
import { cutsFor } from '../candidates/cuts.ts';
import { testsFor } from '../candidates/matches.ts';
import { singleRules } from '../candidates/single.ts';
import { headingsOver } from '../candidates/starts.ts';
import { meets } from '../lines/phrases.ts';
import { indexAt } from '../lines/sample.ts';
import { SPLITS } from '../lines/splits.ts';
import type { Context } from '../samples/context.ts';
import { valueModel, type Value } from '../score/value.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { merged } from './merged-cuts.ts';
import { valuesOf } from './values.ts';
import { listsIn } from './lists.ts';
import { agrees, type Marked } from './marked.ts';

interface Candidate {
  cost: number;
  /** The layout with the field, and its path there. */
  made(): { layout: Layout; path: FieldPath }[];
}

const MAX_CUTS = 120;

export class Search {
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
        : listsIn(context, cuts, {
            name: this.name,
            wanted,
            refused,
            saving: (value) => this.saving(value),
            bound: this.bound - cost,
            isSingle: ones.length > 0,
          }).map(({ keys, cost, saved }) => candidate(keys, cost, saved, true))),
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
}
