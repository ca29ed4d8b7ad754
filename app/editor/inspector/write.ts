// Writes a setting from the inspector into the layout.
import { reasonOf } from '../../engine/layout/describe/faults.ts';
import { changeField, EditError, renameField, retypeField, withKeys } from '../../engine/layout/edit/edits.ts';
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import type { Layout, ValueType } from '../../engine/layout/schema/layout.ts';
import { fieldTree, isTemporal, nodeAt, valueAt, type FieldPath } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import { editAsIs, editChecked } from '../actions/edits.ts';
import { tellOfDroppedOptions } from '../fields/retyping.ts';
import { pathOf } from '../model/fields.ts';
import type { Target } from '../model/history.ts';
import { getState } from '../model/store.ts';
import { isSame } from './control.ts';
import { ISO_EXAMPLES } from './values.ts';

function withKey(layout: Layout, path: FieldPath, key: string, value: unknown, isDefault: boolean): Layout {
  const holder = isDefault ? layout.defaults : valueAt(layout, nodeAt(fieldTree(layout), path)?.at ?? []);
  if (isSame(valueAt(holder, [key]), value)) return layout;
  if (isDefault) {
    const defaults = withKeys(layout.defaults ?? {}, { [key]: value });
    return withKeys(layout, { defaults: Object.keys(defaults).length > 0 ? defaults : undefined });
  }
  const isInferred = value === undefined && valueAt(holder, ['formula']) !== undefined;
  if (key === 'type' && !isInferred)
    return retypeField(layout, path, { type: (value ?? layout.defaults?.type ?? 'text') as ValueType });
  return changeField(layout, path, { [key]: value });
}

/** A default or a bound of a date may be typed as the file spells it, and is stored in ISO 8601. */
async function asStored(layout: Layout, path: FieldPath, key: string, value: unknown): Promise<unknown> {
  const options = optionsOf(nodeAt(fieldTree(layout), path)!, layout);
  if (!['default', 'min', 'max'].includes(key) || typeof value !== 'string' || !isTemporal(options.type)) return value;
  const moment = await worker.readMoment(value, options);
  if (moment === undefined && key === 'default')
    throw new EditError(
      `“${value}” is no ${options.type}, or may be two. Type it as in ${ISO_EXAMPLES[options.type]}.`,
    );
  return moment ?? value;
}

/** Sets one key of a field or of the layout. Gives the reason if that is refused. */
export async function writeKey(target: Target, key: string, typed: unknown, isDefault: boolean) {
  const version = getState().layouts.get(target.layoutId)?.present;
  const path = version && pathOf(version, target.fieldId);
  if (!path) return undefined;
  try {
    // A rename is made at once, since the click that left the box may be on a child field, whose path then changes.
    if (key === 'name' && path.length > 0)
      return void editAsIs(target, (layout) => renameField(layout, path, typed as string));
    const value = path.length > 0 ? await asStored(version.layout, path, key, typed) : typed;
    const [fault] = await editChecked((layout, now) => withKey(layout, now, key, value, isDefault), target);
    if (!fault && key === 'type' && getState().layoutId === target.layoutId)
      tellOfDroppedOptions(version.layout, [path]);
    return fault && reasonOf(fault, version.layout, path);
  } catch (error) {
    if (error instanceof EditError) return error.message;
    throw error;
  }
}
