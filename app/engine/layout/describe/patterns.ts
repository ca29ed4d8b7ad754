// Plain words for the regular expressions by which inference tells rows apart.
import { plural } from '../message.ts';

const FORMS: [form: RegExp, words: (found: string) => string][] = [
  [/^\^\\PL\*([\p{L} +\\-]+)\\PL\*\$$/u, (words) => `just “${words.replace(/[\\+]/g, '')}”`],
  [/^\\d\[\.,\]\\d\\d\\s\*\$$/, () => 'an amount at the end'],
  [/^\^(?:\\s\*)?\\d$/, () => 'a digit at the start'],
  [/^\^(?:\\s\*)?\\S\*\\d$/, () => 'a digit in the first word'],
  [/^\^(?:\\s\*)?(\p{L}+)\[-_\]\?\\d$/u, (word) => `“${word}” and a number at the start`],
  [/^\^(?:\\s\*)?\\S\+(?:\(\\s\+\\S\+\)\{(\d+)\})?\\s\*\$$/, (more) => `just ${plural(+more + 1, 'word')}`],
  [/^\^\\s\*\\S\+\(\\s\+\\S\+\)\{(\d+)\}$/, (more) => `${+more + 1} words or more`],
  [/^\^ (?:\{(\d+)\})?\\S$/, (blanks) => `an indent of ${blanks || 1}`],
];

const SHAPE_PARTS = /\\d\+|\\w\+|\[\\p\{L\}\\p\{M\}\]\+|\\s\+|\\\W|[^\\^$.*+?()[\]{}|]/g;
const STAND_INS: Record<string, string> = { '\\d+': '9', '\\w+': 'a9', '[\\p{L}\\p{M}]+': 'a', '\\s+': ' ' };

/** `\d+/\d+` is text shaped like “9/9”. */
function shapeNoun(pattern: string): string | undefined {
  const shape = pattern.replace(/^\^(\\s\*)?/, '');
  const parts: string[] = shape.match(SHAPE_PARTS) ?? [];
  if (parts.join('') !== shape || !parts.some((part) => part in STAND_INS)) return undefined;
  const example = parts.map((part) => STAND_INS[part] ?? part.at(-1)).join('');
  return `${shape === pattern ? 'text' : 'a start'} shaped like “${example}”`;
}

/** Undefined for a pattern of any other form. */
export function patternNoun(pattern: string): string | undefined {
  for (const [form, words] of FORMS) {
    const found = form.exec(pattern);
    if (found) return words(found[1] ?? '');
  }
  return shapeNoun(pattern);
}
