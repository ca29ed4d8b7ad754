import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runOnBytes } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import { compilePlan } from '../../engine/plan/compile.ts';
import { bytesOf, layoutOf } from '../../engine/testing/read.ts';
import { chartOf } from './chart.ts';
import { Packed } from './packed.ts';
import { listPlan, Records } from './records.ts';
import { Table } from './table.ts';
import { each, Latest } from './work.ts';

const run = (steps, text = '') => runOnBytes(steps, bytesOf(text));

function recordsOf(layout, text, path = ['r'], limits = undefined) {
  const plan = compilePlan(layout);
  const rowSource = run(openRows(layout), text);
  return run(new Records(plan, listPlan(plan, path), limits).read({ plan, rowSource }, path), text);
}

function ask(records, query = {}) {
  const whole = { sorting: [], columnFilters: [], globalFilter: '', ...query };
  const question = { from: 0, count: Infinity, firstColumn: 0, columnCount: 9, withFigures: true, query: whole };
  const answer = run(new Table(records).answer(question));
  const texts = answer.rows.map(({ cells }) => cells.map((cell) => cell?.json?.replaceAll('"', '') ?? cell?.length));
  return { ...answer, texts, indexes: answer.rows.map(({ index }) => index) };
}

/** A list of these values, of which `-` is null. */
const listOf = (type, values, limits) =>
  recordsOf(
    layoutOf([{ name: 'r', rows: 'rest', type, nulls: ['-'] }], { split: { by: 'none' } }),
    values.join('\n'),
    ['r'],
    limits,
  );

test.each([
  ['number', ['-1.5', '2', '10', '1e+21']],
  ['integer', ['-9007199254740993', '3', '9007199254740992', '9007199254740993']],
  ['decimal', ['-0.10', '0.1000000000000000001', '0.1000000000000000002', '9.50', '10.00']],
  ['date', ['0999-12-31', '2031-02-01', '2031-10-01']],
  ['datetime', ['2031-01-01T10:00:00+05:00', '2031-01-01T06:00:00.0000001Z', '2031-01-01T06:00:00.0000002Z']],
  ['boolean', ['false', 'true']],
  ['text', ['a2', 'A10', 'Éclair', 'fig']],
])('%s sorts as %j, with nulls last both ways', (type, values) => {
  const records = listOf(type, ['-', ...values.toReversed()]);
  const sorted = (desc) => ask(records, { sorting: [{ id: '[]', desc }] }).texts.flat();
  expect(sorted(false)).toEqual([...values, 'null']);
  expect(sorted(true)).toEqual([...values.toReversed(), 'null']);
  expect(ask(records).figures).toMatchObject([{ empty: 1, least: values[0], greatest: values.at(-1) }]);
});

test('a sort by several columns is stable', () => {
  const layout = layoutOf([{ name: 'r', rows: 'rest', cols: 'rest', type: 'integer' }]);
  const sorting = [
    { id: '[1]', desc: true },
    { id: '[0]', desc: false },
  ];
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { size: 'medium' }), (rows) => {
      const expected = [...rows.keys()].sort((a, b) => rows[b][1] - rows[a][1] || rows[a][0] - rows[b][0]);
      expect(ask(recordsOf(layout, rows.map((row) => row.join(' ')).join('\n')), { sorting }).indexes).toEqual(
        expected,
      );
    }),
  );
});

test.each([
  ['decimal', ['0.10', '0.2', '-', '-90071992547409931.005'], '-90071992547409930.705'],
  ['decimal', ['-0.05', '0.02'], '-0.03'],
  ['integer', ['9007199254740991', '2'], '9007199254740993'],
  ['number', ['0.1', '1e20', '0.2', '-1e20'], '0.3'],
  ['number', ['-'], undefined],
])('the %s values %j add up to %s', (type, values, sum) => expect(ask(listOf(type, values)).figures[0].sum).toBe(sum));

const VALUES = {
  decimal: ['9.50', '10.00', '-', '1250.0000000000000001'],
  datetime: ['2031-03-31 23:00', '2031-04-18 08:15', '-', '2031-05-01 00:00'],
  text: ['Bolt', 'empty', '-', 'bolt cutter'],
};

test.each([
  ['decimal', '> 10', [3]],
  ['decimal', '=10', [1]],
  ['decimal', '!= 10', [0, 2, 3]],
  ['decimal', '> 1,250', [3]],
  ['decimal', '9.5..10', [0, 1]],
  ['decimal', '.5', [0]],
  ['decimal', '>', [0, 1, 2, 3]],
  ['datetime', '> 2031-04', [3]],
  ['datetime', '<= 2031-04-18', [0, 1]],
  ['datetime', '= 2031-04-18 8:15', [1]],
  ['text', 'BOLT', [0, 3]],
  ['text', '= bolt', [0]],
  ['text', 'empty', [2]],
  ['text', '"empty"', [1]],
  ['text', 'not empty', [0, 1, 3]],
])('of the %s values, %j keeps %j', (type, value, indexes) => {
  const answer = ask(listOf(type, VALUES[type]), { columnFilters: [{ id: '[]', value }] });
  expect(answer).toMatchObject({ indexes, faults: {} });
});

test('a filter that makes no sense for the type says so, and hides nothing', () => {
  const answer = ask(listOf('decimal', VALUES.decimal), { columnFilters: [{ id: '[]', value: '> ten' }] });
  expect(answer).toMatchObject({ matched: 4, faults: { '[]': 'Write a number as 1250.5.' } });
});

test.each(['null', 'skip'])('a list inside a record is that record’s alone, with onError %s', (onError) => {
  const stops = { name: 'stops', row: 1, each: 'row', fields: [{ name: 'at', type: 'integer' }] };
  const layout = layoutOf([{ name: 'r', each: 'paragraph', fields: [{ name: 'n', type: 'integer' }, stops] }], {
    onError,
  });
  const text = 'bad\n1\n\n20\n3\n2\n\n30\n4\n';
  expect(ask(recordsOf(layout, text, ['r', 1, 'stops'])).texts).toEqual([['3'], ['2']]);
  expect(ask(recordsOf(layout, text), { globalFilter: '20' })).toMatchObject({ indexes: [1], texts: [['20', 2]] });
});

test('rows of a matrix may differ in length', () => {
  const { texts, figures } = ask(recordsOf(layoutOf([{ name: 'r', rows: 'rest', cols: 'rest' }]), 'a\nb c\nd'));
  expect(texts).toEqual([
    ['a', undefined],
    ['b', 'c'],
    ['d', undefined],
  ]);
  expect(figures[1].empty).toBe(2);
});

test('a list past either limit is cut, and one just at it is not', () => {
  const cutAt = (limits) => listOf('integer', [1, 2, 3], { items: 9, bytes: 99, ...limits }).cutAt;
  expect([{ items: 2 }, { bytes: 8 }, { items: 3 }].map(cutAt)).toEqual([2, 1, undefined]);
});

test('packing gives back every value', () => {
  for (const kinds of [
    [1.5, null, -0],
    [null, '', 'ab', 'ü😀'],
    [1, 'a', 2n, true, undefined, [1]],
  ]) {
    const values = Array.from({ length: 9000 }, (_, at) => kinds[at % kinds.length]);
    const packed = new Packed();
    values.forEach((value) => packed.push(value));
    expect(values.map((_, at) => packed.at(at))).toEqual(values);
  }
});

test('work that one question leaves is taken over by the next, and not done twice', () => {
  const latest = new Latest();
  let visits = 0;
  const question = (key) => latest.for(key, () => each(100_000, 'Reading', () => visits++));
  const left = question('a');
  left.next();
  run(question('a'));
  expect(left.next(new Uint8Array()).done).toBe(true);
  expect(visits).toBe(100_000);
  run(question('b'));
  expect(visits).toBe(200_000);
});

function chart(columns, rows, choice = {}) {
  const fields = Object.entries(columns).map(([name, type], col) => ({ name, col, type, nulls: ['-'] }));
  const records = recordsOf(layoutOf([{ name: 'r', each: 'row', fields }]), rows.join('\n'));
  return run(chartOf(records, choice));
}

test.each([
  [{ id: 'integer', x: 'number', y: 'number' }, ['1 5 2', '2 3 4'], ['scatter', '["x"]', '["y"]']],
  [
    { id: 'integer', load: 'number', day: 'date' },
    ['1 5 2031-02-01', '2 3 2031-01-01'],
    ['line', '["day"]', '["load"]'],
  ],
  [{ nm: 'number', gain: 'number' }, ['400 5', '450 3'], ['line', '["nm"]', '["gain"]']],
  [{ a: 'number', b: 'number' }, ['4 5', '2 3'], ['line', null, '["a"]']],
  [{ a: 'text' }, ['4'], ['none', undefined, undefined]],
])('the chart of %j', (columns, rows, expected) => {
  const { kind, x, y } = chart(columns, rows);
  expect([kind, x, y]).toEqual(expected);
});

test.each(['line', 'scatter'])('a thinned %s keeps its outliers, in the order of x', (kind) => {
  const rows = Array.from({ length: 50_000 }, (_, at) => ({ 777: '9000', 778: '-9000', 779: '-' })[at] ?? at % 7);
  const { points, total, empty } = chart({ a: 'number' }, rows, { kind });
  expect([total, empty]).toEqual([49_999, 1]);
  expect(points.length).toBeLessThan(2100);
  expect(points.filter(({ y }) => Math.abs(y) === 9000).map(({ index }) => index)).toEqual([777, 778]);
  expect(points).toEqual(points.toSorted((a, b) => a.x - b.x));
});
