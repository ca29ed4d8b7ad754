import { Zip, ZipDeflate } from 'fflate';
import { toBytes } from '../../text/bytes.ts';
import { TooLarge, type Emit } from '../writer.ts';

const HELD_CHARACTERS = 2 ** 18;
/** A little under the limits of a zip that has no 64-bit records. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;
const MAX_ENTRIES = 2 ** 16 - 1;

/** A zip that is written an entry at a time. The same data gives the same bytes, on any day and in any zone. */
export class ZipFile {
  private readonly zip: Zip;
  private entry: ZipDeflate | undefined;
  private held = '';
  private readonly totals = { entries: 0, entryBytes: 0, bytes: 0 };

  constructor(emit: Emit) {
    this.zip = new Zip((error, bytes) => {
      if (error) throw error;
      this.totals.bytes += bytes.length;
      emit(bytes);
    });
  }

  begin(name: string): void {
    this.flush(true);
    this.entry = Object.assign(new ZipDeflate(name, { level: 2 }), { mtime: new Date(2000, 0, 1, 12) });
    this.zip.add(this.entry);
    this.totals.entries++;
    this.totals.entryBytes = 0;
  }

  write(data: string | Uint8Array): void {
    if (typeof data !== 'string') {
      if (this.held !== '') this.flush(false);
      this.push(data, false);
    } else if ((this.held += data).length >= HELD_CHARACTERS) this.flush(false);
  }

  end(): void {
    this.flush(true);
    this.zip.end();
  }

  private flush(isLast: boolean): void {
    this.push(toBytes(this.held), isLast);
    this.held = '';
  }

  private push(bytes: Uint8Array, isLast: boolean): void {
    const { totals } = this;
    this.entry?.push(bytes, isLast);
    if (Math.max((totals.entryBytes += bytes.length), totals.bytes) > MAX_BYTES || totals.entries > MAX_ENTRIES)
      throw new TooLarge('a zip, and so a workbook, may hold 4 GB and 65,535 files at most');
  }
}
