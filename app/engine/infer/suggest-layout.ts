// A whole layout for files, with no click.

import { runOnBytes, type Steps } from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import { emptyLayout, pinEncoding, setSplit } from '../layout/edit/edits.ts';
import { readLayout } from '../layout/read-layout.ts';
import type { Layout } from '../layout/schema/layout.ts';
import { inputBytes, type Input } from '../read/parse.ts';
import { withPartsWanted, withSampleSettled } from './completeness.ts';
import { withExampleField } from './examples/by-example.ts';
import { Excerpt } from './excerpt.ts';
import { strictly, withLosslessTypes } from './lossless.ts';
import { readingOf, readingSteps } from './reading.ts';
import { withSuggestedFields } from './structure/suggest.ts';

/** Beside the first, so many files have a say. More would cost time and change little. */
export const MAX_OTHER_FILES = 8;

/** The layout with the fields that the file suggests beyond those it has. */
export function withSuggestions(excerpt: Excerpt, given: Layout, others: Excerpt[]): Layout {
  return withSampleSettled(excerpt, withGuessedFields(excerpt, given, others), given);
}

function withGuessedFields(excerpt: Excerpt, given: Layout, others: Excerpt[]): Layout {
  const guessed = withSuggestedFields([excerpt, ...others], given);
  const problems = [excerpt, ...others].flatMap((one) => readingOf(one, strictly(guessed)).problems);
  return withLosslessTypes(guessed, problems, ([name]) => !given.fields.some((field) => field.name === name));
}

export interface SuggestOptions { examples?: { name: string; file?: number; line: number; from: number; to: number; not?: boolean }[] }
/** The first file is opened as it is detected, and the others under its split. */
export function* excerptSteps(first?: Excerpt): Steps<Excerpt> {
  return yield* Excerpt.of(yield* openRows({ split: first?.source.split }, { detect: true }));
}

/** The legacy encoding that most files were detected in, of those that are not ASCII, UTF-8 or UTF-16. */
function commonEncoding(excerpts: Excerpt[]): string | undefined {
  const found = excerpts.map(({ source }) => source.encoding()).filter((one) => one && !one.startsWith('utf-'));
  return found.find((one) => found.filter((other) => other === one).length > found.length / 2);
}

/** The fields come from the first excerpt that has rows. */
export function layoutFor(excerpts: Excerpt[]): Layout {
  const [first, ...others] = excerpts.filter(({ length }) => length > 0);
  const start = pinEncoding(emptyLayout(), commonEncoding(excerpts));
  return readLayout(first ? withSuggestions(first, setSplit(start, first.source.split), others) : emptyLayout());
}

/**
 * A layout for the labelled values, tables, matrices and repeated groups of a file. Given several files of one family,
 * it takes the fields from the first, and the rules and types that suit the most. It has no fields if none are found.
 */
export function suggestLayout(inputs: Input | readonly Input[], { examples }: SuggestOptions = {}): Layout {
  const excerpts: Excerpt[] = [];
  for (const input of [inputs].flat().slice(0, MAX_OTHER_FILES + 1))
    excerpts.push(runOnBytes(excerptSteps(excerpts.find(({ length }) => length > 0)), inputBytes(input)));
  if (examples?.length) {
    const start = setSplit(pinEncoding(emptyLayout(), commonEncoding(excerpts)), excerpts[0]!.source.split);
    const suggested = withSuggestedFields(excerpts, start);
    const { name } = examples[0]!;
    const own = examples.map(({ file = 0, line, from, to, not }) => ({ file, row: excerpts[file]!.under(start).rows.findLastIndex((row) => row.line <= line), start: from - 1, end: to, isRefused: not }));
    const made = withExampleField(excerpts, start, name, own, suggested);
    return made ? made.layout : start;
  }
  const sample = excerpts.findIndex(({ length }) => length > 0);
  const held = [inputs].flat().reduce((layout: Layout, input, index) => {
    return excerpts[index]?.isWhole ? layout : runOnBytes(heldAgainstFile(layout, index === sample), inputBytes(input));
  }, layoutFor(excerpts));
  return readLayout(held);
}

/** For a file that inference saw only a part of, or none: the layout with types that lose nothing in all of it. */
export function* heldAgainstFile(layout: Layout, isSample: boolean): Steps<Layout> {
  if (layout.fields.length === 0) return layout;
  const { problems } = yield* readingSteps(strictly(layout));
  const typed = withLosslessTypes(layout, problems);
  return isSample ? withPartsWanted(typed, problems) : typed;
}
