// The first state, and the part of a state that outlasts a reload.
import { emptyLayout } from '../../engine/layout/edit/edits.ts';
import { newEntry, rematched } from './layouts.ts';
import type { LayoutEntry, OpenedFile, State } from './state.ts';

export const SESSION_KEYS = [
  'order',
  'drafts',
  'layoutId',
  'activeId',
  'isAllShown',
  'inspected',
  'previewTab',
] as const;

/** What one tab has open. */
export interface Session extends Pick<State, (typeof SESSION_KEYS)[number]> {
  /** The unsaved layouts. Also the one on screen, in case the tab closes before the layout store has its last edit. */
  layouts: LayoutEntry[];
  files: (Omit<OpenedFile, 'source' | 'isCopy'> & { hasChanged?: boolean })[];
}

export function initialState(tabId: string): State {
  const layoutId = `${tabId}-0`;
  return {
    tabId,
    layoutsMade: 1,
    layouts: new Map([[layoutId, newEntry(layoutId, emptyLayout())]]),
    order: [layoutId],
    drafts: {},
    files: [],
    layoutId,
    activeId: undefined,
    isAllShown: false,
    wanted: undefined,
    listRequests: 0,
    viewRevision: 0,
    view: undefined,
    verdictRevision: 0,
    isCheckStopped: false,
    verdicts: new Map(),
    restarts: 0,
    mode: undefined,
    isText: false,
    isPage: false,
    sheet: undefined,
    selection: undefined,
    reveal: undefined,
    pointed: undefined,
    popup: undefined,
    find: { isOpen: false, isCalled: false, query: '', finding: undefined },
    inspected: undefined,
    selectedFields: [],
    fieldToFocus: undefined,
    added: undefined,
    dialog: undefined,
    keyField: undefined,
    notice: undefined,
    previewTab: 'Tree',
    openSections: {},
    columnWidths: {},
    isResumed: false,
    saving: {},
    isPersistent: false,
    opening: undefined,
    isSuggesting: false,
    checkProgress: undefined,
    exporting: undefined,
  };
}

export function sessionOf(state: State): Session {
  const { order, drafts, layoutId, isAllShown, inspected, previewTab } = state;
  return {
    ...{ order, drafts, layoutId, isAllShown, inspected, previewTab },
    activeId: state.wanted?.fileId ?? state.activeId,
    layouts: [...state.layouts.values()].filter(({ id, isSaved }) => !isSaved || id === layoutId),
    files: state.files.map(({ source, ...file }) => ({ ...file, hasChanged: source === 'changed' })),
  };
}

interface Resumed {
  saved: LayoutEntry[];
  /** By id, when a saved layout was deleted. */
  deleted: Record<string, number>;
  session?: Omit<Session, 'files'> & { files: OpenedFile[] };
}

export const sessionTransactions = {
  resume(state: State, { saved, deleted, session }: Resumed): State {
    const layouts = new Map([...state.layouts, ...saved.map((entry) => [entry.id, entry] as const)]);
    if (!session) return { ...state, layouts, isResumed: true };
    for (const entry of session.layouts) {
      const deletedAt = entry.isSaved ? deleted[entry.id] : undefined;
      if (entry.updated > (layouts.get(entry.id)?.updated ?? deletedAt ?? -1)) layouts.set(entry.id, entry);
    }
    const { order, drafts, layoutId, activeId, isAllShown, inspected, previewTab, files } = session;
    const kept = { order, drafts, layoutId, activeId, isAllShown, inspected, previewTab, files };
    // Another tab may have changed the layouts since, so the file's layout is chosen again.
    return rematched({ ...state, ...kept, layouts, isResumed: true });
  },
};
