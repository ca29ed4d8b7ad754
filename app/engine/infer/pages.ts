// Printed reports, whose tables go on across pages.

import type { Frame } from './frame.ts';
import type { Line } from './line.ts';

const MOST_HEAD_LINES = 12;

/** A form feed, or a page number. */
export const isPageHead = ({ text }: Line) =>
  /\f|\b(page|seite|pagina|página)[\s:.]*\d+\s*((of|von|de|\/)\s*\d+\s*)?($|\s{2})/iu.test(text.slice(0, 300));

/** The lines from this one on, if they lead to the next page of the same table. */
export function pageBreakAt(
  frame: Frame,
  index: number,
  isData: (line: Line) => boolean,
  header: Line | undefined,
): Line[] | undefined {
  const next = frame.lines.slice(index, index + 2 * MOST_HEAD_LINES);
  const head = next.slice(0, MOST_HEAD_LINES / 2).findIndex(isPageHead);
  // On the new page, another header would begin another table.
  const again = head < 0 || !header ? head : next.findIndex((line, at) => at > head && line.text === header.text);
  const length = again < 0 ? -1 : next.findIndex((line, at) => at > again && isData(line));
  return length > 0 && header ? next.slice(0, length) : undefined;
}

/** What each page has above its rows, if this table is the first thing on its page. */
export function pageHeadAbove(frame: Frame, header: Line, first: Line): Line[] {
  const above = frame.lines.slice(Math.max(0, frame.indexOf(header) - MOST_HEAD_LINES / 2), frame.indexOf(first));
  return above.some(isPageHead)
    ? above.filter(
        (line) => !line.isBlank && line.number <= header.number + 2 && (line.number <= header.number || line.isMarks),
      )
    : [];
}
