// The steps that part a text from the footnote marks at its end, as in `Old Town (1)` or `286 p`.

import type { Step } from '../schema/layout.ts';

/** `(1)`, `(a)`, `[x]`, `[note 3]`, ` 1)`, stars, daggers and raised digits. */
const MARK = String.raw`\((?:\d\d?|[a-z])\)|\[(?:[Nn]ote )?\w\w?\]| \d\d?\)|[*†‡]{1,3}|⁽?[⁰⁴-⁹¹²³]{1,2}⁾?`;
const UNIT = 'm[²³]$';

/** Something must stand before the marks, so `(5)` alone stays a negative number. `flags` are marks after a digit. */
const partsOf = (flags: string[]) => ({
  before: flags.length > 0 ? String.raw`\d` : String.raw`\S`,
  marks: `(?:(?:${[MARK, ...flags].join('|')}),? ?){1,3}`,
});

export function dropFootnote(flags: string[] = []) {
  const { before, marks } = partsOf(flags);
  return { replace: [`(${UNIT})|(${before}),? ?${marks}$`, '$1$2'] as [string, string] };
}

/** What a step of this module does, in plain words. */
export function footnoteWords(step: Step): string | undefined {
  if ('extract' in step && step.extract.startsWith(`${UNIT}|`)) return 'only the footnote mark';
  return 'replace' in step && step.replace[0].startsWith(`(${UNIT})|`) ? 'without its footnote mark' : undefined;
}

/** Gives no value if there is no mark. */
export function keepFootnote(flags: string[] = []) {
  const { before, marks } = partsOf(flags);
  return { extract: `${UNIT}|${before},? ?(${marks})$|$` };
}
