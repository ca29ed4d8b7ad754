import { LayoutError } from '../engine/layout/error.ts';

export const EXIT = { ok: 0, badData: 1, badUse: 2 };

/** A bad command line, layout or path. Its message is all that the user sees. */
export class Failure extends Error {}

/** The reader of the output has gone, as `head` does. */
export class ClosedPipe extends Error {}

/** A system error without its code and call: "no such file or directory". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** Words what a layout refuses as a compiler would, a line for each fault. */
export function inLayout<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    throw new Failure(
      error.faults.map((fault) => `${path}: error: ${fault.path && `${fault.path}: `}${fault.message}`).join('\n'),
    );
  }
}

export const failure = (subject: string, message: string) => new Failure(`${subject}: error: ${message}`);
