import { describe, expect, test } from 'vitest';
import { jsonLines, Workspace } from '../testing/command.ts';
import { BOLTS, COAST, NUTS, SPOILT, STOCK, TRIP } from '../testing/samples.ts';

const exports = {
  route: { from: 'stops', columns: [{ field: 'km', header: 'Km' }, { field: 'title' }], separator: ';' },
};
const trips = () =>
  new Workspace({
    'trip.json': TRIP,
    'named.json': { ...TRIP, exports },
    'parts.json': { ...STOCK, when: 'name' },
    coast: COAST,
    bolts: BOLTS,
    other: '?\n',
  });

test('a table from several files has one header and a file column', async () => {
  const { stdout } = await new Workspace({ a: BOLTS, b: NUTS }).parse('a b --format csv');
  expect(stdout).toBe('file,name,count\na,bolt,4\nb,nut,7\n');
});

test('a table from one of several lists names the others', async () => {
  expect(await trips().run('parse -l trip.json coast --format csv')).toMatchObject({
    status: 0,
    stdout: 'title,town,km\ncoast,Hull,0\ncoast,Whitby,92.5\n',
    stderr: 'note: the rows are those of stops; for another list (crew), use --select\n',
  });
});

test('with no layout, a list that is left out is an error, and the flags of its hint mend it', async () => {
  const text =
    'Nodes\nid x y\n1 2.5 3\n2 4.5 6\n3 7.5 9\n\nLinks\nname from to kind\nab 1 2 road\nbc 2 3 rail\nca 3 1 road\n';
  const space = new Workspace({ a: text });
  const { status, stderr } = await space.run('parse a --format csv --problems json');
  const problem = JSON.parse(stderr);
  expect([status, problem]).toMatchObject([1, { file: 'a', severity: 'error', code: 'unread' }]);
  expect(problem.message).toMatch(/links is written, and not \w+/);
  const mended = [];
  for (const flag of problem.hint.match(/--\w+ \w+/g)) mended.push(await space.run(`parse a --format csv ${flag}`));
  const whole = { status: 0, stderr: '', stdout: expect.stringContaining('7.5') };
  expect(mended).toMatchObject([whole, whole]);
  expect(await space.run('parse a --format csv --strict')).toMatchObject({ status: 1, stdout: '' });
});

test.each([
  ['--select title', '"coast"\n'],
  ['--select stops.km --format ndjson', '0\n92.5\n'],
  ['--select crew --format csv', 'title,crew\ncoast,Ada\ncoast,Bo\n'],
  ['--export route --format csv', 'Km;title\n0;coast\n92.5;coast\n'],
  ['--export route', '[\n  {"Km": 0, "title": "coast"},\n  {"Km": 92.5, "title": "coast"}\n]\n'],
])('%s', async (words, stdout) => {
  expect(await trips().run(`parse -l named.json coast ${words}`)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test.each([
  ['--select stopz', 'named.json: error: the result has no field "stopz"; did you mean "stops"?\n'],
  ['--export rute', 'named.json: error: the layout has no export "rute"; did you mean "route"?\n'],
])('%s names the nearest', async (words, stderr) => {
  expect(await trips().run(`parse -l named.json coast ${words}`)).toMatchObject({ status: 2, stdout: '', stderr });
});

test('each file gets the first layout whose "when" it meets, from a pipe too', async () => {
  const words = 'parse -l trip.json -l parts.json other coast - --problems json';
  const { status, stdout, stderr } = await trips().run(words, { input: BOLTS });
  expect(JSON.parse(stdout)).toMatchObject([
    { value: null },
    { value: { title: 'coast' } },
    { value: { items: [{ count: 4 }] } },
  ]);
  expect([status, jsonLines(stderr)]).toMatchObject([1, [{ file: 'other', code: 'wrong-layout' }]]);
});

test('a bad value is left empty, and the status is 1', async () => {
  const ending = await new Workspace({ a: SPOILT }).parse('a --format csv');
  expect(ending).toMatchObject({ status: 1, stdout: 'name,count\npin,1\nrivet,\nscrew,3\n' });
});

test('--strict prints the rows before the first error, and reads no more', async () => {
  const { status, stdout, stderr } = await new Workspace({ a: SPOILT, b: SPOILT }).parse('a b --format csv --strict');
  expect([status, stdout, stderr.match(/error:/g)?.length]).toEqual([1, 'file,name,count\na,pin,1\n', 1]);
  expect(stderr).toContain('note: --strict stopped here, with 1 file not read');
});

test('a warning neither stops --strict nor changes the status', async () => {
  const space = new Workspace({ a: 'name,count,note\nbolt,4,"M8" thread\n' });
  const ending = await space.parse('a --strict --format csv');
  expect(ending).toMatchObject({ status: 0, stdout: BOLTS, stderr: expect.stringContaining(': warning: ') });
});

describe('text that a spreadsheet might run', () => {
  const PHONES = 'name,count\n+49 30 123,1\n=A1,-2\n';
  const ESCAPED = "name,count\n'+49 30 123,1\n'=A1,-2\n";

  test('is escaped, with a note that counts it over all files', async () => {
    const space = new Workspace({ a: PHONES });
    expect(await space.parse('a --format csv')).toMatchObject({
      status: 0,
      stdout: ESCAPED,
      stderr: expect.stringMatching(/^note: .* 2 texts .*“\+49 30 123”.*--formulas keep\n$/),
    });
    const { stderr } = await space.parse('a a --jobs 2 --format fixed');
    expect(stderr).toContain('4 texts');
  });

  test('is kept or escaped as --formulas says, whatever the export does', async () => {
    const space = new Workspace({ a: PHONES, 'keep.json': { ...STOCK, exports: { all: { formulas: 'keep' } } } });
    expect(await space.parse('a --format csv --formulas keep')).toMatchObject({ stdout: PHONES, stderr: '' });
    expect((await space.run('parse -l keep.json a --format csv --formulas escape')).stdout).toBe(ESCAPED);
  });

  test('is told of by write too', async () => {
    const { stderr } = await new Workspace().run('write -l stock.json - --format fixed', { input: '{"name": "=A1"}' });
    expect(stderr).toContain("a ' was put in 1 text");
  });
});
