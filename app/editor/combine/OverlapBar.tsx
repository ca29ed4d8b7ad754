import { CopyMinus } from 'lucide-react';
import { useCallback } from 'react';
import { commands } from '../commands.ts';
import { getState, useStore } from '../model/store.ts';
import { count } from '../ui/text.ts';
import { useAnswer } from '../ui/use-answer.ts';
import { countsOnce, overlapsKey, overlapsOf, rowsIn } from './overlaps.ts';

/** Above the list of all files: how many rows would count twice in one table. */
export function OverlapBar() {
  const key = useStore((state) =>
    countsOnce(state) || state.checkProgress !== undefined ? undefined : overlapsKey(state),
  );
  const answer = useAnswer(
    useCallback(async () => (key ? { key, overlaps: await overlapsOf(getState()) } : undefined), [key]),
  );
  const overlaps = answer && answer.key === key ? answer.overlaps : [];
  const rows = rowsIn(overlaps);
  if (rows === 0) return null;
  const files = overlaps.reduce((sum, { fileIds }) => sum + fileIds.length, 0);
  return (
    <section className="banner warning" aria-label="Files that overlap">
      <CopyMinus />
      <p aria-live="polite">
        {count(files, 'file')} overlap. {overlaps.some(({ isPartial }) => isPartial) && 'At least '}
        {count(rows, 'row')} would count twice in one table.
      </p>
      <button className="button small primary" onClick={commands.combine.run}>
        Count them once…
      </button>
    </section>
  );
}
