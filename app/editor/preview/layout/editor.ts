// Keeps the text and the layout in step. There is one editor for the life of the page, so that faulty text and the
// history of typing outlast a change of tab or file.
import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { create } from 'zustand';
import type { Layout } from '../../../engine/layout/schema.ts';
import { worker } from '../../../worker/client.ts';
import { replaceLayout, withShownSplit } from '../../store/history.ts';
import { getState, notifyOfFailure, setState, useStore, type State } from '../../store/store.ts';
import { extensions } from './extensions.ts';
import { placed, type PlacedFault } from './faults.ts';
import { formatted } from './json-text.ts';

const REST_MS = 350;

/** `isReplaced`: an edit made elsewhere has taken the place of faulty text. */
export const useVerdict = create(() => ({ faults: [] as (PlacedFault & { line: number })[], isReplaced: false }));

const fromOutside = Annotation.define<true>();

/** The layout that the text stands for or, while it is faulty, stood for last. */
let known: Layout | undefined;
let isTyped = false;
/** The undo list as the typing left it. More typing joins its last step, until another edit comes or the focus leaves. */
let burst: Layout[] | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const view = new EditorView({
  extensions: [
    extensions,
    EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (!docChanged || transactions.some((one) => one.annotation(fromOutside))) return;
      isTyped = true;
      clearTimeout(timer);
      timer = setTimeout(() => void check(), REST_MS);
    }),
    EditorView.domEventHandlers({ blur: checkNow, focus: () => void (burst = undefined) }),
  ],
});
let scrolled = view.scrollSnapshot();
view.scrollDOM.addEventListener('scroll', () => (scrolled = view.scrollSnapshot()));

function checkNow(): void {
  if (timer !== undefined) void check();
}

async function check(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const { doc } = view.state;
  const checked = await worker.checkLayout(doc.toString()).catch(notifyOfFailure);
  if (!checked || view.state.doc !== doc || getState().layout !== known) return;
  if ('faults' in checked) return mark(placed(doc.toString(), checked.faults));
  mark([]);
  if (JSON.stringify(checked.layout) === JSON.stringify(known)) return;
  const { past } = getState();
  replaceLayout((known = checked.layout));
  if (past === burst) setState({ past });
  burst = getState().past;
}

function mark(faults: PlacedFault[], isReplaced = false): void {
  view.dispatch(
    setDiagnostics(
      view.state,
      faults.map((fault) => ({ ...fault, severity: 'error' })),
    ),
  );
  useVerdict.setState({
    faults: faults.map((fault) => ({ ...fault, line: view.state.doc.lineAt(fault.from).number })),
    isReplaced,
  });
}

/** Writes only the part that differs, so that the cursor and the scrollbar stay where they are. */
function write(): void {
  const state = getState();
  const [before, text] = [view.state.doc.toString(), formatted(withShownSplit(state))];
  const undoing = known ? isolateHistory.of('full') : Transaction.addToHistory.of(false);
  [known, isTyped, burst] = [state.layout, false, undefined];
  if (text === before) return;
  let [from, kept] = [0, 0];
  while (from < before.length && before[from] === text[from]) from++;
  while (kept < Math.min(before.length, text.length) - from && before.at(-1 - kept) === text.at(-1 - kept)) kept++;
  view.dispatch({
    changes: { from, to: before.length - kept, insert: text.slice(from, text.length - kept) },
    annotations: [fromOutside.of(true), undoing],
  });
}

/** A layout with no fields is shown with the split of the file in view, and so changes with that too. */
function follow({ layout }: State): void {
  if (layout === known && (isTyped || layout.fields.length > 0)) return;
  write();
  if (useVerdict.getState().faults.length > 0) mark([], true);
}

/** As a `ref`: shows the editor in this element. */
export function attach(element: HTMLElement | null): () => void {
  element!.append(view.dom);
  view.dispatch({ effects: scrolled });
  follow(getState());
  const unsubscribe = useStore.subscribe(follow);
  return () => {
    unsubscribe();
    checkNow();
  };
}

export function showFault({ from }: PlacedFault): void {
  view.dispatch({ selection: { anchor: Math.min(from, view.state.doc.length) }, scrollIntoView: true });
  view.focus();
}

/** Gives up the faulty text. */
export function revert(): void {
  write();
  mark([]);
  view.focus();
}
