// Reads the files of `--with`, once for the whole run.
import { basename } from 'node:path';
import { runOnSource } from '../../engine/input/byte-source.ts';
import { compilePlan } from '../../engine/plan/compile.ts';
import type { InputValues } from '../../engine/plan/plan.ts';
import { readInput, requireInputs } from '../../engine/read/inputs.ts';
import { reportOnFile } from '../../engine/read/problems/problem.ts';
import { failure, inLayout } from '../failure.ts';
import { Progress } from '../output/progress.ts';
import { countProblems, Reporter, type ProblemForm } from '../output/report.ts';
import { shownName } from '../system/file-names.ts';
import { loadFunctions } from './converters.ts';
import { InputSource } from './input-source.ts';
import { findOneInput, nameOf, requireOnePipe, type Input } from './inputs.ts';
import type { LayoutFile } from './layouts.ts';

export interface SecondFileOptions {
  /** Paths, by their names in a layout's `inputs`. */
  with?: Map<string, string>;
  converters?: string;
  problems: ProblemForm;
}

/** Gives each layout the values of its second files, and prints their problems. Tells whether there were errors. */
export async function readSecondFiles(
  layouts: LayoutFile[],
  files: Input[],
  options: SecondFileOptions,
): Promise<boolean> {
  const { with: paths = new Map<string, string>() } = options;
  const all = layouts.map(({ layout }) => layout);
  inLayout('gridpick', () => requireInputs(all, [...paths.keys()], (name) => `name it with --with ${name}=FILE`));
  if (paths.size === 0) return false;
  requireOnePipe([...paths.values(), ...files.map(({ path }) => path)]);
  const { converters } = await loadFunctions(options.converters);
  const reporter = new Reporter(options.problems, new Progress({ files: 0, bytes: 0 }));
  // Layouts that read a file in the same way share its values, and its problems are printed once.
  const known = new Map<string, InputValues>();
  let hasErrors = false;
  for (const one of layouts) {
    one.inputs = new Map();
    for (const [name, layout] of Object.entries(one.layout.inputs ?? {})) {
      const key = JSON.stringify([name, layout]);
      if (!known.has(key)) {
        const input = findOneInput(paths.get(name)!, [], `--with ${name}`);
        const plan = inLayout(one.path, () => compilePlan(layout, { converters }));
        const problems = countProblems((problem, kind) => reporter.problem(nameOf(input), problem, kind));
        const source = InputSource.open(input.path);
        if (source.isUnreadable) throw failure(nameOf(input), source.fault!.message);
        known.set(key, await runOnSource(readInput(plan, problems, shownName(basename(input.path))), source));
        if (source.fault) reportOnFile(problems, source.fault);
        await source.close();
        reporter.omit(problems.omitted);
        hasErrors ||= problems.counts.error > 0;
      }
      one.inputs.set(name, known.get(key)!);
    }
  }
  reporter.finish();
  return hasErrors;
}
