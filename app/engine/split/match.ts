import { compilePattern } from '../layout/pattern.ts';
import type { Match, ValueOptions } from '../layout/schema.ts';
import { asList, valueOptions } from '../layout/tree.ts';
import { findTokens, skipBlankCharacters, tokensEnd, tokensOf, trimBlanks, wholeKey } from '../text/words.ts';
import { readsAs, typeReader } from '../values/reader.ts';
import { cellText, cutRow, ESCAPED, isBlank, type Cutter } from './cells.ts';
import { Memo } from './memo.ts';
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
    const keys = new Set(asList(match.is).map(wholeKey));
    return cellTest(match, (text) => keys.has(wholeKey(text)));
  }
  const reader = typeReader(valueOptions({ type: match.type }, defaults));
  return cellTest(match, (text) => readsAs(reader, text));
}

/** The bytes of a row by which it meets a match. None if the match names no text, as `type` and `not` do. */
export function matchedRange(match: Match, row: Row, cutter: Cutter): [start: number, end: number] | undefined {
  if (Array.isArray(match)) return match.map((one) => matchedRange(one, row, cutter)).find(Boolean);
  if (typeof match === 'string') {
    const end = openingWordsEnd(row, cutter, tokensOf(match));
    return end < 0 ? undefined : [row.start, row.unfold(end)];
  }
  if ('contains' in match) {
    const found = findTokens(row.folded, tokensOf(match.contains));
    return found && [row.unfold(found.start), row.unfold(found.end)];
  }
  if ('pattern' in match) {
    const text = row.text();
    const matcher = compilePattern(match.pattern).matcher(text);
    const offsetOf = (index: number) => row.advance(row.start, [...text.slice(0, index)].length);
    return matcher.find() ? [offsetOf(matcher.start()), offsetOf(matcher.end())] : undefined;
  }
  if (!('is' in match) || !compileMatch(match)(row, cutter)) return undefined;
  if (match.chars) {
    const start = row.advance(row.start, match.chars[0]);
    return [start, row.advance(start, match.chars[1] ?? Infinity)];
  }
  const cells = cutRow(row, cutter);
  const index = (match.col ?? 0) < 0 ? cells.count + match.col! : (match.col ?? 0);
  return index >= 0 && index < cells.count ? [cells.start(index), cells.end(index)] : undefined;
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

/** Record tags repeat on every row, so the verdicts on short cells are kept. */
function cellTest({ col = 0, chars }: { col?: number; chars?: number[] }, test: (text: string) => boolean): RowTest {
  const verdicts = new Memo<boolean>();
  const judge = (row: Row, start: number, end: number) =>
    verdicts.find(row.content, start, end) ?? verdicts.keep(test(trimBlanks(row.text(start, end))));
  if (chars) {
    const [first, length] = chars;
    return (row) => {
      const start = row.advance(row.start, first!);
      return judge(row, start, length === undefined ? row.end : row.advance(start, length));
    };
  }
  return (row, cutter) => {
    const cells = cutRow(row, cutter);
    const index = col < 0 ? cells.count + col : col;
    if (index < 0 || index >= cells.count) return test('');
    if (cells.flags(index) & ESCAPED) return test(trimBlanks(cellText(row, cutter, cells, index)));
    return judge(row, cells.start(index), cells.end(index));
  };
}
