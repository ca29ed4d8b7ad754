// PDFium, the reader of Chrome, as WebAssembly. This build has no engine for a PDF's scripts, and opens no link.
import { init, type WrappedPdfiumModule } from '@embedpdf/pdfium';
import { damaged, LIMITS, megabytes, Unreadable } from '../document/document.ts';

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

const WASM_PAGE = 2 ** 16;
const SCRATCH_BYTES = 64;
const ERRORS = { password: 4, security: 5 };

export class WrongPassword extends Error {}

let loading: Promise<Pdfium> | undefined;

/** It holds one file at a time, and takes it again when it is asked about another. So nobody has to close a file. */
export class Pdfium {
  readonly calls: WrappedPdfiumModule;
  /** Room for the results of one call. */
  readonly scratch: number;
  private readonly memory: Memory;
  private held: { bytes: Uint8Array; address: number; handle: number } | undefined = undefined;
  private isFull = false;
  private heap: DataView;

  static load(): Promise<Pdfium> {
    const silent = () => {};
    return (loading ??= init({ print: silent, printErr: silent }).then((calls) => new Pdfium(calls)));
  }

  private constructor(calls: WrappedPdfiumModule) {
    const { memory } = calls.pdfium.wasmExports as unknown as { memory: Memory };
    const grow = memory.grow.bind(memory);
    // A small file may unpack to gigabytes.
    memory.grow = (pages) => {
      this.isFull = memory.buffer.byteLength + pages * WASM_PAGE > LIMITS.pdfMemory;
      if (this.isFull) throw new RangeError();
      const before = grow(pages);
      this.heap = new DataView(memory.buffer);
      return before;
    };
    // The library's wrappers convert strings, and take longer than the calls do. Only one call has a string.
    this.calls = {
      ...calls,
      ...calls.pdfium.wasmExports,
      FPDF_LoadMemDocument: calls.FPDF_LoadMemDocument,
    } as WrappedPdfiumModule;
    this.memory = memory;
    this.heap = new DataView(memory.buffer);
    calls.PDFiumExt_Init();
    this.scratch = calls.pdfium.wasmExports.malloc(SCRATCH_BYTES);
  }

  /** The results of the last call, by their order in `scratch`. */
  float = (index: number) => this.heap.getFloat32(this.scratch + 4 * index, true);
  double = (index: number) => this.heap.getFloat64(this.scratch + 8 * index, true);
  integer = (index: number) => this.heap.getInt32(this.scratch + 4 * index, true);

  bytesAt = (address: number, length: number) => new Uint8Array(this.memory.buffer, address, length);

  /** @throws {Unreadable | WrongPassword} */
  withFile<T>(bytes: Uint8Array, password: string, work: (handle: number) => T): T {
    try {
      const result = work(this.handleOf(bytes, password));
      if (!this.isFull) return result;
    } catch (error) {
      if (!this.isFull && !(error instanceof Error && error.name === 'RuntimeError')) throw error;
    }
    // It may have stopped in the middle of anything, so the next file gets a new one.
    loading = undefined;
    if (!this.isFull) throw damaged('PDF', 'the reader has stopped at a fault in it');
    throw new Unreadable(
      `This PDF unpacks to more than ${megabytes(LIMITS.pdfMemory)}, which is the limit.`,
      'too-large',
    );
  }

  private handleOf(bytes: Uint8Array, password: string): number {
    const { calls, held } = this;
    const { malloc, free } = calls.pdfium.wasmExports;
    if (held?.bytes === bytes && held.handle) return held.handle;
    if (held?.handle) calls.FPDF_CloseDocument(held.handle);
    if (held) free(held.address);

    const address = malloc(bytes.length);
    this.bytesAt(address, bytes.length).set(bytes);
    const handle = calls.FPDF_LoadMemDocument(address, bytes.length, password);
    this.held = { bytes, address, handle };
    if (handle) return handle;
    const error = calls.FPDF_GetLastError();
    if (error === ERRORS.password) throw new WrongPassword();
    if (error === ERRORS.security)
      throw new Unreadable(
        'This PDF is locked by a certificate or a rights service. Save a copy without the lock, and open that.',
      );
    throw damaged('PDF', 'its pages cannot be found');
  }
}
