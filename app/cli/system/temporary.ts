// Files that must not outlive the process.

import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failure, reasonOf } from '../failure.ts';
import { systemPath } from './file-names.ts';

const cleanups = new Set<() => void>();
let isWatching = false;

export function cleanUp(): void {
  for (const cleanup of cleanups) {
    try {
      cleanup();
    } catch {
      // A cleanup that fails must not stop the others.
    }
  }
  cleanups.clear();
}

export const removeAtExit = (path: string) =>
  atExit(() => rmSync(systemPath(path), { recursive: true, force: true, maxRetries: 2 }));

/** Runs `cleanup` when the process ends, even by a signal. Returns a function that cancels it. */
export function atExit(cleanup: () => void): () => void {
  if (!isWatching) {
    process.on('exit', cleanUp);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.once(signal, () => {
        cleanUp();
        // Raise the signal again: a shell stops a loop only if the command died of the signal, and did not just exit.
        process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
      });
    }
    isWatching = true;
  }
  cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

/** An unused path in the system's temporary folder. */
export const scratchPath = () => join(tmpdir(), `gridpick-${crypto.randomUUID()}`);

/** Runs `work` on a temporary file. An error is blamed on the temporary folder, and not on the file being read. */
export function inScratch<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const hint = `Set ${process.platform === 'win32' ? 'TEMP' : 'TMPDIR'} to a folder with room.`;
    throw failure(tmpdir(), `a temporary file cannot be written: ${reasonOf(error)}`, hint);
  }
}
