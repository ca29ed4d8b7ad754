// All that the page can ask of the worker. A file is known by the number that the page gives it.
import { readLayout } from '../engine/layout/read-layout.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { actionsApi } from './actions.ts';
import { forgetDocument, tryPassword } from './documents.ts';
import { exportApi } from './export/api.ts';
import { gridApi } from './grid/api.ts';
import { inference } from './inference.ts';
import { checkLayout, digestOf, laterVersions, readLayoutFile, readMoment, sniff } from './intake.ts';
import { keyMatchingApi } from './key-matching.ts';
import { matchmaking } from './matchmaking.ts';
import { OpenFile } from './open-file.ts';
import { overlapsApi } from './overlaps.ts';
import { previewApi } from './preview/api.ts';
import type { View } from './protocol.ts';
import { repairing } from './repairing.ts';
import { secondFilesApi } from './second-files.ts';
import { verdictsApi } from './verdicts.ts';

const files = new Map<number, OpenFile>();

/** Takes a Web Lock for the worker's lifetime and returns its name. The page waits on it to learn of a crash. */
function lifeline(): Promise<string> | undefined {
  const name = `gridpick-worker-${Math.random()}`;
  return (
    navigator.locks &&
    new Promise((held, failed) => void navigator.locks.request(name, () => new Promise(() => held(name))).catch(failed))
  );
}

export const api = {
  lifeline,
  sniff: (some: File[]) => Promise.all(some.map(sniff)),
  digestOf: (file: File) => digestOf(file),
  laterVersions,
  checkLayout,
  readLayoutFile,
  readMoment,

  open(some: { id: number; file: File }[]): void {
    for (const { id, file } of some) {
      files.get(id)?.rest();
      files.set(id, new OpenFile(file));
    }
  },

  close(ids: number[]): void {
    for (const id of ids) {
      const open = files.get(id);
      open?.rest();
      if (open) forgetDocument(open.file);
      files.delete(id);
    }
  },

  /** If the password opens the file, gives the ids of all files that may be open now. They must be read anew. */
  async unlock(id: number, password: string): Promise<number[] | undefined> {
    if (!(await tryPassword(files.get(id)!.file, password))) return undefined;
    const ids: number[] = [];
    for (const [other, open] of files) if (await open.isDocument().catch(() => false)) ids.push(other);
    api.open(ids.map((one) => ({ id: one, file: files.get(one)!.file })));
    return ids;
  },

  assign(layoutIds: ReadonlyMap<number, string | undefined>): void {
    for (const [id, file] of files) file.layoutId = layoutIds.get(id);
  },

  async watch(id: number, layout: Layout, revision: number, tell: (view: View) => void): Promise<void> {
    for (const [other, file] of files) if (other !== id) file.rest();
    await files.get(id)?.watch(readLayout(layout), revision, tell);
  },

  ...inference(files),

  ...repairing(files),
  ...actionsApi(files),
  ...verdictsApi(files),
  ...matchmaking(files),
  ...secondFilesApi(files),
  ...keyMatchingApi(files),
  ...overlapsApi(files),

  ...exportApi(files),
  ...gridApi(files),
  ...previewApi(files),
};

export type Api = typeof api;
