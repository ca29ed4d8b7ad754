// The rows that no field should see: comments, and what a printer repeats on each page.
import { range, takeWhile } from 'es-toolkit';
import { wordsAlone } from '../../layout/describe/words.ts';
import type { Match } from '../../layout/schema/layout.ts';
import { isPageHead } from '../../read/problems/lookalike.ts';
import { pageMatch, testTelling } from '../candidates/matches.ts';
import { leadingCommentMark } from '../lines/comments.ts';
import type { Context } from '../samples/context.ts';
import type { Line } from '../lines/line.ts';
import { hasOpeningLabel, slotsOf } from '../patterns/slots.ts';
import { linesBetween } from '../lines/sample.ts';
import { escaped, meets } from '../lines/phrases.ts';
import { WEIGHTS } from '../score/weights.ts';
import { columnsOf, PERIOD, runsOverPages } from './printed.ts';
import { runUnder } from './tables.ts';

const MAX_HEAD_LINES = 8;
const MAX_ROWS_TO_PAGE = 150;

/** Whether a file is a printed report, though the heads of its pages may be ignored. */
export const hasPages = ({ files, layout }: Context, file: number) =>
  files[file]!.under(layout)
    .rows.slice(0, MAX_ROWS_TO_PAGE)
    .some((row) => isPageHead(row.text()));

export function noiseIn(context: Context): Match[] {
  const { lines } = context.samples[0]!;
  const mark = leadingCommentMark(lines);
  const comments = mark ? lines.filter(meets(mark)) : [];
  const last = comments.at(-1);
  // Comments such as `# depth: 12` are the file's labelled values, and the last of them may be a header between separators.
  const areData = comments.some((line) =>
    slotsOf(line).some(
      ({ isExplicit, start, end, label }) => isExplicit && end > start && label.length < 40 && /[:=]/.test(line.plain),
    ),
  );
  const isHeader =
    last &&
    last.cutter.separator !== undefined &&
    last.width > 1 &&
    last.cells.length === lines[lines.indexOf(last) + 1]?.cells.length;
  return [...(mark && !areData && !isHeader ? [mark] : []), ...pageFurniture(context, lines)];
}

const areTitles = (line: Line) =>
  line.tokens.filter(({ isPadded }) => isPadded).length > 1 && !/\d/.test(line.plain) && !hasOpeningLabel(line);

/** In a PDF, what stands above the titles of a table that goes on is a page's head, even if only one page shows it. */
function isAboveRepeatedTitles({ roles }: Context, line: Line, near: Line[]): boolean {
  const run = near.map(({ row, number }) => (number > line.number ? roles.get(row)?.run : undefined)).find(Boolean);
  return runsOverPages(run) && run!.rows[0]!.number < line.number && !columnsOf(line) && !hasOpeningLabel(line);
}

/**
 * The head of a PDF's page may go on with a name or a month, as `Statement for Ann Lee` does, so its first words tell it.
 * They must not meet a line with values, since the first page may print a balance beside the same words.
 */
function printedHeadMatch(line: Line, others: Line[]): Match | undefined {
  const words = line.tokens.map(({ text }) => text);
  const steady = takeWhile(words, (word) => !/\d/.test(word) && !PERIOD.test(word));
  const own = Math.min(2, steady.length, line.cells.find(Boolean)!.split(' ').length);
  const openings = own === 0 ? [] : range(own, steady.length + 1).map((length) => steady.slice(0, length).join(' '));
  const wanted = others.filter(({ plain }) => /\d/.test(plain));
  const whole = steady.length === words.length ? wordsAlone(steady.map(escaped).join(' +')) : undefined;
  return openings.find((opening) => !wanted.some(meets(opening))) ?? whole;
}

export function pageFurniture(context: Context, lines: Line[]): Match[] {
  const pages = lines.flatMap((line, index) =>
    isPageHead(line.text) && (line.cutter.separator === undefined || line.kinds.replaceAll(' ', '').length < 3)
      ? index
      : [],
  );
  if (pages.length === 0) return [];
  const textOf = (line: Line | undefined) => line?.plain.trim().replace(/\s+/g, ' ');
  const near = (page: number) => lines.slice(page + 1, page + 1 + MAX_HEAD_LINES);
  const furniture: Line[] = [];
  for (const [offset, line] of near(pages[0]!).entries()) {
    if (line.isBlank || line.isMarks) continue;
    // On a file's only page, what stands between its number and its column titles would come again too.
    const isTitles =
      areTitles(line) ||
      (!hasOpeningLabel(line) &&
        !/\d/.test(line.plain) &&
        near(pages[0]!)
          .slice(offset, offset + 4)
          .some(areTitles));
    const pagesWith = pages.filter((page) => near(page).some((one) => textOf(one) === textOf(line))).length;
    // Titles right over their rows are the table's header, and it skips them where they come again.
    const run = runUnder(context, lines, pages[0]! + 1 + offset)?.run;
    const isOverRows = run && !linesBetween(lines, line.number, run.rows[0]!.number).some(hasOpeningLabel);
    const isRepeated = pages.length > 1 ? pagesWith > pages.length / 2 : isTitles;
    if (!(isRepeated || isAboveRepeatedTitles(context, line, near(pages[0]!))) || isOverRows) break;
    furniture.push(line);
  }
  const texts = new Set(furniture.map(textOf));
  const others = lines
    .slice(0, 3000)
    .filter((line) => !line.isBlank && !texts.has(textOf(line)) && !isPageHead(line.text));
  const tests = furniture.map((line) => {
    const printed = line.row.own && printedHeadMatch(line, others);
    if (printed) return printed;
    const test = testTelling([line], others);
    const isWholeLine =
      test &&
      typeof test.match === 'string' &&
      test.match.split(' ').length >= Math.min(2, line.tokens.length) &&
      test.cost < WEIGHTS.match.dataWords;
    return isWholeLine ? test.match : textOf(line)!.split(' ').slice(0, 4).join(' ');
  });
  return [pageMatch(pages.map((page) => lines[page]!)), ...tests];
}
