// Words on one baseline are a line. Those that stand only a blank apart are one piece, which no column cuts.
import { middleOf, type Rule, type Text } from './geometry.ts';
import { isRightToLeft } from './words.ts';

export interface Piece extends Text {
  words: Text[];
}

export interface Line {
  pieces: Piece[];
  baseline: number;
  size: number;
}

/** These are shares of the font's size. */
const MAX_STEP = 0.4;
const MAX_BLANK = 0.5;
/** In a font whose letters are all of one width. */
const MAX_WIDE_BLANK = 0.75;

const BULLET = /^[•·▪■●○◦‣➢➤►✓\uE000-\uF8FF\uFFFD]$/;
const CURRENCY = /^[-(]?\p{Sc}$/u;
/** Dots that lead the eye to the next column. */
const LEADER = /^[.…·]+$/;
const NUMBER = /^[^\p{L}\d]{0,4}\d[\d.,' \u00a0]*[^\p{L}\d]{0,4}(\p{Lu}{2,3}|\p{L})?$/u;

export const isNumber = (text: string) => NUMBER.test(text);
/** A number, a date, a range, or a mark that stands for one. */
export const isFigure = (text: string) => isNumber(text) || !/\p{L}/u.test(text);

/** From the top down. */
export function linesOf(words: Text[], vertical: Rule[]): Line[] {
  const lines: (Pick<Line, 'baseline' | 'size'> & { words: Text[] })[] = [];
  for (const word of words.toSorted((a, b) => middleOf(a) - middleOf(b))) {
    const line = lines.at(-1);
    if (
      !line ||
      middleOf(word) - middleOf(line) >
        MAX_STEP * Math.max(line.size, word.size) + (word.size > 1.2 * line.size ? 0.2 * word.size : 0)
    ) {
      lines.push({ words: [word], baseline: word.baseline, size: word.size });
      continue;
    }
    line.words.push(word);
    if (word.size > 1.05 * line.size) [line.baseline, line.size] = [word.baseline, word.size];
  }
  return lines
    .map(({ words: own, ...line }) => {
      const crossing = vertical.filter(({ from, to }) => from < middleOf(line) && middleOf(line) < to);
      return { ...line, pieces: piecesOf(withoutLeaders(own.sort((a, b) => a.left - b.left)), crossing) };
    })
    .filter(({ pieces }) => pieces.length > 0);
}

function withoutLeaders(words: Text[]): Text[] {
  const dots = (word: Text | undefined) => (word && LEADER.test(word.text) ? word.text.length : 0);
  return words.flatMap((word, index) => {
    if (
      dots(word) > 3 ||
      (dots(word) === 1 &&
        [-1, 1].some((step) => dots(words[index + step]) === 1 && isClose(word, words[index + step]!)))
    )
      return [];
    const kept = word.text.replace(/[.…]{4,}$/, '');
    return kept === word.text
      ? word
      : { ...word, text: kept, right: word.right - (word.text.length - kept.length) * 0.25 * word.size };
  });
}

const isClose = (a: Text, b: Text) => Math.max(a.left - b.right, b.left - a.right) < a.size;
const isWide = ({ left, right, text, size }: Text) => Math.abs((right - left) / text.length / size - 0.6) < 0.015;

function piecesOf(words: Text[], vertical: Rule[]): Piece[] {
  const groups: Text[][] = [];
  for (const word of words) {
    const before = groups.at(-1)?.at(-1);
    if (
      before &&
      areOnePiece(before, word, groups.at(-1)!.length === 1) &&
      !vertical.some(({ at }) => before.right - 1.5 < at && at < word.left + 1.5)
    )
      groups.at(-1)!.push(word);
    else groups.push([word]);
  }
  return groups.map(pieceOf);
}

function areOnePiece(before: Text, word: Text, isFirst: boolean): boolean {
  const size = Math.max(before.size, word.size);
  const gap = (word.left - before.right) / size;
  // A currency's sign may stand at the left of its cell, and the amount at the right.
  if (isFirst && CURRENCY.test(before.text) && isFigure(word.text) && !CURRENCY.test(word.text)) return gap < 10;
  if (isFirst && BULLET.test(before.text) && /\p{L}/u.test(word.text)) return gap < 3;
  if (gap < -0.5) return false;
  return gap < (isWide(before) && isWide(word) ? MAX_WIDE_BLANK : MAX_BLANK);
}

export function pieceOf(words: Text[]): Piece {
  const largest = words.reduce((a, b) => (b.size > a.size ? b : a));
  return { ...largest, left: words[0]!.left, right: words.at(-1)!.right, words, text: textOf(words) };
}

/** Where the script runs from right to left, so do the words. Numbers and Latin words among them keep their order. */
function textOf(words: Text[]): string {
  if (!words.some(({ text }) => isRightToLeft(text)))
    return words
      .map(({ text, left, size }, at) => (at > 0 && left - words[at - 1]!.right > 0.05 * size ? ` ${text}` : text))
      .join('');
  const runs: string[][] = [];
  words.forEach(({ text }, at) => {
    if (at > 0 && /[a-z]/i.test(text) && /[a-z]/i.test(words[at - 1]!.text)) runs.at(-1)!.push(text);
    else runs.push([text]);
  });
  return runs.reverse().flat().join(' ');
}
