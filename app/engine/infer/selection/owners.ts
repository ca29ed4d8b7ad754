// The file and the records that a selection lies in. Each of them could own the new field.

import { uniqBy } from 'es-toolkit';
import { overlap, type Line } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import { listsOfRows, type Context } from '../samples/context.ts';
import { isWithin } from '../samples/trial.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { Selected, type Selection } from './selected.ts';

/** From the file inward, each context with its sample that holds the row. */
export function contextsAt(root: Context, row: number): { context: Context; sample: Sample }[] {
  const found = [{ context: root, sample: root.samples[0]! }];
  for (const { path } of listsOfRows(root.layout)) {
    const outer = found.at(-1)!.context;
    const context = path.length > outer.path.length && isWithin(path, outer.path) ? root.recordsOf(path) : undefined;
    const sample = context?.sampleAt(0, row);
    if (context && sample) found.push({ context, sample });
  }
  return found;
}

/** The likeliest owner first. With `areApart`, the selection has ranges in different rows. */
export function ownersOf(root: Context, selection: Selection, areApart: boolean): Selected[] {
  const whole = Selected.in(root, root.samples[0]!, selection);
  if (!whole) return [];

  // A column may be selected with its header, or down several rows: one row stands for them all.
  const around = contextsAt(root, whole.first.number);
  const below = whole.lines.length > 1 && !around.at(-1)!.context.isRow ? contextsAt(root, whole.last.number) : [];
  const isUnderHeader =
    below.at(-1)?.sample.names &&
    root.roles.get(whole.first.row)?.kind === 'header' &&
    below.at(-2)!.sample.lines[0]!.row === around.at(-1)!.sample.lines[0]!.row;

  const judged = [...around, ...(isUnderHeader ? below.slice(-1) : [])].reverse().flatMap(({ context, sample }) => {
    const isInside = sample.lines.at(-1)!.number >= whole.last.number;
    const selected = (isInside || (context.isRow && !areApart)) && Selected.in(context, sample, selection);
    return selected
      ? { selected, cost: isUnlikely(selected, whole) ? WEIGHTS.shape.unlikely + context.path.length : 0 }
      : [];
  });
  return uniqBy(byCost(judged), ({ selected }) => selected.context.path.join('\n')).map(({ selected }) => selected);
}

function isUnlikely(selected: Selected, whole: Selected): boolean {
  const { context, sample, first, lines, isWholeLines } = selected;
  if (context.isFile) return false;
  if (context.isRow) {
    const spans = selected.spansIn(first);
    const isRead = context.readIn(0, first).some(({ start, end }) => overlap(first.spanOf(start, end), spans[0]!));
    return (
      (isWholeLines && context.split.by === 'none') ||
      (whole.lines.length > 1 && !selected.isPartOfCell && (spans.length > 1 || isRead))
    );
  }

  // What follows the last record seems to lie in it.
  const own = context.samples.filter(({ file }) => file === 0);
  const keyOf = (line: Line) => context.roles.get(line.row)?.key;
  const isLast = own.length > 1 && own.every((one) => one.lines[0]!.number <= sample.lines[0]!.number);
  const isApart = sample.lines.some(
    (line) => line.number < first.number && (line.isBlank || line.isMarks || line.indent > first.indent),
  );
  const isTrailer =
    isLast && isApart && own.every((one) => one === sample || !one.lines.some((line) => keyOf(line) === keyOf(first)));
  return (
    isTrailer ||
    (isWholeLines && lines.length > 1 && lines.length === sample.lines.filter(({ isBlank }) => !isBlank).length)
  );
}
