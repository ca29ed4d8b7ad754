// The IndexedDB schema, and the connection to the database.
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { State, StorageFault } from '../model/state.ts';
import { dispatch, getState } from '../model/store.ts';
import { fromVersion1, type Version1 } from './migration.ts';
import type { StoredLayout, StoredSession } from './stored.ts';

const VERSION = 2;
const PATIENCE_MS = 5000;
const MAX_RETRIES = 10;
const RETRY_MS = 200;

interface Sample {
  deskId: string;
  fileId: number;
  lastModified: number;
  blob: Blob;
}

/** Tab sessions are in the store `desks`, and a sample's `deskId` is its session's id. */
interface Schema extends DBSchema {
  layouts: { key: string; value: StoredLayout };
  desks: { key: string; value: StoredSession };
  samples: { key: [sessionId: string, fileId: number]; value: Sample };
}

export type Database = IDBPDatabase<Schema>;

export const samplesOf = (sessionId: string) => IDBKeyRange.bound([sessionId, -Infinity], [sessionId, Infinity]);

/** Opens the database when it is first needed, and again after the browser has closed it. */
export class Connection {
  private opening: Promise<Database> | undefined;
  private readonly listeners: (() => void)[] = [];

  open(): Promise<Database> {
    const timeout = () => new Promise<never>((_, fail) => setTimeout(fail, PATIENCE_MS));
    // While the browser clears its storage, it aborts every attempt.
    const retry = async (error: Error, tries = 1): Promise<Database> => {
      if (error.name !== 'AbortError' || tries > MAX_RETRIES) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      return this.connect().catch((next: Error) => retry(next, tries + 1));
    };
    return (this.opening ??= Promise.race([this.connect().catch(retry), timeout()]).catch((error: Error) => {
      this.opening = undefined;
      throw error;
    }));
  }

  /** The listener is called when stored data may have been lost. */
  onLoss(listener: () => void): void {
    this.listeners.push(listener);
  }

  reportLoss(): void {
    void this.opening?.then((database) => database.close()).catch(() => {});
    this.opening = undefined;
    for (const listener of this.listeners) listener();
  }

  private async connect(): Promise<Database> {
    const database = await openDB<Schema>('gridpick', VERSION, {
      upgrade(database, oldVersion, _, transaction) {
        if (oldVersion === 0) {
          database.createObjectStore('layouts', { keyPath: 'id' });
          database.createObjectStore('desks', { keyPath: 'id' });
          return void database.createObjectStore('samples', { keyPath: ['deskId', 'fileId'] });
        }
        const [layouts, sessions] = [transaction.objectStore('layouts'), transaction.objectStore('desks')];
        Promise.all([layouts.getAll(), sessions.getAll()])
          .then((records) => {
            const now = fromVersion1(...(records as unknown as Version1));
            return Promise.all([
              ...now.layouts.map((one) => layouts.put(one)),
              ...now.sessions.map((one) => sessions.put(one)),
            ]);
          })
          // Aborting leaves the data of version 1 as it was.
          .catch(() => transaction.abort());
      },
      // The database is being deleted, or a newer gridpick in another tab wants to migrate it.
      blocking: () => (database.close(), this.reportLoss()),
      terminated: () => this.reportLoss(),
    });
    return database;
  }
}

const faultOf = (error: unknown): StorageFault =>
  error instanceof Error && error.name === 'QuotaExceededError' ? 'full' : 'closed';

/** Returns a function that requests a write. Writes run one at a time; a failed one is retried at the next request. */
export function saver(kind: keyof State['saving'], write: () => Promise<void>): () => void {
  let [isBusy, isWanted] = [false, false];
  async function run() {
    let fault: StorageFault | undefined;
    while (isWanted) {
      isWanted = false;
      // Waiting a microtask gathers all the changes of one action into one write.
      fault = await Promise.resolve()
        .then(write)
        .then(() => undefined, faultOf);
    }
    isBusy = false;
    dispatch({ type: 'report-saving', saving: { [kind]: fault } });
  }
  return () => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    dispatch({ type: 'report-saving', saving: { [kind]: getState().saving[kind] ?? 'busy' } });
    void run();
  };
}
