import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { describe, expect, test } from 'vitest';
import { parse, suggestLayout } from '../index.ts';
import { isMultiByte } from './encoding.ts';

const encode = (text, encoding) =>
  (isMultiByte(encoding) ? createMultibyteEncoder : createSinglebyteEncoder)(encoding)(text);

const LINES = { gridpick: 1, split: { by: 'none' }, fields: [{ name: 'lines', rows: 'rest' }] };
const linesOf = (bytes, settings = {}) => parse({ ...LINES, ...settings }, bytes).value.lines;

test.each([
  ['euc-kr', '8c63', '똠'],
  ['gbk', 'a2e3', '€'],
  ['gbk', '95328236', '𠀀'],
  ['big5', '8862', 'Ê̄'],
  ['shift_jis', '938c1a1c7f', '東\x1a\x1c\x7f'],
  ['iso-8859-16', 'ba', 'ș'],
  ['windows-1252', '80', '€'],
  ['iso-2022-jp', '1b2442456c1b2842', '東'],
])('%s decodes %s as the WHATWG standard says', (encoding, hex, text) => {
  expect(parse({ ...LINES, encoding }, Buffer.from(`61${hex}620a`, 'hex'))).toMatchObject({
    value: { lines: [`a${text}b`] },
    problems: [],
  });
});

describe.each([
  ['windows-1252', ['Café', 'Müller;Köln;Straße', '25 °C', '£100', '€ 5', 'µg/m³', 'São Paulo;João']],
  ['windows-1250', ['Dvořák;Plzeň', 'Łódź;Wrocław', 'Částka;Měna', 'Šibenik;Čakovec']],
  ['windows-1251', ['Москва', 'Цена, руб.']],
  ['windows-1253', ['Όνομα;Πόλη;Ποσότητα']],
  ['windows-1254', ['Şehir;Ağırlık;Açıklama']],
  ['windows-1255', ['שם,עיר,כמות']],
  ['windows-1256', ['الاسم,المدينة,الكمية']],
  ['macintosh', ['Müller;Köln;Straße']],
  ['shift_jis', ['東京', '名前,住所', 'データ', 'ポ|ソ']],
  ['gbk', ['北京', '姓名,地址', '日期,金额']],
  ['big5', ['姓名,地址,數量,臺北市']],
  // The second has syllables that only Windows added to the encoding.
  ['euc-kr', ['이름,도시,수량', '커피숖,서울,똠얌,부산,샾,대전']],
])('%s is detected', (encoding, texts) => {
  test.each(texts)('%s', (text) => {
    expect(parse(LINES, encode(`id\n${text}\n`, encoding))).toMatchObject({
      value: { lines: ['id', text] },
      problems: [],
    });
  });
});

test('columns of figures and control characters do not mislead the detector', () => {
  const towns = ['Alcalá de Henares', 'Logroño', 'León', 'Cáceres', 'Gijón', 'Almería'];
  for (const separator of ['\t', '\x01']) {
    const rows = towns.map((town, row) =>
      [town, ...Array.from({ length: 20 }, (_, col) => `${row * 977 + col},00`)].join(separator),
    );
    expect(linesOf(encode(rows.join('\n'), 'windows-1252'))).toEqual(rows);
  }
});

test('a first accent deep in the file is detected there', () => {
  const text = 'Plzeň;Dvořák;příjmení;částka;měna;účet';
  expect(linesOf(encode(`${'12345\n'.repeat(50_000)}${text}\n`, 'windows-1250')).at(-1)).toBe(text);
});

test.each(['shift_jis', 'gbk'])('%s is detected wherever the sample cuts a character', (encoding) => {
  const line = encoding === 'gbk' ? '姓名地址日期金额北京' : '名前と住所のデータ東京';
  for (const start of ['id', 'ids'])
    expect(linesOf(encode(`${start}\n${`${line},\n`.repeat(5000)}`, encoding)).at(-1)).toBe(`${line},`);
});

test("detection leaves the host's decoder in its place", () => {
  const before = TextDecoder;
  linesOf(encode('Müller\n', 'windows-1252'));
  expect(TextDecoder).toBe(before);
});

describe('a suggested layout', () => {
  const TOWNS = 'město,počet\nPlzeň,1\nPřerov,2\nDěčín,3\n';
  const layout = suggestLayout(encode(TOWNS, 'windows-1250'));
  const townsOf = (bytes) => Object.values(parse(layout, bytes).value)[0].map((row) => Object.values(row)[0]);

  test('pins the legacy encoding, and reads every sibling in it', () => {
    expect(layout).toMatchObject({ encoding: 'windows-1250', preferUnicode: true });
    expect(townsOf(encode('město,počet\nKőszeg,1\n', 'windows-1250'))).toEqual(['Kőszeg']);
    expect(linesOf(encode('crčme\n', 'windows-1250'), { encoding: 'windows-1250', preferUnicode: true })).toEqual([
      'crčme',
    ]);
  });

  test.each(['utf8', 'utf16le'] as const)('still reads a sibling that was saved as %s, with no mark', (encoding) => {
    expect(townsOf(Buffer.from(TOWNS, encoding))).toEqual(['Plzeň', 'Přerov', 'Děčín']);
  });

  test('pins windows-1252 for text that reads the same in it', () => {
    expect(suggestLayout(encode('a,b\nKöln,2\nMüller,3\n', 'windows-1252')).encoding).toBe('windows-1252');
  });

  test('pins nothing for UTF-8, or for files that disagree', () => {
    expect(suggestLayout(Buffer.from(TOWNS))).not.toHaveProperty('encoding');
    const files = [encode(TOWNS, 'windows-1250'), encode('город,число\nМосква,1\nТверь,2\n', 'windows-1251')];
    expect(suggestLayout(files)).not.toHaveProperty('encoding');
  });
});

test('U+FFFD that the file itself holds is no problem', () => {
  for (const encoding of ['utf8', 'utf16le'] as const)
    expect(parse(LINES, Buffer.from('\uFEFFa\uFFFDb\n', encoding))).toMatchObject({
      value: { lines: ['a\uFFFDb'] },
      problems: [],
    });
});

test.each([
  ['little', (bytes) => bytes],
  ['big', (bytes) => bytes.swap16()],
])('%s-endian UTF-16 is read with a mark and without', (_, order) => {
  for (const mark of ['', '\uFEFF']) {
    const bytes = order(Buffer.from(`${mark}Наименование\nМосква\nТверь\n`, 'utf16le'));
    expect(parse(LINES, bytes).value.lines).toEqual(['Наименование', 'Москва', 'Тверь']);
  }
});

test('UTF-8 with a damaged byte stays UTF-8, and the line is named', () => {
  const bytes = Buffer.concat([Buffer.from('Köln\nZürich\nMalmö\nGen'), Buffer.from([0xe8]), Buffer.from('ve\n')]);
  const { value, problems } = parse(LINES, bytes);
  expect(value.lines[0]).toBe('Köln');
  expect(problems).toMatchObject([{ code: 'bad-encoding', severity: 'error', line: 4, column: 4 }]);
});
