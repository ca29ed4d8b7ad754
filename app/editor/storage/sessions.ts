// Each tab keeps what it has open in a session of its own, which it holds by a lock. A new tab takes up the latest
// session that no tab holds, so work comes back after a crash too.
import { SESSION_KEYS, sessionOf, type Session } from '../model/session.ts';
import { getState, newId, onChange } from '../model/store.ts';
import { samplesOf, saver, type Connection, type Database } from './database.ts';
import type { StoredSession } from './stored.ts';

const OWN_SESSION = 'gridpick.desk';
const MAX_FREE_SESSIONS = 2;
/** After a reload, how long to wait for the previous page to release its lock. */
const HAND_OVER_MS = 1000;
/** Without Web Locks, a session counts as held for this long after its last change. */
const HELD_MS = 24 * 60 * 60_000;

const lockOf = (sessionId: string) => `gridpick-desk-${sessionId}`;

/** Tries to lock a session for the page's lifetime. Without Web Locks, a tab gets only its own session. */
function hold(sessionId: string, isOwn: boolean): Promise<boolean> {
  if (!navigator.locks) return Promise.resolve(isOwn);
  const options = isOwn ? { signal: AbortSignal.timeout(HAND_OVER_MS) } : { ifAvailable: true };
  return new Promise((tell) => {
    const keep = (lock: Lock | null) => (tell(!!lock), lock && new Promise(() => {}));
    navigator.locks.request(lockOf(sessionId), options, keep).catch(() => tell(false));
  });
}

/** Whether a session holds pasted or typed text, which unlike layouts and other files exists nowhere else. */
const holdsOwnText = ({ files, drafts }: Session) =>
  files.some(({ origin }) => origin === 'pasted') || Object.values(drafts).some((one) => Object.keys(one).length > 0);

const isEmpty = (session: Session) =>
  session.files.length === 0 &&
  !holdsOwnText(session) &&
  session.order.length === 1 &&
  session.layouts.every(({ present, past, future }) => present.fields.length + past.length + future.length === 0);

/** Finds and locks this tab's session. `takesAny` allows an abandoned one; it is false under `gridpick edit`. */
export async function findSession(
  database: Database,
  takesAny: boolean,
): Promise<{ id: string; session?: StoredSession }> {
  const own = sessionStorage.getItem(OWN_SESSION);
  let id = own !== null && (await hold(own, true)) ? own : undefined;
  // Read only after the lock is taken, since the page before a reload may have been writing until then.
  const all = (await database.getAll('desks')).sort((a, b) => b.updated - a.updated);
  for (const one of takesAny ? all : []) if (id === undefined && (await hold(one.id, false))) id = one.id;
  if (id === undefined) await hold((id = newId()), true);
  sessionStorage.setItem(OWN_SESSION, id);

  const { held } = (await navigator.locks?.query()) ?? {};
  const isHeld = (one: StoredSession) =>
    held?.some(({ name }) => name === lockOf(one.id)) ?? one.updated > Date.now() - HELD_MS;
  const spare = all.filter((one) => one.id !== id && !isHeld(one) && !holdsOwnText(one));
  for (const one of spare.slice(MAX_FREE_SESSIONS))
    await Promise.all([database.delete('desks', one.id), database.delete('samples', samplesOf(one.id))]);
  return { id, session: all.find((one) => one.id === id) };
}

export function keepSession(connection: Connection, id: string): void {
  let isStored = false;
  const write = saver('session', async () => {
    const { store, done } = (await connection.open()).transaction('desks', 'readwrite');
    const session = sessionOf(getState());
    const found = store.getKey(id);
    const request = isEmpty(session) ? store.delete(id) : store.put({ ...session, id, updated: Date.now() });
    // An explicit commit completes even if the page closes a moment later.
    store.transaction.commit();
    const [key] = await Promise.all([found, request, done]);
    const isLost = isStored && key === undefined;
    isStored = !isEmpty(session);
    if (isLost) connection.reportLoss();
  });
  connection.onLoss(() => {
    isStored = false;
    write();
  });
  onChange((state) => [state.layouts, state.files, ...SESSION_KEYS.map((key) => state[key])], write);
  // Storage can be cleared with no event, mostly while the user is elsewhere. A write on return detects that.
  addEventListener('focus', write);
  write();
}
