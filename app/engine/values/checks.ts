// The checks `min`, `max`, `pattern` and `oneOf`.
import { compilePattern } from '../layout/pattern.ts';
import type { TypedOptions } from '../layout/schema/layout.ts';
import { isNumeric } from '../layout/tree.ts';
import { fromIso, toMilliseconds } from './moment.ts';
import { compareNumbers } from './number.ts';
import type { Scalar } from './type.ts';

/** Returns undefined if the value passes, else what was expected, such as "at least 0". */
export type Check = (value: Scalar, text: string) => string | undefined;

export function compileChecks({ type, min, max, pattern, oneOf }: TypedOptions): Check[] {
  const compare = isNumeric(type) ? compareNumbers : compareMoments;
  const checks: Check[] = [];
  if (min !== undefined) checks.push((value) => (compare(value, min) < 0 ? `at least ${min}` : undefined));
  if (max !== undefined) checks.push((value) => (compare(value, max) > 0 ? `at most ${max}` : undefined));
  if (pattern !== undefined) {
    const compiled = compilePattern(pattern);
    checks.push((_, text) => (compiled.matches(text) ? undefined : `text that meets /${pattern}/`));
  }
  if (oneOf) {
    const equals = (a: Scalar, b: Scalar) => (isNumeric(type) ? compareNumbers(a, b) === 0 : String(a) === String(b));
    checks.push((value) => (oneOf.some((one) => equals(value, one)) ? undefined : `one of ${oneOf.join(', ')}`));
  }
  return checks;
}

function compareMoments(a: Scalar, b: Scalar): number {
  const [x, y] = [fromIso(String(a)), fromIso(String(b))];
  return x && y ? toMilliseconds(x) - toMilliseconds(y) : 0;
}
