import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import type { Scratch } from '../../engine/combine/sorter.ts';
import { inScratch, scratchPath } from './temporary.ts';

/** A temporary file for sorting. It is made on first use, and loses its name at once, so even a crash leaves nothing. */
export class ScratchFile implements Scratch {
  private file: number | undefined;
  private size = 0;

  append(bytes: Uint8Array): number {
    inScratch(() => writeFileSync((this.file ??= openNameless()), bytes));
    return (this.size += bytes.length) - bytes.length;
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(length);
    inScratch(() => readSync(this.file!, bytes, 0, length, offset));
    return bytes;
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    [this.file, this.size] = [undefined, 0];
  }
}

function openNameless(): number {
  const path = scratchPath();
  const file = openSync(path, 'wx+', 0o600);
  rmSync(path);
  return file;
}
