import { readGrid } from '../engine/read/grid.ts';
import { ProblemCounter } from '../engine/read/problem.ts';
import { reportOnFile } from '../engine/read/run.ts';
import { Sheet } from '../engine/split/sheet.ts';
import { runOnSource, type Steps } from '../engine/text/source.ts';
import { Brackets } from '../engine/write/json-text.ts';
import { standardOutput } from './destination.ts';
import { EXIT, failure } from './failure.ts';
import { findInputs, nameOf } from './inputs.ts';
import { loadLayout } from './layouts.ts';
import { MOST_OF_A_KIND, Reporter, type ProblemForm } from './report.ts';
import { InputSource } from './sources.ts';
import { Progress } from './terminal.ts';

export async function cells(path: string, options: { layout?: string; problems: ProblemForm }): Promise<number> {
  const layout = options.layout === undefined ? undefined : loadLayout(options.layout).layout;
  const [input, another] = findInputs([path]).files;
  if (!input || another) throw failure(path, 'this names several files, and "cells" takes one');
  const progress = new Progress({ files: 1, bytes: input.size });
  const reporter = new Reporter(options.problems, progress);
  const problems = new ProblemCounter(MOST_OF_A_KIND, (problem) => reporter.problem(nameOf(input), problem));
  const output = standardOutput(progress);
  const brackets = new Brackets('[]', '', true);
  let text = '';

  function* steps(): Steps<void> {
    const sheet = yield* Sheet.open(layout ?? {}, { detect: !layout });
    yield* readGrid(sheet, problems, (row) => (text += brackets.next() + JSON.stringify(row)));
  }
  const source = new InputSource(input.path);
  try {
    await runOnSource(steps(), source, async ({ offset }) => {
      progress.show(offset);
      if (text !== '') await output.write(text);
      text = '';
    });
    await output.write(`${text}${brackets.close()}\n`);
  } finally {
    await source.close();
  }
  if (source.fault) reportOnFile(problems, source.fault);
  reporter.omit(problems.omitted);
  reporter.finish();
  return problems.counts.error > 0 ? EXIT.badData : EXIT.ok;
}
