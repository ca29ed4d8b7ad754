// The lists with one record for each row that could take the examples of a field.
import { uniqBy } from 'es-toolkit';
import { withKeys } from '../../layout/edit/edits.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { readerOf, type Cut } from '../candidates/cut.ts';
import { MUST, rowRules } from '../candidates/rows.ts';
import { AT_TOP, sectionsOver, startsAt } from '../candidates/starts.ts';
import { overlap, type Line } from '../lines/line.ts';
import { labelMatch, ownPattern } from '../lines/phrases.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import type { Context } from '../samples/context.ts';
import type { Value } from '../score/value.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';

const MAX_CUTS_SEARCHED = 5;

interface Question {
  /** The name of the field within the list. */
  name: string;
  wanted: Value[];
  refused: Value[];
  /** The bits that taking a value saves. */
  saving(value: Value): number;
  /** A cut whose list cannot cost less than this is not searched. */
  bound: number;
  /** Whether a single value takes the examples too. */
  isSingle: boolean;
}

/** The best list for each of the most promising cuts. */
export function listsIn(context: Context, cuts: Cut[], { name, wanted, refused, saving, bound, isSingle }: Question) {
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
                : saving({ sample, line, ...reading });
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
    ...tops(sample, line, scored[0]?.savings).flatMap((top) => startsAt(context, sample, top, true).slice(0, 5)),
    ...sectionsOver(context, sample, line).slice(0, 5),
  ];
  const distinct = uniqBy(byCost(scored), ({ cost, cut }) => (cost - cut.cost).toFixed(2)).slice(0, MAX_CUTS_SEARCHED);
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
    if (!best || (!context.isFile && samples.length > 2 && isSingle && best.taken().every(({ length }) => length < 2)))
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
    const fields = [withKeys<Field>({ name }, { split, ...keys, optional: !keys.chars || undefined })];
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
function tops({ lines }: Sample, line: Line, savings: Map<Line, number> | undefined): Line[] {
  let top = indexAt(lines, line.number);
  while (top > 0 && (savings?.get(lines[top - 1]!) ?? 0) > 0) top--;
  return [...new Set([line, lines[top]!])];
}
