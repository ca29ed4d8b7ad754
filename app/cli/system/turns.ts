const LONGEST_TURN_MS = 50;

let due = 0;

/** Now and then gives a promise to wait for: signals and timers need the event loop, which synchronous reads never turn. */
export function takeTurns(): Promise<void> | undefined {
  if (performance.now() < due) return;
  return new Promise((resolve) =>
    setImmediate(() => {
      due = performance.now() + LONGEST_TURN_MS;
      resolve();
    }),
  );
}
