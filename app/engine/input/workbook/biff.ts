// The records of an .xls, which Microsoft calls BIFF, and the texts in them.
import { decode } from '../../text/encoding.ts';
import { wordsOf } from '../../text/bytes.ts';

const CONTINUE = 0x3c;

/** Reads one record from its start, and on into the records that continue it. It throws a RangeError past its end. */
export class BiffRecord {
  readonly type: number;
  /** The offset of the next record in the stream. */
  readonly end: number;
  private readonly parts: Uint8Array[] = [];
  private part = 0;
  private at = 0;

  constructor(stream: Uint8Array, view: DataView, offset: number) {
    this.type = view.getUint16(offset, true);
    do {
      const end = offset + 4 + view.getUint16(offset + 2, true);
      if (end > stream.length) throw new RangeError();
      this.parts.push(stream.subarray(offset + 4, end));
      offset = end;
    } while (offset + 4 <= stream.length && view.getUint16(offset, true) === CONTINUE);
    this.end = offset;
  }

  /** The bytes that are left in the current part. */
  get left(): number {
    return this.parts[this.part]!.length - this.at;
  }

  get hasMore(): boolean {
    return this.left > 0 || this.part + 1 < this.parts.length;
  }

  byte(): number {
    while (this.left === 0) this.nextPart();
    return this.parts[this.part]![this.at++]!;
  }

  short = () => this.byte() | (this.byte() << 8);
  word = () => this.short() + this.short() * 2 ** 16;
  bytes = (count: number) => Uint8Array.from({ length: count }, () => this.byte());
  double = () => wordsOf(this.bytes(8)).getFloat64(0, true);

  skip(count: number): this {
    for (; count > 0; count--) this.byte();
    return this;
  }

  /** A number in four bytes: a whole one or the top of a double, and perhaps in hundredths. */
  packedNumber(): number {
    const word = this.word();
    PACKED.setUint32(0, word & ~3);
    const number = word & 2 ? word >> 2 : PACKED.getFloat64(0);
    return word & 1 ? number / 100 : number;
  }

  /** Of so many characters. Before Excel 97 a text is in the file's `encoding`. Since then it says how wide it is. */
  text(length: number, encoding: string | undefined): string {
    if (encoding) return decode(this.bytes(length), encoding);
    if (length === 0 && !this.hasMore) return '';
    let flags = this.byte();
    const trailing = (flags & 8 ? 4 * this.short() : 0) + (flags & 4 ? this.word() : 0);
    let text = '';
    for (; length > 0; length--) {
      // Each part says anew how wide its characters are.
      if (this.left === 0) flags = this.byte();
      text += String.fromCharCode(flags & 1 ? this.short() : this.byte());
    }
    this.skip(trailing);
    return text;
  }

  private nextPart(): void {
    if (this.part + 1 === this.parts.length) throw new RangeError();
    [this.part, this.at] = [this.part + 1, 0];
  }
}

const PACKED = new DataView(new ArrayBuffer(8));
const [BEGIN, END] = [0x809, 0x0a];

/** Of the part of the stream that begins at this offset, less those of the charts inside it. */
export function* recordsFrom(stream: Uint8Array, offset: number): Iterable<BiffRecord> {
  const view = wordsOf(stream);
  let depth = 0;
  do {
    const record = new BiffRecord(stream, view, offset);
    depth += record.type === BEGIN ? 1 : record.type === END ? -1 : 0;
    if (depth === 0 && record.type !== END) throw new RangeError();
    if (depth === 1) yield record;
    offset = record.end;
  } while (depth > 0);
}
