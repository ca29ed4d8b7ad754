import { describe, expect, test } from 'vitest';
import { parse } from '../index.ts';

/** No encoder is built in, so the decoder is turned around. */
function encode(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const bytesOf = new Map();
  const learn = (...bytes) => {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (!bytesOf.has(character)) bytesOf.set(character, bytes);
  };
  for (let byte = 0; byte < 256; byte++) learn(byte);
  if (/jis|gbk/.test(encoding)) for (let pair = 0x8140; pair < 0xf800; pair++) learn(pair >> 8, pair & 255);
  return Uint8Array.from([...text].flatMap((character) => bytesOf.get(character)));
}

const LINES = { gridpick: 1, split: { by: 'none' }, fields: [{ name: 'lines', rows: 'rest' }] };

describe.each([
  [
    'windows-1252',
    ['Café', 'Müller;Köln;Straße', '25 °C', '£100', '€ 5', 'µg/m³', 'São Paulo;João', '“l’été” – Genève'],
  ],
  ['windows-1250', ['Dvořák;Plzeň', 'Łódź;Wrocław', 'Částka;Měna', 'Šibenik;Čakovec']],
  ['windows-1251', ['Москва', 'ИВАНОВ;ПЕТРОВ', 'Цена, руб.', 'Київ']],
  ['macintosh', ['Müller;Köln;Straße', 'Café;crème', 'España;Muñoz']],
  ['shift_jis', ['東京', '名前,住所', 'データ', 'ポ|ソ']],
  ['gbk', ['北京', '姓名,地址', '日期,金额']],
])('%s is told from a few words', (encoding, texts) => {
  test.each(texts)('%s', (text) => {
    expect(parse(LINES, encode(`id\n${text}\n`, encoding))).toMatchObject({
      value: { lines: ['id', text] },
      problems: [],
    });
  });
});

test('a first accent deep in the file is not garbled', () => {
  const { value } = parse(LINES, encode(`${'plain\n'.repeat(50_000)}Plzeň;Dvořák\n`, 'windows-1250'));
  expect(value.lines.at(-1)).toBe('Plzeň;Dvořák');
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
  expect(problems).toMatchObject([{ code: 'bad-encoding', line: 4, column: 4 }]);
});
