import { useEffect, useState } from 'react';
import { worker } from '../../worker/client.ts';
import { useStore } from '../store/store.ts';

const MOST_FILES = 100;

/** By file, how many problems it has under the layout. They come one by one, and not for very large files. */
export function useTallies(): ReadonlyMap<number, number> {
  const files = useStore((state) => state.files);
  const layout = useStore((state) => state.layout);
  const [known, setKnown] = useState({ layout, tallies: new Map<number, number>() });
  useEffect(() => {
    let isCurrent = layout.fields.length > 0;
    const tallies = new Map<number, number>();
    void (async () => {
      for (const { id } of files.slice(0, MOST_FILES)) {
        // A file that cannot be read says so when it is opened.
        const tally = isCurrent ? await worker.tally(id, layout).catch(() => undefined) : undefined;
        if (isCurrent && tally !== undefined) setKnown({ layout, tallies: new Map(tallies.set(id, tally)) });
      }
    })();
    return () => void (isCurrent = false);
  }, [files, layout]);
  return layout.fields.length > 0 ? known.tallies : new Map();
}
