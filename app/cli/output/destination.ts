// Where output goes. A file appears whole or not at all.

import * as fs from 'node:fs';
import { devNull } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { ClosedPipe, codeOf, failure, reasonOf } from '../failure.ts';
import { printableLines } from '../printable.ts';
import { linkTarget, realPath, systemPath } from '../system/file-names.ts';
import { statsOf, STREAM } from '../system/identity.ts';
import { removeAtExit } from '../system/temporary.ts';
import type { Progress } from './progress.ts';

export interface Destination {
  write(data: string | Uint8Array): void | Promise<void>;
  /** Called after the last write. */
  close(): void;
  /** Moves the output into place. Without this call, a file's new content is discarded. */
  commit(): void | Promise<void>;
  /** Only for appending: locks the file, calls `finish` with it if it has any bytes, and commits if that says so. */
  commitAfter?(finish: (existing: number | undefined) => Promise<boolean>): Promise<void>;
}

/** Paths of streams that the shell has opened. Even if one leads to a file, it is appended to and not replaced. */
const OPEN_STREAM = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

export function writeFailure(subject: string, error: unknown, hint?: string): Error {
  const isClosed = ['EPIPE', 'ECONNRESET', 'EOF'].includes(codeOf(error) ?? '');
  return isClosed ? new ClosedPipe() : failure(subject, `cannot be written: ${reasonOf(error)}`, hint);
}

export function guarded<T>(subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw writeFailure(subject, error);
  }
}

export function standardOutput(progress: Progress): Destination {
  const subject = 'standard output';
  const send = (data: string | Uint8Array) =>
    new Promise<void>((resolve, reject) => {
      process.stdout.write(data, (error) => (error ? reject(writeFailure(subject, error)) : resolve()));
    });
  const decoder = new TextDecoder();
  const toTerminal = (data: string | Uint8Array) => {
    const text = typeof data === 'string' ? data : decoder.decode(data, { stream: true });
    progress.makeWayFor(text);
    return send(printableLines(text));
  };
  // `process.stdout` does not notice when a full disk takes only a part of a write.
  const toFile = (data: string | Uint8Array) => guarded(subject, () => fs.writeFileSync(STREAM.output, data));
  const write = process.stdout.isTTY ? toTerminal : statsOf(STREAM.output)?.isFile() ? toFile : send;
  return { write, close() {}, commit() {} };
}

/** Discards output once the pipe is closed, so that `check | head` still gives the exit status of all files. */
export function outlivingReader(destination: Destination): Pick<Destination, 'write'> {
  let isClosed = false;
  return {
    async write(data) {
      try {
        if (!isClosed) await destination.write(data);
      } catch (error) {
        if (!(error instanceof ClosedPipe)) throw error;
        isClosed = true;
      }
    },
  };
}

/** A device or a pipe can be neither renamed over nor read back. */
export const isStream = (path: string) => OPEN_STREAM.test(path) || statsOf(path)?.isFile() === false;

export function outputFile(path: string): Destination {
  return guarded(path, () => {
    // Node would create a real file named `nul`, which Windows then cannot delete.
    if (process.platform === 'win32' && /^nul$/i.test(path)) return directOutput(devNull);
    const existing = fs.statSync(systemPath(path), { throwIfNoEntry: false });
    return isStream(path) ? directOutput(path) : draftOutput(path, existing);
  });
}

function directOutput(path: string): Destination {
  const file = fs.openSync(systemPath(path), 'a');
  return {
    write: (data) => guarded(path, () => fs.writeFileSync(file, data)),
    close: () => guarded(path, () => fs.closeSync(file)),
    commit() {},
  };
}

/** Writes to a hidden file in the same folder, and renames it to `path` on `commit`. */
function draftOutput(path: string, existing: fs.Stats | undefined): Destination {
  const target = followLinks(path);
  // A rename would replace even a read-only file, so check the permission first.
  if (existing) fs.accessSync(systemPath(target), fs.constants.W_OK);
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${crypto.randomUUID().slice(0, 8)}.part`);
  const keep = removeAtExit(draft);
  const file = fs.openSync(systemPath(draft), 'wx', existing?.mode);
  if (existing) copyPermissions(file, existing);
  return {
    write: (data) => guarded(path, () => fs.writeFileSync(file, data)),
    close: () =>
      guarded(path, () => {
        // Else a power cut could lose both the old data and the new.
        if (existing) fs.fsyncSync(file);
        fs.closeSync(file);
      }),
    commit() {
      try {
        fs.renameSync(systemPath(draft), systemPath(target));
      } catch (error) {
        // Windows cannot replace a file that a program has open, and reports that as a lack of permission.
        const isOpen = process.platform === 'win32' && existing && ['EPERM', 'EBUSY'].includes(codeOf(error) ?? '');
        throw writeFailure(path, error, isOpen ? 'If another program has it open, close it there.' : undefined);
      }
      keep();
    },
  };
}

/** Follows symbolic links. Unlike `realpath`, it also works if the final target does not exist yet. */
export function followLinks(path: string): string {
  if (!fs.lstatSync(systemPath(path), { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realPath(dirname(path)), linkTarget(path)));
}

function copyPermissions(file: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchmodSync(file, mode & 0o777);
    fs.fchownSync(file, uid, gid);
  } catch {
    // Not every file system has permissions, and not every user may change a file's owner.
  }
}
