// Keeps a layout and its JSON text in step. Each layout has its own CodeMirror editor, so that the typing history
// outlasts a change of tab or file, and never applies to another layout.
import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Layout } from '../../../engine/layout/schema/layout.ts';
import { worker } from '../../../worker/client.ts';
import { ask } from '../../actions/ask.ts';
import { withShownSplit } from '../../actions/edits.ts';
import { isSameLayout } from '../../model/history.ts';
import { draftOf, layoutOf } from '../../model/selectors.ts';
import { ROOT, type LayoutId, type State } from '../../model/state.ts';
import { dispatch, getState, newId, subscribe } from '../../model/store.ts';
import { extensions } from './extensions.ts';
import { placed, type PlacedFault } from './faults.ts';
import { formatted } from './json-text.ts';

const REST_MS = 350;
const DRAFT_KEY = 'text';

/** Typed text that is not applied to the layout: it is faulty, or is yet to be checked. */
interface TextDraft {
  text: string;
  /** The layout that the text was typed over, as JSON. If that has changed, an edit elsewhere replaced the text. */
  base: string;
  faults: (PlacedFault & { line: number })[];
}

export const textDraftOf = (state: State, layoutId: LayoutId) => draftOf<TextDraft>(state, layoutId, DRAFT_KEY);
export const isReplaced = (draft: TextDraft, layout: Layout) => draft.base !== JSON.stringify(layout);

const fromOutside = Annotation.define<true>();

class LayoutText {
  private readonly layoutId: LayoutId;
  private readonly view: EditorView;
  /** The layout that the text stands for or, while it is faulty, stood for last. */
  private known: Layout | undefined;
  private isTyped = false;
  /** All typing is one step of undo, until another edit comes or the focus leaves. */
  private undoGroup = newId();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private scrolled;

  constructor(layoutId: LayoutId) {
    this.layoutId = layoutId;
    const view = (this.view = new EditorView({
      extensions: [
        extensions,
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged && !transactions.some((one) => one.annotation(fromOutside))) this.onTyping();
        }),
        EditorView.domEventHandlers({ blur: () => this.checkNow(), focus: () => void (this.undoGroup = newId()) }),
      ],
    }));
    this.scrolled = view.scrollSnapshot();
    view.scrollDOM.addEventListener('scroll', () => (this.scrolled = view.scrollSnapshot()));
  }

  /** As a `ref`: shows the editor in this element. */
  readonly attach = (element: HTMLElement | null) => {
    const isFirstTime = !this.known;
    element!.append(this.view.dom);
    this.view.dispatch({ effects: this.scrolled });
    this.follow(getState());
    if (isFirstTime && this.draft && !isReplaced(this.draft, this.known!)) this.show(this.draft.text);
    const unsubscribe = subscribe((state) => this.follow(state));
    return () => {
      unsubscribe();
      this.checkNow();
    };
  };

  showFault({ from }: PlacedFault): void {
    this.view.dispatch({ selection: { anchor: Math.min(from, this.view.state.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }

  /** Discards the faulty text. */
  readonly revert = () => {
    this.write(getState());
    this.keep(undefined);
    this.view.focus();
  };

  /** Restores the text that an edit elsewhere has replaced. */
  readonly bringBack = () => {
    this.show(this.draft!.text);
    this.view.focus();
  };

  private get draft() {
    return textDraftOf(getState(), this.layoutId);
  }

  private keep(draft: TextDraft | undefined): void {
    dispatch({ type: 'set-draft', layoutId: this.layoutId, key: DRAFT_KEY, draft });
  }

  /** Replaces the text as if the user had typed it. */
  private show(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  private onTyping(): void {
    const base = JSON.stringify(this.known);
    this.isTyped = true;
    this.keep({
      text: this.view.state.doc.toString(),
      base,
      faults: this.draft?.base === base ? this.draft.faults : [],
    });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(), REST_MS);
  }

  private checkNow(): void {
    if (this.timer !== undefined) void this.check();
  }

  private async check(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { layoutId, view, known: base } = this;
    const text = view.state.doc.toString();
    const checked = await ask(
      ({ layouts }) => [view.state.doc, layouts.get(layoutId)?.present],
      () => worker.checkLayout(text),
    );
    if (!checked || getState().layouts.get(layoutId)?.present.layout !== base) return;
    const faults = 'faults' in checked ? placed(text, checked.faults) : [];
    this.underline(faults);
    if ('faults' in checked) {
      const lined = faults.map((fault) => ({ ...fault, line: view.state.doc.lineAt(fault.from).number }));
      return this.keep({ text, base: JSON.stringify(base), faults: lined });
    }
    this.keep(undefined);
    if (isSameLayout(checked.layout, base!)) return;
    this.known = checked.layout;
    dispatch({
      type: 'edit',
      layoutId,
      fieldId: ROOT,
      base: base!,
      layout: checked.layout,
      undo: { group: this.undoGroup },
    });
  }

  private underline(faults: PlacedFault[]): void {
    this.view.dispatch(
      setDiagnostics(
        this.view.state,
        faults.map((fault) => ({ ...fault, severity: 'error' })),
      ),
    );
  }

  /** Updates the text when the layout changes. A layout with no fields also shows the split of the file in view. */
  private follow(state: State): void {
    if (state.layoutId !== this.layoutId) return;
    const layout = layoutOf(state);
    // Typing that ends where it began restores the earlier version, which is equal to `known` but another object.
    if (this.known && this.isTyped && layout !== this.known && isSameLayout(layout, this.known)) this.known = layout;
    if (layout !== this.known || !(this.isTyped || layout.fields.length > 0)) this.write(state);
  }

  /** Writes only the part that differs, so that the cursor and the scrollbar stay where they are. */
  private write(state: State): void {
    const [before, text] = [this.view.state.doc.toString(), formatted(withShownSplit(state))];
    const undoing = this.known ? isolateHistory.of('full') : Transaction.addToHistory.of(false);
    [this.known, this.isTyped] = [layoutOf(state), false];
    if (text === before) return;
    let [from, kept] = [0, 0];
    while (from < before.length && before[from] === text[from]) from++;
    while (kept < Math.min(before.length, text.length) - from && before.at(-1 - kept) === text.at(-1 - kept)) kept++;
    this.view.dispatch({
      changes: { from, to: before.length - kept, insert: text.slice(from, text.length - kept) },
      annotations: [fromOutside.of(true), undoing],
    });
    this.underline([]);
  }
}

const editors = new Map<LayoutId, LayoutText>();

export function editorOf(layoutId: LayoutId): LayoutText {
  if (!editors.has(layoutId)) editors.set(layoutId, new LayoutText(layoutId));
  return editors.get(layoutId)!;
}
