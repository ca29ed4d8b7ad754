// Tells when two paths, or a path and a standard stream, are one file.
import { fstatSync, statSync, type BigIntStats } from 'node:fs';

export const STREAM = { input: 0, output: 1, error: 2 };

/** Of a path or a stream; none if it cannot be reached. In big integers, since a file's number may pass 2^53. */
export function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number'
      ? fstatSync(file, { bigint: true })
      : statSync(file, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** None for a pipe or a device, which may well be both read and written. */
export const identify = (stats: BigIntStats | undefined) =>
  stats?.isFile() || stats?.isDirectory() ? `${stats.dev} ${stats.ino}` : undefined;

export const identityOf = (file: string | number) => identify(statsOf(file));
