import { plural, rowsRead } from '../../engine/layout/message.ts';
import { checkWords, hasChecks, isProved, totalOf } from '../../engine/layout/proof.ts';
import { Batch, toolsOf, type BatchOptions } from '../batch/batch.ts';
import { FileReader, type Outcome } from '../batch/file-reader.ts';
import { EXIT } from '../failure.ts';
import { findInputs, nameOf } from '../input/inputs.ts';
import { loadLayouts } from '../input/layouts.ts';
import { readSecondFiles } from '../input/second-files.ts';
import { outlivingReader, standardOutput } from '../output/destination.ts';
import { protectInputs } from '../output/output-paths.ts';
import { printable } from '../printable.ts';

export type CheckOptions = BatchOptions & { layout: string[] };

type Tally = Pick<Outcome, 'records' | 'rows' | 'counts' | 'checks'>;

function tallyText({ records, rows, checks, counts: { error, warning } }: Tally, mayProve = true): string {
  const warnings = warning > 0 ? ` (${plural(warning, 'warning')})` : '';

  const proof = hasChecks(checks)
    ? `; ${mayProve && isProved(checks, error) ? 'proved: ' : ''}${checkWords(checks)}`
    : '';
  return `${plural(records, 'record')}, ${plural(error + warning, 'problem')}${warnings}, ${rowsRead(rows)} read${proof}`;
}

export async function check(paths: string[], options: CheckOptions): Promise<number> {
  const { converters, strict = false } = options;
  const { layouts, setTable } = loadLayouts(options.layout);
  const tools = toolsOf(options);
  const { files } = findInputs(paths, tools);
  protectInputs(files, tools);
  const inputsHaveErrors = await readSecondFiles(layouts, files, options);
  if (strict && inputsHaveErrors) return EXIT.badData;
  const reader = await FileReader.load({ layouts, converters, strict, output: undefined });
  // Nothing is written, but a set whose columns do not go together should not pass.
  if (setTable) reader.planOutput({ format: 'ndjson', choice: {}, setTable });
  const batch = new Batch(reader, files, options);
  const output = outlivingReader(standardOutput(batch.progress));
  const total = {
    files: 0,
    failed: 0,
    records: 0,
    rows: { read: 0, total: 0 },
    checks: totalOf([]),
    proved: 0,
    counts: { error: 0, warning: 0 },
  };
  await batch.forEach(async (input, read) => {
    const outcome = await read(() => {});
    const { error, warning } = outcome.counts;
    const layout = layouts.length > 1 ? ` [${outcome.layout ?? 'no layout'}]` : '';
    await output.write(
      `${error > 0 ? 'FAIL' : 'ok  '} ${printable(`${nameOf(input)}: ${tallyText(outcome)}${layout}`)}\n`,
    );
    total.files++;
    total.failed += Math.sign(error);
    total.records += outcome.records;
    total.rows.read += outcome.rows.read;
    total.rows.total += outcome.rows.total;
    total.checks = totalOf([total.checks, outcome.checks]);
    total.proved += Number(isProved(outcome.checks, error));
    total.counts.error += error;
    total.counts.warning += warning;
  });
  const proved = total.checks.held > 0 ? `, ${total.proved} proved` : '';
  await output.write(
    `${plural(total.files, 'file')}, ${total.failed} with errors${proved}: ${tallyText(total, false)}\n`,
  );
  return inputsHaveErrors ? EXIT.badData : batch.status;
}
