// Printed reports, whose tables go on across pages.

import type { Match } from '../layout/schema/layout.ts';
import { isPageHead } from '../read/problems/lookalike.ts';
import type { Frame } from './frame.ts';
import { matchToSkip } from './likeness.ts';
import { Line } from './line.ts';
import { anyOf, meets } from './phrases.ts';

const MAX_HEAD_LINES = 6;
const MAX_BREAK_LINES = 20;
const ROWS_SEEN = 3000;

/** What stands between the rows of a table where a page ends. The break may fall in any table of the next file. */
export class Paging {
  readonly skips: Match[] = [];
  private readonly frame: Frame;
  private readonly data: Line[];
  /** The lines above the table that are not printed again as they are: its title. */
  private readonly titles: Line[];

  /** None if the file has no pages. */
  static of(frame: Frame, data: Line[]): Paging | undefined {
    const { rows, lines, rowSource } = frame.excerpt.under(frame.layout);
    const heads = rows.slice(0, ROWS_SEEN).filter((row) => isPageHead(row.text()));
    const shown = lines.filter(({ row }) => heads.includes(row));
    return heads.length > 0
      ? new Paging(
          frame,
          data,
          shown.map(({ row }) => new Line(row, rowSource.cutter)),
        )
      : undefined;
  }

  private constructor(frame: Frame, data: Line[], pageHeads: Line[]) {
    const index = frame.indexOf(data[0]!);
    const above = frame.lines.slice(Math.max(0, index - MAX_HEAD_LINES - 2), index).filter(({ isBlank }) => !isBlank);
    const top = above.findLastIndex(({ text }) => isPageHead(text));
    const isNames = (line: Line) => line.isMarks || (line.width > 1 && /\S {2,}\S/.test(line.text));
    const names = above.slice(above.findLastIndex((line) => !isNames(line)) + 1);
    // If the table is the first thing on its page, all that is above it comes again.
    const again = top >= 0 && !frame.outer ? above.slice(top) : names;
    this.frame = frame;
    this.data = data;
    this.titles = above.filter((line) => !again.includes(line) && !line.isMarks).slice(-1);
    [...pageHeads, ...again].forEach((line) => this.skip(line));
  }

  /** The lines from this one on, if they lead to more of the table on the next page. */
  breakAt(index: number, isData: (line: Line) => boolean): Line[] | undefined {
    const { lines, excerpt, layout } = this.frame;
    const next = lines.slice(index, index + MAX_BREAK_LINES);
    const length = next.findIndex((line) => isData(line) && !this.isSkipped(line));
    if (length < 1) return undefined;
    const gap = excerpt.under(layout).rows.slice(lines[index - 1]!.number, next[length]!.number);
    const strangers = next.slice(0, length).filter((line) => !line.isBlank && !this.isSkipped(line));
    const isTitleAgain = (line: Line) =>
      this.titles.some(({ text }) => line.text.trim().startsWith(text.trim()) && line.text.trim() !== text.trim());
    if (!gap.some((row) => isPageHead(row.text())) || !strangers.every(isTitleAgain)) return undefined;
    strangers.forEach((line) => this.skip(line));
    return next.slice(0, length);
  }

  /** The first line from this one on that is no part of a page break. */
  closingFrom(line: Line): Line | undefined {
    const isPassed = (other: Line) => other.isBlank || (this.isSkipped(other) && !other.isMarks);
    return this.frame.lines.slice(this.frame.indexOf(line)).find((other) => !isPassed(other));
  }

  private isSkipped(line: Line): boolean {
    return this.skips.length > 0 && meets(anyOf(this.skips))(line);
  }

  private skip(line: Line): void {
    const match = this.isSkipped(line) ? undefined : matchToSkip(line, [...this.data.slice(0, 200), ...this.titles]);
    if (match) this.skips.push(match);
  }
}
