import { create } from 'zustand';
import { emptyLayout } from '../../engine/layout/edits.ts';
import type { Layout } from '../../engine/layout/schema.ts';
import type { CellAt, Choices, Proposal, Range, Selected, ValuePath, View } from '../../worker/protocol.ts';
import type { FieldPath } from '../../engine/layout/tree.ts';

export interface OpenedFile {
  id: number;
  name: string;
  isExample: boolean;
}

/** As in a spreadsheet: the anchor stays, and the focus moves. */
export interface Selection {
  anchor: CellAt;
  focus: CellAt;
  /** What was selected before a Ctrl+click. */
  gathered?: Range[];
}

/** The field that is being made. */
export interface Card {
  selected: Selected;
  choices: Choices;
  /** Null if the selection holds nothing to read. */
  proposal: Proposal | null | undefined;
  /** Set once the user has typed; a proposal's name never replaces it. */
  typedName: string | undefined;
  refusal: string | undefined;
}

export interface Notice {
  tone: 'error' | 'info';
  title: string;
  lines?: string[];
  action?: { label: string; run: () => void };
}

export interface State {
  /** The layout as written is the one piece of state that is the user's work. Undo is a list of layouts. */
  layout: Layout;
  past: Layout[];
  future: Layout[];
  /** The layout that was last opened or downloaded. */
  saved: Layout | undefined;
  /** By the name of a top-level field. */
  colours: ReadonlyMap<string, number>;
  files: OpenedFile[];
  activeId: number | undefined;
  view: View | undefined;
  /** The sample is shown as text, and the selection's columns are characters. */
  isText: boolean;
  selection: Selection | undefined;
  /** A cell that the grid is to scroll to; a new object each time. */
  reveal: CellAt | undefined;
  /** The value that the grid and the preview both point at. */
  pointed: ValuePath | undefined;
  card: Card | undefined;
  /** The field that the inspector shows. The empty path stands for the settings of the whole file. */
  inspected: FieldPath | undefined;
  /** The field that the next selection gives a new place. */
  moving: FieldPath | undefined;
  /** The field that was added last. */
  added: FieldPath | undefined;
  /** The selection that it was made from. */
  named: State['selection'];
  /** The names of the suggested fields that are under review. */
  suggested: string[];
  isSuggesting: boolean;
  notice: Notice | undefined;
  /** From 0 to 1, while data is being exported. */
  exporting: number | undefined;
}

export const useStore = create<State>(() => ({
  layout: emptyLayout(),
  past: [],
  future: [],
  saved: undefined,
  colours: new Map(),
  files: [],
  activeId: undefined,
  view: undefined,
  isText: false,
  selection: undefined,
  reveal: undefined,
  pointed: undefined,
  card: undefined,
  inspected: undefined,
  moving: undefined,
  added: undefined,
  named: undefined,
  suggested: [],
  isSuggesting: false,
  notice: undefined,
  exporting: undefined,
}));

export const { getState, setState } = useStore;

export const activeFile = ({ files, activeId }: State) => files.find(({ id }) => id === activeId);

export const inspect = (inspected: FieldPath | undefined) => setState({ inspected });

export const notify = (notice: Notice) => setState({ notice });

/** For whatever goes wrong in the worker: the user is told, and the work on screen stays. */
export function notifyOfFailure(error: unknown): void {
  const isGone = error instanceof Error && ['NotReadableError', 'NotFoundError'].includes(error.name);
  if (isGone)
    notify({ tone: 'error', title: 'The file has changed on disk', lines: ['Open it again. Your layout is kept.'] });
  else
    notify({
      tone: 'error',
      title: 'Something went wrong',
      lines: [error instanceof Error ? error.message : String(error), 'Your layout is kept.'],
    });
}
