// `gridpick cells`: prints a file's rows, cut into cells, as JSON.
import { runOnSource, type Steps } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import { readGrid } from '../../engine/read/grid.ts';
import { reportOnFile } from '../../engine/read/problems/problem.ts';
import { Brackets } from '../../engine/write/json/text.ts';
import { EXIT } from '../failure.ts';
import { InputSource } from '../input/input-source.ts';
import { findOneInput, nameOf, unpackedSize } from '../input/inputs.ts';
import { loadLayout } from '../input/layouts.ts';
import { standardOutput } from '../output/destination.ts';
import { protectInputs } from '../output/output-paths.ts';
import { Progress } from '../output/progress.ts';
import { countProblems, Reporter, type ProblemForm } from '../output/report.ts';

export async function cells(path: string, options: { layout?: string; problems: ProblemForm }): Promise<number> {
  const layout = options.layout === undefined ? undefined : loadLayout(options.layout).layout;
  const tools = options.layout === undefined ? [] : [options.layout];
  const input = findOneInput(path, tools, 'cells');
  protectInputs([input], tools);
  const progress = new Progress({ files: 1, bytes: unpackedSize(input) });
  const reporter = new Reporter(options.problems, progress);
  const problems = countProblems((problem, kind) => reporter.problem(nameOf(input), problem, kind));
  const output = standardOutput(progress);
  const brackets = new Brackets('[]', '', true);
  let text = '';

  function* steps(): Steps<void> {
    const rowSource = yield* openRows({ ...layout, fields: [] }, { detect: !layout });
    yield* readGrid(rowSource, layout ?? {}, problems, (row) => (text += brackets.next() + JSON.stringify(row)));
  }
  const source = InputSource.open(input.path);
  try {
    await runOnSource(steps(), source, async ({ offset }) => {
      progress.show(offset);
      if (text !== '') await output.write(text);
      text = '';
    });
    await output.write(`${text}${brackets.close()}\n`);
  } finally {
    progress.clear();
    await source.close();
  }
  if (source.fault) reportOnFile(problems, source.fault);
  reporter.omit(problems.omitted);
  reporter.finish();
  return problems.counts.error > 0 ? EXIT.badData : EXIT.ok;
}
