// A whole layout for files, with no click.

import { runOnBytes, type Steps } from '../../input/byte-source.ts';
import { openRows } from '../../input/open.ts';
import { emptyLayout, pinEncoding, setSplit, withSettings } from '../../layout/edit/edits.ts';
import { readLayout } from '../../layout/read-layout.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { descendants, fieldTree } from '../../layout/tree.ts';
import { inputBytes, type Input } from '../../read/prepare.ts';
import { leavesSome, withPartsWanted, withSampleSettled } from '../completeness.ts';
import { withExamples, type NamedExample } from '../examples/layout.ts';
import { withProofs } from '../proofs/suggest.ts';
import { Excerpt } from '../samples/excerpt.ts';
import { readingOf, readingSteps } from '../samples/reading.ts';
import { strictly, withLosslessTypes } from '../types/lossless.ts';
import { finished, type Work } from '../work.ts';
import { segmentsOf } from './segments.ts';
import { withSuggestionsOnSheets } from './sheets.ts';
import { withSuggestedFields } from './typed-fields.ts';

/** Beside the first, so many files have a say. More would cost time and change little. */
export const MAX_OTHER_FILES = 8;

/** The layout with the fields and checks that the first file suggests beyond those it has. */
export function* withSuggestions(files: Excerpt[], given: Layout): Work<Layout> {
  const isNew = (name: string) => !given.fields.some((field) => field.name === name);
  const guessed = yield* withSuggestedFields(files, given);
  const byFile = files.map((one) => readingOf(one, strictly(guessed)).problems);
  const problems = byFile.flat();
  yield;
  const typed = withLosslessTypes(guessed, problems, ([name]) => isNew(name!));
  const settled = leavesSome(byFile[0]!) ? withSampleSettled(files[0]!, typed, given) : typed;
  const proved = yield* withProofs(files, settled, isNew);
  const hasNewFields = descendants(fieldTree(proved)).length > descendants(fieldTree(settled)).length;
  return !hasNewFields ? proved : withSampleSettled(files[0]!, proved, settled);
}

export interface SuggestOptions {
  /** With examples, the layout has a field for each of their names, and no others. */
  examples?: readonly NamedExample[];
}

/** Of the files that were found to be one long line. */
const lineEnds = new WeakMap<Excerpt, string>();

/** The first file is opened as it is detected, and the others under its split. The rows near `line` are in it. */
export function* excerptSteps(first?: Excerpt, line = 0): Steps<Excerpt> {
  const around = Number.isInteger(line) ? line : 0;
  const source = yield* openRows(
    { split: first?.source.split, lineEnd: first && lineEnds.get(first) },
    { detect: true, hasAllSheets: true },
  );
  // The top of each sheet is wanted, and only a reading finds those.
  if ((source.sections?.sheets.length ?? 0) > 1) yield* source.extend();
  const excerpt = yield* Excerpt.of(source, around);
  const segments = first || line > 0 || source.sections ? undefined : segmentsOf(excerpt);
  if (!segments) return excerpt;
  const cut = yield* Excerpt.of(yield* openRows(segments, { detect: true }));
  lineEnds.set(cut, segments.lineEnd!);
  return cut;
}

/** The legacy encoding that most files were detected in, of those that are not ASCII, UTF-8 or UTF-16. */
function commonEncoding(excerpts: Excerpt[]): string | undefined {
  const found = excerpts.map(({ source }) => source.encoding()).filter((one) => one && !one.startsWith('utf-'));
  return found.find((one) => found.filter((other) => other === one).length > found.length / 2);
}

/** The fields come from the first excerpt that has rows. The examples count all the excerpts. */
export function layoutFor(excerpts: Excerpt[], examples: readonly NamedExample[] = []): Layout {
  const filled = excerpts.filter(({ length }) => length > 0);
  const pinned = pinEncoding(emptyLayout(), commonEncoding(excerpts));
  const start = filled[0]
    ? withSettings(setSplit(pinned, filled[0].source.split), { lineEnd: lineEnds.get(filled[0]) })
    : emptyLayout();
  if (examples.length > 0) return readLayout(withExamples(excerpts, start, examples));
  return readLayout(filled.length > 0 ? finished(withSuggestionsOnSheets(filled, start, withSuggestions)) : start);
}

/**
 * A layout for the labelled values, tables, matrices and repeated groups of a file. Given several files of one family,
 * it takes the fields from the first, and the rules and types that suit the most. It has no fields if none are found.
 * @throws {ExampleError} if an example lies outside its file, or no rule holds all the examples of a name.
 */
export function suggestLayout(inputs: Input | readonly Input[], { examples = [] }: SuggestOptions = {}): Layout {
  const all = [inputs].flat();
  const excerpts = new Map<number, Excerpt>();
  for (const [index, input] of all.entries()) {
    const own = examples.find(({ file = 0 }) => file === index);
    const first = [...excerpts.values()].find(({ length }) => length > 0);
    if (index <= MAX_OTHER_FILES || own)
      excerpts.set(index, runOnBytes(excerptSteps(first, own?.line), inputBytes(input)));
  }

  const indexes = [...excerpts.keys()];
  const placed = examples.map(({ file = 0, ...example }) => ({
    ...example,
    file: indexes.includes(file) ? indexes.indexOf(file) : file,
  }));
  const sample = indexes.find((index) => excerpts.get(index)!.length > 0);
  const held = all.reduce(
    (layout: Layout, input, index) =>
      excerpts.get(index)?.isWhole ? layout : runOnBytes(heldAgainstFile(layout, index === sample), inputBytes(input)),
    layoutFor([...excerpts.values()], placed),
  );
  return readLayout(held);
}

/** For a file that inference saw only a part of, or none: the layout with types that lose nothing in all of it. */
export function* heldAgainstFile(layout: Layout, isSample: boolean): Steps<Layout> {
  if (layout.fields.length === 0) return layout;
  const { problems } = yield* readingSteps(strictly(layout));
  const typed = withLosslessTypes(layout, problems);
  return isSample ? withPartsWanted(typed, problems) : typed;
}
