import type { JsonPath } from './tree.ts';

/** One thing that is wrong with a layout. */
export interface LayoutFault {
  /** Where in the layout's JSON, such as `fields[2].col`; empty for the whole. */
  path: string;
  message: string;
}

/** A layout that cannot be used, with every fault in it. */
export class LayoutError extends Error {
  override readonly name = 'LayoutError';
  readonly faults: readonly LayoutFault[];

  constructor(faults: readonly LayoutFault[]) {
    super(faults.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('\n'));
    this.faults = faults;
  }
}

/** No more faults than this are listed. */
export const MAX_FAULTS = 1000;

export interface Fault {
  at: JsonPath;
  message: string;
}

/** Takes the place of the key `__proto__` while a layout is checked. */
export const PROTO_STAND_IN = '__proto__\0';

export function layoutError(...faults: Fault[]): LayoutError {
  return new LayoutError(
    faults.map(({ at, message }) => ({ path: pathText(at).replaceAll(PROTO_STAND_IN, '__proto__'), message })),
  );
}

/** A path as JavaScript would write it: `sites[3].load`. */
export function pathText(path: JsonPath): string {
  return path.map((step, index) => (typeof step === 'number' ? `[${step}]` : index > 0 ? `.${step}` : step)).join('');
}
