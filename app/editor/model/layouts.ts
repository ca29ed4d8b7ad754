// The transactions that make, delete and order layouts.
import { emptyLayout } from '../../engine/layout/edit/edits.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { nextVersion } from './fields.ts';
import { chooseLayout } from './files.ts';
import { ROOT, type LayoutEntry, type LayoutId, type Stamp, type State } from './state.ts';

const MAX_ON_DISK = 5;
const MAX_OUTPUTS = 100;

export function newEntry(id: LayoutId, layout: Layout, more?: Partial<LayoutEntry>): LayoutEntry {
  const [present, lastFieldId] = nextVersion(undefined, layout, ROOT);
  return {
    id,
    present,
    past: [],
    future: [],
    lastFieldId,
    isSaved: false,
    updated: 0,
    onDisk: [],
    outputs: [],
    ...more,
  };
}

export const withEntry = (state: State, entry: LayoutEntry): State => ({
  ...state,
  layouts: new Map(state.layouts).set(entry.id, entry),
});

/** The id that the next new layout gets. */
export const nextLayoutId = ({ tabId, layoutsMade }: State) => `${tabId}-${layoutsMade}`;

export function withNew(state: State, layout: Layout, more?: Partial<LayoutEntry>): State {
  return { ...withEntry(state, newEntry(nextLayoutId(state), layout, more)), layoutsMade: state.layoutsMade + 1 };
}

/** Shows a layout with no fields: one that is in use already, or else (always with `isNew`) a new one. */
export function withBlankShown(state: State, isNew = false): State {
  const isFree = (id: LayoutId) => !isNew && state.layouts.get(id)!.present.fields.length === 0;
  const layoutId = [state.layoutId, ...state.order].filter((id) => state.order.includes(id)).find(isFree);
  if (layoutId !== undefined) return { ...state, layoutId };
  const id = nextLayoutId(state);
  return { ...withNew(state, emptyLayout()), order: [...state.order, id], layoutId: id };
}

const without = (ids: LayoutId[], gone: LayoutId[]) => ids.filter((id) => !gone.includes(id));
const lastOf = (all: string[], added: string, most: number) => [...without(all, [added]), added].slice(-most);

/** Assigns the layout on screen to the file on screen. */
const withFileTaken = (state: State): State =>
  state.activeId === undefined ? state : chooseLayout({ ...state, wanted: undefined }, state.activeId, state.layoutId);

/** Has the worker choose a layout for the file on screen again. */
export const rematched = (state: State): State =>
  state.activeId === undefined
    ? state
    : { ...state, activeId: undefined, wanted: state.wanted ?? { fileId: state.activeId, keepsList: true } };

interface Use {
  ids: LayoutId[];
  /** The layouts that are taken out of use. */
  replaces: LayoutId[];
  /** The file on screen gets the first of `ids`, whether it fits or not. */
  takesFile: boolean;
}

function putInUse(state: State, { ids, replaces, takesFile }: Use): State {
  const known = ids.filter((id) => state.layouts.has(id));
  if (known.length === 0) return state;
  const next = { ...state, order: [...known, ...without(state.order, [...known, ...replaces])], layoutId: known[0]! };
  return takesFile ? withFileTaken(next) : rematched(next);
}

function changeEntry(state: State, id: LayoutId, change: (entry: LayoutEntry) => Partial<LayoutEntry>): State {
  const entry = state.layouts.get(id);
  return entry ? withEntry(state, { ...entry, ...change(entry) }) : state;
}

function withoutLayouts(state: State, ids: LayoutId[]): State {
  return { ...state, layouts: new Map([...state.layouts].filter(([id]) => !ids.includes(id))) };
}

/** Takes another tab's entry. An unchanged `present` keeps its identity, so that an open card or mode survives. */
function withSynced(state: State, entry: LayoutEntry): State {
  const present = state.layouts.get(entry.id)?.present;
  return withEntry(
    state,
    JSON.stringify(present) === JSON.stringify(entry.present) ? { ...entry, present: present! } : entry,
  );
}

export const layoutTransactions = {
  'use-layouts': putInUse,

  /** Starts a layout for the file on screen. With `keepsCurrent`, the old layout stays in use for the other files. */
  'start-layout'(state: State, { keepsCurrent }: { keepsCurrent: boolean }): State {
    const order = keepsCurrent ? state.order : without(state.order, [state.layoutId]);
    return { ...withFileTaken(withBlankShown({ ...state, order }, true)), isAllShown: false };
  },

  /** Adds a layout to the saved ones, without putting it in use. */
  'save-layout'(
    state: State,
    { layout, time, ...more }: Pick<LayoutEntry, 'sample' | 'fingerprint'> & { layout: Layout } & Stamp,
  ): State {
    return withNew(state, layout, { sample: more.sample, fingerprint: more.fingerprint, isSaved: true, updated: time });
  },

  'use-example'(state: State, { layout }: { layout: Layout }): State {
    return putInUse(withNew(state, layout), { ids: [nextLayoutId(state)], replaces: [], takesFile: false });
  },

  /** Adds a variant of a layout. The variant's `when` takes some of the original's files. */
  'add-variant'(state: State, { layoutId, layout, time }: { layoutId: LayoutId; layout: Layout } & Stamp): State {
    const original = state.layouts.get(layoutId);
    if (!original) return state;
    const { sample, fingerprint } = original;
    const next = withNew(state, layout, { sample, fingerprint, isSaved: true, updated: time });
    const files = next.files.map((file) =>
      file.chosenLayout === layoutId ? { ...file, chosenLayout: undefined } : file,
    );
    return rematched({ ...next, files, order: [nextLayoutId(state), ...next.order] });
  },

  'stop-using': (state: State, { layoutId }: { layoutId: LayoutId }): State => ({
    ...state,
    order: without(state.order, [layoutId]),
  }),

  'try-earlier'(state: State, { layoutId, before }: { layoutId: LayoutId; before: LayoutId }): State {
    const others = without(state.order, [layoutId]);
    if (!state.order.includes(layoutId) || !others.includes(before)) return state;
    return rematched({ ...state, order: others.toSpliced(others.indexOf(before), 0, layoutId) });
  },

  'delete-layout': (state: State, { layoutId }: { layoutId: LayoutId }) => withoutLayouts(state, [layoutId]),

  'restore-layout': (state: State, { entry }: { entry: LayoutEntry }) =>
    state.layouts.has(entry.id) ? state : withEntry(state, entry),

  /** What another tab has saved or deleted. */
  'sync-layouts': (state: State, { saved, deleted }: { saved: LayoutEntry[]; deleted: LayoutId[] }) =>
    saved.reduce(withSynced, withoutLayouts(state, deleted)),

  /** After another tab has changed the same layout, this tab's version goes on under a new id. */
  'fork-layout'(state: State, { layoutId }: { layoutId: LayoutId }): State {
    const entry = state.layouts.get(layoutId);
    if (!entry) return state;
    const id = nextLayoutId(state);
    const renamed = (one: LayoutId) => (one === layoutId ? id : one);
    return {
      ...withEntry(withoutLayouts(state, [layoutId]), { ...entry, id }),
      layoutsMade: state.layoutsMade + 1,
      order: state.order.map(renamed),
      layoutId: renamed(state.layoutId),
      drafts: Object.fromEntries(Object.entries(state.drafts).map(([one, drafts]) => [renamed(one), drafts])),
      files: state.files.map((file) => (file.chosenLayout === layoutId ? { ...file, chosenLayout: id } : file)),
    };
  },

  'note-on-disk': (state: State, { layoutId, layout }: { layoutId: LayoutId; layout: Layout }) =>
    changeEntry(state, layoutId, ({ onDisk }) => ({ onDisk: lastOf(onDisk, JSON.stringify(layout), MAX_ON_DISK) })),

  'note-output': (state: State, { layoutId, digest }: { layoutId: LayoutId; digest: string }) =>
    changeEntry(state, layoutId, ({ outputs }) => ({ outputs: lastOf(outputs, digest, MAX_OUTPUTS) })),

  /** Undefined takes the draft away. */
  'set-draft'(state: State, { layoutId, key, draft }: { layoutId: LayoutId; key: string; draft: unknown }): State {
    const { [key]: before, ...others } = state.drafts[layoutId] ?? {};
    if (before === draft || !state.layouts.has(layoutId)) return state;
    return {
      ...state,
      drafts: { ...state.drafts, [layoutId]: draft === undefined ? others : { ...others, [key]: draft } },
    };
  },
};
