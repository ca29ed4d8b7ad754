// Suggest for a workbook: the fields of each sheet, or one list of sheets if they are all alike.
import type { Sheet } from '../../input/document/document.ts';
import { findSheet } from '../../input/document/sheets.ts';
import { withKeys } from '../../layout/edit/edits.ts';
import { onEverySheet, withOwnSheet } from '../../layout/edit/sheets.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { readsNoCell } from '../../layout/tree.ts';
import { ifValid } from '../actions/offer.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { readingOf } from '../samples/reading.ts';
import type { Work } from '../work.ts';

const MAX_SHEETS = 8;

type Suggest = (files: Excerpt[], layout: Layout) => Work<Layout>;

const sheetsOf = ({ source }: Excerpt) => source.sections?.sheets ?? [];

/** By its name, unless some file lacks that and has a sheet in its place. The first visible one needs none. */
export function sheetKey(files: Excerpt[], index: number): Layout['sheet'] {
  const sheets = sheetsOf(files[0]!);
  if (index === findSheet(sheets, undefined)) return undefined;
  const others = files.map(sheetsOf).filter(({ length }) => length > index);
  return others.every((own) => findSheet(own, sheets[index]!.name) >= 0) ? sheets[index]!.name : index;
}

/** The fields of the layout's own sheet on every sheet, but for the sheets that have nothing for any of them. */
export function onSheetsThatFit(excerpt: Excerpt, layout: Layout): Layout {
  const everywhere = onEverySheet(layout);
  const list = everywhere.fields.at(-1)!;
  const isLacking = ({ name, isHidden }: Sheet) => {
    const fields = list.fields!.filter((field) => !readsNoCell(field));
    const { problems } = readingOf(excerpt, { ...layout, sheet: name, fields, checks: undefined, exports: undefined });
    const missing = problems.filter(({ code }) => code.startsWith('missing'));
    return !isHidden && fields.every((field) => missing.some((problem) => problem.field[0] === field.name));
  };
  const skipped = sheetsOf(excerpt)
    .filter(isLacking)
    .map(({ name }) => name);
  return skipped.length === 0
    ? everywhere
    : { ...everywhere, fields: everywhere.fields.with(-1, withKeys(list, { skip: { is: skipped } })) };
}

export function* withSuggestionsOnSheets(files: Excerpt[], given: Layout, suggest: Suggest): Work<Layout> {
  const [excerpt] = files as [Excerpt];
  const sheets = sheetsOf(excerpt);
  if (sheets.length < 2 || given.fields.length > 0) return yield* suggest(files, given);

  const usual = findSheet(sheets, undefined);
  const on = (layout: Layout, index: number) => withOwnSheet(layout, sheetKey(files, index), usual);
  const visible = [...sheets.keys()].filter((index) => !sheets[index]!.isHidden);
  const filled = visible.filter((index) => excerpt.under(on(given, index)).lines.some(({ isBlank }) => !isBlank));
  let layout = given;
  for (const [nth, index] of filled.slice(0, MAX_SHEETS).entries()) {
    const before = on(layout, index);
    const having = files.filter(
      (file) => file === excerpt || sheetsOf(file).length === 0 || findSheet(sheetsOf(file), before.sheet) >= 0,
    );
    layout = yield* suggest(having, before);
    const isNew = (at: number) => at >= before.fields.length && having.length < files.length;
    layout = {
      ...layout,
      fields: layout.fields.map((field, at) => (isNew(at) ? { ...field, optional: true } : field)),
    };

    const isTable =
      nth === 0 && filled.length > 1 && filled.length === visible.length && layout.fields.some(({ header }) => header);
    const everywhere = isTable && ifValid(() => onEverySheet(layout));
    if (everywhere && readingOf(excerpt, everywhere).problems.length === 0) return everywhere;
  }
  return filled.length > 0 ? on(layout, filled[0]!) : layout;
}
