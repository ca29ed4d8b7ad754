// Reads some sections of a document in order, into batches. A sheet cannot be read from its middle, so the batches are
// kept until the reader lets them go.
import type { Layout } from '../../layout/schema/layout.ts';
import type { Steps } from '../byte-source.ts';
import { Batch } from './batch.ts';
import { LIMITS, tooLarge, Unreadable, type DocumentRow, type Pdf, type Workbook } from './document.ts';

/** About so many bytes of text make a batch. */
export const BATCH_BYTES = 2 ** 16;

export interface BatchStart {
  row: number;
  section: number;
  /** As far into the file as the batch is into the sections. It grows with each batch. */
  offset: number;
}

const shared = new WeakMap<object, { key: string; decoder: Decoder }>();

export class Decoder {
  readonly starts: BatchStart[] = [];
  /** Of all the batches so far. */
  rowCount = 0;
  hasEnded = false;
  /** What ended the reading early. */
  failure: Unreadable | undefined = undefined;
  private readonly document: Workbook | Pdf;
  private readonly restart: () => Generator<Batch | undefined>;
  private readonly batches = new Map<number, Batch>();
  private running: Generator<Batch | undefined>;
  private nextBatch = 0;
  private progress = 0;

  static of(document: Workbook | Pdf, sections: number[], area: Layout['area'], batchBytes = BATCH_BYTES): Decoder {
    const key = JSON.stringify([sections, area, batchBytes]);
    if (!document.keepsRows) return new Decoder(document, sections, area, batchBytes);
    if (shared.get(document)?.key !== key)
      shared.set(document, { key, decoder: new Decoder(document, sections, area, batchBytes) });
    return shared.get(document)!.decoder;
  }

  private constructor(document: Workbook | Pdf, sections: number[], area: Layout['area'], batchBytes: number) {
    this.document = document;
    this.restart = () => this.decode(sections, area, batchBytes);
    this.running = this.restart();
  }

  /** Undefined past the last. The batches that start before `keepFrom` are let go. */
  *batch(number: number, keepFrom = 0): Steps<Batch | undefined> {
    for (const held of this.document.keepsRows ? [] : this.batches.keys()) {
      if (this.starts[held]!.offset >= keepFrom) break;
      this.batches.delete(held);
    }
    if (number < this.nextBatch && !this.batches.has(number)) [this.running, this.nextBatch] = [this.restart(), 0];
    while (!this.batches.has(number) && !(this.hasEnded && number >= this.starts.length)) {
      this.step();
      yield { offset: this.offset, length: 0, keepFrom: 0 };
    }
    return this.batches.get(number);
  }

  private get offset(): number {
    return Math.floor(this.progress * this.document.size);
  }

  private step(): void {
    let step;
    try {
      step = this.running.next();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.failure = error;
    }
    if (!step || step.done) this.hasEnded = true;
    if (!step?.value) return;

    const { firstRow: row, section, length } = step.value as Batch;
    if (this.nextBatch === this.starts.length) {
      const last = this.starts.at(-1);
      this.starts.push({ row, section, offset: last ? Math.max(this.offset, last.offset + 1) : 0 });
      this.rowCount = row + length;
    }
    this.batches.set(this.nextBatch++, step.value as Batch);
  }

  private *decode(sections: number[], area: Layout['area'], batchBytes: number): Generator<Batch | undefined> {
    const { document } = this;
    const rowsOf = document.kind === 'pdf' ? document.reader() : document.rowsOf;
    let [firstRow, cells] = [0, 0];
    for (const [nth, section] of sections.entries()) {
      let [rows, bytes] = [[] as DocumentRow[], 0];
      const packed = () => {
        const batch = new Batch(section, firstRow, rows);
        [rows, bytes, firstRow] = [[], 0, firstRow + rows.length];
        return batch;
      };
      const start = firstRow;
      for (const row of rowsOf(section, area)) {
        if (typeof row === 'number') {
          this.progress = (nth + row) / sections.length;
          yield;
          continue;
        }
        if ((cells += Math.max(row.cells.length, row.width ?? 0)) > LIMITS.cells)
          throw tooLarge('This file has too many cells', LIMITS.cells.toLocaleString('en'));
        rows.push(row);
        bytes += 4 + 2 * row.cells.length;
        for (const cell of row.cells) bytes += cell?.text.length ?? 0;
        if (bytes >= batchBytes) yield packed();
      }
      // Each section has a row, so that it has a place.
      if (firstRow === start && rows.length === 0) rows.push({ cells: [] });
      this.progress = (nth + 1) / sections.length;
      if (rows.length > 0) yield packed();
    }
  }
}
