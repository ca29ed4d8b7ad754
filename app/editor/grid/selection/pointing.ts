// Finds which values are read at a selection, from the marks of the tile on screen.

import { uniqBy } from 'es-toolkit';
import type { FieldPath } from '../../../engine/layout/tree.ts';
import { namesIn, startsWith, type Tile, type ValuePath, type Range } from '../../../worker/protocol.ts';
import { select } from '../../actions/selection.ts';
import type { Selection } from '../../model/state.ts';
import { dispatch, getState } from '../../model/store.ts';
import { wordAt } from './word.ts';

/** Cells of one row, or characters, that a field reads. */
interface ReadCell {
  row: number;
  left: number;
  right: number;
  path: ValuePath;
  isHeader?: boolean;
}

/** In the text view, the column at an index of a line's text. An emoji is two units of the text, and one column. */
export const columnIn = (text: string, index: number) => [...text.slice(0, index)].length;

/** Every place in a tile that a field reads, from the top down. */
export function readingsIn(tile: Tile | undefined, isText: boolean): ReadCell[] {
  return (tile?.rows ?? []).flatMap(({ cells, group, length }, index) => {
    const row = tile!.top + index;
    const read = cells.flatMap(({ text, marks }, col) =>
      marks
        .filter(({ kind }) => kind === 'value' || kind === 'header')
        .map(({ kind, path, part }) => {
          const [left, right] = isText ? part!.map((at) => columnIn(text, at)) : [col, col + 1];
          return { row, left: tile!.left + left!, right: tile!.left + right!, path, isHeader: kind === 'header' };
        }),
    );
    return group ? [{ row, left: 0, right: length, path: group }, ...read] : read;
  });
}

/** The fields that read these ranges. A header stands for the field that reads the cells below it. */
export function fieldsIn(tile: Tile | undefined, isText: boolean, ranges: Range[]): FieldPath[] {
  const all = readingsIn(tile, isText);
  const paths = ranges.flatMap(({ top, bottom, left, right }) => {
    const inColumns = all.filter((one) => one.row >= top && one.left < right && one.right > left);
    const own = inColumns.filter(({ row }) => row < bottom);
    const values = (own.some(({ isHeader }) => isHeader) ? inColumns : own).filter(({ isHeader }) => !isHeader);
    return values.filter(({ row }) => row < bottom || row === values[0]!.row).map(({ path }) => namesIn(path));
  });
  return uniqBy(paths, (path) => path.join('\n'));
}

/** A single selected cell or character shows its value in the preview. */
export function pointAtSelection(selection: Selection | undefined, tile: Tile | undefined, isText: boolean): void {
  const { row = -1, col = -1 } = selection?.focus ?? {};
  const data = tile?.rows[row - tile.top];
  if (!tile || (selection && !data)) return;
  const isSingle = selection?.anchor.row === row && selection.anchor.col === col;
  const at = col - tile.left;
  const line = data?.cells[0];
  const marks = isText
    ? line?.marks.filter(({ part }) => columnIn(line.text, part![0]) <= at && at < columnIn(line.text, part![1]))
    : data?.cells[at]?.marks;
  const paths = isSingle ? (marks ?? []).flatMap(({ kind, path }) => (kind === 'value' ? [path] : [])) : [];
  const { pointed } = getState();
  // Keep the pointed value if this cell holds it: the user may have come from the preview to a cell with several.
  if (pointed ? !paths.some((path) => startsWith(path, pointed)) : paths.length > 0)
    dispatch({ type: 'point', pointed: paths[0] });
}

/** In the text view: widens the selection to the number or the word that it is in. */
export function selectWord(tile: Tile | undefined): void {
  const { row = -1, col = -1 } = getState().selection?.focus ?? {};
  const separator = getState().view?.grid.separator;
  const [start, end] =
    wordAt(tile?.rows[row - tile.top]?.cells[0]?.text ?? '', col - (tile?.left ?? 0), separator) ?? [];
  if (start !== undefined)
    select({ anchor: { row, col: tile!.left + start }, focus: { row, col: tile!.left + end! - 1 } });
}
