// What the ruler asks about a fixed-width file.
import { cutsUpTo, type FixedSplit } from '../../engine/layout/cuts.ts';
import { flaggedCuts, guessedWidths, inUnits, isInWord, unitLines } from '../../engine/split/cut-survey.ts';
import { unitWidth } from '../../engine/split/fixed.ts';
import type { Row } from '../../engine/split/row.ts';
import type { Sheet } from '../../engine/split/sheet.ts';
import type { Steps } from '../../engine/text/source.ts';
import type { CellAt, FlaggedCut, RowCut } from './protocol.ts';

const fixedSplitOf = ({ split }: Sheet) => (split.by === 'fixed' ? split : undefined);

export function* flags(sheet: Sheet): Steps<FlaggedCut[]> {
  const split = fixedSplitOf(sheet);
  const flagged = split ? flaggedCuts(yield* unitLines(sheet, split.unit), split) : [];
  const found: FlaggedCut[] = [];
  for (const flag of flagged) {
    const [row] = yield* sheet.rows(flag.first.row, flag.first.row + 1);
    const cut = cutsIn(row!, sheet, 0, Infinity)!.find(({ index, isInWord }) => index === flag.index && isInWord);
    found.push({ ...flag, place: { row: row!.number, col: cut?.character ?? flag.at } });
  }
  return found;
}

/** What the split counts and where its comments start stay as they are. */
export function* guessedSplit(sheet: Sheet): Steps<FixedSplit> {
  const { unit, comment } = { ...fixedSplitOf(sheet), comment: sheet.split.comment };
  const widths = guessedWidths(yield* unitLines(sheet, unit));
  return { by: 'fixed', widths, ...(unit && { unit }), ...(comment && { comment }) };
}

export function* unitsBefore(sheet: Sheet, { row: number, col }: CellAt): Steps<number> {
  const [row] = yield* sheet.rows(number, number + 1);
  const characters = [...(row?.text(row.start, row.advance(row.start, col)) ?? '')];
  const text = characters.join('') + ' '.repeat(col - characters.length);
  return inUnits(
    text,
    unitWidth(fixedSplitOf(sheet)?.unit, () => sheet.encoding()),
  ).length;
}

/** Where the cuts fall among some characters of a row. That differs from row to row, unless they count characters. */
export function cutsIn(row: Row, sheet: Sheet, left: number, right: number): RowCut[] | undefined {
  const split = fixedSplitOf(sheet);
  if (!split) return undefined;
  const widthOf = unitWidth(split.unit, () => sheet.encoding());
  const text = row.text(row.start, row.advance(row.start, right));
  const [characters, units] = [[...text], inUnits(text, widthOf)];
  const blank = widthOf(0x20);
  const once = split.widths.length;
  const spare = right < Infinity ? (right - characters.length) * blank : 0;
  let [character, passed] = [0, 0];
  const sizeAt = (index: number) => widthOf(characters[index]?.codePointAt(0) ?? 0x20);
  return cutsUpTo(split, units.length + spare).flatMap((at, number) => {
    while (passed < at || sizeAt(character) === 0) passed += sizeAt(character++);
    const index = number < once ? number : once + ((number - once) % split.repeat!.length);
    return character < left ? [] : { index, at, character, isInWord: isInWord(units, at) };
  });
}
