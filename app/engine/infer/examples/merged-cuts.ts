// Where no one cut takes all the examples, a cut with several labels or contexts may.

import { uniqBy } from 'es-toolkit';
import type { Cut } from '../candidates/cut.ts';
import { WEIGHTS } from '../score/weights.ts';

/** One cut from the cheapest few of each example, where they differ only in their label or in their pattern's context. */
export function merged(byExample: Cut[][]): Cut[] {
  if (byExample.length < 2) return [];
  const rest = ({ keys }: Cut) => JSON.stringify({ ...keys, label: undefined });
  const labelled = byExample.map((cuts) => cuts.filter(({ keys }) => keys.label !== undefined));
  const byLabels = uniqBy(labelled[0]!, rest)
    .slice(0, 8)
    .flatMap((first) => {
      const each = uniqBy(
        labelled.map((cuts) => cuts.find((cut) => rest(cut) === rest(first))),
        (cut) => JSON.stringify(cut?.keys),
      );
      if (each.includes(undefined) || each.length < 2) return [];
      return {
        keys: { ...first.keys, label: each.flatMap((cut) => cut!.keys.label!) },
        cost: each.reduce((sum, cut) => sum + cut!.cost, 0),
      };
    });
  const patterned = byExample.map((cuts) => cuts.filter(({ parts }) => parts));
  const byPatterns = uniqBy(patterned[0]!, ({ parts }) => parts!.slice(1).join())
    .slice(0, 12)
    .flatMap((first) => {
      const each = patterned.map(
        (cuts) =>
          cuts.find(({ parts }) => parts![1] === first.parts![1] && parts![2] === first.parts![2]) ??
          cuts.find(({ parts }) => parts![1] === first.parts![1]) ??
          cuts[0],
      );
      if (each.includes(undefined)) return [];
      const [left, body, right] = [0, 1, 2].map((side) => [...new Set(each.map((cut) => cut!.parts![side]!))]) as [
        string[],
        string[],
        string[],
      ];
      const either = (texts: string[]) => (texts.length > 1 ? `(?:${texts.join('|')})` : texts[0]!);
      const extract = `${either(left)}(${body.join('|')})${either(right)}`;
      return {
        keys: { ...first.keys, convert: [{ extract }] },
        cost: first.cost + WEIGHTS.match.shape * (left.length + body.length + right.length - 3),
      };
    });
  return [...byLabels, ...byPatterns];
}
