const LONGEST_TURN_MS = 50;

let due = 0;

/**
 * Lets the event loop run during synchronous reading, so that signals and timers are handled. Returns a promise to
 * await once every `LONGEST_TURN_MS`, and otherwise undefined.
 */
export function takeTurns(): Promise<void> | undefined {
  if (performance.now() < due) return;
  return new Promise((resolve) =>
    setImmediate(() => {
      due = performance.now() + LONGEST_TURN_MS;
      resolve();
    }),
  );
}
