// A match for "rows like this one".

import type { Match } from '../layout/schema.ts';
import { hasLetter, type Line } from './line.ts';
import { isSteady, meets, openingWords } from './phrases.ts';

/** Whether two lines are of one kind: two rulers, or the same words over the same kinds of cell. */
export function areKin(a: Line, b: Line): boolean {
  const words = (line: Line) =>
    line.text
      .replace(/\S*\d\S*/g, '')
      .replace(/(\W)\1+/g, '$1')
      .trim()
      .split(/\s+/, 2)
      .join(' ');
  return a.text.trim() === b.text.trim() || (a.shape === b.shape && words(a) === words(b) && words(a) !== '');
}

/** The most general match that a line meets and none of `others` does. */
export function matchLike(line: Line, others: Line[]): Match | undefined {
  if (line.isBlank) return { blank: true };
  const opening = openingWords(line, 6);
  const words = line.text
    .trim()
    .split(/[\s,;|]+/, 20)
    .filter((word) => hasLetter(word) && isSteady(word) && word.length > 2);
  const [model] = others;
  const lacks = model
    ? [...model.kinds].flatMap((kind, col) => (kind === '9' && line.kinds[col] !== '9' ? col : []))
    : [];
  const candidates: Match[] = [
    // One short word is too easily the start of a row of data in the next file.
    ...opening
      .map((_, index) => opening.slice(0, index + 1).join(' '))
      .filter((lead, index) => lead.length > 3 || index === opening.length - 1),
    ...words.map((contains) => ({ contains })),
    ...lacks.slice(0, 3).map((col) => ({ not: { col, type: 'number' as const } })),
    ...[1, 2, 3]
      .map((length) => ({ chars: [0, length] as [number, number], is: line.textAt({ start: 0, end: length }) }))
      .filter(() => line.cells.length === 1),
    ...line.cells.slice(0, 8).flatMap((is, col) => (is === '' ? [] : { col, is })),
    line.text.trim().slice(0, 200),
  ];
  return candidates.find((match) => {
    const test = meets(match);
    return test(line) && !others.some(test);
  });
}
