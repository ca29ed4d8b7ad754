// Asks the worker which rows the open files share. The bar, the dialog and an export all get the same answer.
import { worker } from '../../worker/client.ts';
import type { FileOverlap } from '../../worker/protocol.ts';
import { filesToMerge, layoutsToMerge } from '../model/second-files.ts';
import { forWorker } from '../model/selectors.ts';
import type { State } from '../model/state.ts';

let last: { key: string; overlaps: Promise<FileOverlap[]> } | undefined;

/** Changes whenever the overlaps may have. */
export const overlapsKey = ({ verdictRevision, verdicts }: State) =>
  `${verdictRevision} ${[...verdicts.values()].filter(({ isStale }) => !isStale).length}`;

export function overlapsOf(state: State): Promise<FileOverlap[]> {
  const key = overlapsKey(state);
  if (last?.key === key) return last.overlaps;
  const files = filesToMerge(state);
  const groups = layoutsToMerge(state).map((entry) => ({
    layout: forWorker(entry),
    fileIds: files.flatMap(({ id }) => (state.verdicts.get(id)?.layoutId === entry.id ? id : [])),
  }));
  // A newer question stops this one, and its answer then serves for both.
  last = { key, overlaps: worker.overlaps(groups).then((found) => found ?? last!.overlaps) };
  return last.overlaps;
}

export const rowsIn = (overlaps: FileOverlap[]) => overlaps.reduce((sum, { rows }) => sum + rows, 0);

/** Whether the table of all files drops repeated rows already. */
export const countsOnce = (state: State) =>
  layoutsToMerge(state).some(({ present }) => Object.values(present.layout.exports ?? {})[0]?.same);
