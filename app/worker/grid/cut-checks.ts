// Guesses the cuts of a fixed-width file from its rows, and finds the cuts that run through a word.
import type { Steps } from '../../engine/input/byte-source.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { cutsOf, cutsUpTo, roomOf, type FixedSplit } from '../../engine/layout/edit/cuts.ts';
import { unitWidth } from '../../engine/split/cutters/fixed.ts';
import { guessWidths } from '../../engine/split/detect/fixed.ts';
import { shareOf } from '../../engine/split/detect/sample.ts';
import { IGNORED, SKIPPED } from '../../engine/split/rows/row.ts';

const MAX_PAGES = 32;
const MAX_UNITS = 2000;
const MAX_GUESSED_FROM = 2000;
/** A cut that falls inside text in more than this share of the rows is taken to separate two fields that touch. */
const FEW = 0.2;

/** A row rewritten with one character for each unit of the split, so that an index in `text` is a cut position. */
interface UnitLine {
  row: number;
  line: number;
  text: string;
}

export interface FlaggedCut {
  index: number;
  at: number;
  /** How many of the checked rows have a word that the cut runs through. */
  rows: number;
  first: { row: number; line: number };
  /** The nearest position at which the cut would break no word. */
  clean: number | undefined;
}

export function inUnits(text: string, widthOf: (codePoint: number) => number): string {
  if (widthOf(0x20) === 1 && !/[^\0-\x7f]/.test(text)) return text;
  const standIn = (one: string) => (one < '\x80' ? one : /\s/.test(one) ? ' ' : 'a');
  return [...text].map((one) => standIn(one).repeat(widthOf(one.codePointAt(0)!))).join('');
}

export const isInWord = (text: string, at: number) => text.charCodeAt(at - 1) > 0x20 && text.charCodeAt(at) > 0x20;

/** All the filled rows of an ordinary file, and stretches from all over a huge one. */
export function* unitLines(rowSource: RowSource, unit: FixedSplit['unit']): Steps<UnitLine[]> {
  const widthOf = unitWidth(unit, () => rowSource.encoding());
  const step = Math.ceil((rowSource.pageOf(Infinity) + 1) / MAX_PAGES);
  const lines: UnitLine[] = [];
  for (let page = 0; page <= rowSource.pageOf(Infinity) && page < step * MAX_PAGES; page += step) {
    for (const row of (yield* rowSource.page(page)).allRows()) {
      const text = inUnits(row.text(row.start, row.advance(row.start, MAX_UNITS)), widthOf).trimEnd();
      if (text && !(row.flags & (SKIPPED | IGNORED))) lines.push({ row: row.number, line: row.line, text });
    }
  }
  return lines;
}

export function flaggedCuts(lines: UnitLine[], split: FixedSplit): FlaggedCut[] {
  const cuts = cutsOf(split);
  const longest = lines.reduce((most, { text }) => Math.max(most, text.length), 0);
  const all = cutsUpTo(split, longest);
  return cuts.flatMap((at, index) => {
    // A cut in `repeat` is checked at every position where it recurs.
    const isOwn = (other: number) =>
      other === index ||
      (index >= split.widths.length && other > index && (other - index) % split.repeat!.length === 0);
    const places = all.filter((_, other) => isOwn(other));
    const breaks = (shift: number) => (line: UnitLine) => places.some((place) => isInWord(line.text, place + shift));
    // In `Margaret1042`, a name fills its column and touches the number after it. A cut there breaks no word.
    const startsAValue = shareOf(lines, ({ text }) => /\d/.test(text[at] ?? '')) > 1 - FEW;
    const isSeam = ({ text }: UnitLine) =>
      startsAValue && places.length === 1 && /[a-z]\d/i.test(text.slice(at - 1, at + 1));
    const broken = lines.filter((line) => breaks(0)(line) && !isSeam(line));
    if (broken.length === 0 || broken.length > FEW * lines.filter(({ text }) => text.length >= at).length) return [];
    const [least, most] = roomOf(cuts, index, longest - 1);
    const clean = Array.from({ length: most - least + 1 }, (_, step) => least + step)
      .sort((a, b) => Math.abs(a - at) - Math.abs(b - at))
      .find((place) => !lines.some(breaks(place - at)));
    const { row, line } = broken[0]!;
    return { index, at, rows: broken.length, first: { row, line }, clean };
  });
}

/** A title or an overlong name hides the gaps that it runs across, so a second guess is made without such rows. */
export function guessedWidths(lines: UnitLine[]): number[] {
  const step = Math.ceil(lines.length / MAX_GUESSED_FROM);
  const texts = lines.filter((_, index) => index % step === 0).map(({ text }) => text);
  const isFilled = (at: number) => (text: string) => text.charCodeAt(at) > 0x20;
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  const shares = Array.from({ length: longest }, (_, at) => shareOf(texts, isFilled(at)));
  const gaps = shares.flatMap((share, at) => (share <= FEW && shares[at + 1]! > 0.5 ? at : []));
  const crosses = (text: string) => gaps.some((at) => isInWord(text, at) && isInWord(text, at + 1));
  const [ofAll, ofUsual] = [guessWidths(texts), guessWidths(texts.filter((text) => !crosses(text)))];
  return ofUsual.length > ofAll.length ? ofUsual : ofAll;
}
