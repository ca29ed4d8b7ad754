// Lets runs take turns at one file. The lock is a folder that its holder keeps touching; left untouched, it is stale.
import * as fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { lock } from 'proper-lockfile';
import { codeOf } from '../../failure.ts';
import { systemPath } from '../../system/file-names.ts';

type Release = () => Promise<void>;

// Node ignores this signal, so that a write past the size limit is a plain error. The library's exit hook would die of it.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

const STALE_MS = 10_000;
const MAX_PAUSE_MS = 100;

/** The calls that the lock makes, for names in any encoding. */
const LOCK_FILE_SYSTEM = Object.fromEntries(
  (['mkdir', 'rmdir', 'rmdirSync', 'stat', 'utimes'] as const).map((name) => [
    name,
    (path: string, ...rest: unknown[]) => (fs[name] as (...all: unknown[]) => void)(systemPath(path), ...rest),
  ]),
);

/** Undefined if another run has it. A holder that was stopped for too long loses it, which the journal notices. */
const tryLock = (path: string): Promise<Release | undefined> =>
  lock(path, { lockfilePath: path, realpath: false, stale: STALE_MS, fs: LOCK_FILE_SYSTEM, onCompromised() {} }).then(
    (release) => () => release().catch(() => {}),
    (error: unknown) => {
      if (codeOf(error) !== 'ELOCKED') throw error;
      return undefined;
    },
  );

/** Waits for the lock of this name. */
export async function takeLock(path: string): Promise<Release> {
  for (;;) {
    // Two runs that both find a lock stale could each remove the other's new one. So they try one at a time.
    const endTry = await tryLock(`${path}-try`);
    const release = endTry && (await tryLock(path).finally(endTry));
    if (release) return release;
    await setTimeout(Math.random() * MAX_PAUSE_MS);
  }
}
