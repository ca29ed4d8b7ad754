import { BookmarkCheck, FileQuestion, X } from 'lucide-react';
import { useCallback, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { worker } from '../../worker/client.ts';
import { activeFile, entryOf, forWorker, hasFields, layoutsInUse, savedLayouts, titleOf } from '../model/selectors.ts';
import { getState, useStore } from '../model/store.ts';
import { IconButton } from '../ui/controls.tsx';
import { useAnswer } from '../ui/use-answer.ts';
import { applyToShownFile } from './library.ts';

const MAX_TRIED = 50;
const MAX_NAMED = 3;

/** Offers the saved layout that fits the file in view better than its own does, or says why the file has none. */
export function FitOffer({ fileId }: { fileId: number }) {
  const [declined, setDeclined] = useState<string[]>([]);
  const unused = useStore(
    useShallow((state) => savedLayouts(state).filter(({ id }) => !state.order.includes(id) && !declined.includes(id))),
  );
  // Nothing is offered once the user has picked the file's layout, or has edited the layout on this file.
  const layoutId = useStore((state) =>
    state.view && !(activeFile(state)?.chosenLayout && hasFields(state)) ? state.layoutId : undefined,
  );
  const answer = useAnswer(
    useCallback(async () => {
      if (!layoutId || unused.length === 0) return null;
      const id = await worker.bestFit(
        fileId,
        forWorker(entryOf(getState())),
        unused.slice(0, MAX_TRIED).map(forWorker),
      );
      return { layoutId, id };
    }, [fileId, layoutId, unused]),
  );
  const offered = answer?.layoutId === layoutId && unused.find(({ id }) => id === answer?.id);
  if (!offered) return <OtherKind />;
  return (
    <section className="banner" aria-label="Saved layout that fits">
      <BookmarkCheck />
      <p aria-live="polite">
        <b>{titleOf(offered)}</b>, which you saved, fits this file.
      </p>
      <button className="button small primary" onClick={() => applyToShownFile(offered.id)}>
        Use it
      </button>
      <IconButton label="Do not use it" onPress={() => setDeclined([...declined, offered.id])}>
        <X />
      </IconButton>
    </section>
  );
}

function OtherKind() {
  const others = useStore(
    useShallow((state) => (hasFields(state) || activeFile(state)?.chosenLayout ? [] : layoutsInUse(state))),
  );
  if (others.length === 0) return null;
  return (
    <section className="banner" aria-label="File of another kind">
      <FileQuestion />
      <p aria-live="polite">
        <b>This file is of another kind.</b> The fields that you name here start a new layout. To look values up in it,
        right-click a key in the other file.
      </p>
      {others.slice(0, MAX_NAMED).map((entry) => (
        <button key={entry.id} className="button small" onClick={() => applyToShownFile(entry.id)}>
          Use “{titleOf(entry)}” anyway
        </button>
      ))}
    </section>
  );
}
