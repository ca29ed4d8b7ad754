// The page's handle on the worker, which owns the files and runs the engine. A worker that dies can be replaced.
import { wrap, type Remote } from 'comlink';
import type { Api } from './api.ts';

export { proxy as callback } from 'comlink';

/** Rejects the calls that were pending when the worker died. */
export class WorkerDied extends Error {}

type Calls = Record<string, (...args: unknown[]) => Promise<unknown>>;

let onDeath = () => {};

function start() {
  const thread = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
  const remote = wrap<Api>(thread);
  const waiting = new Set<(error: Error) => void>();
  let isDead = false;
  function die() {
    if (isDead) return;
    isDead = true;
    thread.terminate();
    waiting.forEach((reject) => reject(new WorkerDied()));
    onDeath();
  }
  thread.addEventListener('error', die);
  // No event fires when a worker ends, but its Web Lock is released.
  const awaitEnd = async () => {
    const name = await remote.lifeline();
    if (name) await navigator.locks.request(name, die);
  };
  awaitEnd().catch(() => {});
  return (name: string, args: unknown[]) =>
    new Promise((resolve, reject) => {
      if (isDead) return reject(new WorkerDied());
      waiting.add(reject);
      (remote as unknown as Calls)[name]!(...args)
        .finally(() => waiting.delete(reject))
        .then(resolve, reject);
    });
}

let call = start();

export const worker = new Proxy({} as Remote<Api>, {
  get:
    (_, name: string) =>
    (...args: unknown[]) =>
      call(name, args),
});

/** The listener may call `restart` to start a new worker, which has no files open. */
export function whenWorkerDies(listener: (restart: () => void) => void): void {
  onDeath = () => listener(() => (call = start()));
}
