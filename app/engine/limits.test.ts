// Inputs at and past the limits. None is timed: each is so large that a cost worse than linear would never finish.
import { describe, expect, test } from 'vitest';
import { readCells } from './index.ts';
import { runOnBytes } from './input/byte-source.ts';
import { all, codesOf, faultsIn, layoutOf, read, write } from './testing/read.ts';

const MB = 2 ** 20;
const TRILLION = 1e12;
const CSV = { by: 'delimited', separator: ',' };

const field = (keys, settings) => layoutOf([{ name: 'a', ...keys }], settings);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nest = (depth, wrap, core) => times(depth, () => 0).reduce(wrap, core);
const around = (before, length, filling, after) =>
  Buffer.concat([Buffer.from(before), Buffer.alloc(length, filling), Buffer.from(after)]);

describe('a row', () => {
  const firstCharacters = field({ rows: 'rest', chars: [0, 1] });

  test('may have 64 MB, and the file is read up to one that has a byte more', () => {
    expect(read(firstCharacters, around('1\n', 64 * MB, 'x', '\r\n2'))).toMatchObject({
      value: { a: ['1', 'x', '2'] },
      problems: [],
    });
    expect(read(firstCharacters, around('1\n', 64 * MB + 1, 'x', '\n2'))).toMatchObject({
      value: { a: ['1'] },
      problems: [{ code: 'too-large', line: 2, message: expect.stringContaining('at most 64 MB') }],
    });
  });

  test('that is too large is not cut or matched, and is not taken for the wrong layout', async () => {
    const bytes = around('', 65 * MB, '"é"b,', '');
    const settings = { split: CSV, ignore: { col: 1, is: 'x' } };
    expect(codesOf(read(field({ rows: 'rest' }, settings), bytes))).toEqual(['too-large']);
    expect(codesOf(read(field({}, { ...settings, when: 'HEAD' }), bytes))).toEqual(['too-large']);
    const problems = [];
    expect(await all(readCells(field({}), bytes, { onProblem: (problem) => problems.push(problem) }))).toEqual([]);
    expect(codesOf({ problems })).toEqual(['too-large']);
  });

  test('may be one word of many megabytes', () => {
    const layout = layoutOf([
      { name: 'a', type: 'boolean' },
      { name: 'b', convert: [{ slice: [-2] }] },
    ]);
    const result = read(layout, around('', 12 * MB, 'x', '😀'));
    expect([result.value, codesOf(result)]).toEqual([{ a: null, b: 'x😀' }, ['bad-value']]);
  });

  test('may have a label far along, past characters that fold to others', () => {
    expect(read(field({ label: { contains: 'GRÖSSE' } }), `${'ﬁé '.repeat(50_000)}Größe: 7`).value).toEqual({ a: '7' });
  });

  test('of very many values is written a part at a time', () => {
    let pauses = 0;
    const drive = (steps, bytes) => runOnBytes(counted(steps), bytes);
    function* counted(steps) {
      let step = steps.next();
      for (; !step.done; step = steps.next(yield step.value)) if (step.value.length === 0) pauses++;
      return step.value;
    }
    const numbers = times(10_000, (index) => index);
    for (const keys of [{ cols: 'rest' }, { rows: 'rest', wrap: true }]) {
      const { text } = write(field({ ...keys, type: 'integer' }), numbers.join(' '), { chunkBytes: 1000, drive });
      expect(JSON.parse(text).a).toEqual(numbers);
    }
    expect(pauses).toBe(20);
  });
});

describe('a layout', () => {
  const TOO_LARGE = ['a layout may be 5 MB at most'];

  test('may have 5 MB, counted in bytes, as text or as an object', () => {
    const room = 5 * MB - JSON.stringify(field({ description: '' })).length;
    for (const form of [(layout) => layout, JSON.stringify]) {
      expect(faultsIn(form(field({ description: 'x'.repeat(room) })))).toEqual([]);
      expect(faultsIn(form(field({ description: `${'x'.repeat(room - 1)}é` })))).toEqual(TOO_LARGE);
    }
  });

  test('may have fields 32 deep', () => {
    const deep = (depth, core) =>
      layoutOf([nest(depth - 1, (inner) => ({ name: 'a', fields: [inner] }), { name: 'a', ...core })]);
    expect(read(deep(32), '7').value).toEqual(nest(32, (a) => ({ a }), '7'));
    expect(faultsIn(deep(32, { fields: [] }))).toEqual([]);
    for (const depth of [33, 5000]) expect(faultsIn(deep(depth))).toEqual(['fields may nest 32 deep at most']);
  });

  test('may not nest anything thousands deep, or hold itself', () => {
    const withIgnore = (json) => `{"gridpick":1,"fields":[],"ignore":${json}}`;
    const circle = field({});
    circle.ignore = { not: circle };
    const layouts = [
      withIgnore('['.repeat(9000) + ']'.repeat(9000)),
      withIgnore(`${'{"not":'.repeat(9000)}"a"${'}'.repeat(9000)}`),
      circle,
    ];
    for (const layout of layouts)
      expect(faultsIn(layout)).toEqual(["a layout's lists and objects may nest 128 deep at most"]);
    expect(faultsIn(field({ pattern: '('.repeat(5000) + ')'.repeat(5000) }))).toEqual([
      expect.stringContaining('nests too deeply'),
    ]);
  });

  test('that holds one part a trillion times is too large', () => {
    expect(faultsIn(field({ rows: 1, skip: nest(40, (match) => [match, match], 'x') }))).toEqual(TOO_LARGE);
  });

  test('with very many faults gives the first thousand', () => {
    expect(faultsIn(layoutOf(Array(200_000).fill(1)))).toHaveLength(1000);
    expect(faultsIn(layoutOf(times(2000, (index) => ({ name: `a${index}`, rows: { count: 'b' } }))))).toHaveLength(
      1000,
    );
  });

  test('that is huge is checked to its end', () => {
    const oneOf = [...times(120_000, (index) => index), null];
    expect(faultsIn(field({ oneOf }))).toEqual([expect.stringContaining('fields[0].oneOf[120000]: expected')]);
    expect(faultsIn(field({ oneOf: oneOf.slice(0, -1), convert: [{ replace: ['a', 'b'] }] }))).toEqual([]);
  });
});

describe('a count of a trillion', () => {
  const inner = [{ name: 'b' }];
  const CELLS = ['1', '2', '3', '4'];

  test.each([
    [{ rows: TRILLION }, ['1', '3'], ['too-few-rows']],
    [{ cols: TRILLION }, ['1', '2'], ['too-few-cols']],
    [{ cols: TRILLION, wrap: true }, CELLS, ['too-few-cols']],
    [{ rows: TRILLION, cols: TRILLION, wrap: true }, [CELLS], ['too-few-cols', 'too-few-rows']],
    [{ rows: TRILLION, cols: 0, wrap: true }, [], []],
    [{ row: TRILLION }, null, ['missing-row']],
    [{ row: -TRILLION }, null, ['missing-row']],
    [{ row: { find: '1', offset: TRILLION } }, null, ['missing-row']],
    [{ row: { find: '1', offset: -TRILLION, nth: -TRILLION } }, null, ['missing-row']],
    [{ col: TRILLION }, null, ['missing-cell']],
    [{ chars: [2, TRILLION] }, '2', []],
    [{ convert: [{ slice: [-TRILLION, TRILLION] }] }, '1', []],
    [{ each: { rows: TRILLION }, fields: inner }, [{ b: '1' }], ['too-few-rows']],
    [{ each: { cols: TRILLION }, fields: inner }, [{ b: '1' }], ['too-few-cols']],
    [{ each: 'row', wrap: true, rows: TRILLION, cols: TRILLION, fields: inner }, [{ b: '1' }], ['too-few-rows']],
    [{ split: { by: 'fixed', widths: [1], repeat: [TRILLION] }, cols: 'rest' }, ['1', '2'], []],
    [{ split: { by: 'fixed', widths: [TRILLION], unit: 'display' } }, '1 2', []],
    [{ split: { by: 'whitespace', gap: TRILLION, limit: TRILLION } }, '1 2', []],
  ])('in %j reads what there is', (keys, a, codes) => {
    const result = read(field(keys), '1 2\n3 4\n');
    expect([result.value, codesOf(result).sort()]).toEqual([{ a }, codes]);
  });

  test('in the column of a sibling leaves all the others', () => {
    const far = { name: 'far', col: -TRILLION, cols: 'rest', optional: true };
    expect(read(layoutOf([far, { name: 'a', cols: 'others' }]), '1 2').value).toEqual({ far: null, a: ['1', '2'] });
  });

  test('in the settings reads what there is', () => {
    expect(read(field({ rows: 'rest' }, { lineLength: TRILLION }), '12').value).toEqual({ a: ['12'] });
    expect(read(field({ rows: 'rest' }, { skipLines: TRILLION }), '1\n2').value).toEqual({ a: [] });
    expect(codesOf(read(field({}, { skipLines: TRILLION, when: '1' }), '1\n2'))).toEqual(['wrong-layout']);
  });

  test('in the file reads what there is', () => {
    const count = { count: 'n', plus: TRILLION };
    const layout = layoutOf([
      { name: 'n', type: 'integer' },
      { name: 'a', row: 1, rows: count, cols: count },
    ]);
    expect(read(layout, `${TRILLION}\n1 2`).value.a).toEqual([['1', '2']]);
    expect(codesOf(read(field({ type: 'decimal' }), `1e${TRILLION}`))).toEqual(['bad-value']);
  });

  test('is refused as a scale, as places, or as the height of a header', () => {
    const exports = { out: { columns: [{ field: 'a', places: TRILLION }] } };
    expect(faultsIn(field({ type: 'number', scale: TRILLION }, { exports }))).toHaveLength(2);
    expect(faultsIn(field({ each: 'row', header: { rows: TRILLION }, fields: [] }))).toHaveLength(1);
  });
});

describe('the cost is linear', () => {
  const ROWS = 30_000;

  test('for a quote that never closes', () => {
    const result = read(
      field({ rows: 'rest' }, { split: { ...CSV, multilineLimit: TRILLION } }),
      `"a\n${'b\n'.repeat(ROWS)}`,
      { chunkBytes: 16 },
    );
    expect([result.value.a.length, codesOf(result)]).toEqual([ROWS + 1, ['unclosed-quote']]);
  });

  test('for stray quotes, of which a row reports a thousand', () => {
    const result = read(field({ cols: 'rest' }, { split: CSV }), `${'"a"b,'.repeat(ROWS)}"c`);
    expect([result.value.a.length, result.counts]).toEqual([ROWS + 1, { warning: 1000, error: 1 }]);
  });

  test('for a pattern or a date format built to backtrack', () => {
    expect(codesOf(read(field({ pattern: '(a+)+$' }), `${'a'.repeat(ROWS)}b`))).toEqual(['failed-check']);
    const dates = field({ type: 'date', format: `y${"' ' ".repeat(20)}d` }, { split: { by: 'none' } });
    expect(codesOf(read(dates, `2024${' '.repeat(100)}x`))).toEqual(['bad-value']);
    expect(read(dates, '2024 5').value).toEqual({ a: '2024-01-05' });
  });

  test('for fitted records that each search in vain', () => {
    const fields = [
      { name: 'id' },
      { name: 'label', label: 'NOTE', optional: true },
      { name: 'found', row: { find: 'NOTE', offset: -1 }, optional: true },
      { name: 'far', row: TRILLION, optional: true },
      { name: 'notes', rows: 'rest', only: 'NOTE' },
    ];
    const { a } = read(field({ each: 'fit', fields }), '1\n'.repeat(ROWS)).value;
    expect([a.length, a.at(-1)]).toEqual([ROWS, { id: '1', label: null, found: null, far: null, notes: [] }]);
  });

  test('for records of columns in a wide block', () => {
    const row = `${times(5000, String).join(' ')}\n`;
    const layout = field({ each: 'col', cols: { until: 'END' }, fields: [{ name: 'b', rows: 'rest' }] });
    expect(read(layout, row.repeat(4)).value.a.at(-1)).toEqual({ b: Array(4).fill('4999') });
  });
});

test('a file in which every cell is bad keeps counts, and a thousand problems', () => {
  const { problems, counts } = read(field({ rows: 'rest', cols: 'rest', type: 'integer' }), 'x y\n'.repeat(10_000));
  expect([problems.length, counts]).toEqual([1000, { error: 20_000, warning: 0 }]);
});

test('a text that a layout makes may have 64 MB', () => {
  const doubling = times(30, (index) => ({
    name: `a${index + 1}`,
    template: `{a${index}}`.repeat(1000),
    hidden: true,
  }));
  const layouts = [
    layoutOf([{ name: 'a0' }, ...doubling]),
    field({ convert: times(30, () => ({ replace: ['.+', '$&'.repeat(9000)] })) }),
    field({ cols: 'rest', join: '-'.repeat(MB) }),
  ];
  for (const layout of layouts) expect(codesOf(read(layout, '1 '.repeat(600)))).toEqual(['too-large']);
});
