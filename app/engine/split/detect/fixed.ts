// The cuts of a fixed-width file, from what kind of character each position holds down the rows.

import { shareOf } from './sample.ts';

type Kind = ' ' | '9' | 'a' | '-' | '.';

const kindOf = (character = ' '): Kind =>
  /\s/.test(character)
    ? ' '
    : /\d/.test(character)
      ? '9'
      : /\p{L}/u.test(character)
        ? 'a'
        : character === '-'
          ? '-'
          : '.';

const MAX_POSITIONS = 2000;

/** For each position, the kind of character in each line. */
function kindsDown(lines: string[]): Kind[][] {
  const rows = lines.map((line) => [...line.trimEnd().slice(0, MAX_POSITIONS)]);
  const width = Math.max(0, ...rows.map(({ length }) => length));
  return Array.from({ length: width }, (_, at) => rows.map((row) => kindOf(row[at])));
}

/** Whether the lines have the same fields, and are not records of several types. */
export function haveOneShape(lines: string[]): boolean {
  const isMixed = (kinds: Kind[]) => (['9', 'a'] as const).every((kind) => shareOf(kinds, (one) => one === kind) > 0.1);
  return shareOf(kindsDown(lines), isMixed) < 0.2;
}

/** The width of each field but the last, which takes the rest of the row. */
export function guessWidths(lines: string[]): number[] {
  const down = kindsDown(lines);
  const isEmpty = (at: number) => down[at]!.every((kind) => kind === ' ');
  const isFull = (at: number) => shareOf(down[at] ?? [], (kind) => kind !== ' ') > 0.9;
  const isNumber = (at: number) => !down[at]!.includes('a');
  const cuts: number[] = [];
  for (let at = 1, lastFilled = isEmpty(0) ? -1 : 0; at < down.length; at++) {
    if (isEmpty(at)) continue;
    const gap = at - lastFilled - 1;
    if (lastFilled >= 0 && gap === 0 && isSeam(down, at)) cuts.push(at);
    // A gap goes to the field that may grow into it: a number grows to the left, and text to the right.
    else if (lastFilled >= 0 && gap > 0 && !(gap === 1 && isBlankInText(down, at - 1)))
      cuts.push(!isNumber(at) ? at : isFull(lastFilled) || isNumber(lastFilled) ? lastFilled + 1 : at - (gap >> 1));
    lastFilled = at;
  }
  return cuts.map((cut, index) => cut - (cuts[index - 1] ?? 0));
}

/** Whether the blank at `at` is only a space inside a few long names: letters are on both sides, and few rows go on. */
function isBlankInText(down: Kind[][], at: number): boolean {
  return (
    down[at + 1]!.includes('a') && shareOf(down[at + 1]!, (kind) => kind !== ' ') < 0.3 && down[at - 1]!.includes('a')
  );
}

/** Whether two fields touch here: no word runs across, and many rows change from one kind of character to another. */
function isSeam(down: Kind[][], at: number): boolean {
  const pairs = down[at]!.map((kind, row) => down[at - 1]![row]! + kind);
  // A `-` is a sign only if other rows have a blank or a digit there. In every row, it is part of a date or a code.
  const isSign = down[at]!.includes('-') && down[at]!.some((kind) => kind === ' ' || kind === '9');
  const isApart = (pair: string) => pair.includes(' ') || pair === '9a' || pair === 'a9' || (isSign && pair[1] === '-');
  if (!pairs.every(isApart)) return false;
  const isLoneLetter = [at, at - 1].some(
    (one) => down[one]!.every((kind) => kind === 'a') && isBetweenDigits(down, one),
  );
  return !isLoneLetter && shareOf(pairs, (pair) => pair !== '  ') >= 0.5;
}

/** Whether every row has digits on both sides of `at`, as around the `E` of `1.5E03` or the `T` of a timestamp. */
const isBetweenDigits = (down: Kind[][], at: number) =>
  [down[at - 1], down[at + 1]].every((kinds) => kinds?.every((kind) => kind === '9'));
