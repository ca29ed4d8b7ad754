import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { lines, Pointer } from '../testing/pointer.ts';

beforeAll(() => vi.setSystemTime(new Date('2030-06-01')));
afterAll(() => vi.useRealTimers());

const fileOf = (name, texts) =>
  lines(`who|${name}|n`, ...texts.map((text, at) => `w${at % 9}x|${text}|${7 + (at % 5)}`));
function readUnder(layout, file) {
  const { value, problems } = parse(layout, file);
  return problems.length > 0 ? problems[0].code : value.rows.map((row) => Object.values(row)[1]);
}
const guessed = (texts, name = 'thing') => readUnder(suggestLayout(fileOf(name, texts)), fileOf(name, texts));

test.each([
  [['12345678901234567891', '-9007199254740993', '7']],
  [['2.1', '2.9', '2.10']],
  [['201', '3E2', '405']],
  [['12', '14', '16', '18a', '20']],
  [['192.168.100.200', '172.116.200.253']],
  [['F', 'F', 'F']],
  [['20-11-45', '30-12-08', '16-04-77']],
  [['28.09', '30.09', '20.10']],
  [['$12.40', '€80.00', '$3.00']],
  [['12%', '0.5', '7%']],
  [['1234567890123456.78', '1.25']],
])('%j comes back as it is written', (texts) => expect(guessed(texts)).toEqual(texts));

test.each([
  [
    ['1.234', '2.500', '3.125'],
    [1.234, 2.5, 3.125],
  ],
  [
    ['4.50', '12.00'],
    [4.5, 12],
  ],
  [
    ['1e-5', '2e3', '0.5'],
    [1e-5, 2000, 0.5],
  ],
  [
    ['12%', '0', '7.5%'],
    [12, 0, 7.5],
  ],
  [
    ['5', 'NA', '9'],
    [5, null, 9],
  ],
  [
    ['14/03/31', '15/03/31', '28/03/31'],
    ['2031-03-14', '2031-03-15', '2031-03-28'],
  ],
  [
    ['25.04.55', '13.11.38', '30.01.02'],
    ['1955-04-25', '1938-11-13', '2002-01-30'],
  ],
  [['24/03/05', '24/03/06', '24/03/07'], 'ambiguous'],
  [['1.200', '3.000', '8'], 'ambiguous'],
])('%j is read as %j', (texts, values) => expect(guessed(texts)).toEqual(values));

test('a birthday is never in the future, in a sibling either', () => {
  const layout = suggestLayout(fileOf('born', ['25.04.85', '13.11.72']));
  expect(readUnder(layout, fileOf('born', ['25.04.33']))).toEqual(['1933-04-25']);
});

test('a leading zero makes a column text, however late it comes and in whichever file', { tags: ['heavy'] }, () => {
  const many = Array.from({ length: 90_000 }, (_, at) => String(100 + at));
  expect(guessed(many.with(80_000, '0123'))[80_000]).toBe('0123');
  const files = Array.from({ length: 12 }, (_, at) => fileOf('area', ['12', at === 11 ? '0345' : '345']));
  expect(readUnder(suggestLayout(files), files[11])).toEqual(['12', '0345']);
});

test('in a sibling that was not given, it is an error', () => {
  expect(readUnder(suggestLayout(fileOf('area', ['20107', '41200'])), fileOf('area', ['01234']))).toBe('bad-value');
});

test('the decimal mark that the sample shows is kept for a sibling that shows none', () => {
  const layout = suggestLayout(fileOf('sum', ['-1.200,50', '8,20']));
  expect(readUnder(layout, fileOf('sum', ['-1.200', '3.000']))).toEqual([-1200, 3000]);
});

test('semicolons and dotted dates together tell a point that groups thousands', () => {
  const file = lines('Tag;Betrag;Text', '14.03.2031;-1.200;Miete', '15.03.2031;-8;Kiosk');
  expect(readUnder(suggestLayout(file), file)).toEqual([-1200, -8]);
});

test('a time keeps the PM that stands apart from it', () => {
  const file = lines('3/14/2031 11:45:00 AM 18.2', '3/14/2031 01:45:00 PM 19.4', '3/15/2031 12:05:00 AM 12.5');
  const times = parse(suggestLayout(file), file).value.rows.map(({ time }) => time);
  expect(times).toEqual(['2031-03-14T11:45:00', '2031-03-14T13:45:00', '2031-03-15T00:05:00']);
});

test.each(['Müller', 'Mu\u0308ller', 'Иванов'])('a word that is picked out of a cell is whole in %s', (name) => {
  const pointer = new Pointer(lines('id,who', '1,12Berg7', '2,3Lind45')).name('2.5:2.8', 'who');
  expect(pointer.read(lines('id,who', `1,12${name}7`))).toEqual({ who: name });
});
