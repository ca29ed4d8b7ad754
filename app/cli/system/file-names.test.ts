import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isWindows, Workspace } from '../testing/command.ts';
import { BOLTS, NUTS } from '../testing/samples.ts';
import { nameFromBytes, systemPath } from './file-names.ts';

test.skipIf(isWindows)('any bytes come back from their name', () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom('é', '\u{1f480}', '\uFFFD').map((text) => Buffer.from(text)),
  );
  const property = fc.property(fc.array(piece), (pieces) => {
    const bytes = Buffer.concat(pieces);
    expect(Buffer.from(systemPath(nameFromBytes(bytes)))).toEqual(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

describe.runIf(process.platform === 'linux')('names in Latin-1', () => {
  /** Runs a line in which `$e` is the byte of "é", beside the folder `in/d$e` with two such files. */
  function run(line: string) {
    const space = new Workspace({ a: BOLTS, b: NUTS });
    onTestFinished(() => void space.shell('rm -r ./*'));
    const names = String.raw`e=$(printf '\351'); mkdir -p in/d$e; mv a in/d$e/$(printf '\350'); mv b in/d$e/$e`;
    return space.shell(`${names}; ${line}`);
  }
  const TABLE = 'file,name,count\nin/d\\xE9/\\xE8,bolt,4\nin/d\\xE9/\\xE9,nut,7\n';

  test.each(['in', 'in --jobs 2', "'in/**'", "'in/d?/*'", 'in/d$e', 'in/*/*'])('are found by %s', (words) => {
    const ending = run(`export LC_ALL=C; gridpick parse -l stock.json --format csv ${words}`);
    expect(ending).toMatchObject({ status: 0, stdout: TABLE, stderr: '' });
  });

  test('may be those of the layout, the output and the current folder', () => {
    const line = `cp stock.json in/l$e; cd in/d$e; gridpick parse -l ../l$e '*' -o ../$e.csv && cat ../$e.csv`;
    expect(run(line).stdout).toBe(TABLE.replaceAll('in/d\\xE9/', ''));
  });

  test('may be added to', () => {
    const line =
      'for run in 1 2; do gridpick parse -l stock.json in/d$e/$e -o in/d$e/o$e.csv --append; done; cat in/d$e/o$e.csv';
    expect(run(line).stdout).toBe(`${NUTS}nut,7\n`);
  });

  test('are kept by --out-dir', () => {
    const line = 'gridpick parse -l stock.json in --format csv --out-dir out && cat out/in/d$e/$e.csv';
    expect(run(line).stdout).toBe(NUTS);
  });
});
