import { expect, test } from 'vitest';
import { columnLetters, placeWords, reachWords, startWords } from './words.ts';

const text = (phrase) => phrase.map((part) => (typeof part === 'string' ? part : `<${part.name}>`)).join('');

test('columns are lettered as in a spreadsheet', () => {
  expect([0, 25, 26, 51, 701, 702].map(columnLetters)).toEqual(['A', 'Z', 'AA', 'AZ', 'ZZ', 'AAA']);
});

test.each([
  [{}, 'at line 1'],
  [{ row: 17, col: 2 }, 'at line 18, column C'],
  [{ row: -1, col: -1 }, 'at the last line, the last column'],
  [{ row: -3, col: -2 }, 'at line 3 from the end, column 2 from the end'],
  [{ chars: [30, 7] }, 'at line 1, characters 31 to 37'],
  [{ chars: [37] }, 'at line 1, from character 38'],
  [{ label: ['NAME:', { contains: 'id' }] }, 'after “NAME:” or “id”'],
  [{ label: 'SIZE', col: 1, row: 4 }, 'from line 5, value 2 after “SIZE”'],
  [{ label: 'SIZE', col: -1 }, 'the last value after “SIZE”'],
  [{ label: 'SIZE', col: -2 }, 'value 2 from the end after “SIZE”'],
  [{ label: { before: 'CRC' } }, 'before “CRC”'],
  [{ header: true }, 'at its header'],
  [{ row: { find: 'SITES' } }, 'at “SITES”'],
  [{ row: { find: 'SITES', offset: 1 } }, 'below “SITES”'],
  [{ row: { find: 'END', offset: -2, nth: -1 } }, '2 rows above the last “END”'],
  [{ row: { find: 'RUN', nth: 2 } }, 'at number 2 of “RUN”'],
  [{ row: { find: 'RUN', nth: -2 } }, 'at number 2 from the end of “RUN”'],
  [{ row: { find: 'RUN', after: 'head' } }, 'at “RUN” after <head>'],
  [{ row: { after: 'head' } }, 'after <head>'],
  [{ row: { after: 'head', offset: 1 } }, '1 row after <head>'],
  [{ row: { after: 'head', offset: -2 } }, '2 rows above the first row after <head>'],
  [{ from: 'file' }, "the file's name"],
  [{ template: '{a} {b}' }, 'made as “{a} {b}”'],
])('at the top, %j starts %s', (field, words) => expect(text(startWords(field, true))).toBe(words));

test.each([
  [{}, ''],
  [{ col: 0 }, 'column 1'],
  [{ row: 1, col: 2 }, 'in row 2, column 3'],
  [{ col: { header: ['Qty', 'Menge'] } }, 'under “Qty” or “Menge”'],
  [{ col: { header: ['Node', ''] } }, 'under “Node” or an empty header'],
  [{ from: 'index' }, 'its place in the list'],
])('in a record, %j starts %s', (field, words) => expect(text(startWords(field, false))).toBe(words));

test.each([
  [{}, ''],
  [{ rows: 1200, cols: 1 }, '1,200 rows of 1 value'],
  [{ rows: { count: 'n', plus: -1 }, cols: { count: 'n' } }, '<n> − 1 rows of <n> values'],
  [{ rows: 'rest', cols: 'rest' }, 'rows to the end'],
  [{ join: ' ' }, 'the rest of the row'],
  [{ cols: 'others' }, 'the other columns'],
  [{ cols: { headers: { pattern: '^Q' } } }, 'columns headed /^Q/'],
  [{ rows: { until: [{ blank: true }, 'EOF'] } }, 'rows until a blank row or “EOF”'],
  [{ rows: { while: { type: 'integer', col: 1 } } }, 'rows with an integer in column B'],
  [{ rows: 2, only: { is: ['5', '6'], chars: [0, 1] } }, '2 rows, only those with “5” or “6” at character 1'],
  [{ each: 'row', skip: { not: { contains: 'ok' } } }, 'without anything but “ok”'],
  [{ rows: { until: { col: 2, is: ['', '-'] } } }, 'rows until nothing or “-” in column C'],
  [{ each: 'col' }, 'each a column'],
  [{ each: 'paragraph' }, 'each a paragraph'],
  [{ each: 'fit' }, 'each as long as its fields'],
  [{ each: { rows: 3 } }, 'each 3 rows'],
  [{ each: { cols: 2 } }, 'each 2 columns'],
  [{ each: { startsAt: 'BEGIN' } }, 'each from “BEGIN”'],
  [{ each: { endsAt: 'END' } }, 'each up to “END”'],
])('%j reaches %s', (field, words) => expect(text(reachWords(field))).toBe(words));

test('a place is its start and its reach', () => {
  expect(text(placeWords({ row: 2, rows: { count: 'nodes' } }, true))).toBe('at line 3, <nodes> rows');
});
