// Converts the records of storage version 1 to the current form. The stored copies of files need no change.
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { nextVersion } from '../model/fields.ts';
import { isSameLayout } from '../model/history.ts';
import { newEntry } from '../model/layouts.ts';
import { ROOT, type LayoutEntry, type Version } from '../model/state.ts';
import type { StoredLayout, StoredSession } from './stored.ts';

interface OldLayout {
  id: string;
  layout: Layout;
  sample: string | undefined;
  updated: number;
  revision: number;
}

/** A tab's session in version 1. It held a second copy of the layout on screen, and the only undo history. */
interface OldSession {
  id: string;
  updated: number;
  layoutId: string;
  layout: Layout;
  /** The saved layout's revision when this session was written. */
  revision: number | undefined;
  past: Layout[];
  future: Layout[];
  alongside: string[];
  colours: Map<string, number>;
  activeId: number | undefined;
  isAllShown: boolean;
  files: {
    id: number;
    name: string;
    folder: string;
    size: number;
    isExample: boolean;
    lastModified: number | undefined;
  }[];
}

export type Version1 = [OldLayout[], OldSession[]];

function withHistory(
  entry: LayoutEntry,
  past: Layout[],
  present: Layout,
  { future, colours }: Pick<OldSession, 'future' | 'colours'>,
): LayoutEntry {
  const versions: Version[] = [];
  let lastFieldId = ROOT;
  const add = (layout: Layout) => {
    const [version, lastId] = nextVersion(versions.at(-1), layout, lastFieldId);
    if (!versions.at(-1) || !isSameLayout(layout, versions.at(-1)!.layout)) versions.push(version);
    lastFieldId = lastId;
  };
  [...past, present].forEach(add);
  const at = versions.length - 1;
  future.forEach(add);
  const tops = versions[at]!.fields.filter(({ path }) => path.length === 1);
  const hues = new Map(tops.map(({ id, path }) => [id, colours.get(path[0]!)]));
  for (const info of versions.flatMap(({ fields }) => fields)) info.hue = hues.get(info.id) ?? info.hue;
  return { ...entry, past: versions.slice(0, at), present: versions[at]!, future: versions.slice(at + 1), lastFieldId };
}

export function fromVersion1(...[saved, oldSessions]: Version1): {
  layouts: StoredLayout[];
  sessions: StoredSession[];
} {
  const entries = new Map(
    saved.map(({ id, layout, sample, updated }) => [id, newEntry(id, layout, { sample, updated, isSaved: true })]),
  );

  // The newest session comes last, so that its history wins if several have the same layout.
  const sessions = oldSessions
    .toSorted((a, b) => a.updated - b.updated)
    .map((session): StoredSession => {
      const { id, updated, layoutId, layout, past, activeId, isAllShown } = session;
      const old = saved.find((one) => one.id === layoutId);
      // True if another tab edited the layout later. Otherwise this session has the last edit, perhaps unsaved.
      const isBehind = old && old.revision !== session.revision && !isSameLayout(old.layout, layout);
      const known = entries.get(layoutId) ?? newEntry(layoutId, layout, { sample: session.files[0]?.name, updated });
      const entry = isBehind
        ? withHistory(known, [...past, layout], known.present.layout, { ...session, future: [] })
        : withHistory(known, past, layout, session);
      entry.isSaved ||= past.length > 0 && layout.fields.length > 0;
      if (entry.isSaved) entries.set(layoutId, entry);
      return {
        ...{ id, updated, layoutId, activeId, isAllShown, drafts: {}, inspected: undefined, previewTab: 'Tree' },
        // Version 1 tried layouts in the order of their ids.
        order: [...new Set([layoutId, ...session.alongside])].sort(),
        layouts: entry.isSaved ? [] : [entry],
        files: session.files.map(({ isExample, ...file }) => ({
          ...file,
          revision: 1,
          batch: 0,
          digest: undefined,
          origin: isExample ? 'example' : file.name === 'pasted.txt' ? 'pasted' : 'disk',
          chosenLayout: file.id === activeId && session.alongside.length === 0 ? layoutId : undefined,
        })),
      };
    });
  return {
    sessions,
    layouts: [...entries.values()].map((entry) => ({ id: entry.id, revision: 1, updated: entry.updated, entry })),
  };
}
