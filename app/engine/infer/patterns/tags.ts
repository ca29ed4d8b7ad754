// Files in which each line opens with a tag that tells its type, and has its values by their places after it.

import { countBy, groupBy, uniqBy } from 'es-toolkit';
import { shareOf } from '../../split/detect/sample.ts';
import type { Line } from '../lines/line.ts';
import { cutterOf, SPLITS } from '../lines/splits.ts';
import { hasOpeningLabel, type Slot } from './slots.ts';

const TAG = /^[#$@*!&]?\p{Lu}[\p{Lu}\d_]{0,9}$/u;

const MAX_GLUED_TAGS = 12;

const tagOf = (line: Line) => (line.cutter.separator === undefined ? line.tokens[0]!.text : line.cells[0]!);

/** The tag of each line that has one, if nearly all have, and some tags come again with other values. */
export function tagsIn(lines: Line[]): Map<Line, string> {
  if (lines.length > 0 && lines.every((line) => isUnbroken(line) && line.cells.length === 1)) return gluedTags(lines);

  const tagged = lines.filter((line) => TAG.test(tagOf(line)));
  const counts = Object.values(countBy(tagged, tagOf));
  const arePadded = shareOf(tagged, ({ tokens }) => tokens.filter(({ isPadded }) => isPadded).length > 2) > 0.5;
  const areTags =
    !arePadded &&
    tagged.length >= 0.9 * lines.length &&
    counts.length > 2 &&
    counts.some((count) => count > 2) &&
    counts.length <= 0.6 * tagged.length &&
    !tagged.some(hasOpeningLabel);
  // Names in a table's first column come again too, but their rows all have the same cells.
  const shapes = new Set(
    tagged.map((line) => (line.cutter.separator === undefined ? line.tokens.length : line.cells.length)),
  );
  const byTag = Object.values(groupBy(tagged, tagOf)).map(([line]) => line!.kinds);
  return new Map(
    areTags && shapes.size > 1 && new Set(byTag).size > counts.length / 3 && new Set(byTag).size > 2
      ? tagged.map((line) => [line, tagOf(line)])
      : [],
  );
}

/** In lines of one length with no separators, the first characters tell the type, if there are few kinds of them. */
function gluedTags(lines: Line[]): Map<Line, string> {
  const length = tagLength(lines);
  const tags = new Map(lines.map((line) => [line, line.plain.slice(0, length).trim()]));
  const kinds = new Set(tags.values());
  const areTags =
    kinds.size > 1 &&
    kinds.size <= MAX_GLUED_TAGS &&
    !kinds.has('') &&
    new Set(lines.map(({ plain }) => plain.length)).size <= kinds.size;
  // The first digits of a running number are no tags: their lines are all alike, and only go up.
  const shapes = new Set(
    uniqBy(lines, (line) => tags.get(line)).map(({ plain }) =>
      plain.replace(/\d/g, '9').replace(/[^9]+/g, (run) => '.'.repeat(run.length)),
    ),
  );
  return areTags && shapes.size > 1 ? tags : new Map<Line, string>();
}

/** One character, or as many as tell the types apart. */
export function tagLength(lines: Line[]): number {
  const starts = (length: number) =>
    new Set(lines.filter(({ isBlank }) => !isBlank).map(({ plain }) => plain.slice(0, length)));
  return starts(1).size > 1 && !starts(1).has('0') ? 1 : starts(2).size > 1 ? 2 : 3;
}

export const isUnbroken = ({ cutter }: Line) =>
  cutter.separator === undefined && !cutter.cutsWords && !cutter.hasLabelCells;

export function slotsAfterTag(line: Line, tag: string): Slot[] {
  if (isUnbroken(line)) return [];
  const { spans, width } = line.cutter.separator === undefined ? line.under(cutterOf(SPLITS.quoted)) : line;
  const own = spans.slice(1, width);
  const isText =
    line.cutter.separator === undefined &&
    !line.plain.includes('"') &&
    line.tokens.slice(1).every(({ kind }) => kind === 'word');
  return (isText && own[0] ? [{ start: own[0].start, end: own.at(-1)!.end }] : own).map((span) => ({
    ...span,
    label: tag,
    labelStart: line.indent,
    isExplicit: true,
  }));
}
