import type { ValueOptions } from '../layout/schema/layout.ts';
import { wholeKey } from '../text/words.ts';
import type { Reading, TypeReader } from './type.ts';

const TRUE = ['true', 't', 'yes', 'y', 'on', '1'];
const FALSE = ['false', 'f', 'no', 'n', 'off', '0'];

export function booleanReader(options: ValueOptions): TypeReader {
  const readings = new Map<string, Reading[]>();
  // The field's own words come last, so that they override the defaults: `"false": ["1"]` makes `1` false.
  const sides = [
    [options.true ? [] : TRUE, true],
    [options.false ? [] : FALSE, false],
    [options.true, true],
    [options.false, false],
  ] as const;
  for (const [words = [], value] of sides) for (const word of words) readings.set(wholeKey(word), [{ value }]);
  const [yes, no] = [options.true?.[0] ?? 'true', options.false?.[0] ?? 'false'];
  return {
    expected: `a boolean such as “${yes}” or “${no}”`,
    read: (text) => readings.get(text) ?? readings.get(wholeKey(text)) ?? [],
  };
}
