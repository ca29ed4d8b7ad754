// The search in the open file. The worker answers in instalments, so newer typing simply stops the asking.
import { worker } from '../../../worker/client.ts';
import type { Hit, Seeking } from '../../../worker/protocol.ts';
import { ask, fileOnScreen } from '../../actions/ask.ts';
import { select } from '../../actions/selection.ts';
import { focusGrid } from '../../commands.ts';
import type { Selection, State } from '../../model/state.ts';
import { dispatch, getState, onChange } from '../../model/store.ts';

export const changeFind = (changes: Partial<State['find']>) => void dispatch({ type: 'find', changes });

let newest = 0;
/** The match that was selected last. A cell may hold several, so the selection alone does not tell which. */
let shown: { hit: Hit; selection: Selection } | undefined;
/** Resolves when the last search has selected its match. The next step waits for it. */
let landed = Promise.resolve();

export function openFind(query?: string): void {
  changeFind({ isOpen: true, isCalled: true });
  if (query) typeQuery(query);
  else if (!getState().find.finding) void search(undefined);
}

export function closeFind(): void {
  newest++;
  changeFind({ isOpen: false, finding: undefined });
  focusGrid();
}

export function typeQuery(query: string): void {
  changeFind({ query });
  landed = search(0);
}

export function stepToMatch(step: 1 | -1): void {
  landed = landed.then(() => search(step));
}

onChange(
  ({ view }) => [view?.grid.key],
  ({ view, find }) => void (view && find.isOpen && search(undefined)),
);

/** Resolves once a match is selected or there is none, while the counting goes on. With no `step`, it only counts. */
function search(step: Seeking['step'] | undefined): Promise<void> {
  const own = ++newest;
  const { query } = getState().find;
  const seeking = startOf(step ?? 0);
  if (!step) changeFind({ finding: undefined });
  async function seek(onLanding: () => void) {
    for (let [isFirstAsk, isPlaced] = [true, false]; query !== ''; isFirstAsk = false) {
      const finding = await ask(fileOnScreen, async ({ activeId }) =>
        worker.find(activeId!, query, { ...seeking, isFirstAsk }),
      );
      if (!finding || own !== newest) return;
      changeFind({ finding: step === undefined ? { ...finding, nth: undefined } : finding });
      if (finding.hit && step !== undefined && !isPlaced) show(finding.hit);
      if ((isPlaced = !!finding.hit)) onLanding();
      if (finding.isDone) return;
    }
  }
  return new Promise((resolve) => void seek(resolve).finally(resolve));
}

function startOf(step: Seeking['step']): Omit<Seeking, 'isFirstAsk'> {
  const { selection, isText } = getState();
  if (shown && shown.selection === selection)
    return { from: { row: shown.hit.row, col: shown.hit.character }, isText: true, step };
  return { from: selection?.anchor ?? { row: 0, col: 0 }, isText, step: step < 0 ? -1 : 0 };
}

function show(hit: Hit): void {
  const { row, col, character, length } = hit;
  const [first, last] = getState().isText ? [character, character + length - 1] : [col, col];
  shown = { hit, selection: { anchor: { row, col: first }, focus: { row, col: last } } };
  select(shown.selection, shown.selection.focus);
}
