import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLayout } from '../layout/read-layout.ts';
import { compilePlan } from '../plan/compile.ts';
import { ProblemCounter } from '../read/problems/problem.ts';
import { MemoryScratch } from '../testing/scratch.ts';
import { byValue } from './comparison.ts';
import { OrderedRows } from './ordered-rows.ts';
import { rowLineMaker } from './row-lines.ts';
import { SharedTable } from './shared-table.ts';

const fields = [
  { name: 'item', col: 0 },
  { name: 'balance', col: 1, type: 'integer' },
];
const plan = compilePlan(readLayout({ gridpick: 1, fields: [{ name: 'rows', each: 'row', fields }] }));

/** Each file is a list of rows. Gives the rows that are written and the problems, each with its file and line. */
function merge(files, setTable, { runSize = undefined, pieceSize = Infinity } = {}) {
  const table = new SharedTable([{ title: 'bank', plan, choice: {} }], { setTable });
  const [rows, lineOf] = [new OrderedRows(table, new MemoryScratch(), runSize), rowLineMaker(table, byValue)];
  files.forEach((file, index) => {
    rows.nextFile(`f${index}`);
    const bytes = Buffer.from(file.map((values, at) => lineOf(values, at + 1)).join(''));
    for (let at = 0; at < bytes.length; at += pieceSize) rows.write(bytes.subarray(at, at + pieceSize));
  });
  const problems = [];
  const problemsOf = (file) => new ProblemCounter(Infinity, (problem) => problems.push({ file, ...problem }));
  return { written: [...rows.rows(problemsOf)].filter(Boolean), problems, dropped: rows.dropped };
}

/** The rule of `same: ["item"]`, by searching: equal rows are paired first, and then any that share the key. */
function naively(files) {
  const [written, differing] = [[], []];
  files.forEach((file, index) => {
    const unpaired = [...written];
    const pairs = (isLike) => {
      const at = unpaired.findIndex(({ values }) => isLike(values));
      return at >= 0 && unpaired.splice(at, 1);
    };
    const rows = file.map((values, at) => ({ file: `f${index}`, line: at + 1, values }));
    for (const row of rows.filter(({ values }) => !pairs((kept) => kept.join() === values.join())))
      (pairs(([item]) => item === row.values[0]) ? differing : written).push(row);
  });
  return { written, differing };
}

const placesOf = (rows) => rows.map(({ file, line }) => `${file}:${line}`).sort();

test('same and sort give what a naive search gives, whether or not the rows go to disk', () => {
  const row = fc.tuple(fc.constantFrom('tea', 'té', null), fc.constantFrom(-1, 2, 10, null));
  const files = fc.array(fc.array(row, { maxLength: 8 }), { maxLength: 4 });
  const sizes = fc.record({ runSize: fc.constantFrom(1, 300, undefined), pieceSize: fc.integer({ min: 1, max: 99 }) });
  const property = fc.property(files, fc.boolean(), sizes, (files, isSorted, sizes) => {
    const sort = isSorted ? [{ by: 'balance', descending: true }] : undefined;
    const { written, problems, dropped } = merge(files, { same: ['item'], sort }, sizes);
    const expected = naively(files);
    if (isSorted) expected.written.sort((a, b) => (b.values[1] ?? -99) - (a.values[1] ?? -99));
    expect(written).toEqual(expected.written);
    expect(placesOf(problems)).toEqual(placesOf(expected.differing));
    expect(dropped).toBe(files.flat().length - written.length);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

const coffees = (...balances) => balances.map((balance) => ['coffee', balance]);

test('a row is paired with an equal one before one that only shares its key', () => {
  const { written, problems } = merge([coffees(6), coffees(9, 6)], { same: ['item'] });
  expect([placesOf(written), problems]).toEqual([['f0:1', 'f1:1'], []]);
});

test('a dropped row that differs is an error that names both rows and the column', () => {
  expect(merge([[['tea', 1], ...coffees(9)], coffees(null)], { same: ['item'] }).problems).toMatchObject([
    {
      file: 'f1',
      line: 1,
      severity: 'error',
      code: 'duplicate',
      message: expect.stringMatching(/f0, line 2, but its “balance” is empty and that row's is “9”/),
    },
  ]);
});

test('values that JSON cannot hold come back as they were', () => {
  const rows = [
    [{ bigint: '1', inner: [2n] }, 10n ** 30n],
    [['a\n\tb', NaN], -Infinity],
  ];
  const { written } = merge([rows], { same: true }, { runSize: 1 });
  expect(written.map(({ values }) => values)).toEqual(rows);
});
