// Glyphs that follow each other with no gap are a word. The file's own order keeps apart two texts that overlap.
import type { Box } from '../document/document.ts';
import { moved, movedBox, union, UPRIGHT, type Text } from './geometry.ts';
import type { Glyph } from './glyphs.ts';

/** These are shares of the font's size. */
const MIN_BLANK = 0.15;
const MAX_OVERLAP = 0.4;
const MAX_RISE = 0.55;
/** Bold text may be drawn twice, so far apart. */
const MAX_REDRAWN = 0.12;

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
export const isRightToLeft = (text: string) => RIGHT_TO_LEFT.test(text);

/** `turns` are those of most of the page's text. Other text is placed by its box. */
export function wordsOf(glyphs: Glyph[], turns: number): (Text & { isTurned?: boolean })[] {
  const words: (Text & { turns: number; box: Box })[] = [];
  const isRedrawn = redrawnFinder();
  for (const glyph of glyphs) {
    if (isRedrawn(glyph)) continue;
    const { text, size, box } = glyph;
    const upright = UPRIGHT[glyph.turns]!;
    const [left, , right] = glyph.turns === 0 ? box : movedBox(upright, box);
    const [, baseline] = moved(upright, ...glyph.origin);
    const word = words.at(-1);
    const scale = Math.max(size, word?.size ?? 0);
    const isNext = (gap: number) => gap < MIN_BLANK * scale && gap > -MAX_OVERLAP * scale;
    // The letters of a ligature share one box, and an accent may be drawn over its letter.
    const isOver = word && left >= word.left && Math.abs(right - word.right) < MAX_OVERLAP * scale && !/\d/.test(text);
    const goesOn =
      word?.turns === glyph.turns &&
      Math.abs(baseline - word.baseline) < MAX_RISE * scale &&
      (word.turns === turns
        ? !glyph.isAfterBlank &&
          (isNext(left - word.right) || isOver || (isRightToLeft(word.text + text) && isNext(word.left - right)))
        : Math.abs(left - word.right) < scale);
    if (!goesOn) {
      words.push({ text, left, right, baseline, size, turns: glyph.turns, box });
      continue;
    }
    word.text +=
      word.turns !== turns && (glyph.isAfterBlank || left - word.right > MIN_BLANK * scale) ? ` ${text}` : text;
    [word.left, word.right] = [Math.min(left, word.left), Math.max(right, word.right)];
    if (size > word.size) [word.size, word.baseline] = [size, baseline];
    if (word.turns !== turns) word.box = union(word.box, box);
  }

  return words.map(({ turns: own, box, ...word }) => {
    if (own === turns) return word;
    const [left, top, right, bottom] = movedBox(UPRIGHT[turns]!, box);
    return { ...word, isTurned: true, left, right, baseline: (top + bottom) / 2 + 0.3 * word.size };
  });
}

function redrawnFinder(): (glyph: Glyph) => boolean {
  const byPlace = new Map<number, Glyph[]>();
  const keyOf = (x: number, y: number) => Math.floor(y / 4) * 8192 + Math.floor(x / 4);
  let last: Glyph | undefined;
  return (glyph) => {
    const { x, y, text, size } = glyph;
    const reach = Math.min(2, MAX_REDRAWN * size);
    // The two letters of `ff` have just the same place.
    const isLigature = last?.x === x && last.y === y && text === 'f';
    last = glyph;
    const isTwin = (one: Glyph) => one.text === text && Math.abs(one.x - x) <= reach && Math.abs(one.y - y) <= reach;
    for (const up of [-reach, reach])
      for (const across of [-reach, reach])
        if (!isLigature && byPlace.get(keyOf(x + across, y + up))?.some(isTwin)) return true;
    const key = keyOf(x, y);
    if (!byPlace.get(key)?.push(glyph)) byPlace.set(key, [glyph]);
    return false;
  };
}
