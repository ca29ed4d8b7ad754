// A layout from examples alone: a field for each name, and what they need around them.

import { groupBy } from 'es-toolkit';
import { changeField } from '../../layout/edit/edits.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { fieldTree, nodeAt } from '../../layout/tree.ts';
import { withoutBlanks } from '../candidates/cut.ts';
import { withPartsWanted, withSampleSettled } from '../completeness.ts';
import { indexAt } from '../lines/sample.ts';

import { withoutPageHeads } from '../selection/settings.ts';
import { Context } from '../samples/context.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { readingOf } from '../samples/reading.ts';
import { trial } from '../samples/trial.ts';
import { withSuggestedFields } from '../suggest/typed-fields.ts';
import { strictly, withLosslessTypes } from '../types/lossless.ts';
import { withTypes } from '../types/typing.ts';
import { finished } from '../work.ts';
import { withExampleField } from './by-example.ts';
import type { Marked } from './marked.ts';

/** Characters of a line that a field must take, or must not. */
export interface NamedExample {
  name: string;
  /** An index into the inputs. By default the first. */
  file?: number;
  /** Lines and characters count from 1, in code points, and `to` is included. */
  line: number;
  from: number;
  to: number;
  not?: boolean;
}

/** An example lies outside its file, or no rule holds all the examples of a name. */
export class ExampleError extends Error {
  override name = 'ExampleError';
}

/** @throws {ExampleError} */
export function withExamples(files: Excerpt[], given: Layout, examples: readonly NamedExample[]): Layout {
  const byName = Object.values(groupBy(examples, ({ name }) => `.${name}`)).map((own) => ({
    name: own[0]!.name,
    marks: own.map((one) => markOf(files, given, one)),
  }));
  const marked = byName.flatMap(({ marks }) =>
    marks.map(({ file, row }) => {
      const { lines } = files[file]!.under(given);
      return lines[indexAt(lines, row)]!;
    }),
  );
  const start = withoutPageHeads(Context.ofFiles(files, given), marked) ?? given;
  const suggested = finished(withSuggestedFields(files, start, false));

  const layout = byName.reduce((before, { name, marks }) => {
    if (marks.every(({ isRefused }) => isRefused))
      throw new ExampleError(`"${name}" needs an example of what it takes.`);
    const others = byName.flatMap((one) => (one.name === name ? [] : one.marks));
    const made = withExampleField(files, before, name, marks, { suggested, others });
    if (!made) throw new ExampleError(`No one rule holds all the examples of "${name}".`);

    const { path } = made;
    const { field } = nodeAt(fieldTree(made.layout), path)!;
    const taken = files.map((file) => trial(file, made.layout, { path }).taken);
    return changeField(
      made.layout,
      path,
      withTypes(Context.ofFiles(files, made.layout), field, taken, { isUnasked: true }, path.length).field,
    );
  }, start);

  const problems = files.flatMap((one) => readingOf(one, strictly(layout)).problems);
  // What the examples do not ask for is not wanted, in any of the files.
  return withPartsWanted(withSampleSettled(files[0]!, withLosslessTypes(layout, problems)), problems);
}

function markOf(files: Excerpt[], layout: Layout, { name, file = 0, line, from, to, not }: NamedExample): Marked {
  const refuse = (reason: string) =>
    new ExampleError(`The example of "${name}" at ${line}.${from}:${line}.${to} ${reason}.`);
  const excerpt = files[file];
  if (typeof name !== 'string' || name === '') throw new ExampleError('An example needs a name.');
  if (![line, from, to].every((number) => Number.isInteger(number) && number > 0) || to < from)
    throw refuse('is no range: lines and characters count from 1');
  if (!excerpt) throw refuse(`is in file ${file}, which was not given`);

  // A quoted cell may carry a row over several lines.
  const own = excerpt.under(layout).lines.findLast(({ number }) => excerpt.fileLine(number) <= line);
  const parts = own?.text.split(/(?<=\n|\r(?!\n))/) ?? [];
  const text = own && parts[line - excerpt.fileLine(own.number)];
  if (!own || text === undefined)
    throw refuse(
      excerpt.isWhole ? 'is past the end of its file' : 'is not in the part of this large file that is sampled',
    );

  const offset = [...parts.slice(0, line - excerpt.fileLine(own.number)).join('')].length;
  const span = withoutBlanks(
    own,
    offset + Math.min(from - 1, [...text].length),
    offset + Math.min(to, [...text].length),
  );
  if (span.start === span.end) throw refuse('holds no text');
  return { file, row: own.number, ...span, isRefused: not };
}
