import { describe, expect, test } from 'vitest';
import { isWindows, jsonLines, linesOf, Workspace } from '../testing/command.ts';
import { BOLTS, stockTable } from '../testing/samples.ts';

const CONTROLS = '\x1b]0;title\x07\x9b\u202e';
const RAW = /[\0-\x09\x0b-\x1f\x7f-\x9f\u202e]/;
const TABLE = `name,count\n${CONTROLS},${CONTROLS}\n`;

describe('control characters', () => {
  test('in text are shown as pictures, or escaped in JSON', async () => {
    const space = new Workspace({ a: TABLE });
    const [text, json] = [(await space.parse('a')).stderr, (await space.parse('a --problems json')).stderr];
    expect(text).toContain('␛]0;title␇');
    expect(jsonLines(json)).toMatchObject([{ text: CONTROLS }]);
    expect(text + json).not.toMatch(RAW);
  });

  test.skipIf(isWindows)('in a file name neither steer nor break a line', async () => {
    const space = new Workspace({ [`in/a\n${CONTROLS}`]: TABLE });
    const { stdout, stderr } = await space.run('check -l stock.json in');
    expect(linesOf(stdout)).toEqual([expect.stringMatching(/^FAIL in\/a␊␛/), expect.stringMatching(/^1 file/)]);
    expect(stdout + stderr).not.toMatch(RAW);
  });

  test.each([`--${CONTROLS}`, CONTROLS, `a --select ${CONTROLS}`])(
    'in the command line are not echoed (%#)',
    async (words) => {
      const { stderr } = await new Workspace({ a: BOLTS }).parse(words);
      expect(stderr).toContain('␛]0;title');
      expect(stderr).not.toMatch(RAW);
    },
  );

  test('in data reach a pipe as they are, and a terminal as pictures', async () => {
    const space = new Workspace({ a: TABLE });
    expect((await space.parse('a --format csv')).stdout).toContain(CONTROLS);
    const { stdout } = await space.parse('a a --format csv --jobs 2', { terminal: ['stdout'] });
    expect(linesOf(stdout).slice(1)).toEqual(Array(2).fill('a,␛]0;title␇\uFFFD\uFFFD,'));
  });
});

describe('progress', () => {
  const withLongFiles = () => new Workspace({ a: stockTable(12_000), b: `${stockTable(12_000)}pin,many\n` });

  test('is drawn on a terminal, and wiped before a problem and at the end', async () => {
    const { stderr } = await withLongFiles().parse('a b -o out.csv', { terminal: ['stderr'] });
    expect(stderr).toMatch(/\r█+░+ \d+% {2}1 of 2 files/);
    expect(stderr).toContain('\r\x1b[Kb:12002:5: error');
    expect(stderr.endsWith('\r\x1b[K')).toBe(true);
  });

  test('is not drawn elsewhere', async () => {
    const space = withLongFiles();
    expect((await space.parse('a -o out.csv', { terminal: [] })).stderr).toBe('');
    expect((await space.parse('a -o out.csv', { terminal: ['stderr'], env: { TERM: 'dumb' } })).stderr).toBe('');
  });

  test('is not drawn over an unfinished line of output', async () => {
    const { stderr } = await withLongFiles().parse('a a', { terminal: ['stdout', 'stderr'] });
    expect(stderr).toBe('');
  });
});
