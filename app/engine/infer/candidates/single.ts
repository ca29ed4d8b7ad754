// The rules for a value that comes once in a file or a record: a start and a cut.
import { isNumbers, type Line } from '../lines/line.ts';
import { meets } from '../lines/phrases.ts';
import type { Sample } from '../lines/sample.ts';
import type { Context } from '../samples/context.ts';
import type { Value } from '../score/value.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { isSpan, readerOf, type Cut, type Reading } from './cut.ts';
import { AT_TOP, sectionsOver, startsAt, type Start } from './starts.ts';

export interface SingleRule {
  start: Start;
  cut: Cut;
  cost: number;
  /** By sample. */
  values: (Value | undefined)[];
  /** The samples that lack its row or its label. */
  lacking: Sample[];
}

interface Wish {
  wanted: Value[];
  refused?: Value[];
  saving(value: Value): number;
  /** No rule can save more, so the search ends with one that does. */
  mostSaved?: number;
}

const MAX_TRIED = 150;

/** The rules that take all the wanted values and no refused one, the cheapest first. */
export function singleRules(context: Context, cuts: Cut[], wish: Wish): SingleRule[] {
  const [{ sample, line }] = wish.wanted as [Value];
  const tried = (starts: Start[], some: Cut[]) => rulesOf(context, starts, some, wish);
  const [labelled, placed] = [
    cuts.filter(({ keys }) => keys.label !== undefined),
    cuts.filter(({ keys }) => keys.label === undefined),
  ];
  if (context.isRow) return tried([AT_TOP], cuts);
  const plain = tried([AT_TOP], labelled);
  if (plain[0] && isBest(plain[0], wish) && plain[0].cut.cost <= WEIGHTS.rule.pattern) return plain;
  const starts = startsAt(context, sample, line);
  const nearby = [...sectionsOver(context, sample, line), ...starts.filter(({ keys }) => typeof keys.row === 'object')];
  return byCost([...plain, ...tried(nearby, labelled.slice(0, 8)), ...tried(starts, placed)]);
}

const isBest = ({ start, cut, cost }: SingleRule, { mostSaved }: Wish) =>
  mostSaved !== undefined && start.cost + cut.cost - cost >= mostSaved - 1e-6;

export function rulesOf(context: Context, starts: Start[], cuts: Cut[], wish: Wish): SingleRule[] {
  const pairs = byCost(starts.flatMap((start) => cuts.map((cut) => ({ start, cut, cost: start.cost + cut.cost }))));
  const indexes = new Map<Start, number[]>();
  const rules: SingleRule[] = [];
  for (const { start, cut, cost } of pairs.slice(0, MAX_TRIED)) {
    const read = readerOf(cut.keys);
    if (!indexes.has(start))
      indexes.set(
        start,
        context.samples.map((sample) => start.indexIn(sample)),
      );
    const readings = context.samples.map((sample, nth) => {
      const from = indexes.get(start)![nth]!;
      for (let at = from; at >= 0 && at < sample.lines.length && (at === from || cut.keys.label !== undefined); at++) {
        const reading = read(sample.lines[at]!, sample);
        if (reading !== 'absent') return { sample, line: sample.lines[at]!, reading };
      }
    });
    const takes = ({ sample, line, ...span }: Value) =>
      readings.some((one) => one?.sample === sample && one.line === line && isSpan(one.reading, span));
    if (!wish.wanted.every(takes) || wish.refused?.some(takes)) continue;
    const values = readings.map((one) => valueOf(one));
    const problems = readings.reduce(
      (sum, one) =>
        sum +
        (!one
          ? wish.mostSaved
            ? 0
            : WEIGHTS.problem.absent
          : one.reading === 'unmatched'
            ? WEIGHTS.problem.error
            : 0),
      0,
    );
    const saved = values.reduce((sum, value) => sum + (value ? wish.saving(value) : 0), 0);
    const [{ sample, line }] = wish.wanted as [Value];
    const { row } = start.keys;
    const ownTest = typeof row === 'object' && 'find' in row && !row.offset && !row.nth ? meets(row.find) : undefined;
    const findsToo = (other: Line) =>
      cut.keys.label !== undefined
        ? (start === AT_TOP || !!ownTest) && read(other, sample) !== 'absent'
        : !!ownTest?.(other) && !isNumbers(line);
    const isRepeated = !wish.mostSaved && sample.lines.some((other) => other.number > line.number && findsToo(other));
    rules.push({
      start,
      cut,
      cost: cost + problems - saved + (isRepeated ? WEIGHTS.rule.repeatedLabel : 0),
      values,
      lacking: context.samples.filter((_, nth) => !readings[nth]),
    });
    if (isBest(rules.at(-1)!, wish)) break;
  }
  return byCost(rules);
}

const valueOf = (found: (Pick<Value, 'sample' | 'line'> & { reading: Reading }) | undefined): Value | undefined =>
  found && typeof found.reading === 'object' && found.reading.end > found.reading.start
    ? { sample: found.sample, line: found.line, ...found.reading }
    : undefined;
