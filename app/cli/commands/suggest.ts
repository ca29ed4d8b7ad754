// `gridpick suggest`, and the layout of `parse` when none is given.
import { allComplete } from '../../engine/infer/completeness.ts';
import { ExampleError, type NamedExample } from '../../engine/infer/examples/layout.ts';
import type { Excerpt } from '../../engine/infer/samples/excerpt.ts';
import { excerptSteps, heldAgainstFile, layoutFor, MAX_OTHER_FILES } from '../../engine/infer/suggest/layout.ts';
import { runOnSource } from '../../engine/input/byte-source.ts';
import { emptyLayout } from '../../engine/layout/edit/edits.ts';
import { readLayout } from '../../engine/layout/read-layout.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import type { Finding } from '../../engine/read/problems/problem.ts';
import { EXIT, Failure } from '../failure.ts';
import { InputSource } from '../input/input-source.ts';
import { findInputs, nameOf, type Input } from '../input/inputs.ts';
import { standardOutput } from '../output/destination.ts';
import { Progress } from '../output/progress.ts';
import { printable } from '../printable.ts';

export const NO_FIELDS: Finding = {
  code: 'nothing-read',
  message: 'No fields were found. Make a layout by pointing, with "gridpick edit".',
};

/**
 * Infers a layout from the first text file, and tests it on a few more, spread over the rest. With `isReadAgain`, a
 * pipe stays open and keeps the bytes read so far, so that `parse` can read it from the start.
 */
async function suggestedLayout(
  files: Input[],
  isReadAgain: boolean,
  examples: NamedExample[] = [],
): Promise<{ layout: Layout; refusals: string[] }> {
  const excerpts: Excerpt[] = [];
  const refusals: string[] = [];
  const seenWhole = new Set<Input>();
  let sample: Input | undefined;
  const step = Math.ceil(files.length / (MAX_OTHER_FILES + 1));
  for (const [index, input] of files.entries()) {
    if (excerpts.length > 0 && index % step !== 0) continue;
    const source = InputSource.open(input.path);
    try {
      const excerpt = await runOnSource(excerptSteps(excerpts[0], index === 0 ? examples[0]?.line : 0), source);
      const refusal = source.isUnreadable ? source.fault?.message : excerpt.source.unreadable;
      if (refusal) refusals.push(`${nameOf(input)}: error: ${refusal} [not-text]`);
      else if (excerpt.length > 0 || (index === 0 && examples.length > 0)) excerpts.push(excerpt);
      if (refusal && index === 0 && examples.length > 0) return { layout: emptyLayout(), refusals };
      if (excerpts.length > 0) sample ??= input;
      if (refusal || excerpt.isWhole) seenWhole.add(input);
    } finally {
      if (isReadAgain && Number.isNaN(input.size)) source.keepFor(input.path);
      else await source.close();
    }
  }
  let layout = layoutFor(excerpts, examples);
  // Test the layout on the whole of each file that was not yet seen in full. Pipes cannot be read twice and are
  // skipped: there, a value that its inferred type would change becomes an error during parsing.
  for (const input of files.filter((one) => !seenWhole.has(one) && !Number.isNaN(one.size))) {
    const source = InputSource.open(input.path);
    layout = await runOnSource(heldAgainstFile(layout, input === sample), source).finally(() => source.close());
  }
  return { layout, refusals };
}

/** For `parse` with no layout. Nobody has chosen a part of the files, so no field may leave anything behind. */
export async function guessedLayout(files: Input[]): ReturnType<typeof suggestedLayout> {
  const { layout, refusals } = await suggestedLayout(files, true);
  return { layout: readLayout(allComplete(layout)), refusals };
}

export async function suggest(paths: string[], examples: NamedExample[]): Promise<number> {
  const { layout, refusals } = await suggestedLayout(findInputs(paths).files, false, examples).catch(
    (error: unknown) => {
      throw error instanceof ExampleError ? new Failure(error.message) : error;
    },
  );
  const errors = refusals.length > 0 || layout.fields.length > 0 ? refusals : [`gridpick: error: ${NO_FIELDS.message}`];
  for (const error of errors) process.stderr.write(`${printable(error)}\n`);
  // Set now, because a closed output pipe may end the run before this function returns its status.
  if (errors.length > 0) process.exitCode = EXIT.badData;
  if (layout.fields.length > 0)
    await standardOutput(new Progress({ files: 1, bytes: 0 })).write(`${JSON.stringify(layout, null, 2)}\n`);
  return errors.length > 0 ? EXIT.badData : EXIT.ok;
}
