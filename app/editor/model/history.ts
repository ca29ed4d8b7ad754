// The transactions that change what a layout says, and how each enters undo.
import { withSettings } from '../../engine/layout/edit/edits.ts';
import type { Layout, Match } from '../../engine/layout/schema/layout.ts';
import type { FieldPath } from '../../engine/layout/tree.ts';
import { withExamples } from './examples.ts';
import { fieldAt, nextVersion, pathOf } from './fields.ts';
import { chooseLayout } from './files.ts';
import { withEntry } from './layouts.ts';
import { awaitsAnswer, modeAfter } from './modes.ts';
import { activeFile, isBlank, reviewOf, tellingFolder, versionOf } from './selectors.ts';
import type { FieldId, KeptExample, LayoutEntry, LayoutId, Stamp, State, Version } from './state.ts';

const MAX_STEPS = 100;

export interface Target {
  layoutId: LayoutId;
  fieldId: FieldId;
}

export interface Edit extends Target {
  /** The layout that the edit was made from. If that is no longer the present one, the edit is dropped. */
  base: Layout;
  layout: Layout;
  /** `step` is a new undo step, `amend` joins the last step, and consecutive edits of one `group` share a step. */
  undo: 'step' | 'amend' | { group: string };
  /** All the layout's examples, if the edit changes them. */
  examples?: (KeptExample & { path: FieldPath })[];
}

export const isSameLayout = (a: Layout, b: Layout) => a === b || JSON.stringify(a) === JSON.stringify(b);

function withHistory(state: State, entry: LayoutEntry, changes: Partial<LayoutEntry>, time: number): State {
  const next = { ...entry, undoGroup: undefined, ...changes, updated: Math.max(time, entry.updated + 1) };
  const { layout } = next.present;
  next.isSaved = layout.fields.length > 0 || (entry.isSaved && !isBlank(layout));
  const file = entry.id === state.layoutId && !state.isAllShown ? activeFile(state) : undefined;
  if (!file) return withEntry(state, next);
  if (layout.fields.length > 0) {
    next.sample ??= tellingFolder(state, file).replace('/', ' ') + file.name;
    next.fingerprint ??= state.view?.fingerprint;
  }
  // The file on screen keeps this layout, even if the edit makes the layout fit it worse.
  return chooseLayout(withEntry(state, next), file.id, entry.id);
}

function edit(state: State, { layoutId, fieldId, base, layout, undo, examples, time }: Edit & Stamp): State {
  const entry = state.layouts.get(layoutId);
  const path = entry && pathOf(entry.present, fieldId);
  if (!path || entry.present.layout !== base || (isSameLayout(layout, base) && !examples)) return state;
  const isShown = layoutId === state.layoutId;
  if (undo === 'amend' && (entry.past.length === 0 || (isShown && awaitsAnswer(state.mode)))) return state;

  const undoGroup = typeof undo === 'object' ? undo.group : undefined;
  const joins = undo === 'amend' || (undoGroup !== undefined && undoGroup === entry.undoGroup);
  const [version, lastFieldId] = nextVersion(entry.present, layout, entry.lastFieldId);
  const present = examples ? withExamples(version, examples) : version;
  const changes: Partial<LayoutEntry> = !joins
    ? { present, past: [...entry.past, entry.present].slice(-MAX_STEPS), undoGroup }
    : isSameLayout(layout, entry.past.at(-1)!.layout)
      ? { present: entry.past.at(-1)!, past: entry.past.slice(0, -1) }
      : { present, undoGroup };
  const next = withHistory(state, entry, { ...changes, future: [], lastFieldId }, time);

  const topId = fieldAt(entry.present, path.slice(0, 1))!.id;
  const endsReview = isShown && undo !== 'amend' && reviewOf(state)?.fieldIds.includes(topId) === false;
  return endsReview ? { ...next, mode: undefined } : next;
}

/** While the user is adding, correcting, moving or dragging a field, undo only cancels that, and redo does nothing. */
function undoOrRedo(state: State, { layoutId, time }: { layoutId: LayoutId } & Stamp, isBack: boolean): State {
  const { mode } = state;
  if (layoutId === state.layoutId && (awaitsAnswer(mode) || mode?.kind === 'moving'))
    return isBack ? { ...state, mode: modeAfter(mode) } : state;
  const entry = state.layouts.get(layoutId);
  if (!entry) return state;
  const { past, present, future } = entry;
  const changes = isBack
    ? { past: past.slice(0, -1), present: past.at(-1), future: [present, ...future] }
    : { past: [...past, present], present: future[0], future: future.slice(1) };
  return changes.present ? withHistory(state, entry, changes, time) : state;
}

const withoutRepeats = (versions: Version[], neighbour: Version) =>
  versions.filter(({ layout }, at) => !isSameLayout(layout, (versions[at - 1] ?? neighbour).layout));

export const historyTransactions = {
  edit,
  undo: (state: State, transaction: { layoutId: LayoutId } & Stamp) => undoOrRedo(state, transaction, true),
  redo: (state: State, transaction: { layoutId: LayoutId } & Stamp) => undoOrRedo(state, transaction, false),

  /** Adds suggested fields, and puts them under review. */
  suggest(state: State, transaction: Edit & Stamp): State {
    const next = edit(state, transaction);
    if (next === state || transaction.layoutId !== state.layoutId) return next;
    const isNew = (id: FieldId) => !pathOf(versionOf(state), id);
    const fieldIds = versionOf(next).fields.flatMap(({ id, path }) => (path.length === 1 && isNew(id) ? id : []));
    return { ...next, mode: { kind: 'review', fieldIds, base: transaction.base } };
  },

  /** Sets a layout's `when`, to leave some files to another layout. The whole history gets it, so undo keeps it. */
  narrow(state: State, { layoutId, when, time }: { layoutId: LayoutId; when: Match } & Stamp): State {
    const entry = state.layouts.get(layoutId);
    if (!entry) return state;
    const narrowed = (one: Version) =>
      isBlank(one.layout) ? one : { ...one, layout: withSettings(one.layout, { when }) };
    const present = narrowed(entry.present);
    const past = withoutRepeats(entry.past.map(narrowed).reverse(), present).reverse();
    const future = withoutRepeats(entry.future.map(narrowed), present);
    const updated = Math.max(time, entry.updated + 1);
    return withEntry(state, { ...entry, present, past, future, undoGroup: undefined, isSaved: true, updated });
  },
};
