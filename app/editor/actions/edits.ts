// Editing a layout. An edit names its layout and field, so it lands there whatever is on screen by then.
import { matchNoun } from '../../engine/layout/describe/words.ts';
import { EditError, pinEncoding, setSplit } from '../../engine/layout/edit/edits.ts';
import type { LayoutFault } from '../../engine/layout/error.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import type { FieldPath } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import { fieldAt, pathOf } from '../model/fields.ts';
import type { Edit, Target } from '../model/history.ts';
import { entryOf, layoutOf, titleOf, versionOf } from '../model/selectors.ts';
import { ROOT, type State } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { ask, workOnScreen } from './ask.ts';

/** Returns the edited layout, or throws an EditError. `path` is where the target field is now. */
export type Change = (layout: Layout, path: FieldPath) => Layout;

/** A field of the layout on screen, or that layout's settings. */
export const targetAt = (path: FieldPath = [], state = getState()): Target => ({
  layoutId: state.layoutId,
  fieldId: fieldAt(versionOf(state), path)?.id ?? ROOT,
});

/** Undefined if the layout or the field is gone. */
function editOf(target: Target, change: Change): Edit | undefined {
  const version = getState().layouts.get(target.layoutId)?.present;
  const path = version && pathOf(version, target.fieldId);
  return path && { ...target, base: version.layout, layout: change(version.layout, path), undo: 'step' };
}

/** An edit with no `settle` step, since inference made it or it changes no reading. True if the layout changed. */
export function editAsIs(target: Target, change: Change, examples?: Edit['examples']): boolean {
  const made = editOf(target, change);
  return !!made && dispatch({ type: 'edit', ...made, examples });
}

/**
 * An edit such as deleting a column may leave text in the file on screen unread. The affected field then gets
 * `complete: false`, in the same undo step.
 */
async function settle({ layoutId }: Target, before: Layout): Promise<void> {
  const state = getState();
  const base = layoutOf(state);
  if (layoutId !== state.layoutId || !base.complete || base.fields === before.fields || !state.view) return;
  const layout = await ask(workOnScreen, ({ activeId }) => worker.settle(activeId!, base, before));
  if (layout) dispatch({ type: 'edit', layoutId, fieldId: ROOT, base, layout, undo: 'amend' });
}

/** Makes an edit, or tells the user why it cannot be made. */
export function edit(change: Change, target = targetAt(), examples?: Edit['examples']): boolean {
  try {
    const made = editOf(target, change);
    if (made && dispatch({ type: 'edit', ...made, examples })) void settle(target, made.base);
    return !!made;
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    notify({ tone: 'error', title: error.message });
    return false;
  }
}

/** Makes an edit only if the resulting layout is valid. Otherwise returns its faults. */
export async function editChecked(change: Change, target: Target): Promise<readonly LayoutFault[]> {
  for (;;) {
    const made = editOf(target, change);
    if (!made || made.layout === made.base) return [];
    const checked = await worker.checkLayout(made.layout);
    // Another edit came first, so this one is made again on top of it.
    if (getState().layouts.get(target.layoutId)?.present.layout !== made.base) continue;
    if ('faults' in checked) return checked.faults;
    dispatch({ type: 'edit', ...made });
    return [];
  }
}

/** Undoes or redoes. A change of `when` cannot be seen in the grid, so a notice reports it. */
export function stepThroughHistory(type: 'undo' | 'redo'): void {
  const before = layoutOf(getState()).when;
  dispatch({ type, layoutId: getState().layoutId });
  const entry = entryOf(getState());
  const { when, fields } = entry.present.layout;
  if (fields.length === 0 || JSON.stringify(when) === JSON.stringify(before)) return;
  notify({
    tone: 'info',
    title: `“${titleOf(entry)}” is now for ${when ? `files with ${matchNoun(when)}` : 'any file'}`,
  });
}

/** The keys that give a notice a button to take back the edit that has just been made. */
export function withWayBack(label: string) {
  const since = entryOf(getState()).past.at(-1);
  const { layoutId } = getState();
  return { since, action: { label, run: () => void edit(() => since!.layout, { layoutId, fieldId: ROOT }) } };
}

/** A layout with no fields detects each file's split and encoding. This writes those on screen into it. */
export function withShownSplit(state: State): Layout {
  const [layout, { view }] = [layoutOf(state), state];
  if (layout.fields.length > 0 || !view) return layout;
  const withSplit = layout.split ? layout : setSplit(layout, view.grid.split);
  return layout.encoding || view.grid.document ? withSplit : pinEncoding(withSplit, view.grid.encoding);
}
