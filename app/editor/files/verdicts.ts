// Keeps a verdict on every open file, read in the background whenever a layout changes.
import { callback, worker } from '../../worker/client.ts';
import type { Verdict } from '../../worker/protocol.ts';
import { ask, notifyOfFailure } from '../actions/ask.ts';
import { fileInUse, forWorker, layoutsInUse } from '../model/selectors.ts';
import type { OpenedFile, State } from '../model/state.ts';
import { dispatch, getState, onChange } from '../model/store.ts';

const REST_MS = 150;
/** A larger file is read only while the list of all files is on screen. */
const MAX_BYTES_IN_PASSING = 2 ** 22;

export const problemsIn = ({ counts }: Pick<Verdict, 'counts'>) => counts.error + counts.warning;
export const gaveNothing = ({ causes }: Pick<Verdict, 'causes'>) => causes.some(({ code }) => code === 'nothing-read');

export const stopChecking = () => void dispatch({ type: 'stop-checking' });

export const needsVerdict = ({ id, source }: OpenedFile, verdicts: State['verdicts']) =>
  source instanceof File && (verdicts.get(id)?.isStale ?? !verdicts.has(id));

/** Reads the files that have no current verdict. Those with problems come first, as the user is watching them. */
export async function checkFiles(): Promise<void> {
  const state = getState();
  const { verdicts, verdictRevision: revision } = state;
  const layouts = layoutsInUse(state).map(forWorker);
  const isDue = ({ size }: OpenedFile) => state.isAllShown || (state.files.length > 1 && size <= MAX_BYTES_IN_PASSING);
  const urgency = ({ id }: OpenedFile) => Number(!verdicts.has(id) || problemsIn(verdicts.get(id)!) > 0);
  const files = state.files
    .filter((file) => isDue(file) && needsVerdict(file, verdicts))
    .sort((a, b) => urgency(b) - urgency(a));
  if (files.length === 0 || layouts.length === 0) return;

  const total = files.reduce((sum, { size }) => sum + size, 1);
  function take(some: Verdict[], progress: number | undefined) {
    // A progress message from the worker may arrive after its final answer.
    const isOver = getState().checkProgress === undefined;
    dispatch({
      type: 'take-verdicts',
      revision,
      verdicts: some.filter(({ isGone }) => !isGone),
      progress: isOver ? undefined : progress,
    });
    const gone = new Set(some.filter(({ isGone }) => isGone).map(({ fileId }) => fileId));
    if (gone.size > 0) dispatch({ type: 'mark-changed', files: files.filter(({ id }) => gone.has(id)) });
  }
  dispatch({ type: 'report-checking', checkProgress: 0 });
  const tell = callback((some: Verdict[], bytes: number) => take(some, bytes / total));
  const last = await ask(
    ({ verdictRevision }) => [verdictRevision],
    () => worker.checkFiles(files.map(fileInUse), layouts, tell),
  );
  take(last ?? [], undefined);
}

export function keepVerdictsCurrent(): void {
  let timer: ReturnType<typeof setTimeout>;
  onChange(
    ({ verdictRevision }) => [verdictRevision],
    ({ isCheckStopped }) => {
      worker.stopChecking().catch(notifyOfFailure);
      worker.stopCounting().catch(notifyOfFailure);
      clearTimeout(timer);
      if (!isCheckStopped) timer = setTimeout(() => void checkFiles(), REST_MS);
    },
  );
}
