// Suggested fields are in the layout at once, and under review until they are kept or the user goes on to something else.

import { worker } from '../../worker/client.ts';
import { replaceLayout, withShownSplit } from './history.ts';
import { getState, notify, notifyOfFailure, setState } from './store.ts';

export async function suggestFields(): Promise<void> {
  const state = getState();
  setState({ isSuggesting: true });
  const layout = await worker.suggest(state.activeId!, withShownSplit(state)).catch(notifyOfFailure);
  setState({ isSuggesting: false });
  if (!layout || getState().layout !== state.layout) return;
  const suggested = layout.fields.slice(state.layout.fields.length).map(({ name }) => name);
  if (suggested.length === 0) {
    const title = state.layout.fields.length > 0 ? 'No more fields to suggest' : 'No fields to suggest';
    return notify({ tone: 'info', title, lines: ['Select cells, or characters in the text view, and name them.'] });
  }
  replaceLayout(layout);
  setState({ suggested });
}

export const keepSuggested = (names: string[]) =>
  setState(({ suggested }) => ({ suggested: suggested.filter((name) => !names.includes(name)) }));
