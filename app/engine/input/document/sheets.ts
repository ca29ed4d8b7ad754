// Which sheets and pages a layout reads.
import { uniqBy } from 'es-toolkit';
import { quoted } from '../../layout/message.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { compileMatch, meetsText } from '../../split/match.ts';
import { wholeKey } from '../../text/words.ts';
import type { Sheet } from './document.ts';

export type SheetName = Layout['sheet'];

/** Its index, or -1. With no name, it is the first that is visible. */
export function findSheet(sheets: Sheet[], name: SheetName): number {
  if (name === undefined)
    return Math.max(
      0,
      sheets.findIndex(({ isHidden }) => !isHidden),
    );
  if (typeof name === 'number') return name < sheets.length ? name : -1;
  const exact = sheets.findIndex((sheet) => sheet.name === name);
  return exact >= 0 ? exact : sheets.findIndex((sheet) => wholeKey(sheet.name) === wholeKey(name));
}

/** The sheets that give a record to a list with `"each": "sheet"`. */
export function sheetsOfList(sheets: Sheet[], { only, skip }: Pick<Field, 'only' | 'skip'>): number[] {
  const [keeps, drops] = [only, skip].map((match) => (match === undefined ? undefined : compileMatch(match)));
  return sheets.flatMap(({ name, isHidden }, index) =>
    isHidden || (keeps && !meetsText(keeps, name)) || (drops && meetsText(drops, name)) ? [] : index,
  );
}

type SheetKeys = Pick<Layout, 'sheet'> & Partial<Pick<Layout, 'fields'>>;

const needsSheet = ({ from, formula, template }: Field) => from !== 'file' && (formula ?? template) === undefined;

/** Stand-ins for the fields of a layout that say no more than which sheets they read. */
export function sheetUses({ fields = [] }: SheetKeys): Field[] {
  const uses = fields
    .filter(needsSheet)
    .map(({ sheet, each, only, skip }) => (each === 'sheet' ? { name: '', each, only, skip } : { name: '', sheet }));
  return uses.length > 0 ? uniqBy(uses, (use) => JSON.stringify(use)) : [{ name: '' }];
}

/** In the workbook's order. */
export function sheetsRead(sheets: Sheet[], keys: SheetKeys): number[] {
  const read = sheetUses(keys).flatMap((field) =>
    field.each === 'sheet' ? sheetsOfList(sheets, field) : findSheet(sheets, field.sheet ?? keys.sheet),
  );
  return [...sheets.keys()].filter((index) => read.includes(index));
}

export const missingSheet = (sheets: Sheet[], name: NonNullable<SheetName>) => ({
  code: 'missing-sheet' as const,
  message: `Expected ${typeof name === 'number' ? `a sheet with the number ${name}, from 0` : `the sheet ${quoted(name)}`}, found ${sheets
    .slice(0, 12)
    .map((sheet) => quoted(sheet.name))
    .join(', ')}${sheets.length > 12 ? ', …' : ''}.`,
  hint: 'Change "sheet". A number finds a sheet whose name changes from file to file.',
});

/** From 0. A range that runs past either end of the file is cut off there. */
export function pagesRead(count: number, [first, last]: NonNullable<Layout['pages']> = [1, -1]): number[] {
  const indexOf = (page: number) => (page < 0 ? count + page : page - 1);
  const [from, to] = [Math.max(0, indexOf(first)), Math.min(count - 1, indexOf(last))];
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, index) => from + index);
}
