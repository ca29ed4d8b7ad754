// The transactions that enter and leave a mode, and the rules for when a mode must end.
import { pathOf } from './fields.ts';
import { cardOf, movingId, reviewOf, underReview, versionOf } from './selectors.ts';
import type { Card, FieldId, Mode, State } from './state.ts';

/** These modes wait for the user to finish or cancel, and hold only for one version of the layout and one file. */
export const awaitsAnswer = (mode: Mode | undefined) =>
  ['card', 'correction', 'ruler', 'offer', 'formula'].includes(mode?.kind ?? '');

/** What leaving a mode goes back to. */
export function modeAfter(mode: Mode | undefined): Mode | undefined {
  if (mode?.kind === 'card' && mode.moves !== undefined) return { kind: 'moving', fieldId: mode.moves };
  return mode?.kind === 'renaming' ? mode.resumes : undefined;
}

/** The mode to keep after a transaction. `isOtherSample` is true if the file, layout, view type or worker changed. */
export function survivingMode(state: State, before: State, isOtherSample: boolean): Mode | undefined {
  const { mode } = state;
  const version = versionOf(state);
  if (!mode || state.layoutId !== before.layoutId) return undefined;
  if (mode.kind === 'review') return underReview(state).length > 0 ? mode : undefined;
  if (mode.kind === 'renaming')
    return pathOf(version, mode.fieldId) ? mode : survivingMode({ ...state, mode: mode.resumes }, before, false);
  if (version !== versionOf(before)) return undefined;
  if (mode.kind === 'moving') return pathOf(version, mode.fieldId) && !state.isAllShown ? mode : undefined;
  if (state.isAllShown || state.activeId === undefined) return undefined;
  const isOtherSelection = ['card', 'correction'].includes(mode.kind) && state.selection !== before.selection;
  return isOtherSample || isOtherSelection ? modeAfter(mode) : mode;
}

export const modeTransactions = {
  'enter-mode'(state: State, { mode }: { mode: Exclude<Mode, { kind: 'review' | 'moving' }> }): State {
    if (mode.kind === 'card') return { ...state, mode: { ...mode, moves: movingId(state) } };
    return { ...state, mode: mode.kind === 'renaming' ? { ...mode, resumes: reviewOf(state) } : mode };
  },

  /** The new place is selected in the grid, so the list of all files must close. */
  'start-moving': (state: State, { fieldId }: { fieldId: FieldId }): State => ({
    ...state,
    mode: { kind: 'moving', fieldId },
    isAllShown: false,
  }),

  'leave-mode': (state: State, { kind }: { kind: Mode['kind'] }): State =>
    kind === 'moving' && movingId(state) !== undefined
      ? { ...state, mode: undefined }
      : state.mode?.kind === kind
        ? { ...state, mode: modeAfter(state.mode) }
        : state,

  'change-card'(state: State, { changes }: { changes: Partial<Omit<Card, 'kind' | 'moves' | 'selected'>> }): State {
    const card = cardOf(state);
    return card ? { ...state, mode: { ...card, ...changes } } : state;
  },

  'keep-suggested'(state: State, { fieldIds }: { fieldIds: FieldId[] }): State {
    const review = reviewOf(state);
    if (!review) return state;
    return {
      ...state,
      mode: { ...review, base: undefined, fieldIds: review.fieldIds.filter((id) => !fieldIds.includes(id)) },
    };
  },
};
