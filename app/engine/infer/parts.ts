// A value that is only part of its cell.

import type { Step } from '../layout/schema/layout.ts';
import type { Rule } from './example.ts';
import type { Line } from './line.ts';
import { escaped, labelInWord } from './phrases.ts';
import { isNumber } from './types.ts';

const isMark = (character = '') => /[^\p{L}\p{M}\p{N}]/u.test(character);
const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
const NUMBER = '-?\\d+(?:\\.\\d+)?';

const step = (id: string, words: string, convert: Step): Rule => ({ id, words: [words], keys: { convert: [convert] } });
const ordinal = (index: number) => ['first', 'second', 'third'][index] ?? `${index + 1}th`;
const shown = (mark: string) => (mark === ' ' ? 'a blank' : `“${mark}”`);

/** The ways to take `part` from between the rest of its cell, the sturdiest first. */
export function partRules(before: string, part: string, after: string): Rule[] {
  const rules: Rule[] = [];
  const affixes = [before.trim(), after.trim()].filter(Boolean);
  if (isNumber(part) && affixes.length > 0 && !/\d/.test(before + after)) {
    const words = `the number, without ${affixes.map(shown).join(' and ')}`;
    rules.push({ id: 'affix', words: [words], keys: { affix: affixes.length === 1 ? affixes[0]! : affixes } });
  }
  const [open, close] = [[...before].at(-1), [...after][0]];
  if ((!open || isMark(open)) && (!close || (isMark(close) && !part.includes(close)))) {
    const skipped = open ? count(before, new RegExp(escaped(open), 'g')) : 0;
    const lead = open ? `(?:[^${escaped(open)}]*${escaped(open)}){${skipped}}` : '';
    const from = open && `after ${skipped > 1 ? `the ${ordinal(skipped - 1)} ` : ''}${shown(open)}`;
    const words = ['the text', from, close && `up to ${shown(close)}`].filter(Boolean).join(' ');
    rules.push(step('between', words, { extract: `^${lead}(${close ? `[^${escaped(close)}]*` : '.*'})` }));
  }
  for (const [id, pattern, other, noun] of [
    ['number', part.includes('.') || part.startsWith('-') ? NUMBER : '\\d+', '\\D', 'number'],
    ['letters', '[\\pL\\pM]+', '[^\\pL\\pM]', 'word'],
  ] as const) {
    const finds = new RegExp(pattern.replace(/\\p(\w)/g, '\\p{$1}'), 'gu');
    const index = count(before, finds);
    if ((before + part + after).match(finds)?.[index] !== part) continue;
    const lead = index > 0 ? `(?:${other}*?${pattern}${other}){${index}}` : '';
    rules.push(step(id, `its ${ordinal(index)} ${noun}`, { extract: `^${lead}${other}*?(${pattern})` }));
  }
  const [start, length] = [[...before].length, [...part].length];
  const words = after ? `its characters ${start + 1} to ${start + length}` : `its characters from ${start + 1} on`;
  return [...rules, step('slice', words, { slice: after ? [start, start + length] : [start] })];
}

/** In a sentence, a value carries the comma or the brackets around it. */
export function withoutPunctuation(text: string): Rule[] {
  const isCarried = /[\p{L}\d][,;]$|^\([^()]*$|^[^()]*\)[,;]?$/u.test(text);
  return isCarried ? [step('bare', 'without its punctuation', { extract: '^\\(?(.*?)\\)?[,;]?$' })] : [];
}

/** The label that a column has in each of its cells, as in `ttl=64`. */
export function sharedLabel(rows: Line[], col: number): string | undefined {
  const [label, ...others] = rows.slice(0, 50).map(({ cells }) => labelInWord(cells[col] ?? ''));
  return label?.endsWith('=') && others.length > 0 && others.every((other) => other === label) ? label : undefined;
}

/** It names the label, so that a cell with another is a problem and not a value. */
export const afterLabel = (label: string) =>
  step('labelled', `the text after ${shown(label)}`, { extract: `^${escaped(label)}(.*?)[,;]?$` });
