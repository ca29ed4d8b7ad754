// How CodeMirror looks and behaves here. Its colours are in layout.css.
import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  insertCompletionText,
  startCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { nextDiagnostic, previousDiagnostic } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { worker } from '../../../worker/client.ts';
import { suggestionsAt, type Schema } from './suggestions.ts';

let schema: Schema | undefined;

async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  schema ??= await worker.layoutSchema();
  const text = state.doc.toString();
  const found = suggestionsAt(text, pos, schema);
  // While typing, completion opens only inside a word: not before it, and not after its closing quote.
  if (!found || (!explicit && (found.from === pos || /^".*"$/.test(text.slice(found.from, pos))))) return null;
  const needsColon = found.isKey && !/^\s*:/.test(text.slice(found.to));
  const options = found.options.map(({ json, description }, at): Completion => ({
    label: json,
    detail: description,
    // Among equal matches, the order of the schema: common keys first.
    sortText: String(at).padStart(4, '0'),
    apply(view) {
      view.dispatch(insertCompletionText(view.state, needsColon ? `${json}: ` : json, found.from, found.to));
      if (needsColon) startCompletion(view);
    },
  }));
  return { from: found.from, options };
}

const colours = HighlightStyle.define([
  { tag: tags.string, class: 'string' },
  { tag: [tags.number, tags.bool, tags.null], class: 'more' },
  { tag: [tags.brace, tags.squareBracket, tags.separator], class: 'none' },
]);

/** Tab is left unbound, so that it leaves the editor. */
export const extensions = [
  json(),
  syntaxHighlighting(colours),
  lineNumbers(),
  EditorView.lineWrapping,
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ override: [complete], icons: false }),
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic },
  ]),
  EditorView.contentAttributes.of({
    'aria-label': 'Layout as JSON',
    'aria-describedby': 'layout-verdict',
    tabindex: '0',
  }),
];
