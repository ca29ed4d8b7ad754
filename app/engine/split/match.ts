import { compilePattern } from '../layout/pattern.ts';
import type { Match, ValueOptions } from '../layout/schema/layout.ts';
import { asList, valueOptions } from '../layout/tree.ts';
import { isDigit, SPACE } from '../text/bytes.ts';
import { findTokens, skipBlankCharacters, tokensEnd, tokensOf, trimBlanks, wholeKey } from '../text/words.ts';
import { readsAs, typeReader } from '../values/reader.ts';
import { ESCAPED, STORED } from './cells.ts';
import { cellText, cutRow, isBlank, type Cutter } from './cutter.ts';
import { WHOLE_ROW } from './cutters/none.ts';
import { isIndented } from './indent.ts';
import { Memo } from './memo.ts';
import { NOT_ASCII, Row } from './rows/row.ts';
import { GAVE_UP, MATCHED, simplePattern } from './simple-pattern.ts';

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
  if ('indented' in match) return (row) => isIndented(row) === match.indented;
  if ('contains' in match) {
    const tokens = tokensOf(match.contains);
    return (row) => findTokens(row.folded, tokens) !== undefined;
  }
  if ('pattern' in match) {
    const pattern = compilePattern(match.pattern);
    const simple = simplePattern(match.pattern);
    return (row) => {
      const outcome = simple && !(row.flags & NOT_ASCII) ? simple.find(row.bytes, row.start, row.end) : GAVE_UP;
      return outcome === GAVE_UP ? pattern.test(row.text()) : outcome === MATCHED;
    };
  }
  if ('is' in match) {
    const keys = new Set(asList(match.is).map(wholeKey));
    return cellTest(match, (text) => keys.has(wholeKey(text)));
  }
  const reader = typeReader(valueOptions({ type: match.type }, defaults));
  const byText = cellTest(match, (text) => readsAs(reader, text));
  if (!defaults || match.chars) return byText;
  // What a workbook has stored is not written in the way that the defaults describe.
  const storedReader = typeReader({ type: match.type });
  const byValue = cellTest(match, (text) => readsAs(storedReader, text));
  const { col = 0 } = match;
  return (row, cutter) => {
    const cells = cutRow(row, cutter);
    const index = col < 0 ? cells.count + col : col;
    return (
      (index >= 0 && index < cells.count && cells.flags(index) & STORED && byValue(row, cutter)) || byText(row, cutter)
    );
  };
}

/**
 * Gives the bytes by which a row meets a match: `true` if the match names no text, as `type` does, and `false` if it
 * fails.
 */
export type MatchFinder = (row: Row, cutter: Cutter) => [start: number, end: number] | boolean;

export function compileFinder(match: Match, defaults?: ValueOptions): MatchFinder {
  if (Array.isArray(match)) {
    const finders = match.map((one) => compileFinder(one, defaults));
    return (row, cutter) => finders.map((find) => find(row, cutter)).find(Boolean) ?? false;
  }
  if (typeof match === 'string') {
    const tokens = tokensOf(match);
    return (row, cutter) => {
      const end = openingWordsEnd(row, cutter, tokens);
      return end >= 0 && withRestOfCell(row, cutter, row.start, row.unfold(end));
    };
  }
  if ('contains' in match) {
    const tokens = tokensOf(match.contains);
    return (row, cutter) => {
      const found = findTokens(row.folded, tokens);
      return !!found && withRestOfCell(row, cutter, row.unfold(found.start), row.unfold(found.end));
    };
  }
  if ('pattern' in match) {
    const pattern = compilePattern(match.pattern);
    return (row, cutter) => {
      const text = row.text();
      const matcher = pattern.matcher(text);
      const offsetOf = (index: number) => row.advance(row.start, [...text.slice(0, index)].length);
      return matcher.find() && withRestOfCell(row, cutter, offsetOf(matcher.start()), offsetOf(matcher.end()));
    };
  }
  const test = compileMatch(match, defaults);
  if (!('is' in match)) return test;
  const { col = 0, chars } = match;
  return (row, cutter) => {
    if (!test(row, cutter)) return false;
    if (chars) return [row.advance(row.start, chars[0]), row.advance(row.start, chars[0] + (chars[1] ?? Infinity))];
    const cells = cutRow(row, cutter);
    const index = col < 0 ? cells.count + col : col;
    return index >= 0 && index < cells.count ? [cells.start(index), cells.end(index)] : true;
  };
}

/** Widens the range of some matched words to the end of their cell, unless the whole row is one cell. */
function withRestOfCell(row: Row, cutter: Cutter, start: number, end: number): [number, number] {
  const cells = cutRow(row, cutter);
  for (let index = 0; cells.count > 1 && index < cells.count; index++)
    if (cells.start(index) < end && cells.end(index) > end) return [start, cells.end(index)];
  return [start, end];
}

/** Tests a cell or a header as if it were a row of one cell. */
export const meetsText = (test: RowTest, text: string) => test(Row.of(text), WHOLE_ROW);

/** Where in `row.folded` these words end, if the row starts with them; else -1. An opening quote is passed over. */
export function openingWordsEnd(row: Row, cutter: Cutter, tokens: string[]): number {
  // Most rows fail on their first character, and so need not be folded.
  const { bytes } = row;
  let at = row.start;
  while (at < row.end && bytes[at] === SPACE) at++;
  if (at === row.end && tokens.length > 0) return -1;
  const byte = bytes[at]! | 0x20;
  const isLetterOrDigit = (byte >= 0x61 && byte <= 0x7a) || isDigit(bytes[at]);
  if (isLetterOrDigit && byte !== tokens[0]?.charCodeAt(0)) return -1;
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
    // The commonest tag is one character.
    const byByte: (boolean | undefined)[] = Array<undefined>(128).fill(undefined);
    return (row) => {
      const at = row.start + first!;
      if (length === 1 && at < row.end && !(row.flags & NOT_ASCII))
        return (byByte[row.bytes[at]!] ??= judge(row, at, at + 1));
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
