// The transactions that change only what is shown, and none of the user's work.
import type { CellAt } from '../../worker/protocol.ts';
import type { State } from './state.ts';

/** A transaction that carries the new value of one key. */
const setter =
  <Key extends keyof State>(key: Key) =>
  (state: State, transaction: Pick<State, Key>): State =>
    state[key] === transaction[key] ? state : { ...state, [key]: transaction[key] };

export const screenTransactions = {
  /** `reveal` is a cell to scroll to. */
  select: (state: State, { selection, reveal }: Pick<State, 'selection'> & { reveal?: CellAt }): State => ({
    ...state,
    selection,
    reveal: reveal ? { ...reveal } : state.reveal,
  }),
  'show-as-text': (state: State, { isText }: Pick<State, 'isText'>): State => ({
    ...state,
    isText,
    isPage: false,
    selection: isText === state.isText ? state.selection : undefined,
  }),
  'show-as-page': (state: State): State => {
    const selection = state.isText ? undefined : state.selection;
    return { ...state, isText: false, isPage: true, selection, reveal: selection && { ...selection.anchor } };
  },
  'show-sheet': (state: State, { sheet }: { sheet: number }): State => ({
    ...state,
    sheet,
    selection: undefined,
    reveal: undefined,
  }),
  reveal: setter('reveal'),
  point: setter('pointed'),
  'show-popup': setter('popup'),
  find: (state: State, { changes }: { changes: Partial<State['find']> }): State => ({
    ...state,
    find: { ...state.find, ...changes },
  }),
  'set-column-width': (state: State, { grid, col, width }: { grid: string; col: number; width: number }): State => ({
    ...state,
    columnWidths: { ...state.columnWidths, [grid]: { ...state.columnWidths[grid], [col]: width } },
  }),

  inspect: setter('inspected'),
  /** Selecting several fields closes the inspector, which shows only one and would hide the rest. */
  'select-fields': (state: State, { selectedFields }: Pick<State, 'selectedFields'>): State => ({
    ...state,
    selectedFields,
    inspected: selectedFields.length > 1 ? undefined : state.inspected,
  }),
  'focus-field': setter('fieldToFocus'),
  'note-added': setter('added'),
  'fold-section': (state: State, { title, isOpen }: { title: string; isOpen: boolean }): State => ({
    ...state,
    openSections: { ...state.openSections, [title]: isOpen },
  }),
  'show-preview-tab': setter('previewTab'),
  'show-dialog': setter('dialog'),
  'show-look-up': (state: State, { keyField }: Pick<State, 'keyField'>): State => ({
    ...state,
    dialog: 'look-up',
    keyField,
  }),
  notify: setter('notice'),

  'report-opening': setter('opening'),
  'report-suggesting': setter('isSuggesting'),
  'report-checking': setter('checkProgress'),
  'report-exporting': setter('exporting'),
  'report-persistence': setter('isPersistent'),
  'report-saving': (state: State, { saving }: Pick<State, 'saving'>): State => ({
    ...state,
    saving: { ...state.saving, ...saving },
  }),
};
