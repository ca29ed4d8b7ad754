// The words of a line that are likely to be the same in the next file.

import type { Match } from '../layout/schema/layout.ts';
import { compileMatch } from '../split/match.ts';
import { hasLetter, isClosed, type Line } from './line.ts';

/** A short name such as `CO2`, and a tag such as `:20:`, hold digits that do not change. */
export const isSteady = (word: string) => !/\d/.test(word) || /^\W*\p{L}[\p{L}_]{0,11}\d\W*$|^:\w+:$/u.test(word);

/** A label that shares its word with the value: `V1=` of `V1=11`, `:25:` of `:25:500`. */
export function labelInWord(word: string): string | undefined {
  if (/^([\da-f]{1,4}:){2}|^\p{L}:\\/iu.test(word)) return undefined;
  // So many digits are a serial number, and no part of a name.
  if (/^[^:=\s]*\d{4}[^:=\s]*[:=]/.test(word)) return undefined;
  return /^(:\w{1,6}:|[^\p{L}\d\s]*\p{L}[^:=]{0,60}[:=])(?!\/\/)\s*\S/u.exec(word)?.[1];
}

/** Those that a line opens with, up to the first that may be a value, or to the end of a label. */
export function openingWords(line: Line, most = 4): string[] {
  const text = line.cutter.separator === undefined ? line.text : (line.cells.find(Boolean) ?? '');
  const words: string[] = [];
  for (const word of text.trim().split(/\s+/, most)) {
    const lead =
      labelInWord(word) ??
      (words.length === 0 ? /^([^\p{L}\p{N}.+-]{1,3})(?=[\p{L}\p{N}]*\d)/u.exec(word)?.[1] : undefined);
    if (word === '' || (lead === undefined && !isSteady(word))) break;
    // A ruler is as long as what it underlines.
    words.push(lead ?? (hasLetter(word) ? word : word.slice(0, 3)));
    if (lead !== undefined || isClosed(word)) break;
  }
  return words;
}

/** Tests lines as the evaluator would. */
export function meets(match: Match): (line: Line) => boolean {
  const test = compileMatch(match);
  return (line) => test(line.row, line.cutter);
}

export const anyOf = (matches: Match[]): Match => {
  const all = [...new Map(matches.flat().map((one) => [JSON.stringify(one), one])).values()];
  return all.length === 1 ? all[0]! : all;
};

/** As a pattern that matches just this text. */
export const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
