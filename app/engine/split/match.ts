import { compilePattern } from '../layout/pattern.ts';
import type { Match, ValueOptions } from '../layout/schema.ts';
import { asList, valueOptions } from '../layout/tree.ts';
import { findTokens, skipBlankCharacters, tokensEnd, tokensOf, trimBlanks, wholeKey } from '../text/words.ts';
import { readsAs, typeReader } from '../values/reader.ts';
import { cellText, cutRow, isBlank, type Cutter } from './cells.ts';
import { WHOLE_ROW } from './none.ts';
import { Row } from './row.ts';

/** A match, ready to test a row under the split in force. */
export type RowTest = (row: Row, cutter: Cutter) => boolean;

export function compileMatch(match: Match, defaults?: ValueOptions): RowTest {
  if (typeof match === 'string') {
    const tokens = tokensOf(match);
    return (row, cutter) => openingWordsEnd(row, cutter, tokens) >= 0;
  }
  if (Array.isArray(match)) {
    const tests = match.map((one) => compileMatch(one, defaults));
    return (row, cutter) => tests.some((test) => test(row, cutter));
  }
  if ('not' in match) {
    const test = compileMatch(match.not, defaults);
    return (row, cutter) => !test(row, cutter);
  }
  if ('blank' in match) return (row, cutter) => isBlank(row, cutter) === match.blank;
  if ('contains' in match) {
    const tokens = tokensOf(match.contains);
    return (row) => findTokens(row.folded, tokens) !== undefined;
  }
  if ('pattern' in match) {
    const pattern = compilePattern(match.pattern);
    return (row) => pattern.test(row.text());
  }
  if ('is' in match) {
    const isOneOf = wholeTextTest(asList(match.is));
    return (row, cutter) => isOneOf(testedCell(row, cutter, match));
  }
  const reader = typeReader(valueOptions({ type: match.type }, defaults));
  return (row, cutter) => readsAs(reader, testedCell(row, cutter, match));
}

/** Tests a cell or a header as if it were a row of one cell. */
export const meetsText = (test: RowTest, text: string) => test(Row.of(text), WHOLE_ROW);

/** Where in `row.folded` these words end, if the row starts with them; else -1. An opening quote is passed over. */
export function openingWordsEnd(row: Row, cutter: Cutter, tokens: string[]): number {
  // Most rows fail on their first character, and are spared the folding.
  const [byte, wanted] = [row.bytes[row.start]! | 0x20, tokens[0]?.charCodeAt(0)];
  const isLetterOrDigit = (byte >= 0x61 && byte <= 0x7a) || (byte >= 0x30 && byte <= 0x39);
  if (isLetterOrDigit && byte !== wanted) return -1;
  const { folded } = row;
  const first = skipBlankCharacters(folded, 0);
  const end = tokensEnd(folded, first, tokens);
  return end < 0 && folded[first] === (cutter.quote ?? '"') ? tokensEnd(folded, first + 1, tokens) : end;
}

function testedCell(row: Row, cutter: Cutter, { col = 0, chars }: { col?: number; chars?: number[] }): string {
  if (chars) {
    const start = row.advance(row.start, chars[0]!);
    return trimBlanks(row.text(start, row.advance(start, chars[1] ?? Infinity)));
  }
  const cells = cutRow(row, cutter);
  const index = col < 0 ? cells.count + col : col;
  return index >= 0 && index < cells.count ? trimBlanks(cellText(row, cutter, cells, index)) : '';
}

/** Record tags repeat on every row, so the verdicts on the first few texts are kept. */
function wholeTextTest(texts: string[]): (text: string) => boolean {
  const keys = new Set(texts.map(wholeKey));
  const verdicts = new Map<string, boolean>();
  return (text) => {
    const verdict = verdicts.get(text) ?? keys.has(wholeKey(text));
    if (verdicts.size < 64 && text.length < 12) verdicts.set(text, verdict);
    return verdict;
  };
}
