// What the other open files show of a field that the sample cannot.

import type { Field } from '../layout/schema/layout.ts';
import type { Excerpt } from './excerpt.ts';
import type { Frame } from './frame.ts';
import { trial } from './trial.ts';

const FIRST_VALUES = 2000;

const tryIn = (excerpt: Excerpt, frame: Frame, field: Field) =>
  trial(excerpt, frame.with(field), { path: [...frame.path, field.name], mostValues: FIRST_VALUES });

/** A table that lacks some of its columns is there all the same. */
export function isAbsentIn(frame: Frame, field: Field, others: Excerpt[]): boolean {
  return others.some((excerpt) => {
    const { taken, faults } = tryIn(excerpt, frame, field);
    return field.header ? taken.length === 0 : faults.some((code) => /^missing-(row|label)/.test(code));
  });
}

/** Whether a file has other words over the field's first row. Columns that are read by place must then not be named after them. */
export function isRetitledIn(frame: Frame, field: Field, others: Excerpt[]): boolean {
  const titlesIn = (excerpt: Excerpt) => {
    const top = tryIn(excerpt, frame, field).taken[0]?.row.number ?? 0;
    const above = excerpt
      .under(frame.layout)
      .lines.findLast((line) => line.number < top && !line.isBlank && !line.isMarks);
    return above?.text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  };
  const own = others.length > 0 ? titlesIn(frame.excerpt) : undefined;
  return own !== undefined && others.some((excerpt) => (titlesIn(excerpt) ?? own) !== own);
}

/** Whether one field takes more values than another, in the sample or in any other file. */
export function takesMore(frame: Frame, field: Field, than: Field, others: Excerpt[]): boolean {
  const count = (excerpt: Excerpt, one: Field) => tryIn(excerpt, frame, one).taken.length;
  return [frame.excerpt, ...others].some((excerpt) => count(excerpt, field) > count(excerpt, than));
}
