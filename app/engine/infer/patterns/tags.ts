// Files in which each line opens with a tag that tells its type, and has its values by their places after it.

import { countBy, groupBy } from 'es-toolkit';
import { shareOf } from '../../split/detect/sample.ts';
import type { Line } from '../lines/line.ts';
import { cutterOf, SPLITS } from '../lines/splits.ts';
import { hasOpeningLabel, type Slot } from './slots.ts';

const TAG = /^[#$@*!&]?\p{Lu}[\p{Lu}\d_]{0,9}$/u;

const tagOf = (line: Line) => (line.cutter.separator === undefined ? line.tokens[0]!.text : line.cells[0]!);

/** The tag of each line that has one, if nearly all have, and some tags come again with other values. */
export function tagsIn(lines: Line[]): Map<Line, string> {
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

export function slotsAfterTag(line: Line, tag: string): Slot[] {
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
