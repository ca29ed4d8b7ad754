// Keeps the saved layouts in the browser, where all tabs share them. No tab overwrites what another has changed.
import { isSameLayout } from '../model/history.ts';
import { savedLayouts, titleOf } from '../model/selectors.ts';
import type { LayoutEntry } from '../model/state.ts';
import { dispatch, getState, notify, onChange } from '../model/store.ts';
import { saver, type Connection, type Database } from './database.ts';
import type { StoredLayout } from './stored.ts';

const savedHere = (id: string) => {
  const entry = getState().layouts.get(id);
  return entry?.isSaved ? entry : undefined;
};

function tellOf(before: LayoutEntry | undefined, now: LayoutEntry | undefined): void {
  const { order, layoutId } = getState();
  if (!before || !order.includes(before.id)) return;
  const bringBack = () => {
    dispatch({ type: 'restore-layout', entry: before });
    dispatch({ type: 'use-layouts', ids: [before.id], replaces: [], takesFile: false });
  };
  if (!now)
    notify({
      tone: 'error',
      title: `“${titleOf(before)}” was deleted in another tab`,
      action: { label: 'Bring back', run: bringBack },
    });
  else if (before.id === layoutId && !isSameLayout(before.present.layout, now.present.layout))
    notify({
      tone: 'info',
      title: `“${titleOf(now)}” was changed in another tab`,
      lines: ['This tab shows it as it is now.'],
    });
}

/** `stored` is what the state was resumed from. */
export function keepLayouts(connection: Connection, stored: StoredLayout[]): void {
  /** Each record as this tab last read or wrote it. */
  const known = new Map(stored.map((record) => [record.id, record]));
  const tabs = new BroadcastChannel('gridpick-layouts');
  let isBehind = false;

  /** Writes a layout and returns true, unless another tab has changed it since this tab read it. */
  async function put(database: Database, id: string, entry: LayoutEntry | undefined): Promise<boolean> {
    const { store, done } = database.transaction('layouts', 'readwrite');
    async function swap() {
      const theirs = await store.get(id);
      if (theirs?.entry && theirs.revision !== known.get(id)?.revision) return { theirs };
      const ours = { id, entry, revision: (theirs?.revision ?? 0) + 1, updated: entry?.updated ?? Date.now() };
      await store.put(ours);
      return { ours };
    }
    const [{ ours, theirs }] = await Promise.all([swap(), done]);
    known.set(id, ours ?? theirs);
    if (ours) return true;
    const now = savedHere(id);
    if (now && !isSameLayout(now.present.layout, theirs.entry!.present.layout)) {
      dispatch({ type: 'fork-layout', layoutId: id });
      notify({
        tone: 'info',
        title: `Another tab has changed “${titleOf(now)}” too`,
        lines: ['Both versions are among the saved layouts.'],
      });
    }
    dispatch({ type: 'sync-layouts', saved: [theirs.entry!], deleted: [] });
    return false;
  }

  async function catchUp(database: Database): Promise<void> {
    const records = await database.getAll('layouts');
    // A layout with unwritten changes in this tab is skipped. Its write will find the conflict.
    const news = records.filter(
      ({ id, revision }) => revision !== known.get(id)?.revision && savedHere(id) === known.get(id)?.entry,
    );
    for (const record of news) {
      tellOf(savedHere(record.id), record.entry);
      known.set(record.id, record);
    }
    const deleted = news.flatMap(({ id, entry }) => (!entry && savedHere(id) ? id : []));
    if (news.length > 0) dispatch({ type: 'sync-layouts', saved: news.flatMap(({ entry }) => entry ?? []), deleted });
  }

  // Reads go through the same queue as writes, so that the two never interleave.
  const write = saver('layouts', async () => {
    const database = await connection.open();
    for (const id of new Set([...known.keys(), ...savedLayouts(getState()).map(({ id }) => id)]))
      if (savedHere(id) !== known.get(id)?.entry && (await put(database, id, savedHere(id))))
        tabs.postMessage(undefined);
    if (!isBehind) return;
    isBehind = false;
    await catchUp(database);
  });
  const refresh = () => {
    isBehind = true;
    write();
  };
  tabs.onmessage = refresh;
  connection.onLoss(() => {
    // Forgetting the entries has every saved layout written again. Revisions stay, in case the records survived.
    for (const [id, record] of known) if (savedHere(id)) known.set(id, { ...record, entry: undefined });
    refresh();
  });
  onChange(({ layouts }) => [layouts], write);
  // Another tab may have written since `stored` was read.
  refresh();
}
