// Runs a command line inside the test's own process, which spares a start of Node for each.
import { Readable } from 'node:stream';
import { vi } from 'vitest';
import { run } from '../program.ts';
import { cleanUp } from '../system/temporary.ts';

/** The current folder and the streams belong to the whole process, so the runs take turns. */
let lastRun: Promise<unknown> = Promise.resolve();

export function runInProcess(words, options) {
  const result = lastRun.then(() => runAlone(words, options));
  lastRun = result.catch(() => {});
  return result;
}

async function runAlone(words, { folder, scratch, input = '' }) {
  const printed = { stdout: [], stderr: [] };
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])),
    ...Object.keys(printed).flatMap((name) => [
      vi.spyOn(process[name], 'on').mockReturnThis(),
      vi.spyOn(process[name], 'write').mockImplementation((data, done) => {
        printed[name].push(Buffer.from(data));
        done?.();
        return true;
      }),
    ]),
  ];
  const before = process.cwd();
  process.chdir(folder);
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, scratch);
  try {
    const status = await run(['node', 'gridpick', ...words]);
    const [stdout, stderr] = Object.values(printed).map((parts) => Buffer.concat(parts).toString());
    return { status, signal: null, stdout, stderr };
  } finally {
    cleanUp();
    process.exitCode = undefined;
    process.chdir(before);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}
