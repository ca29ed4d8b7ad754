// Whether a layout is for a file, and which of several is. The command and the editor both ask here.
import type { Steps } from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import { findSheet, missingSheet } from '../input/document/sheets.ts';
import { plural } from '../layout/message.ts';
import type { Layout } from '../layout/schema/layout.ts';
import type { RowTest } from '../split/match.ts';
import { SKIPPED } from '../split/rows/row.ts';
import type { RowSettings, RowSource } from '../input/row-source.ts';
import type { Plan } from '../plan/plan.ts';
import { describeDefect, matchWords } from './problems/findings.ts';
import type { Finding } from './problems/problem.ts';

const PASSWORD_HINT = 'Give it to the command in the variable GRIDPICK_PASSWORD, or to the library as "password".';

/** How many rows at the top of a file may meet a layout's `when`. */
export const WHEN_ROWS = 100;

/** The first of the layouts whose `when` the file meets, if it has one, and the file's rows under it. */
export function* chooseByWhen<Choice extends { plan: Plan }>(
  choices: Choice[],
): Steps<{ chosen: Choice | undefined; rowSource: RowSource | undefined }> {
  let rowSource;
  for (const chosen of choices) {
    rowSource = yield* openRows(chosen.plan.layout);
    if (!(yield* refusalOf(chosen.plan, rowSource))) return { chosen, rowSource };
  }
  return { chosen: undefined, rowSource };
}

export const noLayoutAmong = (count: number): Finding => ({
  code: 'wrong-layout',
  message: `None of the ${count} layouts is for this file: it meets the "when" of none.`,
  hint: 'Add a layout for it, or change a "when".',
});

/** Why a file gives no rows under these settings, if it gives none. */
export function refusalOfFile(
  { unreadable, sections, lastDefect, split }: RowSource,
  settings: RowSettings,
): Finding | undefined {
  const hint = sections?.needsPassword ? PASSWORD_HINT : undefined;
  if (unreadable) return { code: lastDefect?.code ?? 'not-text', message: unreadable, hint };
  if (sections?.kind === 'pdf' && split.by === 'fixed') return NO_CHARACTER_PLACES;
  if (!sections || sections.read.length > 0) return undefined;
  const { document, sheets } = sections;
  if (document.kind === 'pdf')
    return {
      code: 'missing-row',
      message: `Expected the pages ${settings.pages!.join(' to ')}, found ${plural(document.pageCount, 'page')}.`,
      hint: 'Change "pages".',
    };
  const { sheet } = settings;
  return sheet !== undefined && findSheet(sheets, sheet) < 0 ? missingSheet(sheets, sheet) : undefined;
}

const NO_CHARACTER_PLACES: Finding = {
  code: 'wrong-layout',
  message:
    'This layout counts characters, with "chars" or "fixed". A PDF places its text by points, so such counts mean nothing in it.',
  hint: 'Use the split "aligned" and columns. To cut the text of one cell, use "parts" or "convert".',
};

/** Why this layout cannot read this file, if it cannot. */
export function* refusalOf({ when, layout, countsCharacters }: Plan, rowSource: RowSource): Steps<Finding | undefined> {
  const { sections } = rowSource;
  const refusal =
    refusalOfFile(rowSource, layout) ??
    (sections?.kind === 'pdf' && countsCharacters ? NO_CHARACTER_PLACES : undefined);
  if (refusal || !when) return refusal;
  if (sections?.kind === 'workbook')
    return (yield* opensSheet(when, rowSource, layout.skipLines ?? 0)) ? undefined : wrongLayout(layout);
  const first = layout.skipLines ?? 0;
  let count = 0;
  // A page at a time, so that a slow stream is not kept waiting once a row has matched.
  while (count < WHEN_ROWS && first + count < (rowSource.total?.rows ?? Infinity)) {
    const from = first + count;
    const rows = yield* rowSource.rows(from, Math.min(first + WHEN_ROWS, Math.max(from + 1, rowSource.known.rows)));
    if (rows.some((row) => when(row, rowSource.cutter))) return;
    count += rows.length;
  }
  return rowSource.lastDefect && count < WHEN_ROWS ? describeDefect(rowSource.lastDefect)[0] : wrongLayout(layout);
}

/** Whether one of the first rows of any sheet that the layout reads meets the test. */
function* opensSheet(test: RowTest, rowSource: RowSource, skipLines: number): Steps<boolean> {
  const { read } = rowSource.sections!;
  for (let row = 0; row < (rowSource.total?.rows ?? Infinity);) {
    const page = yield* rowSource.page(rowSource.pageOf(row));
    const { section, line } = rowSource.sections!.locate(row + 1)!;
    const top = read.includes(section) ? page.allRows().slice(0, Math.max(0, skipLines + WHEN_ROWS + 1 - line)) : [];
    if (top.some((one) => !(one.flags & SKIPPED) && test(one, rowSource.cutter))) return true;
    if (section >= (read.at(-1) ?? 0) && top.length === 0) break;
    row = page.next.row;
  }
  return false;
}

const wrongLayout = ({ when }: Layout): Finding => ({
  code: 'wrong-layout',
  message: `This layout is not for this file: expected, in the first ${WHEN_ROWS} rows, one that ${matchWords(when!)}.`,
  hint: 'Use another layout, or change "when".',
});
