// Lets runs take turns at one file. The lock is a folder whose modification time its holder keeps updating. A lock that
// has not been updated for `STALE_MS` is stale, and may be taken over.
import * as fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { codeOf } from '../../failure.ts';
import { systemPath } from '../../system/file-names.ts';

type Release = () => Promise<void>;

// Node ignores SIGXFSZ, so a write past the file size limit is a plain error. But the lock library's exit hook would
// end the process on that signal, unless there is another listener.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

const STALE_MS = 10_000;
const MAX_PAUSE_MS = 100;

/** Lets the lock library handle file names that are not UTF-8. */
const LOCK_FILE_SYSTEM = Object.fromEntries(
  (['mkdir', 'rmdir', 'rmdirSync', 'stat', 'utimes'] as const).map((name) => [
    name,
    (path: string, ...rest: unknown[]) => (fs[name] as (...all: unknown[]) => void)(systemPath(path), ...rest),
  ]),
);

/** Undefined if another run holds the lock. A lock lost by going stale is ignored here: `Journal` detects that. */
const tryLock = (path: string): Promise<Release | undefined> =>
  lock(path, { lockfilePath: path, realpath: false, stale: STALE_MS, fs: LOCK_FILE_SYSTEM, onCompromised() {} }).then(
    (release) => () => release().catch(() => {}),
    (error: unknown) => {
      if (codeOf(error) !== 'ELOCKED') throw error;
      return undefined;
    },
  );

export async function takeLock(path: string): Promise<Release> {
  for (;;) {
    // Two runs that both find the lock stale could each remove the other's new lock. A second lock serialises the
    // tries.
    const endTry = await tryLock(`${path}-try`);
    const release = endTry && (await tryLock(path).finally(endTry));
    if (release) return release;
    await setTimeout(Math.random() * MAX_PAUSE_MS);
  }
}
