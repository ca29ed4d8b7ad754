// Restores the stored work at start-up, and starts everything that saves it.
import { commitAllNames } from '../actions/names.ts';
import { inTurn } from '../files/opening.ts';
import { isFromCommandLine, openFromCommandLine } from '../files/served.ts';
import { savedLayouts } from '../model/selectors.ts';
import { dispatch, getState, notify, until } from '../model/store.ts';
import { Connection } from './database.ts';
import { keepHandles } from './handles.ts';
import { keepLayouts } from './layout-store.ts';
import { keepSamples, restoreFiles } from './samples.ts';
import { findSession, keepSession } from './sessions.ts';

/** Restores the stored work and starts saving changes. Tells whether a session was restored. */
async function connect(): Promise<boolean> {
  const connection = new Connection();
  const database = await connection.open();
  const { id, session } = await findSession(database, !isFromCommandLine);
  const { files = [], kept = new Map<number, string>() } = session ? await restoreFiles(database, session) : {};
  const stored = await database.getAll('layouts');
  dispatch({
    type: 'resume',
    saved: stored.flatMap(({ entry }) => entry ?? []),
    deleted: Object.fromEntries(stored.flatMap(({ id, entry, updated }) => (entry ? [] : [[id, updated]]))),
    session: session && { ...session, files },
  });
  keepLayouts(connection, stored);
  keepSession(connection, id);
  keepSamples(connection, id, kept);
  keepHandles();
  connection.onLoss(() => void tellOfLoss());
  commitAllNames();
  void askToPersist().catch(() => {});
  return !!session;
}

/** Reports that the work was saved again after a loss. If saving failed, `SavingFault` shows that instead. */
async function tellOfLoss(): Promise<void> {
  const { saving } = await until((state) => !Object.values(state.saving).includes('busy'));
  if (Object.values(saving).some(Boolean)) return;
  notify({
    tone: 'info',
    title: 'The browser closed or cleared its storage',
    lines: ['What this tab holds has been saved again.'],
  });
}

/** Some browsers prompt the user for persistent storage, so this waits until there is a layout to keep. */
async function askToPersist(): Promise<void> {
  await until((state) => savedLayouts(state).length > 0);
  dispatch({ type: 'report-persistence', isPersistent: await navigator.storage.persist() });
}

/** Whether leaving would lose an edit. Both the layout store and the session hold edits, so either write is enough. */
function isAtRisk(): boolean {
  const state = getState();
  const isOnlyHere = savedLayouts(state).some(
    ({ id, present, onDisk }) => state.order.includes(id) && !onDisk.includes(JSON.stringify(present.layout)),
  );
  return isOnlyHere && !!state.saving.layouts && !!state.saving.session;
}

/** Restores the work that the browser has kept, and saves all later changes. */
export function resumeWork(): void {
  addEventListener('beforeunload', (event) => isAtRisk() && event.preventDefault());
  let hasSession = false;
  void inTurn(async () => {
    try {
      hasSession = await connect();
    } catch {
      dispatch({ type: 'report-saving', saving: { layouts: 'closed', session: 'closed' } });
      dispatch({ type: 'resume', saved: [], deleted: {} });
    }
  });
  if (isFromCommandLine) void inTurn(() => openFromCommandLine(hasSession));
}
