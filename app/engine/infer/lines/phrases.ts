// The words of a line that are likely to be the same in the next file.

import type { Field, Match } from '../../layout/schema/layout.ts';
import { asList } from '../../layout/tree.ts';
import { compileMatch } from '../../split/match.ts';
import { hasLetter, isClosed, type Line } from './line.ts';
import { isSteady } from './tokens.ts';

/** A label that shares its word with the value: `V1=` of `V1=11`, `:25:` of `:25:500`. */
function labelInWord(word: string): string | undefined {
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

const MAX_KEPT = 5000;
const compiled = new Map<string, (line: Line) => boolean>();
const keys = new WeakMap<object, string>();

/** Equal for equal matches. */
export function keyOfMatch(match: Match): string {
  if (typeof match === 'string') return `"${match}`;
  return keys.get(match) ?? keys.set(match, JSON.stringify(match)).get(match)!;
}

/** Tests lines as the evaluator would. */
export function meets(match: Match): (line: Line) => boolean {
  const key = keyOfMatch(match);
  if (compiled.size > MAX_KEPT) compiled.clear();
  if (!compiled.has(key)) {
    const test = compileMatch(match);
    compiled.set(key, (line) => test(line.row, line.cutter));
  }
  return compiled.get(key)!;
}

/** For a pattern that inference has made, and knows to be quick. Hundreds are tried, and RE2 is slow to compile them. */
export function ownPattern(pattern: string): Match {
  const match = { pattern };
  const key = keyOfMatch(match);
  if (!compiled.has(key)) {
    let expression: RegExp | undefined;
    compiled.set(key, ({ plain }) => (expression ??= new RegExp(pattern, 'u')).test(plain));
  }
  return match;
}

export const anyOf = (matches: Match[]): Match => {
  const all = [...new Map(matches.flat().map((one) => [JSON.stringify(one), one])).values()];
  return all.length === 1 ? all[0]! : all;
};

/** As a pattern that matches just this text. */
export const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');

/** Meets the rows that may have a label. */
export const labelMatch = (label: NonNullable<Field['label']>): Match =>
  anyOf(
    asList(label).flatMap((one): Match[] =>
      typeof one === 'string'
        ? [one]
        : asList('contains' in one ? one.contains : one.before).map((contains) => ({ contains })),
    ),
  );
