// All that the editor knows. It is changed only by the transactions of `apply.ts`.
import type { FormulaSite } from '../../engine/layout/formula/names.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import type { FieldPath } from '../../engine/layout/tree.ts';
import type {
  CellAt,
  Choices,
  Example,
  FieldExample,
  FileInUse,
  Finding,
  Fingerprint,
  Impact,
  Offer,
  Proposal,
  Range,
  Selected,
  ValuePath,
  Verdict,
  View,
} from '../../worker/protocol.ts';

export type LayoutId = string;

/** Stays with a field when it is renamed or moved. It is never written into a layout file. */
export type FieldId = number;

/** Stands for the layout's own settings. */
export const ROOT: FieldId = 0;

/** What the editor knows of a field beyond the layout file. It is undone, redone and stored with the layout. */
export interface FieldInfo {
  id: FieldId;
  path: FieldPath;
  /** Only a top-level field has a colour of its own. */
  hue?: number;
  examples?: KeptExample[];
}

export interface KeptExample extends Omit<Example, 'file'> {
  digest: string;
  fileName: string;
}

export interface Version {
  layout: Layout;
  fields: FieldInfo[];
}

export interface LayoutEntry {
  id: LayoutId;
  present: Version;
  past: Version[];
  future: Version[];
  lastFieldId: FieldId;
  /** The last edit's group. A next edit of the same group joins that undo step. */
  undoGroup?: string;
  /** Whether it is among the saved layouts. A new layout is saved once it has a field, an example once it is edited. */
  isSaved: boolean;
  updated: number;
  /** The name and the fingerprint of the file that the layout was made on. */
  sample?: string;
  fingerprint?: Fingerprint;
  /** The last versions that were opened from a file or downloaded, as JSON. */
  onDisk: string[];
  /** The digests of the last exports of its data. */
  outputs: string[];
}

export interface OpenedFile extends FileInUse {
  /** Rises whenever `source` changes. */
  revision: number;
  name: string;
  /** The file's folder, relative to what was dropped: `logs/2031/`. */
  folder: string;
  /** Numbers the second and later files of the same folder and name, from 2. */
  ordinal?: number;
  size: number;
  lastModified: number | undefined;
  /** Undefined for a file of which only the name is known. */
  digest: string | undefined;
  origin: 'disk' | 'served' | 'pasted' | 'example';
  /** Equal for the files that were last opened together. */
  batch: number;
  /** The file's handle, or the reason why the file must be opened again. */
  source: File | 'changed' | 'not-kept';
  /** Its bytes come from the browser's storage, and may be older than those on disk. */
  isCopy?: boolean;
  /** The id of an open file of which this may be a newer version. Only the user can tell. */
  mayReplace?: number;
  /** The digests of older versions that the user has closed in favour of this file. They may still be in its folder. */
  replaced?: string[];
  /** The name in `inputs` under which layouts look values up in this file. */
  inputName?: string;
}

/** As in a spreadsheet: the anchor stays, and the focus moves. */
export interface Selection {
  anchor: CellAt;
  focus: CellAt;
  /** What was selected before a Ctrl+click. */
  gathered?: Range[];
}

/** A field is being made from the selection, or moved to it. */
export interface Card {
  kind: 'card';
  selected: Selected;
  choices: Choices;
  moves?: FieldId;
  /** Null if the selection holds nothing to read. */
  proposal?: Proposal | null;
  /** The layout that results if the move is accepted. */
  moved?: Layout;
  /** No further proposal is expected from the worker. */
  isFinal?: boolean;
  refusal?: string;
}

/** Suggested fields are in the layout, and wait to be kept or dropped. */
interface Review {
  kind: 'review';
  fieldIds: FieldId[];
  /** The layout before the suggestions. Undefined once one of them is kept. */
  base: Layout | undefined;
}

/** A correction that shows what it would change, and waits for the user to confirm. */
export interface PendingCorrection {
  kind: 'correction';
  fieldId: FieldId;
  layout: Layout;
  impact: Impact;
  /** Describes the first few rows that the correction removes. */
  dropped: string[];
  /** Those of the open files, once it is made. */
  examples: FieldExample[];
  title: string;
  lines: string[];
  /** The notice to show once the correction is made. */
  outcome: string | undefined;
}

/** The layouts that an action offers. The chosen one is read and shown until the user takes it or cancels. */
export interface Offers {
  kind: 'offer';
  title: string;
  offers: Offer[];
  chosen: number;
}

/** The formula bar is open. What is typed in it is among the drafts. */
export interface Calculation {
  kind: 'formula';
  holderId: FieldId;
  makes: FormulaSite['kind'];
  /** The layout with the last formula that had no fault. */
  preview: Layout | undefined;
}

export type Mode =
  | Card
  | Offers
  | Calculation
  | Review
  | PendingCorrection
  /** The next selection is the field's new place. */
  | { kind: 'moving'; fieldId: FieldId }
  | { kind: 'renaming'; fieldId: FieldId; resumes?: Review }
  /** A cut of the ruler is being dragged. */
  | { kind: 'ruler'; index: number; at: number; isOff: boolean };

export interface Notice {
  tone: 'error' | 'info';
  title: string;
  lines?: string[];
  action?: { label: string; run: () => void };
  /** The version before the edit that the notice is about. The notice goes once that edit is no longer the last. */
  since?: Version;
}

export type StorageFault = 'full' | 'closed';

export interface State {
  /** A new layout's id is made of these two. */
  tabId: string;
  layoutsMade: number;
  /** The saved layouts, and the unsaved ones of this tab. */
  layouts: ReadonlyMap<LayoutId, LayoutEntry>;
  /** The layouts in use. If two fit a file equally well, the earlier gets it. */
  order: LayoutId[];
  /** By layout and by box, what is typed and is not in the layout yet. */
  drafts: Record<LayoutId, Record<string, unknown>>;
  files: OpenedFile[];

  /** The layout and the file on screen, which always belong together. A layout with no file shows the list of all. */
  layoutId: LayoutId;
  activeId: number | undefined;
  isAllShown: boolean;
  /** The file to be shown once the worker has chosen its layout. */
  wanted: { fileId: number; keepsList: boolean } | undefined;
  /** Counts the times that the user has asked for the list of all files. */
  listRequests: number;

  /** Rises whenever the worker must read the file on screen anew. A view of another revision is stale. */
  viewRevision: number;
  /** Its `fields` are those that it was read under, which an edit may have renamed since. */
  view: (View & Pick<Version, 'fields'>) | undefined;
  /** Rises whenever the files must be checked anew. A stale verdict is shown until the new one comes. */
  verdictRevision: number;
  /** The user has cancelled the check of the files for this revision. */
  isCheckStopped: boolean;
  verdicts: ReadonlyMap<number, Verdict & { isStale?: boolean }>;
  /** How many times the worker has been replaced. */
  restarts: number;

  mode: Mode | undefined;
  /** The sample is shown as text, and the selection's columns are characters. */
  isText: boolean;
  /** A PDF is shown as it is printed. */
  isPage: boolean;
  /** The sheet of a workbook that the user has turned to. */
  sheet: number | undefined;
  selection: Selection | undefined;
  /** A cell that the grid is to scroll to; a new object each time. */
  reveal: CellAt | undefined;
  /** The value that the grid and the preview both point at. */
  pointed: ValuePath | undefined;
  /** `cell` was right-clicked, at the place `at` on the screen. */
  popup: { kind: 'menu' | 'cell'; cell?: CellAt; at?: { clientX: number; clientY: number } } | undefined;
  /** `isCalled` asks the find bar to take the focus. */
  find: { isOpen: boolean; isCalled: boolean; query: string; finding: Finding | undefined };
  inspected: FieldId | undefined;
  selectedFields: FieldId[];
  /** The field whose row is to take the focus. */
  fieldToFocus: FieldId | undefined;
  /** The field that the card added last, and the selection that it was made from. */
  added: { fieldId: FieldId; selection: Selection | undefined } | undefined;
  dialog: 'library' | 'shortcuts' | 'export' | 'combine' | 'look-up' | undefined;
  /** The field that the dialog looks up in a second file. */
  keyField: FieldId | undefined;
  notice: Notice | undefined;
  previewTab: string;
  /** By title, the inspector's sections that the user has opened or folded. */
  openSections: Record<string, boolean>;
  /** In pixels: by file and split, and then by column. */
  columnWidths: Record<string, Record<number, number>>;

  /** The work stored in the browser has been restored. */
  isResumed: boolean;
  /** By the kind of thing that is saved: whether it is being written, or why it could not be. */
  saving: Partial<Record<'layouts' | 'session' | 'samples', 'busy' | StorageFault>>;
  /** The browser has promised not to clear its storage when the disk runs low. */
  isPersistent: boolean;
  opening: { done: number; total: number } | undefined;
  isSuggesting: boolean;
  /** From 0 to 1, while the work is under way. */
  checkProgress: number | undefined;
  exporting: number | undefined;
}

/** What every transaction is given beside its own keys. */
export interface Stamp {
  time: number;
}
