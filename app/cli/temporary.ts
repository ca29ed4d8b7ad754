import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

const paths = new Set<string>();
let isWatching = false;
let folder: string | undefined;

/** Removes a path when the process ends, by a signal too. Gives a function that calls this off. */
export function removeAtExit(path: string): () => void {
  if (!isWatching) {
    process.on('exit', () => paths.forEach((one) => rmSync(one, { recursive: true, force: true })));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
      process.on(signal, () => process.exit(128 + constants.signals[signal]));
    isWatching = true;
  }
  paths.add(path);
  return () => paths.delete(path);
}

/** A private folder for this run, made on first use. */
export function scratchFolder(): string {
  if (!folder) removeAtExit((folder = mkdtempSync(join(tmpdir(), 'gridpick-'))));
  return folder;
}
