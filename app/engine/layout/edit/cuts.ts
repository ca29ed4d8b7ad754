// The cuts of a fixed split, and their edits. A cut is a place between two characters, counted in the split's unit.
import type { Field, Layout, Match, Split } from '../schema/layout.ts';
import { EditError, withSettings } from './edits.ts';

export type FixedSplit = Split & { by: 'fixed' };

const placesOf = (widths: number[]) => widths.reduce<number[]>((all, width) => [...all, (all.at(-1) ?? 0) + width], []);
const widthsOf = (cuts: number[], from = 0) => cuts.map((cut, index) => cut - (cuts[index - 1] ?? from));

/** The cuts that can be edited: those of `widths`, and of the first round of `repeat`, which later rounds copy. */
export const cutsOf = ({ widths, repeat = [] }: FixedSplit) => placesOf([...widths, ...repeat]);

/** The cuts of all rounds, up to a place. */
export function cutsUpTo(split: FixedSplit, end: number): number[] {
  const cuts = cutsOf(split);
  while (split.repeat && cuts.at(-1)! < end) for (const width of split.repeat) cuts.push(cuts.at(-1)! + width);
  return cuts.filter((cut) => cut <= end);
}

/** The first and the last place to which a cut can move without meeting another. */
export function roomOf(cuts: number[], index: number, longest: number): [least: number, most: number] {
  return [(cuts[index - 1] ?? 0) + 1, (cuts[index + 1] ?? Math.max(longest, cuts[index]!) + 1) - 1];
}

/** The split with these cuts. The first `once` of them make `widths`, and the rest make `repeat`. */
function withCuts(split: FixedSplit, cuts: number[], once: number): FixedSplit {
  const widths = widthsOf(cuts.slice(0, once));
  return { ...split, widths, ...(split.repeat && { repeat: widthsOf(cuts.slice(once), cuts[once - 1]) }) };
}

export const moveCut = (layout: Layout, split: FixedSplit, index: number, to: number) =>
  withSettings(layout, { split: withCuts(split, cutsOf(split).with(index, to), split.widths.length) });

/** A cut that falls in any round of `repeat` is added to every round. */
export function addCut(layout: Layout, split: FixedSplit, at: number): Layout {
  const cuts = cutsOf(split);
  const start = cuts[split.widths.length - 1] ?? 0;
  const isRepeated = !!split.repeat && at > start;
  const place = isRepeated ? start + ((at - start) % (cuts.at(-1)! - start)) : at;
  if (place === 0 || cuts.includes(place)) return layout;
  const added = [...cuts, place].sort((a, b) => a - b);
  return recut(layout, split, withCuts(split, added, split.widths.length + Number(!isRepeated)));
}

export function removeCut(layout: Layout, split: FixedSplit, index: number): Layout {
  const [cuts, once] = [cutsOf(split), split.widths.length];
  if (split.repeat && (index === once - 1 || index === cuts.length - 1))
    throw new EditError('The columns that repeat begin or end at this cut, so it can only be moved.');
  return recut(layout, split, withCuts(split, cuts.toSpliced(index, 1), once - Number(index < once)));
}

/** Replaces the split, and renumbers each column that the layout names to the new column in which its text starts. */
export function recut(layout: Layout, before: FixedSplit, after: FixedSplit): Layout {
  const startOf = (col: number) => {
    const cuts = cutsOf(before);
    while (before.repeat && cuts.length < col) for (const width of before.repeat) cuts.push(cuts.at(-1)! + width);
    return col === 0 ? 0 : cuts[col - 1];
  };
  const moved = (col: number) => {
    const start = startOf(col);
    return start === undefined ? col + after.widths.length - before.widths.length : cutsUpTo(after, start).length;
  };
  return withSettings(layout, {
    split: after,
    ignore: layout.ignore && movedMatch(layout.ignore, moved),
    when: layout.when && movedMatch(layout.when, moved),
    fields: layout.fields.map((field) => movedField(field, 0, moved)),
  });
}

type Moved = (col: number) => number;

function movedMatch(match: Match, moved: Moved): Match {
  if (typeof match === 'string') return match;
  if (Array.isArray(match)) return match.map((one) => movedMatch(one, moved));
  if ('not' in match) return { not: movedMatch(match.not, moved) };
  return 'col' in match && match.col! > 0 ? { ...match, col: moved(match.col!) } : match;
}

const MATCH_KEYS = ['find', 'until', 'while', 'startsAt', 'endsAt'];

/** `outer` is the column at which the enclosing block starts; undefined if that depends on the file. */
function movedField(field: Field, outer: number | undefined, moved: Moved): Field {
  if (field.split) return field;
  const { col = 0, cols, each, label, chars, wrap } = field;
  // Text after a label, or in a `chars` range, is cut anew from column 0.
  const base = label || chars ? 0 : outer;
  const first = base !== undefined && typeof col === 'number' && col >= 0 ? base + col : undefined;
  const result = { ...field };
  for (const key of ['only', 'skip', 'continues', 'leadsInto'] as const)
    if (field[key]) result[key] = movedMatch(field[key], moved);
  for (const key of ['row', 'rows', 'each'] as const) {
    if (typeof field[key] !== 'object') continue;
    const entries = Object.entries(field[key]);
    result[key] = Object.fromEntries(
      entries.map(([name, value]) => [name, MATCH_KEYS.includes(name) ? movedMatch(value as Match, moved) : value]),
    ) as never;
  }
  if (first !== undefined) {
    const across = (count: number) => Math.max(1, moved(first + count) - moved(first));
    if (col) result.col = moved(first) - moved(base!);
    if (typeof cols === 'number' && !wrap) result.cols = across(cols);
    if (typeof each === 'object' && 'cols' in each) result.each = { cols: across(each.cols) };
  }
  if (field.fields && !field.parts)
    result.fields = field.fields.map((one) => movedField(one, wrap ? undefined : first, moved));
  return result;
}
