import { useEffect, useRef, useState } from 'react';
import { notifyOfFailure } from '../actions/ask.ts';

/**
 * The worker's answer to a question, which must be memoised. The last answer stays until the next one comes. While a
 * question is pending, only the newest later one is kept, so fast scrolling queues no work.
 */
export function useAnswer<T>(question: (() => Promise<T | undefined> | undefined) | undefined): T | undefined {
  const [answer, setAnswer] = useState<T>();
  const queue = useRef({ isBusy: false, next: question });
  useEffect(() => {
    const { current } = queue;
    current.next = question;
    if (current.isBusy) return;
    current.isBusy = true;
    void (async () => {
      for (let ask; (ask = current.next);) {
        current.next = undefined;
        const value = await ask()?.catch(notifyOfFailure);
        if (value !== undefined) setAnswer(value as T);
      }
      current.isBusy = false;
    })();
  }, [question]);
  return answer;
}
