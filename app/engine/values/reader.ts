import type { TypedOptions } from '../layout/schema/layout.ts';
import { isNumeric } from '../layout/tree.ts';
import { booleanReader } from './boolean.ts';
import { dateReader } from './date.ts';
import { numberReader } from './number.ts';
import type { TypeReader } from './type.ts';

const textReader: TypeReader = { expected: 'text', read: (text) => [{ value: text }] };

export function typeReader(options: TypedOptions): TypeReader {
  if (options.type === 'text') return textReader;
  if (options.type === 'boolean') return booleanReader(options);
  return isNumeric(options.type) ? numberReader(options) : dateReader(options);
}

/** Whether a text reads as the type when no format choice is known. An ambiguous `1.500` has a decimal point. */
export function readsAs(reader: TypeReader, text: string): boolean {
  const [first] = text === '' ? [] : reader.read(text);
  return first !== undefined && !first.isBad;
}
