// What a selection is part of: a table under a header, a run, rows with a tag, a group.

import { IGNORED } from '../split/rows/row.ts';
import { commentMark } from './comments.ts';
import type { Example } from './example.ts';
import { groupingsOf, type Grouping } from './groups.ts';
import { bind, splitOffHeader, titlesOver, type Binding } from './headers.ts';
import { Line } from './line.ts';
import { runFrom, type Run } from './runs.ts';
import { taggedLike, type Tagged } from './tags.ts';

export interface Survey {
  example: Example;
  /** The lines of names and units. */
  heads: Line[];
  /** The selected lines of data. */
  data: Line[];
  run: Run;
  binding: Binding | undefined;
  /** A name for each column, where the file has them. */
  titles: string[];
  tagged: Tagged | undefined;
  groupings: Grouping[];
}

/** Fewer like rows above a selection are more likely a preamble than the top of its run. */
const MIN_ABOVE = 3;

export function survey(example: Example): Survey {
  const { frame, lines, isWholeLines } = example;
  const { heads, above, data } = splitOffHeader(frame, lines);
  const isFree = (line: Line) => !frame.isRead(line) || frame.isRead(data[0]!);
  const isInRun =
    heads.length > 0 ||
    (above.length >= MIN_ABOVE && above.every((line) => isFree(line) && line.width === data[0]!.width));
  const run = runFrom(frame, isInRun ? [...above, ...data] : data, heads[0]);
  const found = heads.length > 0 ? bind(frame, heads, run.lines, data) : undefined;
  // A comment names the columns, but the next file need not have it.
  const binding =
    found && commentMark(heads[0]) && !lines.includes(heads[0]!) && !heads[0]!.cutter.separator
      ? { ...found, isBound: false }
      : found;
  const tagged =
    binding?.isBound && (frame.split.by !== 'whitespace' || lines.includes(heads[0]!) || binding.keys.split)
      ? undefined
      : taggedLike(frame, data);
  return {
    example,
    heads,
    data,
    run,
    binding,
    titles: binding?.names ?? ignoredTitles(example, run.lines[0]!),
    tagged,
    groupings: isWholeLines && !example.isRun && lines.length < 2000 ? groupingsOf(frame, lines) : [],
  };
}

function ignoredTitles({ frame }: Example, first: Line): string[] {
  const row = frame.excerpt.under(frame.layout).rows[first.number - 1];
  return row && row.flags & IGNORED ? titlesOver(new Line(row, first.cutter), first) : [];
}
