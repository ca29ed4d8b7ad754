// Text compared as people compare it: without regard to case, Unicode form or the amount of blanks, and by whole words.

/** Longer text is not a name. Without a limit, a word of millions of letters overflows the regex engine's stack. */
const LONGEST_NAME = 2 ** 16;
const BLANKS = '\\s\\0';
const WORD_CHARACTER = /[\p{L}\p{N}\p{M}_]/u;
const TOKEN = new RegExp(`(?:[\\p{L}\\p{N}\\p{M}_]|(?<=\\d)\\.(?=\\d)){1,${LONGEST_NAME}}|[^${BLANKS}]`, 'gu');
const EDGE_BLANKS = new RegExp(`^[${BLANKS}]|[${BLANKS}]$`);

const isBlankCode = (code: number) => code <= 0x20 || code === 0xa0;
const isDigitCode = (code: number) => code >= 0x30 && code <= 0x39;

export function trimBlanks(text: string): string {
  if (!EDGE_BLANKS.test(text)) return text;
  const isBlank = (at: number) => text[at] === '\0' || text[at]!.trim() === '';
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

const MAX_KEPT_FOLDS = 2 ** 14;
const folds = new Map<string, string>();

/** Normalises case and Unicode form a character at a time, so that offsets can be mapped back to the original. */
function foldCharacter(character: string): string {
  let folded = folds.get(character);
  if (folded === undefined) {
    folded = character.normalize('NFKD').toUpperCase().toLowerCase();
    if (folds.size < MAX_KEPT_FOLDS) folds.set(character, folded);
  }
  return folded;
}

export const fold = (text: string) =>
  text.replace(/[^\0-\x7f]/gu, foldCharacter).replace(/[A-Z]+/g, (run) => run.toLowerCase());

/** The words and single marks of a text, folded. */
export const tokensOf = (text: string): string[] => fold(text).match(TOKEN) ?? [];

/** A key for comparing whole texts: `Unit  Price` and `unit price` have the same. A huge text is its own key. */
export const wholeKey = (text: string) => (text.length > LONGEST_NAME ? text : tokensOf(text).join(' '));

function isWordAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code >= 0x80)
    return (code >= 0xd800 && code < 0xe000 && isAstralWord(text, at)) || WORD_CHARACTER.test(text[at]!);
  if (code === 0x2e) return isDigitCode(text.charCodeAt(at - 1)) && isDigitCode(text.charCodeAt(at + 1));
  return (code >= 0x61 && code <= 0x7a) || isDigitCode(code) || code === 0x5f;
}

function isAstralWord(text: string, at: number): boolean {
  const start = text.charCodeAt(at) >= 0xdc00 ? at - 1 : at;
  return WORD_CHARACTER.test(text.slice(start, start + 2));
}

const splitsWord = (text: string, at: number) => isWordAt(text, at - 1) && isWordAt(text, at);

export function skipBlankCharacters(text: string, at: number): number {
  while (isBlankCode(text.charCodeAt(at))) at++;
  return at;
}

/** Where these tokens end if the folded text has them from `at` on; else -1. */
export function tokensEnd(folded: string, at: number, tokens: string[]): number {
  for (const token of tokens) {
    at = skipBlankCharacters(folded, at);
    if (!folded.startsWith(token, at)) return -1;
    at += token.length;
    if (splitsWord(folded, at)) return -1;
  }
  return at;
}

/** Where the folded text first holds these tokens, from `from` on. */
export function findTokens(folded: string, tokens: string[], from = 0): { start: number; end: number } | undefined {
  const [first] = tokens;
  if (first === undefined) return;
  for (let start = folded.indexOf(first, from); start >= 0; start = folded.indexOf(first, start + 1)) {
    const end = splitsWord(folded, start) ? -1 : tokensEnd(folded, start, tokens);
    if (end >= 0) return { start, end };
  }
}

/** The runs of ASCII letters, digits and `_` in folded text. A row can hold a phrase only if it holds all its runs. */
export const asciiWords = (folded: string): string[] => folded.match(/[a-z\d_]+/g) ?? [];
