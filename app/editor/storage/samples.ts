// Stores copies of the small open files. On the next visit, the user is asked to open the others again.
import { worker } from '../../worker/client.ts';
import type { OpenedFile } from '../model/state.ts';
import { getState, onChange } from '../model/store.ts';
import { samplesOf, saver, type Connection, type Database } from './database.ts';
import { handleOf } from './handles.ts';
import type { StoredSession } from './stored.ts';

export const MAX_SAMPLE_MB = 20;
const MAX_BYTES_IN_ALL = 200 * 2 ** 20;
const MAX_AT_ONCE = 100;

/** By file id, the `contentsOf` the copy that is stored. */
type Kept = Map<number, string | undefined>;
const contentsOf = ({ digest, lastModified }: Pick<OpenedFile, 'digest' | 'lastModified'>) =>
  `${digest} ${lastModified}`;

/** Restores each file from its handle if the page still has one, and else from its stored copy. */
export async function restoreFiles(
  database: Database,
  session: StoredSession,
): Promise<{ files: OpenedFile[]; kept: Kept }> {
  const samples = new Map((await database.getAll('samples', samplesOf(session.id))).map((one) => [one.fileId, one]));
  // Every stored copy is listed, so that the next write deletes those that are no longer used.
  const kept: Kept = new Map([...samples.keys()].map((id) => [id, undefined]));

  async function restore(file: StoredSession['files'][number]): Promise<OpenedFile> {
    const { id, name, size, lastModified } = file;
    const sample = samples.get(id);
    const isKept = sample && sample.lastModified === lastModified && sample.blob.size === size;
    const copy = isKept ? new File([sample.blob], name, { lastModified }) : undefined;
    const digest = file.digest ?? (copy && (await worker.digestOf(copy)));
    if (copy) kept.set(id, contentsOf({ digest, lastModified }));
    const handle = file.hasChanged ? 'changed' : await handleOf(file);
    return { ...file, digest, source: handle ?? copy ?? 'not-kept', isCopy: !handle && !!copy };
  }
  return { files: await Promise.all(session.files.map(restore)), kept };
}

/**
 * The files to store. Pasted text always is, since it exists nowhere else. The file in view has first claim on the
 * room.
 */
function worthKeeping(): Map<number, OpenedFile> {
  const { files, activeId } = getState();
  const wanted = new Map<number, OpenedFile>();
  let room = MAX_BYTES_IN_ALL;
  for (const file of files.toSorted((a, b) => Number(b.id === activeId) - Number(a.id === activeId))) {
    if (typeof file.source === 'string') continue;
    if (file.origin === 'pasted' || (file.size <= MAX_SAMPLE_MB * 2 ** 20 && (room -= file.size) >= 0))
      wanted.set(file.id, file);
  }
  return wanted;
}

export function keepSamples(connection: Connection, sessionId: string, kept: Kept): void {
  async function copy({ id, source, lastModified }: OpenedFile) {
    // Some browsers would store a File as a pointer to the disk, which fails once the file changes.
    const bytes = await (source as File).arrayBuffer().catch(() => undefined);
    return bytes ? [{ deskId: sessionId, fileId: id, lastModified: lastModified!, blob: new Blob([bytes]) }] : [];
  }

  const write = saver('samples', async () => {
    const wanted = worthKeeping();
    const dropped = [...kept.keys()].filter((id) => !wanted.has(id));
    const due = [...wanted.values()].filter((file) => kept.get(file.id) !== contentsOf(file));
    if (dropped.length + due.length === 0) return;
    let bytes = 0;
    const batch = due
      .slice(0, MAX_AT_ONCE)
      .filter(({ size }, at) => (bytes += size) <= MAX_SAMPLE_MB * 2 ** 20 || at === 0);
    const copies = (await Promise.all(batch.map(copy))).flat();
    const { store, done } = (await connection.open()).transaction('samples', 'readwrite');
    await Promise.all([
      ...dropped.map((id) => store.delete([sessionId, id])),
      ...copies.map((one) => store.put(one)),
      done,
    ]);
    for (const id of dropped) kept.delete(id);
    for (const file of batch) kept.set(file.id, contentsOf(file));
    if (batch.length < due.length) write();
  });
  connection.onLoss(() => {
    for (const id of kept.keys()) kept.set(id, undefined);
    write();
  });
  onChange(({ files }) => [files], write);
  write();
}
