import { useEffect, useEffectEvent, useState } from 'react';
import type { Unfinished } from '../../worker/protocol.ts';
import { notifyOfFailure } from '../actions/ask.ts';
import { useStore } from '../model/store.ts';

/**
 * Asks the worker repeatedly until its work is finished. A new question or an unmount stops the asking, and so the
 * work. The last answer stays until the next one comes. `question` must hold all that `ask` depends on.
 */
export function useLongAnswer<Answer extends object>(
  question: object,
  ask: (fileId: number) => Promise<Answer | Unfinished | undefined>,
): { answer?: Answer; unfinished?: Unfinished } {
  const [state, setState] = useState<{ answer?: Answer; unfinished?: Unfinished }>({});
  const fileId = useStore(({ activeId }) => activeId!);
  const revision = useStore(({ view }) => view?.revision);
  const askNow = useEffectEvent(() => ask(fileId));
  const key = JSON.stringify(question);
  useEffect(() => {
    let isWanted = true;
    const take = (reply: Answer | Unfinished | undefined | void) => {
      if (!isWanted) return;
      const unfinished = reply && 'doing' in reply ? reply : undefined;
      setState(({ answer }) => ({ answer: reply && !unfinished ? (reply as Answer) : answer, unfinished }));
      if (unfinished) again();
    };
    const again = () => void askNow().catch(notifyOfFailure).then(take);
    again();
    return () => void (isWanted = false);
  }, [key, revision]);
  return state;
}
