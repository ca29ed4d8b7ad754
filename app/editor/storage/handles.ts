// Keeps the files' handles across a reload, since only a handle, unlike a stored copy, shows that a file has changed on
// disk. `history.state` is the one place where a handle outlasts a reload.
import type { OpenedFile } from '../model/state.ts';
import { onChange } from '../model/store.ts';

type Handles = Map<number, { revision: number; source: File }>;

/** Undefined if the page has no handle, or if the file is no longer there and its copy is all that is left. */
export async function handleOf({
  id,
  revision,
}: Pick<OpenedFile, 'id' | 'revision'>): Promise<File | 'changed' | undefined> {
  const known = history.state instanceof Map ? (history.state as Handles).get(id) : undefined;
  if (known?.revision !== revision) return undefined;
  try {
    await known.source.slice(0, 1).arrayBuffer();
    return known.source;
  } catch (error) {
    return error instanceof Error && error.name === 'NotReadableError' ? 'changed' : undefined;
  }
}

export function keepHandles(): void {
  onChange(
    ({ files }) => [files],
    ({ files }) => {
      const handles: Handles = new Map();
      for (const { id, revision, source, origin, isCopy } of files)
        if (origin === 'disk' && !isCopy && source instanceof File) handles.set(id, { revision, source });
      try {
        history.replaceState(handles, '');
      } catch {
        // Some browsers keep no files in their history. A reload then takes the copies.
      }
    },
  );
}
