// What the ruler asks about a fixed-width file.
import type { Steps } from '../../engine/input/byte-source.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { cutsUpTo, type FixedSplit } from '../../engine/layout/edit/cuts.ts';
import { unitWidth } from '../../engine/split/cutters/fixed.ts';
import type { Row } from '../../engine/split/rows/row.ts';
import { flaggedCuts, guessedWidths, inUnits, isInWord, unitLines } from './cut-checks.ts';
import type { CellAt, FlaggedCut, RowCut } from './protocol.ts';

const fixedSplitOf = ({ split }: RowSource) => (split.by === 'fixed' ? split : undefined);

export function* flags(rowSource: RowSource): Steps<FlaggedCut[]> {
  const split = fixedSplitOf(rowSource);
  const flagged = split ? flaggedCuts(yield* unitLines(rowSource, split.unit), split) : [];
  const found: FlaggedCut[] = [];
  for (const flag of flagged) {
    const [row] = yield* rowSource.rows(flag.first.row, flag.first.row + 1);
    const cut = cutsIn(row!, rowSource, 0, Infinity)!.find(({ index, isInWord }) => index === flag.index && isInWord);
    found.push({ ...flag, place: { row: row!.number, col: cut?.character ?? flag.at } });
  }
  return found;
}

/** A fixed split with guessed widths. It keeps the current split's `unit` and `comment`. */
export function* guessedSplit(rowSource: RowSource): Steps<FixedSplit> {
  const { unit, comment } = { ...fixedSplitOf(rowSource), comment: rowSource.split.comment };
  const widths = guessedWidths(yield* unitLines(rowSource, unit));
  return { by: 'fixed', widths, ...(unit && { unit }), ...(comment && { comment }) };
}

export function* unitsBefore(rowSource: RowSource, { row: number, col }: CellAt): Steps<number> {
  const [row] = yield* rowSource.rows(number, number + 1);
  const characters = [...(row?.text(row.start, row.advance(row.start, col)) ?? '')];
  const text = characters.join('') + ' '.repeat(col - characters.length);
  return inUnits(
    text,
    unitWidth(fixedSplitOf(rowSource)?.unit, () => rowSource.encoding()),
  ).length;
}

/** Where the cuts fall between characters `left` and `right` of a row. If `unit` is not `char`, that varies by row. */
export function cutsIn(row: Row, rowSource: RowSource, left: number, right: number): RowCut[] | undefined {
  const split = fixedSplitOf(rowSource);
  if (!split) return undefined;
  const widthOf = unitWidth(split.unit, () => rowSource.encoding());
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
