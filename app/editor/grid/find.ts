// The search in the open file. The worker answers in instalments, so newer typing simply stops the asking.
import { create } from 'zustand';
import { worker } from '../../worker/client.ts';
import type { Finding, Hit, Seeking } from '../../worker/protocol.ts';
import { focusGrid } from '../commands.ts';
import { select } from '../store/selection.ts';
import { getState, notifyOfFailure, useStore, type Selection } from '../store/store.ts';

interface Find {
  isOpen: boolean;
  /** The bar has been called for, and is yet to take the focus. */
  isCalled: boolean;
  query: string;
  finding: Finding | undefined;
}

export const useFind = create<Find>(() => ({ isOpen: false, isCalled: false, query: '', finding: undefined }));

let newest = 0;
/** The match that was selected last. A cell may hold several, so the selection alone does not tell which. */
let shown: { hit: Hit; selection: Selection } | undefined;
/** A step waits until the one before it has its match. */
let landed = Promise.resolve();

export function openFind(query?: string): void {
  useFind.setState({ isOpen: true, isCalled: true });
  if (query) typeQuery(query);
  else if (!useFind.getState().finding) void search(undefined);
}

export function closeFind(): void {
  newest++;
  useFind.setState({ isOpen: false, finding: undefined });
  focusGrid();
}

export function typeQuery(query: string): void {
  useFind.setState({ query });
  landed = search(0);
}

export function stepToMatch(step: 1 | -1): void {
  landed = landed.then(() => search(step));
}

useStore.subscribe(({ view }, before) => {
  if (view && view.grid.key !== before.view?.grid.key && useFind.getState().isOpen) void search(undefined);
});

/** Resolves once a match is selected, or there is none. The counting goes on. With no step, it only counts. */
function search(step: Seeking['step'] | undefined): Promise<void> {
  const own = ++newest;
  const { query } = useFind.getState();
  const { activeId } = getState();
  const seeking = startOf(step ?? 0);
  if (!step) useFind.setState({ finding: undefined });
  async function ask(onLanding: () => void) {
    for (let [isFirstAsk, isPlaced] = [true, false]; query !== ''; isFirstAsk = false) {
      const finding = await worker.find(activeId!, query, { ...seeking, isFirstAsk });
      if (!finding || own !== newest || activeId !== getState().activeId) return;
      useFind.setState({ finding: step === undefined ? { ...finding, nth: undefined } : finding });
      if (finding.hit && step !== undefined && !isPlaced) show(finding.hit);
      if ((isPlaced = !!finding.hit)) onLanding();
      if (finding.isDone) return;
    }
  }
  return new Promise((resolve) => void ask(resolve).catch(notifyOfFailure).finally(resolve));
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
