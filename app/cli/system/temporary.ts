// Files that must not outlive the process.

import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failure, reasonOf } from '../failure.ts';
import { systemPath } from './file-names.ts';

const cleanups = new Set<() => void>();
let isWatching = false;

function cleanUp(): void {
  for (const cleanup of cleanups) {
    try {
      cleanup();
    } catch {
      // One that fails must not stop the others.
    }
  }
}

export const removeAtExit = (path: string) =>
  atExit(() => rmSync(systemPath(path), { recursive: true, force: true, maxRetries: 2 }));

/** Runs a cleanup when the process ends, by a signal too. Gives a function that calls this off. */
export function atExit(cleanup: () => void): () => void {
  if (!isWatching) {
    process.on('exit', cleanUp);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.once(signal, () => {
        cleanUp();
        // A shell ends its loop only if the signal itself ended the command.
        process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
      });
    }
    isWatching = true;
  }
  cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

/** A name that nothing has, in the system's folder for temporary files. */
export const scratchPath = () => join(tmpdir(), `gridpick-${crypto.randomUUID()}`);

/** Work on such a path. If it fails, that is no fault of the file being read. */
export function inScratch<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const hint = `Set ${process.platform === 'win32' ? 'TEMP' : 'TMPDIR'} to a folder with room.`;
    throw failure(tmpdir(), `a temporary file cannot be written: ${reasonOf(error)}`, hint);
  }
}
