// Names typed in place: a layout's, and a field's in the tree. Each is a draft until its box loses the focus.
import { renameField, setName } from '../../engine/layout/edit/edits.ts';
import type { Target } from '../model/history.ts';
import { draftOf } from '../model/selectors.ts';
import { ROOT } from '../model/state.ts';
import { dispatch, getState, useStore } from '../model/store.ts';
import { edit } from './edits.ts';

const PREFIX = 'name ';

export const useTypedName = ({ layoutId, fieldId }: Target) =>
  useStore((state) => draftOf<string>(state, layoutId, PREFIX + fieldId));

/** A `draft` of undefined discards what was typed. */
export const typeName = ({ layoutId, fieldId }: Target, draft: string | undefined) =>
  dispatch({ type: 'set-draft', layoutId, key: PREFIX + fieldId, draft });

/** Applies the typed name, and tells whether it was accepted. A refused name stays in its box. */
export function commitName(target: Target): boolean {
  const name = draftOf<string>(getState(), target.layoutId, PREFIX + target.fieldId)?.trim();
  if (name === undefined) return true;
  const isTaken = edit(
    (layout, path) => (target.fieldId === ROOT ? setName(layout, name) : renameField(layout, path, name)),
    target,
  );
  if (isTaken) typeName(target, undefined);
  return isTaken;
}

/** Applies the names that were still being typed when the page was reloaded. */
export function commitAllNames(): void {
  for (const [layoutId, drafts] of Object.entries(getState().drafts))
    for (const key of Object.keys(drafts).filter((one) => one.startsWith(PREFIX))) {
      const target = { layoutId, fieldId: Number(key.slice(PREFIX.length)) };
      // A refused name is discarded, or its error would come back at every visit.
      if (!commitName(target)) typeName(target, undefined);
    }
}
