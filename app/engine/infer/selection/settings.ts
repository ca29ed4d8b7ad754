// The settings of a layout that come with its first field.

import { setIgnore, setLineLength } from '../../layout/edit/edits.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { IGNORED } from '../../split/rows/row.ts';
import { leadingCommentMark } from '../lines/comments.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { withLinesShown } from '../corrections/ignoring.ts';
import { Line } from '../lines/line.ts';
import { anyOf, meets } from '../lines/phrases.ts';
import type { Context } from '../samples/context.ts';
import { pageFurniture } from '../structure/noise.ts';
import { asList } from '../../layout/tree.ts';
import type { Range } from './selected.ts';

/** The mark of the comment lines to ignore, unless the field is in them. */
export function commentOffer(excerpt: Excerpt, layout: Layout, top: number): string | undefined {
  if (layout.fields.length > 0 || layout.ignore !== undefined) return undefined;
  const { lines } = excerpt.under(layout);
  const mark = leadingCommentMark(lines);
  const last = mark && lines.findLast(meets(mark));

  // Between separators, the last of them may be the header.
  const isHeader =
    last &&
    last.cutter.separator !== undefined &&
    last.width > 1 &&
    last.cells.length === lines[lines.indexOf(last) + 1]?.cells.length;
  return last && last.number < top && !isHeader ? mark : undefined;
}

/** The layout that ignores what each page repeats. Undefined if there is nothing more to ignore, or if it is wanted. */
export function withoutPageHeads(context: Context, wanted: Line[]): Layout | undefined {
  const { layout } = context;
  const { lines } = context.fileSample(0);
  const furniture = pageFurniture(context, lines);
  const isHead = (line: Line) => furniture.some((match) => meets(match)(line));
  const heads = lines.filter(isHead);
  const areWanted = wanted.some(isHead) || heads.some((line) => context.readIn(0, line).length > 0);
  return heads.length > 0 && !areWanted
    ? setIgnore(layout, anyOf([...asList(layout.ignore), ...furniture]))
    : undefined;
}

export function withSelectionShown(excerpt: Excerpt, layout: Layout, ranges: Range[]): Layout {
  const { rows, rowSource } = excerpt.under(layout);
  const selected = ranges.flatMap(({ top, bottom }) => rows.slice(top, bottom));
  const areIgnored = selected.length > 0 && selected.every(({ flags }) => flags & IGNORED);
  return areIgnored
    ? withLinesShown(
        excerpt,
        layout,
        selected.map((row) => new Line(row, rowSource.cutter)),
      )
    : layout;
}

/** Records of one length are often saved with no line ends. */
export function withLineLength(excerpt: Excerpt, layout: Layout): Layout {
  const { by } = excerpt.source.split;
  if (layout.fields.length > 0 || layout.lineLength || (by !== 'none' && by !== 'fixed')) return layout;
  const lengths = excerpt.under(layout).lines.flatMap(({ text }) => [...text].length || []);
  return lengths.length > 2 && new Set(lengths).size === 1 ? setLineLength(layout, lengths[0]!) : layout;
}
