// Tells when two paths, or a path and a standard stream, are one file.
import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { realPath, systemPath } from './file-names.ts';

export const STREAM = { input: 0, output: 1, error: 2 };

/** The stats of a path or a file descriptor; undefined if unreachable. Bigints, since an inode may exceed 2^53. */
export function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number'
      ? fstatSync(file, { bigint: true })
      : statSync(systemPath(file), { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A key that is equal for all paths to one file. Undefined for a pipe or a device, which may be input and output. */
export function identityOf(file: string | number, stats = statsOf(file)): string | undefined {
  if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
  // Some network drives give every file the inode number 0.
  if (stats.ino === 0n) return typeof file === 'string' ? realPath(file) : undefined;
  // On Windows, some Node versions give `dev` in 64 bits for a path, but only its low 32 bits for a file descriptor.
  return `${process.platform === 'win32' ? BigInt.asUintN(32, stats.dev) : stats.dev} ${stats.ino}`;
}
