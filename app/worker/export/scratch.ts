// Where a sort keeps what does not fit in memory: the browser's private disk.
import type { Scratch } from '../../engine/combine/sorter.ts';
import { openDisk, removeFromDisk } from './spool.ts';

/** The rows of fewer bytes than this are sorted in memory. */
const MIN_BYTES = 2 ** 22;

/** Undefined if none is needed, or the browser has no such disk. */
export async function openScratch(inputBytes: number): Promise<(Scratch & { close(): Promise<void> }) | undefined> {
  const disk = inputBytes < MIN_BYTES ? undefined : await openDisk().catch(() => undefined);
  return (
    disk && {
      append(bytes) {
        if (disk.file.write(bytes, { at: disk.size }) !== bytes.length)
          throw new Error('The browser has too little disk space to sort these rows.');
        return (disk.size += bytes.length) - bytes.length;
      },
      read(at, length) {
        const bytes = new Uint8Array(length);
        disk.file.read(bytes, { at });
        return bytes;
      },
      close: () => removeFromDisk(disk),
    }
  );
}
