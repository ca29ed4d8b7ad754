import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { withoutConverters } from '../plan/compile.ts';
import { layoutOf, read } from '../testing/read.ts';
import { generatedSamples } from '../testing/samples.ts';
import { typeScriptOf } from './typescript.ts';

const oneLine = (layout) => typeScriptOf(layout).replace(/\s+/g, ' ').trim();
const membersOf = (fields, settings) => oneLine(layoutOf(fields, settings)).replace(/^export type Data = { | };$/g, '');
const rows = (fields, keys) => [{ name: 'r', each: 'row', fields, ...keys }];

test.each([
  [{ type: 'integer' }, 'number | bigint | null'],
  [{ type: 'decimal', required: true }, 'string | null'],
  [{ type: 'number', default: 'none' }, 'number | string | null'],
  [{ oneOf: ['on', 1] }, '"on" | "1" | null'],
  [{ type: 'boolean', convert: [{ splitAt: ';' }, { splitAt: ',' }] }, '((boolean | null)[] | null)[] | null'],
  [{ convert: [{ use: 'hex' }] }, 'unknown'],
  [{ convert: [{ splitAt: ';' }, { use: 'hex' }] }, 'unknown[] | null'],
  [{ from: 'line' }, 'number'],
  [{ from: 'page' }, 'string | number | null'],
  [{ rows: 'rest', cols: 'rest', type: 'number' }, '(number | null)[][]'],
  [{ rows: 'rest', label: 'x' }, '(string | null)[] | null'],
])('%j is %s', (keys, type) => expect(membersOf([{ name: 'a', ...keys }])).toBe(`a: ${type};`));

test('hidden fields and keys are left out, and a lone field stands for its record', () => {
  const fields = [{ name: 'k' }, { name: 'v', col: 1 }, { name: 'h', hidden: true }];
  expect(membersOf(rows(fields))).toBe('r: { k: string | null; v: string | null; }[];');
  expect(membersOf(rows(fields, { keyBy: 'k' }))).toBe('r: { [key: string]: string | null; };');
  expect(membersOf(rows(fields, { keyBy: 'h' }))).toBe(
    'r: { [key: string]: { k: string | null; v: string | null; }; };',
  );
});

test('where bad records are dropped, what is required is not null, unless its column may be missing', () => {
  const fields = [{ name: 'a', required: true }];
  expect(membersOf(rows(fields), { onError: 'skip' })).toBe('r: { a: string; }[];');
  expect(membersOf(rows(fields, { header: true }), { onError: 'skip' })).toBe('r: { a: string | null; }[];');
});

test('the type is named after the layout, and descriptions become comments', () => {
  expect(oneLine(layoutOf([{ name: 'a b', description: 'ends */ here' }], { name: 'ring survey 2' }))).toBe(
    'export type RingSurvey2 = { /** ends *\\/ here */ "a b": string | null; };',
  );
  expect(oneLine(layoutOf([], { name: '2024' }))).toBe('export type Data = { [key: string]: never; };');
});

function source(value) {
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(source)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, part]) => `[${JSON.stringify(key)}]: ${source(part)}`)}}`;
}

/** What the compiler has against these modules, each with its text. */
function complaints(modules) {
  const options = { strict: true, target: ts.ScriptTarget.ES2022, lib: ['lib.es5.d.ts'], types: [] };
  const host = ts.createCompilerHost(options);
  const files = new Map(modules.map((text, index) => [`/sample${index}.ts`, text]));
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  return ts
    .getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host))
    .map(({ file, messageText }) => `${ts.flattenDiagnosticMessageText(messageText, '\n')}\n${file?.text}`);
}

test('whatever a layout reads from a file is of its type, and nothing else passes for it', { tags: ['heavy'] }, () => {
  const odd = ['', '0', 'a-b', '__proto__', 'new', '"\\\n\u2028', 'größe'].map((name) => ({ name, description: name }));
  const samples = [{ layout: layoutOf(odd), bytes: 'x' }, ...fc.sample(generatedSamples, { seed: 1, numRuns: 200 })];
  const modules = samples.flatMap(({ layout, bytes }) =>
    [layout, { ...layout, onError: 'skip' }].map((one) => {
      const { value } = read(one, bytes, withoutConverters(one));
      return `${typeScriptOf({ ...one, name: 'Data' })}const value: Data | null = ${source(value)};`;
    }),
  );
  expect(complaints(modules).slice(0, 3)).toEqual([]);
  expect(complaints([`${typeScriptOf(layoutOf([{ name: 'a' }]))}const value: Data = { a: 1 };`])).toHaveLength(1);
});
