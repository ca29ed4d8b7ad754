// Tells when two paths, or a path and a standard stream, are one file.
import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { realPath, systemPath } from './file-names.ts';

export const STREAM = { input: 0, output: 1, error: 2 };

/** Of a path or a stream; none if it cannot be reached. In big integers, since a file's number may pass 2^53. */
export function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number'
      ? fstatSync(file, { bigint: true })
      : statSync(systemPath(file), { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** None for a pipe or a device, which may well be both read and written. */
export function identityOf(file: string | number, stats = statsOf(file)): string | undefined {
  if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
  // Some network drives give every file the number 0.
  if (stats.ino === 0n) return typeof file === 'string' ? realPath(file) : undefined;
  // Some Node versions give a volume of Windows 64 bits by its path, and the low 32 by a stream.
  return `${process.platform === 'win32' ? BigInt.asUintN(32, stats.dev) : stats.dev} ${stats.ino}`;
}
