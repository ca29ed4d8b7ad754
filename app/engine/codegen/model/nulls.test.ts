import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLayout } from '../../layout/read-layout.ts';
import { withoutConverters } from '../../plan/compile.ts';
import { layoutOf, read } from '../../testing/read.ts';
import { samples, validCases } from '../../testing/samples.ts';
import { PYTHON_NAMING, pythonReader } from '../python/python.ts';
import { modelOf } from './model.ts';

const WORDS = { split: { by: 'whitespace' } };
const CSV = { split: { by: 'delimited' } };
const count = { name: 'n', type: 'integer', required: true };
const maybe = { name: 'm', type: 'integer', optional: true };

/** The Python annotation of a field `a`. */
function typeOf(keys, settings) {
  const layout = readLayout(layoutOf([{ name: 'a', ...keys }], settings));
  return /^ {4}a: (.*)/m.exec(pythonReader(layout).code)[1];
}

test.each([
  [{}, WORDS, 'str'],
  [{}, CSV, 'str | None'],
  [{}, {}, 'str | None'],
  [{ required: true }, CSV, 'str'],
  [{ default: '' }, CSV, 'str'],
  [{ optional: true }, WORDS, 'str | None'],
  [{ optional: true, required: true }, CSV, 'str | None'],
  [{ optional: true, default: 'x' }, CSV, 'str'],
  [{ nulls: ['-'] }, WORDS, 'str | None'],
  [{ label: 'Note' }, WORDS, 'str | None'],
  [{ convert: [{ map: { N: 'north' } }] }, WORDS, 'str'],
  [{ convert: [{ map: { N: null } }] }, WORDS, 'str | None'],
  [{ convert: [{ splitAt: '/' }], required: true }, WORDS, 'list[str | None]'],
  [{ label: 'x', rows: 'rest', cols: 'rest', type: 'integer' }, WORDS, 'list[list[int]]'],
  [{ rows: 'rest', optional: true }, WORDS, 'list[str | None] | None'],
  [{ rows: 'rest', required: true }, CSV, 'list[str]'],
  [{ from: 'file' }, CSV, 'str'],
  [{ from: 'line' }, CSV, 'int'],
  [{ from: 'page' }, CSV, 'int | None'],
  [{ from: 'found', label: 'x' }, CSV, 'bool'],
  [{ template: 'constant' }, CSV, 'str'],
  [{ label: 'x', fields: [{ name: 'b' }] }, CSV, 'A'],
])('%j under %j is %s', (keys, settings, type) => expect(typeOf(keys, settings)).toBe(type));

test.each([
  ['n * 2', 'float'],
  ['n * m', 'float | None'],
  ['n + m', 'float'],
  ['COALESCE(m, 0)', 'float'],
  ['IF(n > 1, 2)', 'float | None'],
  ['PREVIOUS(n)', 'float | None'],
])('the formula %s is %s', (formula, type) => {
  const layout = layoutOf([{ name: 'r', each: 'row', fields: [count, maybe, { name: 'a', formula }] }], CSV);
  expect(pythonReader(readLayout(layout)).code).toContain(`    a: ${type}\n`);
});

test.each([
  [CSV, WORDS, 'float'],
  [WORDS, CSV, 'float | None'],
  [WORDS, { ...WORDS, defaults: { optional: true } }, 'float | None'],
])('under %j, a value from a second file under %j is %s', (settings, own, type) => {
  const inputs = { rates: layoutOf([{ name: 'euro', type: 'number' }], own) };
  expect(typeOf({ formula: 'rates.euro * 2' }, { ...settings, inputs })).toBe(type);
});

test('a value that a list needs as its count is there', () => {
  const list = { name: 'l', row: 1, rows: { count: 'a' } };
  const code = (keys) =>
    pythonReader(
      layoutOf([
        { name: 'a', label: 'N', type: 'integer' },
        { ...list, ...keys },
      ]),
    ).code;
  expect(code({})).toContain('    a: int\n');
  expect(code({ optional: true })).toContain('    a: int | None\n');
});

const ZONE = String.raw`(Z|[-+]\d\d:\d\d)`;
const [DAY, CLOCK] = [String.raw`\d{4}-\d\d-\d\d`, String.raw`\d\d:\d\d:\d\d(\.\d+)?`];
const shaped = (shape) => (value) => new RegExp(`^${shape}$`).test(value);
const IS = {
  text: (value) => typeof value === 'string',
  long: (value) => shaped('-?\\d{1,19}')(value) && typeof value !== 'string',
  integer: (value) => Number.isSafeInteger(value) || typeof value === 'bigint',
  number: Number.isFinite,
  decimal: shaped('-?\\d+(\\.\\d+)?'),
  boolean: (value) => typeof value === 'boolean',
  date: shaped(DAY),
  time: shaped(`${CLOCK}${ZONE}?`),
  'local-time': shaped(CLOCK),
  'offset-time': shaped(CLOCK + ZONE),
  datetime: shaped(`${DAY}T${CLOCK}${ZONE}?`),
  'local-datetime': shaped(`${DAY}T${CLOCK}`),
  'offset-datetime': shaped(`${DAY}T${CLOCK}${ZONE}`),
  unknown: () => true,
};

/** The places at which a result is not of its model's type. */
function misfits(layout, result) {
  const { root, classes } = modelOf(layout, PYTHON_NAMING);
  function check(type, value, at) {
    if (type.kind === 'optional') return value === null ? [] : check(type.of, value, at);
    if (type.kind === 'either') return String(value) === String(JSON.parse(type.json)) ? [] : check(type.of, value, at);
    if (value === null || (type.kind === 'scalar' && !IS[type.scalar](value))) return [`${at} is ${value}`];
    if (type.kind === 'scalar') return [];
    if (type.kind !== 'class') return Object.values(value).flatMap((item) => check(type.of, item, `${at}[]`));
    const { members } = [root, ...classes].find(({ name }) => name === type.name);
    return members.flatMap(({ key, type }) => check(type, value[key], `${at}.${key}`));
  }
  return check({ kind: 'class', name: root.name }, result, '');
}

test(
  'whatever is read with no error is of its type, and null only where the type allows it',
  { tags: ['heavy'] },
  () => {
    const cases = validCases.map(({ layout, input }) => ({ layout: readLayout(layout), bytes: input }));
    const wrong = [];
    let clean = 0;
    for (const { layout: own, bytes } of [...cases, ...fc.sample(samples, { seed: 3, numRuns: 1500 })]) {
      // One field at a time, too, since few generated layouts read a whole file with no error.
      const lone = own.fields.map((field) => layoutOf([field], WORDS));
      for (const written of [own, { ...own, ...WORDS }, ...lone]) {
        let layout;
        try {
          layout = readLayout(written);
        } catch {
          continue;
        }
        const { value, problems } = read(layout, bytes, { ...withoutConverters(layout), fileName: 'a.txt' });
        if (problems.some(({ severity }) => severity === 'error')) continue;
        clean++;
        const [first] = misfits(layout, value);
        if (first) wrong.push(`${first} under ${JSON.stringify(layout)}`);
      }
    }
    expect(wrong.slice(0, 10)).toEqual([]);
    expect(clean).toBeGreaterThan(500);
  },
);
