// Where output goes. A file appears whole or not at all.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ClosedPipe, failure, reasonOf } from './failure.ts';
import { removeAtExit } from './temporary.ts';
import type { Progress } from './terminal.ts';

export interface Destination {
  write(data: string | Uint8Array): void | Promise<void>;
  /** All is written. */
  close(): void;
  /** Puts it in its place. Without this, nothing is left of a file. */
  commit(): void;
}

export function standardOutput(progress: Progress): Destination {
  // The callback below hears of the error; unheard, the event would end the process with a stack trace.
  process.stdout.on('error', () => {});
  return {
    write(data) {
      if (process.stdout.isTTY) progress.clear();
      return new Promise((resolve, reject) => {
        process.stdout.write(data, (error?: NodeJS.ErrnoException | null) => {
          if (!error) resolve();
          else reject(error.code === 'EPIPE' ? new ClosedPipe() : failure('standard output', reasonOf(error)));
        });
      });
    },
    close() {},
    commit() {},
  };
}

/** Written under another name beside its place, and then renamed. */
export function outputFile(path: string): Destination {
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw failure(path, `cannot be written: ${reasonOf(error)}`);
    }
  };
  const existing = guarded(() => fs.statSync(path, { throwIfNoEntry: false }));
  // A device or a pipe cannot be renamed over.
  const isDirect = existing !== undefined && !existing.isFile();
  const target = existing && !isDirect ? fs.realpathSync(path) : path;
  const draft = isDirect
    ? target
    : join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(4).toString('hex')}.part`);
  const file = guarded(() => fs.openSync(draft, isDirect ? 'w' : 'wx', existing?.mode));
  const keep = isDirect ? undefined : removeAtExit(draft);
  return {
    write: (data) => guarded(() => fs.writeFileSync(file, data)),
    close: () => guarded(() => fs.closeSync(file)),
    commit() {
      if (!isDirect) guarded(() => fs.renameSync(draft, target));
      keep?.();
    },
  };
}
