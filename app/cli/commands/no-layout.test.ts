// `parse` with no layout has no user who could have chosen a part, so whatever it fails to take is an error.
import { expect, test } from 'vitest';
import { linesOf, Workspace } from '../testing/command.ts';
import { BOLTS } from '../testing/samples.ts';

async function guess(text) {
  const { status, stdout, stderr } = await new Workspace({ a: text }).run('parse --problems json a');
  return { status, stdout, codes: linesOf(stderr).map((line) => JSON.parse(line).code) };
}

const TABLE = 't,air,sea\n1,20.5,9.5\n2,21.5,8.5\n3,19.5,9.25\n';

test('titles, rulers, page footers and prose raise no alarm', async () => {
  const text = `Harbour weather\nSecond week\n===========\n\n${TABLE}\nThese figures are not checked by the office.\nPage 1 of 1\n`;
  expect(await guess(text)).toMatchObject({ status: 0, codes: [] });
});

test.each([
  ['a table that a stray line cuts in two', `${TABLE}LINK LOST\n4,18.5,9.5\n5,17.5,8.5\n`, ['18.5', '8.5']],
  ['a line of segments', 'HD*1*2~IT*rope*4*2.5~IT*hook*12*1.5~IT*net*3*9.5~END*3~', ['"rope"', '"net"']],
])('%s is read to its end', async (_, text, values) => {
  const { status, stdout } = await guess(text);
  expect([status, values.filter((value) => stdout.includes(value))]).toEqual([0, values]);
});

test('of 310 keys, each is read or the rest are reported', async () => {
  const keys = Array.from(
    { length: 310 },
    (_, at) => `key_${at.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)))}=v${at}`,
  );
  const { stdout, codes } = await guess(`${keys.join('\n')}\n`);
  expect([Object.keys(JSON.parse(stdout)).length, codes]).toEqual([310, []]);
});

test(
  'a line of 15 MB is no internal error',
  { tags: ['heavy'] },
  async () => {
    for (const piece of ['x', '12.5 ', 'key=1,']) {
      const { status, codes } = await guess(piece.repeat(15e6 / piece.length));
      expect([piece, status]).toEqual([piece, codes.length > 0 ? 1 : 0]);
    }
  },
  120_000,
);

test('a page of another kind adds no rows to a merge, and alone replaces no output', async () => {
  const space = new Workspace({ a: BOLTS, b: '<html>\n<p>Not found</p>\n</html>\n', 'out.csv': 'good' });
  const merged = await space.run('parse -l stock.json --format ndjson a b');
  expect([merged.status, linesOf(merged.stdout).length]).toEqual([1, 1]);
  await space.run('parse -l stock.json b -o out.csv');
  expect(space.read('out.csv')).toBe('good');
});
