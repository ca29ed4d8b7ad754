// Inference works on a layout's own sheet. To work on another, that one is made its own for the while.
import type { Excerpt } from '../engine/infer/samples/excerpt.ts';
import { sheetKey } from '../engine/infer/suggest/sheets.ts';
import { findSheet } from '../engine/input/document/sheets.ts';
import { withKeys } from '../engine/layout/edit/edits.ts';
import { withOwnSheet } from '../engine/layout/edit/sheets.ts';
import type { Field, Layout } from '../engine/layout/schema/layout.ts';

interface OnSheet {
  layout: Layout;
  /** Gives a layout that was made from it the own sheet of the given one again. */
  back: (made: Layout) => Layout;
  /** A new top-level field as it stands in such a layout. */
  placed: (field: Field) => Field;
}

/** `line` is one of the first file. */
export function onSheetOf(files: Excerpt[], given: Layout, line: number | undefined): OnSheet {
  const { sections } = files[0]!.source;
  const same: OnSheet = { layout: given, back: (made) => made, placed: (field) => field };
  const index = sections?.kind === 'workbook' && line ? sections.locate(line)?.section : undefined;
  if (index === undefined || index === findSheet(sections!.sheets, given.sheet)) return same;
  if (given.fields.some(({ each }) => each === 'sheet')) return same;

  const usual = findSheet(sections!.sheets, undefined);
  const sheet = sheetKey(files, index);
  const layout = withOwnSheet(given, sheet, usual);
  if (given.fields.length === 0) return { ...same, layout };
  return {
    layout,
    back: (made) => withOwnSheet(made, given.sheet, usual),
    placed: (field) => withKeys(field, { sheet: sheet ?? usual }),
  };
}
