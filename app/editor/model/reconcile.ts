// Runs after every transaction, and removes whatever refers to something that has changed or gone. So no transaction
// has to remember to close the card or drop a stale view.
import { pathOf } from './fields.ts';
import { rematched, withBlankShown } from './layouts.ts';
import { survivingMode } from './modes.ts';
import { inputsKey } from './second-files.ts';
import {
  activeFile,
  cardOf,
  entryOf,
  fileOf,
  isBlank,
  layoutsInUse,
  previewOf,
  sheetsOf,
  versionOf,
} from './selectors.ts';
import type { LayoutEntry, State } from './state.ts';

export function reconcile(state: State, before: State): State {
  const steps = [liveLayouts, liveFile, liveSample, liveSheet, liveFields, liveVerdicts];
  return steps.reduce((now, step) => step(now, before), state);
}

/** Sets these keys. Returns the same state if it has those values already. */
const having = (state: State, keys: Partial<State>): State =>
  (Object.keys(keys) as (keyof State)[]).every((key) => state[key] === keys[key]) ? state : { ...state, ...keys };

const filtered = <T>(all: T[], isKept: (one: T) => unknown) => (all.every(isKept) ? all : all.filter(isKept));

/** Every layout in use must exist, and one must be on screen. An unsaved layout lasts only while it is in use. */
function liveLayouts(state: State, before: State): State {
  const isSame = (['layouts', 'order', 'layoutId', 'files', 'drafts'] as const).every(
    (key) => state[key] === before[key],
  );
  if (isSame) return state;
  const isIdle = ({ id, present, past, future }: LayoutEntry) =>
    isBlank(present.layout) &&
    id !== state.layoutId &&
    past.length + future.length + Object.keys(state.drafts[id] ?? {}).length === 0 &&
    !state.files.some(({ chosenLayout }) => chosenLayout === id);
  const order = filtered(state.order, (id) => state.layouts.has(id) && !isIdle(state.layouts.get(id)!));
  const isStray = ({ chosenLayout }: State['files'][number]) => !!chosenLayout && !order.includes(chosenLayout);
  const entries = [...state.layouts].filter(([id, { isSaved }]) => isSaved || order.includes(id));
  const layouts = entries.length === state.layouts.size ? state.layouts : new Map(entries);
  const drafts = Object.entries(state.drafts);
  const liveDrafts = filtered(drafts, ([id]) => layouts.has(id));
  const next = having(state, {
    order,
    layouts,
    drafts: liveDrafts === drafts ? state.drafts : Object.fromEntries(liveDrafts),
    files: state.files.some(isStray)
      ? state.files.map((file) => (isStray(file) ? { ...file, chosenLayout: undefined } : file))
      : state.files,
  });
  if (order.includes(next.layoutId)) return next;
  return rematched(order.length > 0 ? { ...next, layoutId: order[0]! } : withBlankShown(next));
}

/** The file on screen must be open. If files are open but none is shown or wanted, the list of all files is shown. */
function liveFile(state: State, before: State): State {
  const areSameFiles = state.files === before.files;
  const activeId = areSameFiles || activeFile(state) ? state.activeId : undefined;
  const wanted = areSameFiles || fileOf(state, state.wanted?.fileId) ? state.wanted : undefined;
  const isAllShown = state.files.length > 0 && (state.isAllShown || (activeId === undefined && !wanted));
  return having(state, { activeId, wanted, isAllShown });
}

const hasOtherInputs = (state: State, before: State) =>
  state.files !== before.files && inputsKey(state) !== inputsKey(before);

/** Resets the view, the selection and the mode when the file or the layout on screen changes. */
function liveSample(state: State, before: State): State {
  const isOtherFile =
    state.activeId !== before.activeId ||
    (state.files !== before.files && activeFile(state)?.revision !== activeFile(before)?.revision);
  const isOther = isOtherFile || state.layoutId !== before.layoutId;
  const isEdited = versionOf(state) !== versionOf(before);
  const isRestarted = state.restarts !== before.restarts;
  let next = isOther
    ? having(state, { view: undefined, selection: undefined, reveal: undefined, sheet: undefined })
    : state;
  if (isOther || isEdited) next = having(next, { pointed: undefined, added: undefined });
  next = having(next, {
    mode: survivingMode(next, before, isOther || isRestarted || state.isText !== before.isText),
    dialog: isOther && (next.dialog === 'export' || next.dialog === 'look-up') ? undefined : next.dialog,
    popup: next.selection && !next.isAllShown ? next.popup : undefined,
    notice: next.notice?.since && next.notice.since !== entryOf(next).past.at(-1) ? undefined : next.notice,
  });
  const isOtherDraft =
    (cardOf(next)?.proposal ?? undefined) !== (cardOf(before)?.proposal ?? undefined) ||
    previewOf(next) !== previewOf(before);
  const isStale = isOther || isEdited || isRestarted || isOtherDraft || hasOtherInputs(state, before);
  return isStale ? { ...next, viewRevision: next.viewRevision + 1 } : next;
}

/** Turns to the sheet of a cell that is selected or scrolled to. */
function liveSheet(state: State, before: State): State {
  const cell =
    state.reveal !== before.reveal ? state.reveal : state.selection !== before.selection && state.selection?.focus;
  const sheet = cell ? sheetsOf(state).findLastIndex(({ rows }) => rows && rows.top <= cell.row) : -1;
  return sheet < 0 ? state : having(state, { sheet });
}

/** Drops the field ids that are not in the layout on screen. An id means nothing in another layout. */
function liveFields(state: State, before: State): State {
  const isSameLayout = state.layoutId === before.layoutId || !before.isResumed;
  const isLive = (id: number | undefined) => isSameLayout && !!pathOf(versionOf(state), id);
  return having(state, {
    inspected: isLive(state.inspected) ? state.inspected : undefined,
    fieldToFocus: isLive(state.fieldToFocus) ? state.fieldToFocus : undefined,
    selectedFields: filtered(state.selectedFields, isLive),
  });
}

/** Drops the verdicts on changed or closed files, and marks the others stale if the layouts in use have changed. */
function liveVerdicts(state: State, before: State): State {
  const keys = ['layouts', 'order', 'files', 'isAllShown', 'restarts'] as const;
  if (keys.every((key) => state[key] === before[key])) return state;
  const [now, then] = [layoutsInUse(state), layoutsInUse(before)];
  const areSameLayouts =
    !hasOtherInputs(state, before) &&
    now.length === then.length &&
    now.every(({ id, present }, at) => id === then[at]!.id && present === then[at]!.present);
  if (areSameLayouts && keys.slice(2).every((key) => state[key] === before[key])) return state;
  const known = new Map(before.files.map((file) => [file.id, file]));
  const verdicts = state.files.flatMap(({ id, revision, chosenLayout }) => {
    const [verdict, old] = [state.verdicts.get(id), known.get(id)];
    if (!verdict || now.length === 0 || old?.revision !== revision) return [];
    if (verdict.layoutId !== undefined && !state.order.includes(verdict.layoutId)) return [];
    return [
      [id, areSameLayouts && old.chosenLayout === chosenLayout ? verdict : { ...verdict, isStale: true }] as const,
    ];
  });
  return {
    ...state,
    verdicts: new Map(verdicts),
    verdictRevision: state.verdictRevision + 1,
    isCheckStopped: false,
    checkProgress: undefined,
  };
}
