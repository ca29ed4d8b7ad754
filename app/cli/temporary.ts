// Files that must not outlive the process.

import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failure, reasonOf } from './failure.ts';
import { systemPath } from './file-names.ts';

const paths = new Set<string>();
let isWatching = false;

function removeAll(): void {
  for (const path of paths) {
    try {
      rmSync(systemPath(path), { recursive: true, force: true, maxRetries: 2 });
    } catch {
      // One that cannot be removed must not keep the others.
    }
  }
}

/** Removes a path when the process ends, by a signal too. Gives a function that calls this off. */
export function removeAtExit(path: string): () => void {
  if (!isWatching) {
    process.on('exit', removeAll);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.once(signal, () => {
        removeAll();
        // A shell ends its loop only if the signal itself ended the command.
        process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal);
      });
    }
    isWatching = true;
  }
  paths.add(path);
  return () => paths.delete(path);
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
