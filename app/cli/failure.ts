import { LayoutError } from '../engine/layout/error.ts';
import { printable } from './printable.ts';
import { shownName } from './system/file-names.ts';

export const EXIT = { ok: 0, badData: 1, badUse: 2 };

/** A bad command line, layout or path. Its message is all that the user sees, and is safe to print. */
export class Failure extends Error {}

/** The program that reads our output has closed the pipe, as `head` does. */
export class ClosedPipe extends Error {}

const PLAIN_REASONS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
};

export const codeOf = (error: unknown) => (error as NodeJS.ErrnoException | undefined)?.code;

/** A system error without its code and call: "permission denied". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return PLAIN_REASONS[codeOf(error) ?? ''] ?? /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** Formats `subject: error: message`, with a `hint` on how to fix it on a second line. */
export function failure(subject: string, message: string, hint?: string): Failure {
  const lines = [`${subject}: error: ${message}`, ...(hint === undefined ? [] : [`   = ${hint}`])];
  return new Failure(lines.map(shownName).map(printable).join('\n'));
}

/** Runs `work`, and turns a LayoutError into a Failure with a compiler-style line for each fault. */
export function inLayout<T>(path: string, work: () => T, hint?: string): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    const worded = error.faults.map((fault) =>
      failure(path, `${fault.path && `${fault.path}: `}${fault.message}`, hint),
    );
    throw new Failure(worded.map(({ message }) => message).join('\n'));
  }
}
