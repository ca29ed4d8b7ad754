import { BookmarkCheck, X } from 'lucide-react';
import { useCallback, useState } from 'react';
import { worker } from '../../worker/client.ts';
import { useStore } from '../store/store.ts';
import { IconButton } from '../ui/controls.tsx';
import { useAnswer } from '../ui/use-answer.ts';
import { addLayoutFor, filesOf } from './alongside.ts';
import { takeUp, titleOf } from './library.ts';

const MOST_TRIED = 50;

/** Offers the saved layout that fits the file in view, where the one in use does not. */
export function FitOffer({ fileId }: { fileId: number }) {
  const library = useStore((state) => state.library);
  const layoutId = useStore((state) => state.layoutId);
  const isWanted = useStore(
    ({ layout, view }) =>
      !!view && (layout.fields.length === 0 || view.causes.some(({ code }) => /^(missing|wrong-layout)/.test(code))),
  );
  const [declined, setDeclined] = useState<string[]>([]);
  const answer = useAnswer(
    useCallback(async () => {
      const others = isWanted ? library.filter(({ id }) => id !== layoutId && !declined.includes(id)) : [];
      return { fileId, id: others.length > 0 ? await worker.bestFit(fileId, others.slice(0, MOST_TRIED)) : undefined };
    }, [fileId, isWanted, library, layoutId, declined]),
  );
  const offered = isWanted && answer?.fileId === fileId && library.find(({ id }) => id === answer.id);
  if (!offered || offered.id === layoutId || declined.includes(offered.id)) return null;
  const hasOwnFiles = () => filesOf(layoutId).some((id) => id !== fileId);
  return (
    <section className="banner" aria-label="Saved layout that fits">
      <BookmarkCheck />
      <p aria-live="polite">
        <b>{titleOf(offered)}</b>, which you saved, fits this file.
      </p>
      <button
        className="button small primary"
        onClick={() => (hasOwnFiles() ? addLayoutFor(fileId, offered) : takeUp(offered))}
      >
        Use it
      </button>
      <IconButton label="Do not use it" onPress={() => setDeclined([...declined, offered.id])}>
        <X />
      </IconButton>
    </section>
  );
}
