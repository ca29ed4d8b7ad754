import { Files } from 'lucide-react';
import { useShallow } from 'zustand/react/shallow';
import { fileOf, shownName, shownPath } from '../model/selectors.ts';
import type { State } from '../model/state.ts';
import { dispatch, useStore } from '../model/store.ts';
import { someOf } from '../ui/text.ts';

const settle = (replaces: boolean) => () => dispatch({ type: 'settle-namesakes', replaces });

function questionsOf(state: State): string[] {
  return state.files.flatMap((file) => {
    const older = file.mayReplace === undefined ? undefined : fileOf(state, file.mayReplace);
    if (!older) return [];
    return older.name === file.name
      ? `Is this ${file.folder}${file.name} a newer version of the one that was open?`
      : `Is ${shownPath(file)} a newer version of ${shownName(older)}? It has most of its rows.`;
  });
}

/** Asks about files that may be newer versions of other open ones, whose rows would then count twice. */
export function Namesakes() {
  const questions = useStore(useShallow(questionsOf));
  if (questions.length === 0) return null;
  return (
    <section className="banner warning" aria-label="Files that may count twice">
      <Files />
      <p role="alert">{someOf(questions).join(' ')}</p>
      <button className="button small" onClick={settle(true)}>
        Yes, close the old
      </button>
      <button className="button small" onClick={settle(false)}>
        No, keep both
      </button>
    </section>
  );
}
