import { expect, test } from 'vitest';
import { jsonLines, linesOf, Workspace } from '../testing/command.ts';
import { SPOILT, stockLayout, stockTable } from '../testing/samples.ts';

test('a problem has its place, its line with a caret under wide text too, and a hint', async () => {
  const { stderr } = await new Workspace({ 'a.csv': 'name,count\n東京,many\n' }).parse('a.csv');
  expect(linesOf(stderr)).toEqual([
    'a.csv:2:4: error: Expected an integer, found “many”. [bad-value in items[0].count]',
    '  2 | 東京,many',
    '    |      ^^^^',
    expect.stringMatching(/^ {4}= .*"nulls"/),
  ]);
});

test('a long line is cut short around the place', async () => {
  const { stderr } = await new Workspace({ a: `name,count\n${'x'.repeat(5000)},${'y'.repeat(5000)}\n` }).parse('a');
  const [, line, caret] = linesOf(stderr);
  expect([line!.length < 200, line!.indexOf('y')]).toEqual([true, caret!.indexOf('^')]);
});

test('--problems json gives a line for each', async () => {
  const { stderr } = await new Workspace({ a: SPOILT }).parse('a --problems json');
  expect(jsonLines(stderr)).toMatchObject([
    { file: 'a', severity: 'error', code: 'bad-value', path: 'items[1].count', line: 3, column: 7, text: 'many' },
  ]);
});

test('after 100 of a kind over all files comes a count, and other kinds still show', async () => {
  const space = new Workspace({ a: stockTable(130, () => 'many'), b: `${stockTable(20, () => 'many')}alone\n` });
  const { stderr } = await space.parse('a b');
  expect([stderr.match(/\[bad-value/g)?.length, stderr.match(/\[row-length/g)?.length]).toEqual([100, 1]);
  expect(linesOf(stderr).at(-1)).toBe('note: 50 more bad-value errors in items.count not shown');
});

test('the count is one line of JSON, whatever the field is called', async () => {
  const layout = stockLayout({ name: 'count[1]', col: 1 });
  const space = new Workspace({ 'stock.json': layout, a: stockTable(110, () => 'many') });
  const problems = jsonLines((await space.parse('a a --problems json')).stderr);
  expect(problems.slice(100)).toMatchObject([{ code: 'bad-value', path: 'items.count[1]', omitted: 120 }]);
});

test('a faulty layout is refused with a line for each fault', async () => {
  const layout = {
    gridpick: 1,
    fields: [
      { name: 'a', colz: 1 },
      { name: 'b', type: 'colour' },
    ],
  };
  const { status, stderr } = await new Workspace({ 'stock.json': layout, a: SPOILT }).parse('a');
  expect([status, ...linesOf(stderr)]).toEqual([
    2,
    expect.stringMatching(/^stock\.json: error: fields\[0\]\.colz: .*"cols?"/),
    expect.stringMatching(/^stock\.json: error: fields\[1\]\.type: /),
  ]);
});

test('data given as the layout is refused in one line', async () => {
  const { status, stderr } = await new Workspace({ a: 'x\ny\n' }).run('parse -l a stock.json');
  expect([status, ...linesOf(stderr)]).toEqual([2, expect.stringMatching(/^a: error: this is not valid JSON/)]);
});
