import { plural, rowsRead } from '../../engine/layout/message.ts';
import { Batch, type BatchOptions } from '../batch/batch.ts';
import { FileReader, type Outcome } from '../batch/file-reader.ts';
import { findInputs, nameOf } from '../input/inputs.ts';
import { loadLayout } from '../input/layouts.ts';
import { outlivingReader, standardOutput } from '../output/destination.ts';
import { protectInputs } from '../output/output-paths.ts';
import { printable } from '../printable.ts';

export type CheckOptions = BatchOptions & { layout: string[] };

type Tally = Pick<Outcome, 'records' | 'rows' | 'counts'>;

function tallyText({ records, rows, counts: { error, warning } }: Tally): string {
  const warnings = warning > 0 ? ` (${plural(warning, 'warning')})` : '';
  return `${plural(records, 'record')}, ${plural(error + warning, 'problem')}${warnings}, ${rowsRead(rows)} read`;
}

export async function check(paths: string[], options: CheckOptions): Promise<number> {
  const { converters, strict = false } = options;
  const layouts = options.layout.map(loadLayout);
  const tools = [...options.layout, ...(converters ? [converters] : [])];
  const { files } = findInputs(paths, tools);
  protectInputs(files, tools);
  const batch = new Batch(await FileReader.load({ layouts, converters, strict, output: undefined }), files, options);
  const output = outlivingReader(standardOutput(batch.progress));
  const total = { files: 0, failed: 0, records: 0, rows: { read: 0, total: 0 }, counts: { error: 0, warning: 0 } };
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
    total.counts.error += error;
    total.counts.warning += warning;
  });
  await output.write(`${plural(total.files, 'file')}, ${total.failed} with errors: ${tallyText(total)}\n`);
  return batch.status;
}
