// The transactions that say which file and layout are on screen, and take the worker's answers about them.
import type { Verdict, View } from '../../worker/protocol.ts';
import { withBlankShown } from './layouts.ts';
import { canRead, entryOf, fileOf, versionOf } from './selectors.ts';
import type { LayoutId, State } from './state.ts';

interface Match {
  wanted: NonNullable<State['wanted']>;
  /** Undefined if none of the layouts in use is for the file. */
  layoutId: LayoutId | undefined;
  /** False if the file cannot be read. It then keeps the layout that it had. */
  isKnown: boolean;
}

const firstFileOf = ({ files, verdicts }: State, layoutId: LayoutId) =>
  files.find(({ id }) => verdicts.get(id)?.layoutId === layoutId && !verdicts.get(id)!.isStale)?.id;

/** While the list of all files is shown, keeps the active file and the layout matched, since Export names that file. */
function withActiveFileMatched(state: State): State {
  const verdict = state.verdicts.get(state.activeId!);
  if (!state.isAllShown || state.wanted) return state;
  if (state.activeId !== undefined && (!verdict || verdict.isStale || verdict.layoutId === state.layoutId))
    return state;
  if (canRead(entryOf(state))) return { ...state, activeId: firstFileOf(state, state.layoutId) };
  return verdict?.layoutId === undefined ? state : { ...state, layoutId: verdict.layoutId };
}

export const navigationTransactions = {
  /** The screen stays as it is until `match-file` brings the file together with its layout. */
  'show-file'(state: State, { fileId, keepsList = false }: { fileId: number; keepsList?: boolean }): State {
    // A notice is about the file on screen, unless it offers an action that is not the undoing of an edit.
    const notice =
      fileId === state.activeId || (state.notice?.action && !state.notice.since) ? state.notice : undefined;
    return fileOf(state, fileId) ? { ...state, notice, wanted: { fileId, keepsList } } : state;
  },

  'match-file'(state: State, { wanted, layoutId, isKnown }: Match): State {
    if (wanted !== state.wanted) return state;
    const { chosenLayout } = fileOf(state, wanted.fileId)!;
    const next = {
      ...state,
      activeId: wanted.fileId,
      wanted: undefined,
      isAllShown: state.isAllShown && wanted.keepsList,
    };
    if (!isKnown) return { ...next, layoutId: chosenLayout ?? state.layoutId };
    if (layoutId !== undefined && state.order.includes(layoutId)) return { ...next, layoutId };
    const isBegun = chosenLayout !== undefined && !canRead(state.layouts.get(chosenLayout)!);
    return isBegun ? { ...next, layoutId: chosenLayout } : withBlankShown(next);
  },

  /** Shows a layout with `fileId` or its first file. If the layout has no file, the list of all files is shown. */
  'show-layout'(state: State, { layoutId, fileId }: { layoutId: LayoutId; fileId?: number }): State {
    if (layoutId === state.layoutId || !state.order.includes(layoutId)) return state;
    const activeId =
      state.verdicts.get(fileId!)?.layoutId === layoutId
        ? fileId
        : (state.files.find(({ chosenLayout }) => chosenLayout === layoutId)?.id ?? firstFileOf(state, layoutId));
    return { ...state, layoutId, activeId, wanted: undefined };
  },

  'show-all': (state: State): State => ({
    ...state,
    isAllShown: true,
    listRequests: state.listRequests + 1,
    wanted: state.wanted && { ...state.wanted, keepsList: true },
  }),

  'take-view'(state: State, { view }: { view: View }): State {
    if (view.revision !== state.viewRevision) return state;
    // Under another split, the same address would be other text.
    const selection = state.view && state.view.grid.key !== view.grid.key ? undefined : state.selection;
    return { ...state, view: { ...view, fields: versionOf(state).fields }, selection };
  },

  'take-verdicts'(
    state: State,
    { revision, verdicts, progress }: { revision: number; verdicts: Verdict[]; progress: number | undefined },
  ): State {
    if (revision !== state.verdictRevision) return state;
    const all = new Map([...state.verdicts, ...verdicts.map((one) => [one.fileId, one] as const)]);
    return withActiveFileMatched({ ...state, verdicts: all, checkProgress: progress });
  },

  'stop-checking': (state: State): State => ({
    ...state,
    verdictRevision: state.verdictRevision + 1,
    isCheckStopped: true,
    checkProgress: undefined,
  }),

  'restart-worker': (state: State): State => ({ ...state, restarts: state.restarts + 1 }),
};
