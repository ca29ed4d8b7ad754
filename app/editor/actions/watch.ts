// Watches the state, and tells the worker which files to hold, match and read.
import { addField } from '../../engine/layout/edit/edits.ts';
import { callback, worker } from '../../worker/client.ts';
import type { View } from '../../worker/protocol.ts';
import {
  activeFile,
  cardOf,
  fileInUse,
  fileOf,
  forWorker,
  layoutOf,
  layoutsInUse,
  ownersOf,
  previewOf,
} from '../model/selectors.ts';
import type { OpenedFile, State } from '../model/state.ts';
import { dispatch, onChange } from '../model/store.ts';
import { ask, notifyOfFailure } from './ask.ts';

/** Must subscribe before anything that asks about a file. After a restart, it hands over every file again. */
function handOverFiles(): void {
  let handed = { restarts: 0, sources: new Map<number, OpenedFile['source']>() };
  onChange(
    ({ files, restarts }) => [files, restarts],
    ({ files, restarts }) => {
      const known = restarts === handed.restarts ? handed.sources : new Map<number, unknown>();
      const sources = new Map(
        files.flatMap(({ id, source }) => (source instanceof File ? [[id, source] as const] : [])),
      );
      const closed = [...known.keys()].filter((id) => !sources.has(id));
      const opened = [...sources].flatMap(([id, file]) => (known.get(id) === file ? [] : { id, file }));
      handed = { restarts, sources };
      if (closed.length > 0) worker.close(closed).catch(notifyOfFailure);
      if (opened.length > 0) worker.open(opened).catch(notifyOfFailure);
      const inputs = files.flatMap(({ inputName, id }) => (inputName ? [[inputName, id] as const] : []));
      worker.assignSecondFiles(new Map(inputs)).catch(notifyOfFailure);
    },
  );
}

/** Tells the worker each file's layout, so that files of another layout are not used as sibling files. */
function tellWhoseFiles(): void {
  onChange(
    ({ verdicts, activeId, layoutId }) => [verdicts, activeId, layoutId],
    (state) => void worker.assign(ownersOf(state)).catch(notifyOfFailure),
  );
}

/** Finds the layout of the file that the user has asked for. */
function matchWantedFile(): void {
  const subject = (state: State) => [state.wanted, state.wanted && state.verdictRevision];
  async function match({ wanted }: State) {
    if (!wanted) return;
    const answer = await ask(subject, (state) =>
      worker
        .layoutOf(fileInUse(fileOf(state, wanted.fileId)!), layoutsInUse(state).map(forWorker))
        // The file is shown all the same, and its reading then tells what is wrong.
        .catch(() => ({ isKnown: false, layoutId: undefined })),
    );
    if (answer) dispatch({ type: 'match-file', wanted, ...answer });
  }
  onChange(subject, (state) => void match(state));
}

/** Has the worker read the file on screen under its layout, including the card's draft field. */
function readShownFile(): void {
  const take = (view: View) => void dispatch({ type: 'take-view', view });
  onChange(
    ({ viewRevision }) => [viewRevision],
    (state) => {
      if (!(activeFile(state)?.source instanceof File)) return;
      const draft = cardOf(state)?.proposal;
      const layout = draft ? addField(draft.layout, draft.field, draft.parent) : (previewOf(state) ?? layoutOf(state));
      worker.watch(state.activeId!, layout, state.viewRevision, callback(take)).catch(notifyOfFailure);
    },
  );
}

export function keepWorkerCurrent(): void {
  handOverFiles();
  tellWhoseFiles();
  matchWantedFile();
  readShownFile();
}
