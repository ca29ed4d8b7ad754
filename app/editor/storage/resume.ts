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

/** Tells whether there was work to go on with. */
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

/** If the work cannot be written again, the bar at the top says so. */
async function tellOfLoss(): Promise<void> {
  const { saving } = await until((state) => !Object.values(state.saving).includes('busy'));
  if (Object.values(saving).some(Boolean)) return;
  notify({
    tone: 'info',
    title: 'The browser closed or cleared its storage',
    lines: ['What this tab holds has been saved again.'],
  });
}

/** Some browsers ask the user, so it waits until there is something to keep. */
async function askToPersist(): Promise<void> {
  await until((state) => savedLayouts(state).length > 0);
  dispatch({ type: 'report-persistence', isPersistent: await navigator.storage.persist() });
}

/** Edits go into the session too, so they are safe as soon as either write is through. */
function isAtRisk(): boolean {
  const state = getState();
  const isOnlyHere = savedLayouts(state).some(
    ({ id, present, onDisk }) => state.order.includes(id) && !onDisk.includes(JSON.stringify(present.layout)),
  );
  return isOnlyHere && !!state.saving.layouts && !!state.saving.session;
}

/** Brings back the work that the browser has kept, and keeps all that follows. */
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
