// Running and comparing whole processes, start-up included.
import { spawnSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { createInterface } from 'node:readline';

export const here = (name) => join(import.meta.dirname, name);
export const BIN = here('../../dist/node/bin.js');

/** The program must write its own usage to descriptor 3. */
export const measured =
  (program, ...args) =>
  () => {
    const start = performance.now();
    const { status, output } = spawnSync(program, args, {
      stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
    });
    const wall = performance.now() - start;
    if (status !== 0) throw new Error(`${args.join(' ')} ended with status ${status}.`);
    return { wall, ...JSON.parse(output[3]) };
  };

export const node = (...args) => measured(process.execPath, '--require', here('usage.cjs'), ...args);

/** Line by line, as values: one writer has 3.0 where another has 3. */
export async function expectSameValues(...paths) {
  const [ours, theirs] = paths.map((path) =>
    createInterface({ input: createReadStream(path) })[Symbol.asyncIterator](),
  );
  const next = async (lines) => JSON.stringify(JSON.parse((await lines.next()).value ?? 'null'));
  for (let line; line !== 'null';)
    if ((line = await next(ours)) !== (await next(theirs))) throw new Error(`The outputs differ at ${line}`);
}
