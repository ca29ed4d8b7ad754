import Ajv from 'ajv/dist/2020';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LayoutError, parse, readLayout } from '../index.ts';
import { withoutConverters } from '../plan/compile.ts';
import { layoutOf } from '../testing/read.ts';
import { generatedSamples } from '../testing/samples.ts';
import { plainJson } from '../write/json/text.ts';
import { pythonReader } from './python/python.ts';
import { jsonSchemaOf } from './result-schema.ts';
import { setColumns } from './set-columns.ts';
import { typeScriptOf } from './typescript.ts';

const WORDS = { split: { by: 'whitespace' } };
const rows = (fields, keys) => ({ name: 'rows', each: 'row', fields, ...keys });
const setOf = (layouts, table) =>
  readLayout({ gridpick: 1, layouts: layouts.map((one, at) => ({ ...one, when: `kind${at}` })), table });
const tableOf = (...fields) => layoutOf([rows(fields)], WORDS);

/** The type of the column `a` in Python, and in TypeScript. */
const typesOf = (set) => [
  /^class Data:\n(?:.+\n)*? {4}a: (.*)/m.exec(pythonReader(set).code)[1],
  /^ {2}a: (.*);/m.exec(typeScriptOf(set))?.[1],
];

test.each([
  [{ type: 'date' }, { type: 'date' }, 'dt.date', 'string | null'],
  [{}, { nulls: ['-'] }, 'str | None', 'string | null'],
  [{}, { name: 'b' }, 'str | None', 'string | null'],
  [{ from: 'line' }, { name: 'b' }, 'int | None', 'number | null'],
  [{ from: 'line' }, { type: 'integer' }, 'int', 'number | bigint | null'],
  [{ type: 'integer' }, { type: 'number' }, 'Decimal', 'string | null'],
  [{ from: 'line' }, { type: 'decimal' }, 'Decimal', 'string | null'],
  [{ type: 'time', format: 'H:mm' }, { type: 'time', format: 'H:mmX' }, 'dt.time', 'string | null'],
  [{ type: 'number', default: 'none' }, { type: 'number' }, 'float | str', 'number | string | null'],
  [{}, { cols: 'rest' }, 'Any', 'string | (string | null)[] | null'],
  [{ cols: 'rest' }, { convert: [{ splitAt: '/' }], required: true }, 'list[str | None]', '(string | null)[] | null'],
])('a column of %j and %j is %s, and %s', (first, second, ...types) => {
  expect(typesOf(setOf([first, second].map((keys) => tableOf({ name: 'a', ...keys }))))).toEqual(types);
});

test('a column of records has a class if the layouts agree on it', () => {
  const withRecords = (name) =>
    layoutOf([rows([{ name }], { name: 'a' })], { ...WORDS, exports: { all: { from: '' } } });
  expect(typesOf(setOf(['x', 'x'].map(withRecords)))[0]).toBe('list[A]');
  expect(typesOf(setOf(['x', 'y'].map(withRecords)))[0]).toBe('Any');
});

test('a value that is repeated from an optional group is optional', () => {
  const head = (optional) => ({ name: 'head', optional, fields: [{ name: 'bank' }] });
  const table = { columns: [{ field: 'head.bank', header: 'a' }] };
  const typeIf = (optional) => typesOf(setOf([layoutOf([head(optional), rows([])], WORDS)], table))[0];
  expect([false, true].map(typeIf)).toEqual(['str', 'str | None']);
});

test('the columns are those that the table lists, under their headers', () => {
  const layouts = [tableOf({ name: 'x' }, { name: 'y' }), tableOf({ name: 'z' }, { name: 'x' })];
  const headers = (table) => setColumns(setOf(layouts, table)).map(({ header }) => header);
  expect(headers()).toEqual(['x', 'y', 'z']);
  expect(headers({ columns: [{ field: 'z', header: 'a' }, { field: 'file' }], sort: ['y'] })).toEqual(['a', 'file']);
});

test('whatever a set reads from a file is valid under its schema', { tags: ['heavy'] }, () => {
  const ajv = new Ajv({ allowUnionTypes: true, ownProperties: true });
  let withRows = 0;
  for (const pair of fc.sample(fc.tuple(generatedSamples, generatedSamples), { seed: 5, numRuns: 300 })) {
    const [{ layout, bytes }, other] = pair;
    const layouts = [{ ...other.layout, when: 'no such words' }, layout];
    // The validator passes over a key of this name.
    if (JSON.stringify(layouts).includes('__proto__')) continue;
    const set = { gridpick: 1, layouts };
    const converters = Object.assign({}, ...layouts.map((one) => withoutConverters(one).converters));
    let value;
    try {
      ({ value } = parse(set, bytes, { converters }));
    } catch (error) {
      // A matrix, or columns of one name and two types.
      if (error instanceof LayoutError) continue;
      throw error;
    }
    if (!value?.length) continue;
    withRows++;
    const validate = ajv.compile(JSON.parse(JSON.stringify(jsonSchemaOf(set))));
    expect(validate(JSON.parse(plainJson(value))) || validate.errors, JSON.stringify(set)).toBe(true);
  }
  expect(withRows).toBeGreaterThan(30);
});
