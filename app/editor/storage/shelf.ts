// Keeps the library of layouts in the browser, where all tabs share it. No tab overwrites what another has changed.
import { titleOf } from '../layouts/library.ts';
import { getState, newId, notify, setState, useStore, type SavedLayout } from '../store/store.ts';
import { isReadable, saver, VERSION, type Database } from './database.ts';

/** Each entry as this tab last read or wrote it. */
const known = new Map<string, { entry: SavedLayout; revision: number }>();

export const revisionOf = (id: string) => known.get(id)?.revision;

/** Takes what is stored, but for the layouts that are changed here, and the one that is being edited. */
export async function readShelf(database: Database): Promise<void> {
  const stored = (await database.getAll('layouts')).filter(isReadable);
  const { library, layoutId } = getState();
  const own = library.filter((entry) => entry.id === layoutId || known.get(entry.id)?.entry !== entry);
  const isDeletedHere = (id: string) => known.has(id) && !library.some((entry) => entry.id === id);
  const theirs = stored.filter(({ id }) => !own.some((entry) => entry.id === id) && !isDeletedHere(id));
  for (const { id } of library) if (!own.concat(theirs).some((entry) => entry.id === id)) known.delete(id);
  for (const { id, layout, sample, updated, revision } of theirs)
    if (revision > (revisionOf(id) ?? 0)) known.set(id, { entry: { id, layout, sample, updated }, revision });
  setState({
    library: [...own, ...theirs.map(({ id }) => known.get(id)!.entry)].sort((a, b) => b.updated - a.updated),
  });
}

/** Tells whether the stored one was still as this tab knew it. Without an entry, it deletes. */
async function swap(database: Database, id: string, entry: SavedLayout | undefined): Promise<boolean> {
  const transaction = database.transaction('layouts', 'readwrite');
  const revision = (revisionOf(id) ?? 0) + 1;
  async function change() {
    const stored = await transaction.store.get(id);
    if (stored && stored.revision !== revisionOf(id)) return false;
    await (entry ? transaction.store.put({ ...entry, version: VERSION, revision }) : transaction.store.delete(id));
    return true;
  }
  const [isOurs] = await Promise.all([change(), transaction.done]);
  if (isOurs && entry) known.set(id, { entry, revision });
  else known.delete(id);
  return isOurs;
}

function fork(entry: SavedLayout): void {
  const copy = newId();
  const renamed = (id: string) => (id === entry.id ? copy : id);
  setState(({ library, layoutId, alongside }) => ({
    library: library.map((one) => (one.id === entry.id ? { ...one, id: copy } : one)),
    layoutId: renamed(layoutId),
    alongside: alongside.map(renamed),
  }));
  notify({
    tone: 'info',
    title: `Another tab has changed “${titleOf(entry)}” too`,
    lines: ['Both versions are among the saved layouts.'],
  });
}

export function keepShelf(database: Database): void {
  const tabs = new BroadcastChannel('gridpick-layouts');
  const write = saver('layouts', async () => {
    const { library } = getState();
    const changed = library.filter((entry) => known.get(entry.id)?.entry !== entry);
    const deleted = [...known.keys()].filter((id) => !library.some((entry) => entry.id === id));
    for (const entry of changed) if (!(await swap(database, entry.id, entry))) fork(entry);
    for (const id of deleted) await swap(database, id, undefined);
    if (changed.length + deleted.length > 0) tabs.postMessage(undefined);
    if (isBehind || deleted.length > 0 || changed.some(({ id }) => !known.has(id))) {
      isBehind = false;
      await readShelf(database);
    }
  });
  let isBehind = false;
  // Reading takes its turn with writing, so that neither sees half of the other.
  tabs.onmessage = () => {
    isBehind = true;
    write();
  };
  useStore.subscribe((state, before) => state.library !== before.library && write());
  write();
}
