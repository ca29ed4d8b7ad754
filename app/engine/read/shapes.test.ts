// The keys for lines and records that do not keep to one line, and for values that depend on what stands around them.
import { expect, test } from 'vitest';
import { layoutOf, read } from '../testing/read.ts';

const GRID = [{ name: 'all', rows: 'rest', cols: 'rest' }];
const delimited = (separator, keys) => ({ by: 'delimited', separator, ...keys });
const list = (keys, ...fields) => [{ name: 'all', each: 'row', ...keys, fields }];
const [A, B] = [
  { name: 'a', col: 0 },
  { name: 'b', col: 1 },
];

// prettier-ignore
test.each([
  ['lineEnd', GRID, { lineEnd: "'", split: delimited('+', { escape: '?' }) }, "A+it?'s'B+\n2'", [['A', "it's"], ['B', '2']]],
  ['unfold by starts', GRID, { unfold: { starts: ' ' } }, 'ab\n cd e\nf\n', [['abcd', 'e'], ['f']]],
  ['unfold by ends', GRID, { unfold: { ends: '\\', join: ' ' } }, 'a\\ \nb\nc\n', [['a', 'b'], ['c']]],
  ['brackets', GRID, { split: { by: 'whitespace', brackets: '[]' } }, '[a [b] c] d [e\n', [['a [b] c', 'd', '[e']]],
  ['between', GRID, { split: { by: 'pair', separator: '=', between: ' ' } }, 'a="x \\"y" b= c\n', [['a', 'x "y', 'b', null, 'c']]],
  ['continues', list({ continues: { col: 0, is: '' } }, A, B), { split: delimited(',') }, 'x,one\n\n,two\ny,3\n', [{ a: 'x', b: 'one two' }, { a: 'y', b: '3' }]],
  ['leadsInto', list({ leadsInto: { col: 1, is: '' } }, A, B), { split: delimited(',') }, 'x,\ny,3\nz,\n', [{ a: 'x y', b: '3' }, { a: 'z', b: null }]],
  ['records by indent', list({ each: 'indent', skip: 'no' }, A, { name: 'in', row: 1, rows: 'rest' }), {}, 'x\n 1\n\n\t2\nno\n 3\ny\n', [{ a: 'x', in: ['1', '2'] }, { a: 'y', in: [] }]],
  ['startsAt with endsAt', list({ each: { startsAt: 'go', endsAt: 'end' } }, { name: 'in', rows: 'rest' }), {}, 'go\nend\nx\ngo\n1\n', [{ in: ['go', 'end'] }, { in: ['go', '1'] }]],
  ['parent', list({ only: { indented: true } }, A, { name: 'up', from: 'parent' }), {}, 'x\n  y\n    z\n  w\n', [{ a: 'y', up: 'x' }, { a: 'z', up: 'y' }, { a: 'w', up: 'x' }]],
  ['found', list({}, { name: 'off', label: { contains: 'off' }, from: 'found' }), {}, 'x off\ny\n', [{ off: true }, { off: false }]],
  ['marks', [{ name: 'all', rows: 'rest', type: 'decimal', affix: 'CR', negative: { marks: ['DR'] } }], {}, '1.50DR\n2CR\n', ['-1.50', '2']],
  ['a header from a list', [{ name: 'names', rows: 2 }, ...list({ row: 2, header: { from: 'names' } }, { name: 'y' })], {}, 'x\ny\n1 2\n', [{ y: '2' }]],
])('%s', (_, fields, settings, text, expected) => {
  for (const chunkBytes of [undefined, 4]) {
    const { value, problems } = read(layoutOf(fields, settings), text, { chunkBytes });
    expect([value.all, problems]).toEqual([expected, []]);
  }
});

test('a problem in a folded line is at its real line', () => {
  const { problems } = read(layoutOf([{ ...B, type: 'integer' }], { unfold: { starts: '+' } }), 'a\n+ x\n');
  expect(problems).toMatchObject([{ code: 'bad-value', line: 2, column: 3 }]);
});

test('damaged bytes before a mark of two characters are reported at any chunking', () => {
  const bytes = Uint8Array.from([0x61, 0xc3, 0xa9, 0x62, 0x63, 0x64, 0xff, 0x7e, 0x7e, 0x61]);
  const layout = layoutOf(GRID, { lineEnd: '~~', encoding: 'utf-8' });
  for (let chunkBytes = 4; chunkBytes < 10; chunkBytes++)
    expect(read(layout, bytes, { chunkBytes }).problems).toMatchObject([{ code: 'bad-encoding' }]);
});

test('a cell that a wrapped object reads is not left behind, though its row is long past', () => {
  const fields = [{ name: 'first' }, { name: 'all', wrap: true, cols: 'rest', fields: [B] }];
  expect(read(layoutOf(fields, { complete: true }), `x y\n${'z\n'.repeat(9)}`, { chunkBytes: 4 }).problems).toEqual([]);
});
