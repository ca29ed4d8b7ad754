import type { Layout } from '../../engine/layout/schema/layout.ts';
import { fieldTree, nodeAt, VALUE_KEYS, type FieldPath } from '../../engine/layout/tree.ts';
import { withWayBack } from '../actions/edits.ts';
import { valueSettings } from '../inspector/values.ts';
import { layoutOf } from '../model/selectors.ts';
import { getState, notify } from '../model/store.ts';
import { someOf } from '../ui/text.ts';

/** After a change of type, tells the user which options were dropped because they do not suit the new type. */
export function tellOfDroppedOptions(before: Layout, paths: FieldPath[]): void {
  const [old, now] = [fieldTree(before), fieldTree(layoutOf(getState()))];
  const settings = Object.values(valueSettings({ layout: before, node: old }, undefined, true)).flat();
  const lines = paths.flatMap((path) => {
    const [was, is] = [old, now].map((root): Record<string, unknown> => ({ ...nodeAt(root, path)?.field }));
    return settings
      .filter(({ key }) => key in VALUE_KEYS && key !== 'type' && was![key] !== undefined && is![key] === undefined)
      .map(({ key, label }) => `${paths.length > 1 ? `${path.at(-1)}, ` : ''}${label}: ${String(was![key])}`);
  });
  if (lines.length > 0)
    notify({
      tone: 'info',
      title: 'Dropped, as they do not suit the new type',
      lines: someOf(lines),
      ...withWayBack('Change it back'),
    });
}
