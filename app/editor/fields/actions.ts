// What can be done to a field of the tree. An action is one object, so its menu item and its keys cannot differ.
import {
  ArrowDown,
  ArrowUp,
  Copy,
  Crosshair,
  FileSearch,
  FolderPlus,
  IndentDecrease,
  IndentIncrease,
  SlidersHorizontal,
  type LucideIcon,
} from 'lucide-react';
import { duplicateField, groupField, moveField, type Arranged, type Slot } from '../../engine/layout/edit/arrange.ts';
import { removeField, retypeField } from '../../engine/layout/edit/edits.ts';
import { isPointable } from '../../engine/layout/edit/place.ts';
import type { Layout, ValueType } from '../../engine/layout/schema/layout.ts';
import {
  ancestors,
  fieldTree,
  indexOf,
  isList,
  isSingle,
  nodeAt,
  type FieldNode,
  type FieldPath,
} from '../../engine/layout/tree.ts';
import { edit, targetAt } from '../actions/edits.ts';
import { showValue } from '../actions/selection.ts';
import { focusGrid, MODIFIER } from '../commands.ts';
import { entryOf, layoutOf } from '../model/selectors.ts';
import { ROOT, type FieldId } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { tellOfDroppedOptions } from './retyping.ts';

export const focusRow = (fieldToFocus: FieldId | undefined) => void dispatch({ type: 'focus-field', fieldToFocus });

/** The empty path stands for the settings of the whole file. */
export const inspect = (path: FieldPath | undefined) =>
  void dispatch({ type: 'inspect', inspected: path && targetAt(path).fieldId });

export const startRenaming = (fieldId: FieldId) =>
  void dispatch({ type: 'enter-mode', mode: { kind: 'renaming', fieldId } });

export function closeInspector(): void {
  const { inspected = ROOT } = getState();
  inspect(undefined);
  if (inspected === ROOT) focusGrid();
  else focusRow(inspected);
}

export function showField(node: FieldNode): void {
  inspect(node.path);
  const outer = ancestors(node).reverse().slice(1);
  showValue([...outer.flatMap((one) => (isList(one) ? [one.field.name, 0] : [one.field.name])), node.field.name]);
}

export function startMoving(path: FieldPath): void {
  notify(undefined);
  dispatch({ type: 'start-moving', fieldId: targetAt(path).fieldId });
  // Waits a frame: until a menu has closed, but before it restores the earlier focus.
  requestAnimationFrame(focusGrid);
}

/** `subject` is the field that is rearranged, or that gets a new child. Undefined if the edit is refused. */
function rearrange(subject: FieldPath, change: (layout: Layout) => Arranged): Arranged | undefined {
  let arranged: Arranged | undefined;
  return edit((layout) => (arranged = change(layout)).layout, targetAt(subject)) ? arranged : undefined;
}

/** The focus goes to the field that was moved or made: to its row, or with `opens` to its inspector. */
export function arrange(subject: FieldPath, change: (layout: Layout) => Arranged, opens = false): void {
  const { path, isAdrift } = rearrange(subject, change) ?? {};
  if (!path) return;
  if (opens || getState().inspected) inspect(path);
  if (!opens) focusRow(targetAt(path).fieldId);
  if (!isAdrift) return notify(undefined);
  notify({
    tone: 'error',
    title: `“${path.at(-1)}” may now read other cells`,
    lines: ['Its place counts from whatever holds it, and the old one cannot be said from there.'],
    action: { label: 'Select its place', run: () => startMoving(path) },
    since: entryOf(getState()).past.at(-1),
  });
}

/** Moves the first field to `slot`, and each of the others to just after the one before. */
function withAllMoved(layout: Layout, paths: FieldPath[], slot: Slot): Arranged {
  return paths.reduce<Arranged & { slot: Slot }>(
    (before, path) => {
      const { layout, path: moved, isAdrift } = moveField(before.layout, path, before.slot);
      return {
        layout,
        path: moved,
        isAdrift: isAdrift || before.isAdrift,
        slot: slotBeside(nodeAt(fieldTree(layout), moved)!, 1),
      };
    },
    { layout, path: paths[0]!, slot },
  );
}

export const moveTo = (paths: FieldPath[], slot: Slot) =>
  arrange(paths[0]!, (layout) => withAllMoved(layout, paths, slot));

/** Puts fields in a new group at the first one's position. Renaming starts once the menu has restored the focus. */
export function group([first, ...rest]: FieldPath[]): void {
  const made = rearrange(first!, (layout) => {
    const { layout: grouped, path } = groupField(layout, first!);
    return { layout: withAllMoved(grouped, rest, { parent: path, index: 1 }).layout, path };
  });
  if (!made) return;
  const { fieldId } = targetAt(made.path);
  requestAnimationFrame(() => requestAnimationFrame(() => startRenaming(fieldId)));
}

/** Removes the last field first, since a field refers only to earlier ones. */
export const remove = (paths: FieldPath[]) =>
  void edit((layout) => paths.reduceRight((rest, path) => removeField(rest, path), layout), targetAt(paths[0]));

export function retype(paths: FieldPath[], type: ValueType): void {
  const before = layoutOf(getState());
  if (edit((layout) => paths.reduce((rest, path) => retypeField(rest, path, { type }), layout), targetAt(paths[0])))
    tellOfDroppedOptions(before, paths);
}

export const slotBeside = (node: FieldNode, side: 0 | 1): Slot => ({
  parent: node.parent!.path,
  index: indexOf(node) + side,
});

export const canLookUp = (node: FieldNode) => isSingle(node) && !node.field.fields;

export const startLookingUp = (key: FieldPath) =>
  void dispatch({ type: 'show-look-up', keyField: targetAt(key).fieldId });

interface Action {
  label: string;
  icon: LucideIcon;
  keys?: string;
  /** Undefined if the action does not apply to this field. */
  run: (() => unknown) | undefined;
}

export function actionsOn(node: FieldNode): Action[] {
  const { path } = node;
  const parent = node.parent!;
  const [above, below] = [-1, 1].map((step) => parent.children[indexOf(node) + step]);
  const holder = above?.field.fields && above;
  return [
    { label: 'Edit', icon: SlidersHorizontal, keys: 'Enter', run: () => showField(node) },
    { label: 'Move to other cells', icon: Crosshair, run: isPointable(node) ? () => startMoving(path) : undefined },
    { label: 'Look up in…', icon: FileSearch, run: canLookUp(node) ? () => startLookingUp(path) : undefined },
    {
      label: 'Duplicate',
      icon: Copy,
      keys: `${MODIFIER}D`,
      run: () => arrange(path, (layout) => duplicateField(layout, path)),
    },
    { label: 'Move up', icon: ArrowUp, keys: 'Alt+↑', run: above && (() => moveTo([path], slotBeside(above, 0))) },
    { label: 'Move down', icon: ArrowDown, keys: 'Alt+↓', run: below && (() => moveTo([path], slotBeside(below, 1))) },
    {
      label: holder ? `Put in “${holder.field.name}”` : 'Put in the group above',
      icon: IndentIncrease,
      keys: 'Alt+→',
      run: holder && (() => moveTo([path], { parent: holder.path, index: holder.children.length })),
    },
    {
      label: parent.parent ? `Take out of “${parent.field.name}”` : 'Take out of its group',
      icon: IndentDecrease,
      keys: 'Alt+←',
      run: parent.parent && (() => moveTo([path], slotBeside(parent, 1))),
    },
    { label: 'Put in a new group', icon: FolderPlus, run: () => group([path]) },
  ];
}
