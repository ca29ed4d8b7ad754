// The edits of the split that the sample's pane makes.
import { addCut, recut, type FixedSplit } from '../../../engine/layout/edit/cuts.ts';
import { setSplit } from '../../../engine/layout/edit/edits.ts';
import type { Layout, Split } from '../../../engine/layout/schema/layout.ts';
import { worker } from '../../../worker/client.ts';
import type { CellAt } from '../../../worker/protocol.ts';
import { ask, fileOnScreen, workOnScreen } from '../../actions/ask.ts';
import { edit, withWayBack } from '../../actions/edits.ts';
import { entryOf, filesOfLayout, hasFields, layoutOf } from '../../model/selectors.ts';
import type { State } from '../../model/state.ts';
import { getState, notify } from '../../model/store.ts';
import { impactWords } from '../../problems/wording.ts';

/** The current split, if it is fixed. The layout's split comes first, since the view may lag behind an edit. */
export function fixedSplitOf(state: State): FixedSplit | undefined {
  const split = layoutOf(state).split ?? state.view?.grid.split;
  return split?.by === 'fixed' ? split : undefined;
}

/** Makes an edit of the split, and tells the user if the fields now read other text. */
function resplit(change: (layout: Layout) => Layout): boolean {
  const before = layoutOf(getState());
  if (!edit(change)) return false;
  if (before.fields.length > 0 && layoutOf(getState()) !== before) void tellOfChanges(before);
  return true;
}

async function tellOfChanges(before: Layout): Promise<void> {
  const lastStep = (state: State) => [entryOf(state).past.at(-1)];
  const impact = await ask(lastStep, async (state) => {
    // `settle` may amend the edit, which stops the count. Count again for as long as this is the last undo step.
    for (let now = state; lastStep(now)[0] === lastStep(state)[0]; now = getState()) {
      const counted = await worker.impactOf(before, layoutOf(now), filesOfLayout(now, now.layoutId));
      if (counted) return counted;
    }
  });
  if (!impact || impact.changed + impact.newProblems === 0) return;
  const lines = [impactWords(impact), 'They were made under another split. Check them in the preview.'];
  notify({ tone: 'error', title: 'The fields now read other text', lines, ...withWayBack('Change it back') });
}

export const editCuts = (change: (layout: Layout, split: FixedSplit) => Layout) =>
  resplit((layout) => change(layout, fixedSplitOf(getState())!));

export const changeSplit = (split: Split) => resplit((layout) => setSplit(layout, split));

export async function guessCuts(): Promise<void> {
  const guessed = await ask(workOnScreen, async ({ activeId }) => worker.guessCuts(activeId!));
  if (!guessed) return;
  const state = getState();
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
  if (isVain && (before || !hasFields(state)))
    notify({ tone: 'info', title: 'The rows do not show where to cut', lines: ['Click the ruler to add a cut.'] });
}

/** Adds a cut before a character. If the split is not fixed-width, it becomes so. */
export async function cutBefore(character: CellAt): Promise<void> {
  if (character.col === 0) return;
  const at = await ask(fileOnScreen, async ({ activeId }) => worker.unitsBefore(activeId!, character));
  if (at === undefined) return;
  if (fixedSplitOf(getState())) editCuts((layout, split) => addCut(layout, split, at));
  else changeSplit({ by: 'fixed', widths: [at] });
}
