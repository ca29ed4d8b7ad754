// Every change of the layout goes through here, and so can be undone.
import { followField } from '../../engine/layout/edits-tree.ts';
import { EditError, pinEncoding, renameField, setSplit } from '../../engine/layout/edits.ts';
import type { LayoutFault } from '../../engine/layout/error.ts';
import type { Layout } from '../../engine/layout/schema.ts';
import type { FieldPath } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import { withHues } from './colours.ts';
import { getState, notify, notifyOfFailure, setState, type State } from './store.ts';

const topNames = ({ fields }: Layout) => fields.map(({ name }) => name);

function show(layout: Layout, lists: Pick<State, 'past' | 'future'>, colours = getState().colours): void {
  const { layout: before, inspected } = getState();
  setState({
    layout,
    ...lists,
    colours: withHues(colours, topNames(layout), topNames(before)),
    inspected: inspected && followField(before, layout, inspected),
    card: undefined,
    pointed: undefined,
    added: undefined,
    moving: undefined,
    suggested: [],
  });
}

export function replaceLayout(layout: Layout, colours?: State['colours']): void {
  const { layout: before, past } = getState();
  if (layout !== before) show(layout, { past: [...past, before], future: [] }, colours);
}

/**
 * An edit such as deleting a column may leave text of the file on screen unread. Its field then says that it wants only a
 * part, in the same step of undo.
 */
export async function settle(before: Layout): Promise<void> {
  const { layout, activeId, view } = getState();
  if (!layout.complete || layout.fields === before.fields || activeId === undefined || !view) return;
  const settled = await worker.settle(activeId, layout, before);
  if (getState().layout === layout && JSON.stringify(settled) !== JSON.stringify(layout)) setState({ layout: settled });
}

/** Makes an edit, or tells the user why it cannot be made. */
export function edit(change: (layout: Layout) => Layout, colours?: State['colours']): boolean {
  try {
    const before = getState().layout;
    replaceLayout(change(before), colours);
    settle(before).catch(notifyOfFailure);
    return true;
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    notify({ tone: 'error', title: error.message });
    return false;
  }
}

/** For an edit that may break a rule of the format. It is made only if it does not; otherwise the faults are given. */
export async function editChecked(change: (layout: Layout) => Layout): Promise<readonly LayoutFault[]> {
  for (;;) {
    const { layout } = getState();
    const changed = change(layout);
    if (changed === layout) return [];
    const checked = await worker.checkLayout(changed);
    if (getState().layout !== layout) continue;
    if ('faults' in checked) return checked.faults;
    replaceLayout(changed);
    return [];
  }
}

/** An edit of a suggested field is part of the step that suggested it. */
export function editField(path: FieldPath, change: (layout: Layout) => Layout, colours?: State['colours']): boolean {
  const { suggested, past, layout: before } = getState();
  const isDone = edit(change, colours);
  if (isDone && suggested.includes(path[0]!)) {
    const isUnderReview = (name: string) => suggested.includes(name) || !topNames(before).includes(name);
    setState(({ layout }) => ({ past, suggested: topNames(layout).filter(isUnderReview) }));
  }
  return isDone;
}

/** A field keeps its hue under a new name. */
export function coloursOnRename(path: FieldPath, name: string): State['colours'] {
  const { colours } = getState();
  const hue = path.length === 1 ? colours.get(path[0]!) : undefined;
  return hue === undefined ? colours : new Map(colours).set(name, hue);
}

export const rename = (path: FieldPath, name: string) =>
  editField(path, (layout) => renameField(layout, path, name), coloursOnRename(path, name));

export function undo(): void {
  const { layout, past, future } = getState();
  if (past.length > 0) show(past.at(-1)!, { past: past.slice(0, -1), future: [layout, ...future] });
}

export function redo(): void {
  const { layout, past, future } = getState();
  if (future.length > 0) show(future[0]!, { past: [...past, layout], future: future.slice(1) });
}

/** Until it has a field, a layout leaves the split and the encoding to each file. Its first field pins those on screen. */
export function withShownSplit({ layout, view }: State): Layout {
  if (layout.fields.length > 0 || !view) return layout;
  const withSplit = layout.split ? layout : setSplit(layout, view.grid.split);
  return layout.encoding ? withSplit : pinEncoding(withSplit, view.grid.encoding);
}

export const isOnlyInBrowser = ({ layout, onDisk }: State) => layout.fields.length > 0 && layout !== onDisk;
