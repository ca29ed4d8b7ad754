// The edits of the split that the sample's pane makes.
import { addCut, recut, type FixedSplit } from '../../engine/layout/cuts.ts';
import { setSplit } from '../../engine/layout/edits.ts';
import type { Layout, Split } from '../../engine/layout/schema.ts';
import { worker } from '../../worker/client.ts';
import type { CellAt } from '../../worker/protocol.ts';
import { edit, undo } from '../store/history.ts';
import { getState, notify, type State } from '../store/store.ts';

/** The layout's own split is newer than the one that the worker has told of. */
export function fixedSplitOf({ layout, view }: State): FixedSplit | undefined {
  const split = layout.split ?? view?.grid.split;
  return split?.by === 'fixed' ? split : undefined;
}

export const editCuts = (change: (layout: Layout, split: FixedSplit) => Layout) =>
  edit((layout) => change(layout, fixedSplitOf(getState())!));

/** An edit after which a column's number may stand for other text. */
function resplit(change: (layout: Layout) => Layout): void {
  if (!edit(change) || getState().layout.fields.length === 0) return;
  const { layout } = getState();
  notify({
    tone: 'info',
    title: 'The fields may now read other cells',
    lines: ['They were made under another split. Check them in the preview.'],
    action: { label: 'Change it back', run: () => getState().layout === layout && undo() },
  });
}

export const changeSplit = (split: Split) => resplit((layout) => setSplit(layout, split));

export async function guessCuts(): Promise<void> {
  const state = getState();
  const guessed = await worker.guessCuts(state.activeId!);
  if (!guessed || getState().layout !== state.layout) return;
  const before = fixedSplitOf(state);
  const isVain = guessed.widths.length === 0;
  if (
    before &&
    JSON.stringify([before.widths, before.repeat]) === JSON.stringify([guessed.widths, undefined]) &&
    !isVain
  )
    return notify({ tone: 'info', title: 'These are the cuts that the rows suggest' });
  if (!before) changeSplit(guessed);
  else if (!isVain) resplit((layout) => recut(layout, before, guessed));
  if (isVain && (before || state.layout.fields.length === 0))
    notify({ tone: 'info', title: 'The rows do not show where to cut', lines: ['Click the ruler to add a cut.'] });
}

/** Under another split, this starts a fixed one. */
export async function cutBefore(character: CellAt): Promise<void> {
  if (character.col === 0) return;
  const at = await worker.unitsBefore(getState().activeId!, character);
  if (at === undefined) return;
  if (fixedSplitOf(getState())) editCuts((layout, split) => addCut(layout, split, at));
  else changeSplit({ by: 'fixed', widths: [at] });
}
