// The one tokenizer of inference: a line as words with their places and kinds. A date with its time is one word.
import { looksNumeric } from '../../split/detect/score.ts';

/** A `code` is a value that is no number or date, such as `eth0`, `10.0.0.1` or `/var/log`. A `mark` has no letter or digit. */
export type TokenKind = 'number' | 'moment' | 'code' | 'word' | 'mark' | 'empty';

export interface Token {
  text: string;
  kind: TokenKind;
  /** Characters of the line, from 0; `end` is past the last. */
  start: number;
  end: number;
  /** The same as it is printed, with a tab stop every eight columns. */
  left: number;
  right: number;
  /** A tab or several blanks stand before it. */
  isPadded: boolean;
}

const MAX_TOKENS = 200;

const MONTH =
  '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[a-z]{0,6}';
const YEAR = '(?:19|20)\\d\\d';
const DAY = [
  '\\d{4}(?<mark>[-/.])\\d\\d?\\k<mark>\\d\\d?',
  `\\d\\d?(?<late>[-/.])\\d\\d?\\k<late>${YEAR}`,
  '\\d\\d?/\\d\\d/\\d\\d|\\d\\d\\.\\d\\d\\.\\d\\d',
  `(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?(?:${MONTH} {1,2}\\d\\d?(?:,? {1,2}${YEAR})?|\\d\\d?[-/]${MONTH}[-/]\\d{2,4}|\\d\\d? ${MONTH}(?: ${YEAR})?)`,
].join('|');
const CLOCK = '\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[AaPp][Mm])?(?:Z| ?[-+]\\d\\d:?\\d\\d|[-+]\\d\\d)?';
const MOMENT = `(?:(?:${DAY})(?:[ T:]${CLOCK}(?: (?:UTC|[A-Z]{1,3}T))?(?: ${YEAR})?)?|${CLOCK})`;
const WORD = new RegExp(`[[(]?${MOMENT}[\\])]?[,;:]?(?!\\S)|[$€£] +[-\\d.,]*\\d(?!\\S)|\\S+`, 'g');
const WHOLE_MOMENT = new RegExp(`^${MOMENT}$`);
/** A path, an address or a file's name. */
const PATH = /^\S*(\\|\w@\w|:\/|\p{L}{2}\.\p{L}{2}|\w\/\w+\/)\S*$|^\.?\/\p{L}\S*$/u;
const NUMERAL = /^[-+−<>]?\d*[.,]?\d+([eEdD][-+]?\d+)?-?$/;

/** Of a word or of a whole cell. */
export function kindOfText(text: string): TokenKind {
  if (!/\d/.test(text))
    return text === '' ? 'empty' : !/\p{L}/u.test(text) ? 'mark' : PATH.test(text) ? 'code' : 'word';
  const bare = text.replace(/[,;]$|^[$€£] +/g, '');
  if (NUMERAL.test(bare)) return 'number';
  if (bare.length < 50 && WHOLE_MOMENT.test(bare.replace(/^[[(]|[\])]?:?$/g, ''))) return 'moment';
  return looksNumeric(bare) && !/^(\d+\.){3}/.test(bare) ? 'number' : 'code';
}

export function tokenize(line: string): Token[] {
  const tokens: Token[] = [];
  let [end, right] = [0, 0];
  WORD.lastIndex = 0;
  for (let found; tokens.length < MAX_TOKENS && (found = WORD.exec(line));) {
    const { 0: text, index: start } = found;
    let left = right;
    for (let at = end; at < start; at++) left += line[at] === '\t' ? 8 - (left % 8) : line[at] === '\f' ? 0 : 1;
    const isPadded = tokens.length > 0 && (start - end > 1 || line[end] === '\t');
    [end, right] = [start + text.length, left + text.length];
    tokens.push({ text, kind: kindOfText(text), start, end, left, right, isPadded });
  }
  return tokens;
}

export const isTyped = (kind: TokenKind | undefined) => kind === 'number' || kind === 'moment';
export const hasDigits = (kind: TokenKind | undefined) => isTyped(kind) || kind === 'code';

/** `Gi0/1` and `Te10/24` are both `a9/9`. Hexadecimal groups count as digits, and several words as one. */
export const shapeOf = (text: string) =>
  text
    .slice(0, 80)
    .replace(
      /\b(?:0x[\da-f]+|(?=[a-f]*\d)[\da-f]{2,}|[a-f]{2,4}(?=[-:.][\da-f]{2})|(?<=[\da-f]{2}[-:.])[a-f]{2,4})\b/gi,
      '9',
    )
    .replace(/\p{L}+(?:[-_ ]\p{L}+)*/gu, 'a')
    .replace(/\d+/g, '9')
    .replace(/\s+/g, ' ');

/** A word that is likely the same in the next file. A short name such as `CO2` or `IPv4` may hold a digit. */
export const isSteady = (word: string) => !/\d/.test(word) || /^\W*\p{L}[\p{L}_]{0,11}\d\W*$|^:\w+:$/u.test(word);

export const isLogLevel = (text: string) =>
  /^\W?(TRACE|DEBUG|INFO|NOTICE|WARN(ING)?|ERROR|CRITICAL|FATAL)\W?$/.test(text);
