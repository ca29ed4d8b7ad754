/** A scratch file in memory. */
export class MemoryScratch {
  bytes = Buffer.alloc(0);

  append(bytes: Uint8Array): number {
    this.bytes = Buffer.concat([this.bytes, bytes]);
    return this.bytes.length - bytes.length;
  }

  read(offset: number, length: number): Uint8Array {
    return this.bytes.subarray(offset, offset + length);
  }
}
