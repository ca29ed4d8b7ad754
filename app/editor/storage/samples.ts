// Keeps copies of the open files, as far as they are small. The others are asked for by name on the next visit.
import { getState, useStore, type OpenedFile } from '../store/store.ts';
import { isReadable, samplesOf, saver, VERSION, type Database, type Desk } from './database.ts';

export const MOST_SAMPLE_MB = 20;
const MOST_BYTES_IN_ALL = 200 * 2 ** 20;
const MOST_AT_ONCE = 100;

/** By file, the handle whose bytes are stored. */
const kept = new Map<number, OpenedFile['source']>();

export async function readSamples(database: Database, desk: Desk): Promise<OpenedFile[]> {
  const samples = new Map(
    (await database.getAll('samples', samplesOf(desk.id))).filter(isReadable).map((one) => [one.fileId, one]),
  );
  // One that is of no use now is noted too, so that it is deleted.
  for (const id of samples.keys()) kept.set(id, 'changed');
  return desk.files.map(({ lastModified, ...file }) => {
    const sample = samples.get(file.id);
    if (!sample || sample.lastModified !== lastModified || sample.blob.size !== file.size)
      return { ...file, source: 'not-kept' };
    const source = new File([sample.blob], file.name, { lastModified });
    kept.set(file.id, source);
    return { ...file, source, isCopy: true };
  });
}

/** The one in view comes first. */
function worthKeeping(): Map<number, File> {
  const { files, activeId } = getState();
  const wanted = new Map<number, File>();
  let room = MOST_BYTES_IN_ALL;
  for (const { id, source, size } of files.toSorted((a, b) => Number(b.id === activeId) - Number(a.id === activeId)))
    if (source instanceof File && size <= MOST_SAMPLE_MB * 2 ** 20 && (room -= size) >= 0) wanted.set(id, source);
  return wanted;
}

export function keepSamples(database: Database, deskId: string): void {
  async function copy([fileId, file]: [number, File]) {
    // The browser would store a File as a pointer to the disk, which fails once the file changes.
    const bytes = await file.arrayBuffer().catch(() => undefined);
    return bytes
      ? [{ version: VERSION, deskId, fileId, lastModified: file.lastModified, blob: new Blob([bytes]) }]
      : [];
  }
  const write = saver('samples', async () => {
    const wanted = worthKeeping();
    const dropped = [...kept.keys()].filter((id) => !wanted.has(id));
    const due = [...wanted].filter(([id, file]) => kept.get(id) !== file);
    let bytes = 0;
    const batch = due.slice(0, MOST_AT_ONCE).filter(([, { size }]) => (bytes += size) <= MOST_SAMPLE_MB * 2 ** 20);
    const copies = (await Promise.all(batch.map(copy))).flat();
    const { store, done } = database.transaction('samples', 'readwrite');
    await Promise.all([
      ...dropped.map((id) => store.delete([deskId, id])),
      ...copies.map((one) => store.put(one)),
      done,
    ]);
    for (const id of dropped) kept.delete(id);
    for (const [id, file] of batch) kept.set(id, file);
    if (batch.length < due.length) write();
  });
  useStore.subscribe((state, before) => state.files !== before.files && write());
}
