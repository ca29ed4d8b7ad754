// The names that a header lends to columns that are found by their place.

import { minBy } from 'es-toolkit';
import type { Line, Span } from '../lines/line.ts';
import { cutterOf, SPLITS } from '../lines/splits.ts';
import { spanIn, type Column, type Cutting } from './cutting.ts';

/** The names of a header that stand over each column, or else come in the same order. */
export function withTitles(
  cutting: Pick<Cutting, 'cutter' | 'columns'>,
  header: Line,
  rows: Line[],
  mayCount = true,
): Column[] {
  const { columns, cutter } = cutting;
  const text = header.plain.replace(/^\s*(#|\/\/|%\s|!)\s*/, '').trim();
  const readings = [
    cutter.separator ? header.under(cutter).cells : [],
    text.split(/\s+/),
    text.split(/\s{2,}|\t/),
    text.split(/\s*,\s*/),
    text.split(/\s+/).slice(1),
  ];
  const inOrder = readings.find(({ length }) => mayCount && length === columns.length);
  const extents = columns.map((column) => {
    const spans = rows.flatMap((line) => spanIn(cutting, column, line) ?? []).filter(({ start, end }) => end > start);
    return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
  });
  const over = ({ start, end }: Span) =>
    header.tokens
      .filter((word) => word.start < end && start < word.end)
      .map((word) => word.text)
      .join(' ');
  // Names that wide gaps set apart each go whole to the nearest column.
  const phrases = header.under(cutterOf(SPLITS.gaps));
  const distance = (a: Span, b: Span) => Math.max(a.start, b.start) - Math.min(a.end, b.end);
  const nearest = phrases.spans.map((span) => extents.indexOf(minBy(extents, (extent) => distance(span, extent))!));
  const isEachAlone =
    nearest.length > 1 &&
    new Set(nearest).size === nearest.length &&
    phrases.spans.every((span) => extents.filter((extent) => distance(span, extent) < -1).length < 2);
  if (!inOrder && isEachAlone && !cutter.separator)
    return columns.map((column, at) => ({ ...column, title: phrases.cells[nearest.indexOf(at)] ?? '' }));

  const titles = extents.map(over);
  // A word that stands over no column goes on the name before it.
  for (const { text, start, end, isPadded } of header.tokens) {
    const before = extents.findLastIndex((extent) => extent.start <= start);
    if (!isPadded && titles[before] && !extents.some((extent) => start < extent.end && extent.start < end))
      titles[before] += ` ${text}`;
  }
  return columns.map((column, at) => ({ ...column, title: inOrder?.[at] ?? titles[at]! }));
}
