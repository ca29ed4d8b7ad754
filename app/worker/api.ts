// All that the page can ask of the worker. A file is known by the number that the page gives it.
import { LayoutError, type LayoutFault } from '../engine/layout/error.ts';
import { MAX_LAYOUT_SIZE, readLayout } from '../engine/layout/read-layout.ts';
import type { Layout } from '../engine/layout/schema.ts';
import { byteOrderMark, decode } from '../engine/text/encoding.ts';
import { gridApi } from './grid/api.ts';
import { inference } from './inference.ts';
import { OpenFile } from './open-file.ts';
import { previewApi } from './preview/api.ts';
import type { ExportRequest, View } from './protocol.ts';

const files = new Map<number, OpenFile>();

function checked(json: unknown): { layout: Layout } | { faults: readonly LayoutFault[] } {
  try {
    return { layout: readLayout(json) };
  } catch (error) {
    if (error instanceof LayoutError) return { faults: error.faults };
    throw error;
  }
}

async function textOf(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  return decode(bytes, byteOrderMark(bytes)?.encoding ?? 'utf-8');
}

export const api = {
  /** Gives the reason if the file cannot be opened. */
  async open(id: number, file: File): Promise<string | undefined> {
    const opened = new OpenFile(file);
    const refusal = await opened.refusal();
    if (!refusal) files.set(id, opened);
    return refusal;
  },

  close(id: number): void {
    files.get(id)?.rest();
    files.delete(id);
  },

  async isLayout(file: File): Promise<boolean> {
    return file.size <= MAX_LAYOUT_SIZE && /^\s*\{[^]*"gridpick"\s*:\s*\d/.test(await textOf(file.slice(0, 4096)));
  },

  /** Takes JSON text, or an object. */
  checkLayout: checked,

  readLayout: async (file: File) => checked(await textOf(file.slice(0, 2 * MAX_LAYOUT_SIZE + 4))),

  async watch(id: number, layout: Layout, revision: number, tell: (view: View) => void): Promise<void> {
    for (const [other, file] of files) if (other !== id) file.rest();
    await files.get(id)?.watch(readLayout(layout), revision, tell);
  },

  ...inference(files),

  tally: (id: number, layout: Layout) => files.get(id)!.tally(readLayout(layout)),

  export: (id: number, layout: Layout, request: ExportRequest, onProgress: (share: number) => void) =>
    files.get(id)!.export(readLayout(layout), request, onProgress),

  ...gridApi(files),
  ...previewApi(files),
};

export type Api = typeof api;
