// Asks the worker, and drops an answer if the user has moved on by the time that it comes.
import { WorkerDied } from '../../worker/client.ts';
import { isFileGone } from '../../worker/protocol.ts';
import { activeFile, versionOf } from '../model/selectors.ts';
import type { OpenedFile, State } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';

/** The parts of the state that an answer depends on. */
type Subject = (state: State) => unknown[];

export const fileOnScreen: Subject = (state) => [state.activeId, activeFile(state)?.revision, state.isAllShown];
export const workOnScreen: Subject = (state) => [...fileOnScreen(state), state.layoutId, versionOf(state)];

/** Undefined if the subject has changed meanwhile, or if the question failed. A failure is shown to the user. */
export async function ask<T>(subject: Subject, question: (state: State) => T): Promise<Awaited<T> | undefined> {
  const asked = subject(getState());
  const isCurrent = () => subject(getState()).every((part, at) => part === asked[at]);
  try {
    const answer = await question(getState());
    return isCurrent() ? answer : undefined;
  } catch (error) {
    if (isCurrent()) notifyOfFailure(error);
  }
}

export const isReadable = (source: Blob) =>
  source
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );

/** Tells whether a file must be opened again, and marks it as changed if it can no longer be read. */
export async function noticeChange(file: OpenedFile | undefined): Promise<boolean> {
  if (!file || typeof file.source === 'string') return !!file;
  return !(await isReadable(file.source)) && (dispatch({ type: 'mark-changed', files: [file] }), true);
}

/** Tells the user of an error in the worker. The work on screen stays. */
export function notifyOfFailure(error: unknown): void {
  if (error instanceof WorkerDied) return;
  const lines = [error instanceof Error ? error.message : String(error), 'Your layout is kept.'];
  const tell = () => notify({ tone: 'error', title: 'Something went wrong', lines });
  if (!isFileGone(error)) tell();
  // The error may be about another file than the one in view.
  else void noticeChange(activeFile(getState())).then((hasChanged) => hasChanged || tell());
}
