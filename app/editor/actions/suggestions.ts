// Suggested fields go into the layout at once. They are under review until they are kept, or the user edits elsewhere.
import { removeField } from '../../engine/layout/edit/edits.ts';
import { worker } from '../../worker/client.ts';
import { pathOf } from '../model/fields.ts';
import { layoutOf, reviewOf, shownSheet, underReview, versionOf } from '../model/selectors.ts';
import type { FieldId } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { ask, workOnScreen } from './ask.ts';
import { edit, editAsIs, targetAt, withShownSplit } from './edits.ts';

export async function suggestFields(): Promise<void> {
  dispatch({ type: 'report-suggesting', isSuggesting: true });
  const layout = await ask(workOnScreen, (state) =>
    worker.suggest(state.activeId!, withShownSplit(state), shownSheet(state)?.rows?.top),
  );
  dispatch({ type: 'report-suggesting', isSuggesting: false });
  if (!layout) return;
  const base = layoutOf(getState());
  if (layout.fields.length > base.fields.length)
    return void dispatch({ type: 'suggest', ...targetAt(), base, layout, undo: 'step' });
  const title = base.fields.length > 0 ? 'No more fields to suggest' : 'No fields to suggest';
  notify({ tone: 'info', title, lines: ['Select cells, or characters in the text view, and name them.'] });
}

export const keepSuggested = (fieldIds: FieldId[]) => void dispatch({ type: 'keep-suggested', fieldIds });

/** Removes the fields under review. If none has been kept, the settings that came with them are removed too. */
export function dropSuggested(): void {
  const state = getState();
  const base = reviewOf(state)?.base;
  if (base) return void editAsIs(targetAt(), () => base);
  const paths = underReview(state).map((id) => pathOf(versionOf(state), id)!);
  // The last first, since a field refers only to earlier ones.
  edit((layout) => paths.reduceRight((rest, path) => removeField(rest, path), layout));
}
