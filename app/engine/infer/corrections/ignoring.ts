// Changing which rows exist, without moving the fields that count rows.

import { changeField, setIgnore } from '../../layout/edit/edits.ts';
import type { Layout, Match } from '../../layout/schema/layout.ts';
import { asList, descendants, fieldTree } from '../../layout/tree.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import type { Line } from '../lines/line.ts';
import { anyOf, meets, openingWords } from '../lines/phrases.ts';
import { trial } from '../samples/trial.ts';

const SMALL_SHIFTS = [-1, 1, -2, 2, -3, 3, -4, -5, -6];

/** The layout under another `ignore`, with each offset changed so that its field starts where it did. */
export function withIgnore(excerpt: Excerpt, layout: Layout, ignore: Match | undefined): Layout {
  let changed = setIgnore(layout, ignore);
  const [before, after] = [layout, changed].map((one) => excerpt.under(one).lines) as [Line[], Line[]];
  for (const { field, path } of descendants(fieldTree(layout))) {
    const isCounted =
      typeof field.row === 'number'
        ? field.row >= 0
        : field.row
          ? !!field.row.offset
          : path.length === 1 && !field.label && !field.each;
    if (!isCounted) continue;
    const rowsUnder = (one: Layout) =>
      trial(excerpt, one, { path, mostValues: 200 }).taken.map(({ row }) => row.number);
    const first = rowsUnder(layout).find((row) => after.some(({ number }) => number === row));
    if (first === undefined) continue;
    const above = (lines: Line[]) => lines.findIndex(({ number }) => number === first);
    const { row = 0 } = field;
    const shifted = (shift: number) =>
      shift === 0
        ? changed
        : changeField(changed, path, {
            row: typeof row === 'object' ? { ...row, offset: row.offset! + shift } : Math.max(0, row + shift),
          });
    const shift = [0, above(after) - above(before), ...SMALL_SHIFTS].find(
      (one) => rowsUnder(shifted(one))[0] === first,
    );
    if (shift) changed = shifted(shift);
  }
  return changed;
}

/** The layout under which these ignored lines exist again. For one that opens with a label, only such lines do. */
export function withLinesShown(excerpt: Excerpt, layout: Layout, lines: Line[]): Layout {
  const hides = (match: Match) => lines.some(meets(match));
  const words = lines.length === 1 ? openingWords(lines[0]!, 2).join(' ') : '';
  const kept = asList(layout.ignore).flatMap((match): Match[] => {
    if (!hides(match)) return [match];
    return /\p{L}/u.test(words) && words !== match ? [{ not: [{ not: match }, words] }] : [];
  });
  return withIgnore(excerpt, layout, kept.length > 0 ? anyOf(kept) : undefined);
}
