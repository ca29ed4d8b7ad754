// The types of a generated reader, whatever its language.
import type { Scalar } from './scalars.ts';

export type Type =
  | { kind: 'scalar'; scalar: Scalar }
  | { kind: 'class'; name: string }
  | { kind: 'optional' | 'list' | 'map'; of: Type }
  /** A value, or a `default` of another type, such as "none" for a number. `json` is that default. */
  | { kind: 'either'; of: Type; other: Type; json: string };

export interface Member {
  /** Its key in the JSON. */
  key: string;
  identifier: string;
  description: string | undefined;
  type: Type;
}

export interface ClassModel {
  name: string;
  description: string | undefined;
  members: Member[];
}

export const listOf = (of: Type): Type => ({ kind: 'list', of });
export const scalarType = (scalar: Scalar): Type => ({ kind: 'scalar', scalar });
export const optionalIf = (isOptional: boolean, of: Type): Type =>
  isOptional && of.kind !== 'optional' ? { kind: 'optional', of } : of;
