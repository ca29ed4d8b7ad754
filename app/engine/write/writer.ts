import type { Sink } from '../read/run.ts';
import type { Scope } from '../read/scope.ts';

export type Write = (text: string) => void;

/** A sink that writes one output format. */
export interface Writer extends Sink {
  /** `root` is undefined if the file could not be read at all. */
  finish(root: Scope | undefined): void;
}
