// Values that are derived from the state.
import type { Layout } from '../../engine/layout/schema/layout.ts';
import type { FileInUse, LayoutInUse, SheetFacts } from '../../worker/protocol.ts';
import { withoutExtension } from '../ui/text.ts';
import { pathOf } from './fields.ts';
import type { FieldId, LayoutEntry, LayoutId, OpenedFile, State } from './state.ts';

/** The layout on screen, with its history. */
export const entryOf = ({ layouts, layoutId }: State) => layouts.get(layoutId)!;
export const versionOf = (state: State) => entryOf(state).present;
export const layoutOf = (state: State) => entryOf(state).present.layout;
export const hasFields = (state: State) => layoutOf(state).fields.length > 0;
export const canRead = ({ present }: LayoutEntry) => present.layout.fields.length > 0;

export const isBlank = (layout: Layout) =>
  layout.fields.length === 0 && Object.keys(layout).every((key) => ['gridpick', 'complete', 'fields'].includes(key));

export const titleOf = ({ present, sample }: LayoutEntry) =>
  present.layout.name ?? (sample ? `${withoutExtension(sample)} layout` : 'Untitled layout');

/** The name of the file that the layout on screen was made on. */
export const sampleOf = (state: State) => entryOf(state).sample ?? activeFile(state)?.name;

/** The newest first. */
export const savedLayouts = ({ layouts }: State) =>
  [...layouts.values()].filter(({ isSaved }) => isSaved).sort((a, b) => b.updated - a.updated);

/** The layouts in use that have fields, in the order in which they are tried. Those with no `when` come last. */
export const layoutsInUse = ({ order, layouts }: State) =>
  order
    .map((id) => layouts.get(id)!)
    .filter(canRead)
    .sort((a, b) => Number(!a.present.layout.when) - Number(!b.present.layout.when));

export const forWorker = (entry: LayoutEntry): LayoutInUse => ({
  id: entry.id,
  title: titleOf(entry),
  layout: entry.present.layout,
  fingerprint: entry.fingerprint,
});

export const fileInUse = ({ id, chosenLayout }: OpenedFile): FileInUse => ({ id, chosenLayout });

export const fileOf = ({ files }: State, fileId: number | undefined) => files.find(({ id }) => id === fileId);
export const activeFile = (state: State) => fileOf(state, state.activeId);

/** A second `jan.csv` in one folder is shown as `jan.csv (2)`, so that no two open files have the same path. */
export const shownName = ({ name, ordinal }: OpenedFile) => (ordinal ? `${name} (${ordinal})` : name);
export const shownPath = (file: OpenedFile) => file.folder + shownName(file);

/** The file's innermost folder, if that is needed to tell it from a file of the same name. Otherwise empty. */
export const tellingFolder = ({ files }: Pick<State, 'files'>, { name, folder }: OpenedFile) =>
  files.some((other) => other.name === name && other.folder !== folder) ? folder.split('/').slice(-2).join('/') : '';

/** The ids of the files that are known to have this layout, and of those that have not been checked yet. */
export function filesOfLayout({ files, verdicts, activeId, layoutId: shownId }: State, layoutId: LayoutId): number[] {
  const isOwn = ({ id, chosenLayout }: OpenedFile) =>
    id === activeId
      ? shownId === layoutId
      : verdicts.has(id)
        ? verdicts.get(id)!.layoutId === layoutId
        : (chosenLayout ?? layoutId) === layoutId;
  return files.filter(isOwn).map(({ id }) => id);
}

/** The id of each checked file's layout. */
export function ownersOf({ verdicts, activeId, layoutId }: State): Map<number, LayoutId | undefined> {
  const owners = new Map([...verdicts].map(([id, verdict]) => [id, verdict.layoutId]));
  return activeId === undefined ? owners : owners.set(activeId, layoutId);
}

export const sheetsOf = ({ view }: State) =>
  view?.grid.document?.kind === 'workbook' ? view.grid.document.sheets : [];

/** Undefined unless the file on screen is a workbook. */
export function shownSheet(state: State): SheetFacts | undefined {
  const sheets = sheetsOf(state);
  return sheets[state.sheet ?? -1] ?? sheets.find(({ isRead }) => isRead) ?? sheets[0];
}

export const cardOf = ({ mode }: State) => (mode?.kind === 'card' ? mode : undefined);

export const calculationOf = ({ mode }: State) => (mode?.kind === 'formula' ? mode : undefined);

/** The layout that an action or the formula bar would make, which the file on screen is read under meanwhile. */
export const previewOf = ({ mode }: State) =>
  mode?.kind === 'offer' ? mode.offers[mode.chosen]!.layout : mode?.kind === 'formula' ? mode.preview : undefined;

/** The field that is being moved, with or without the card. */
export const movingId = ({ mode }: State) =>
  mode?.kind === 'moving' ? mode.fieldId : mode?.kind === 'card' ? mode.moves : undefined;
export const movingPath = (state: State) => pathOf(versionOf(state), movingId(state));
export const isMoving = (state: State) => movingId(state) !== undefined;

export const reviewOf = ({ mode }: State) =>
  mode?.kind === 'review' ? mode : mode?.kind === 'renaming' ? mode.resumes : undefined;

/** The suggested fields that are still there, and not kept yet. */
export const underReview = (state: State): FieldId[] =>
  reviewOf(state)?.fieldIds.filter((id) => pathOf(versionOf(state), id)) ?? [];

export const inspectedPath = (state: State) => pathOf(versionOf(state), state.inspected);

export const draftOf = <T>({ drafts }: State, layoutId: LayoutId, key: string) =>
  drafts[layoutId]?.[key] as T | undefined;

/** The draft key of the name typed in the card. A proposed name never replaces it, and the next card starts with it. */
export const CARD_NAME = 'card';
export const typedName = (state: State) =>
  cardOf(state) && !isMoving(state) ? draftOf<string>(state, state.layoutId, CARD_NAME) : undefined;
