import { changeField, EditError, renameField, retypeField, withKeys } from '../../engine/layout/edits.ts';
import type { Layout, ValueType } from '../../engine/layout/schema.ts';
import { fieldTree, nodeAt, valueAt, type FieldPath } from '../../engine/layout/tree.ts';
import { reasonOf } from '../../engine/layout/words-faults.ts';
import { coloursOnRename, editChecked, replaceLayout } from '../store/history.ts';
import { getState } from '../store/store.ts';
import { isSame } from './control.ts';

function withKey(layout: Layout, path: FieldPath, key: string, value: unknown, isDefault: boolean): Layout {
  const holder = isDefault ? layout.defaults : valueAt(layout, nodeAt(fieldTree(layout), path)?.at ?? []);
  if (isSame(valueAt(holder, [key]), value)) return layout;
  if (isDefault) {
    const defaults = withKeys(layout.defaults ?? {}, { [key]: value });
    return withKeys(layout, { defaults: Object.keys(defaults).length > 0 ? defaults : undefined });
  }
  if (key === 'type')
    return retypeField(layout, path, { type: (value ?? layout.defaults?.type ?? 'text') as ValueType });
  return changeField(layout, path, { [key]: value });
}

/** Sets one key of a field or of the layout. Gives the reason if that is refused. */
export async function writeKey(path: FieldPath, key: string, value: unknown, isDefault: boolean) {
  try {
    // A rename is made at once, since the click that ended it may be on a field inside this one.
    if (key === 'name' && path.length > 0)
      return void replaceLayout(
        renameField(getState().layout, path, value as string),
        coloursOnRename(path, value as string),
      );
    const [fault] = await editChecked((layout) => withKey(layout, path, key, value, isDefault));
    return fault && reasonOf(fault, getState().layout, path);
  } catch (error) {
    if (error instanceof EditError) return error.message;
    throw error;
  }
}
