import { expect, test } from 'vitest';
import { parse } from '../../engine/index.ts';
import { jsonLines, Workspace } from '../testing/command.ts';
import { BOLTS, IMAGE, stockTable } from '../testing/samples.ts';

test('the layout that is suggested for one file reads its sibling', async () => {
  const folder = new Workspace({ 'a.txt': 'SITE: quay\nDEPTH: 4\n', 'b.txt': 'DEPTH: 2.5\nSITE: mill lane\n' });
  const { status, stdout } = await folder.run('suggest a.txt');
  expect(status).toBe(0);
  const reading = await new Workspace({ 'l.json': stdout }).run(['parse', '-l', 'l.json', folder.path('b.txt')]);
  expect(JSON.parse(reading.stdout)).toEqual({ site: 'mill lane', depth: 2.5 });
});

test('parse needs no layout, and loses nothing of a pipe that it has looked into', { tags: ['heavy'] }, async () => {
  const { status, stdout } = await new Workspace().run('parse --format ndjson -', { input: stockTable(80_000) });
  const records = jsonLines(stdout);
  expect([status, records.length, records[0]]).toEqual([0, 80_000, { name: 'part 0', count: 100_000 }]);
});

test('a file that is not text is named, and the others still give a layout', async () => {
  const { status, stdout, stderr } = await new Workspace({ 'a.png': IMAGE, 'b.csv': BOLTS }).run('suggest a.png b.csv');
  expect(stderr).toMatch(/a\.png: error: This is an image/);
  expect([status, JSON.parse(stdout).fields.length]).toEqual([1, 1]);
});

test.each(['suggest', 'parse'])('%s fails where it finds no fields', async (command) => {
  const { status, stdout, stderr } = await new Workspace({ 'a.txt': '\n-----\n\n' }).run(`${command} a.txt`);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('No fields were found');
});

test('examples give a layout with just their fields, and one that is not in the file is refused', async () => {
  const workspace = new Workspace({ a: 'Switch: quay\n\nPort     State\nGi0/1    up\nGi0/2    down\n' });
  const { stdout } = await workspace.run('suggest --example port=4.1:4.5 a');
  expect(parse(JSON.parse(stdout), 'Port   State\nTe1/9  up\n').value).toEqual({ rows: [{ port: 'Te1/9' }] });
  for (const [example, message] of [
    ['port=9.1:9.5', 'past the end'],
    ['port=4.1:5.5', 'characters of one line'],
  ])
    expect(await workspace.run(`suggest --example ${example} a`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
});
