import type { Cause } from '../../worker/protocol.ts';

/** A cause, as one file has it. */
export interface FileCause {
  fileId: number;
  layoutId: string | undefined;
  cause: Cause;
}
