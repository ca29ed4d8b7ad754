import { mkdirSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { exportableLists } from '../engine/layout/tables.ts';
import { ancestors } from '../engine/layout/tree.ts';
import { FORMATS, type Format, type Output } from '../engine/write/output.ts';
import { Batch, type BatchOptions } from './batch.ts';
import { outputFile, standardOutput, type Destination } from './destination.ts';
import { codeOf, EXIT, failure, reasonOf } from './failure.ts';
import { FileReader } from './file-reader.ts';
import { findInputs, nameOf } from './inputs.ts';
import { loadLayout } from './layouts.ts';
import { pathsInFolder, protectInputs } from './output-paths.ts';
import { countProblems } from './report.ts';

export interface ParseOptions extends BatchOptions {
  layout?: string[];
  format?: Format;
  select?: string;
  export?: string;
  output?: string;
  outDir?: string;
}

export async function parse(paths: string[], options: ParseOptions): Promise<number> {
  const { select, outDir, converters, strict = false } = options;
  const output = ['-', '/dev/stdout'].includes(options.output ?? '') ? undefined : options.output;
  const { layout: layoutPaths = [] } = options;
  const layouts = layoutPaths.map(loadLayout);
  const tools = [...layoutPaths, ...(converters ? [converters] : [])];
  const { files, areSeveral } = findInputs(paths, tools);
  const format = options.format ?? formatOf(output) ?? 'json';
  if (layouts.length === 0) {
    const { NO_FIELDS, suggestedLayout } = await import('./suggest.ts');
    const { layout, refusals } = await suggestedLayout(files, true);
    if (layout.fields.length === 0 && refusals.length < files.length) {
      process.stderr.write(`gridpick: error: ${NO_FIELDS}\n`);
      return EXIT.badData;
    }
    layouts.push({ path: 'the suggested layout', layout });
  }
  const isMerged = areSeveral && outDir === undefined;
  const reader = await FileReader.load({
    layouts,
    converters,
    strict,
    output: { format, select, export: options.export, isMerged, hasOwnHead: !isMerged },
  });
  const batch = new Batch(reader, files, options);
  const outputs = reader.outputs();
  if (isMerged && outputs.some(({ head }) => head !== outputs[0]!.head)) {
    const hint = 'Use --out-dir, or --format ndjson.';
    throw failure('gridpick', 'these layouts give different columns, so their files cannot be one table', hint);
  }
  const targets = outDir === undefined ? undefined : pathsInFolder(files, outDir, format);
  protectInputs(files, tools, targets ?? (output === undefined ? undefined : [output]));
  if (select === undefined && options.export === undefined)
    new Set(outputs.flatMap((one) => noteOnOtherLists(one) ?? [])).forEach((note) => batch.reporter.note(note));

  // A head that is not merged is made again for each file, and complained of then.
  const headProblems = countProblems((problem, kind) => batch.reporter.problem(layouts[0]!.path, problem, kind));
  const mergedHead = isMerged ? reader.outputs(headProblems)[0]!.head : undefined;
  if (strict && headProblems.counts.error > 0) return EXIT.badData;

  if (targets) await writeEach(batch, targets, format, strict);
  else await writeOne(batch, output, format, mergedHead);
  return headProblems.counts.error > 0 ? EXIT.badData : batch.status;
}

function formatOf(output: string | undefined): Format | undefined {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  if (['tsv', 'xlsx', 'sql', 'parquet', 'gz', 'zip'].includes(extension)) {
    const hint = `The formats are ${FORMATS.join(', ')}. To write one of them under this name, give --format.`;
    throw failure(output!, `there is no output format for ".${extension}"`, hint);
  }
  return extension === 'jsonl' ? 'ndjson' : FORMATS.find((format) => format === extension);
}

function noteOnOtherLists({ table }: Output): string | undefined {
  if (!table?.list.parent) return;
  const { node } = table.list;
  const around = ancestors(node);
  const others = exportableLists(around.at(-1)!).filter(
    (other) => other !== node && !around.includes(other) && !ancestors(other).includes(node),
  );
  const names = others.map(({ path }) => path.join('.')).join(', ');
  if (names) return `the rows are those of ${node.path.join('.')}; for another list (${names}), use --select`;
}

/** `mergedHead` is given if the files are merged into one output. */
async function writeOne(
  batch: Batch,
  path: string | undefined,
  format: Format,
  mergedHead: string | undefined,
): Promise<void> {
  const destination = path === undefined ? standardOutput(batch.progress) : outputFile(path);
  const isJsonList = format === 'json' && mergedHead !== undefined;
  let [count, hasData] = [0, false];
  if (mergedHead) await destination.write(mergedHead);
  await batch.forEach(async (input, read) => {
    if (isJsonList)
      await destination.write(`${count++ === 0 ? '[' : '},'}\n  {"file": ${JSON.stringify(nameOf(input))}, "value": `);
    hasData = (await read((data) => destination.write(data))).layout !== undefined || hasData;
  });
  if (format === 'json' && !batch.isStopped) await destination.write(isJsonList ? '}\n]\n' : '\n');
  destination.close();
  if (hasData && !batch.isStopped) destination.commit();
  else if (path !== undefined) batch.reporter.note(`${path} was not written`);
}

async function writeEach(batch: Batch, targets: string[], format: Format, isAllOrNothing: boolean): Promise<void> {
  const finished: Destination[] = [];
  let index = 0;
  await batch.forEach(async (_, read) => {
    const path = targets[index++]!;
    try {
      mkdirSync(dirname(path), { recursive: true });
    } catch (error) {
      throw failure(
        dirname(path),
        `cannot be made: ${codeOf(error) === 'EEXIST' ? 'a file has this name' : reasonOf(error)}`,
      );
    }
    const destination = outputFile(path);
    const { layout } = await read((data) => destination.write(data));
    if (format === 'json') await destination.write('\n');
    destination.close();
    if (layout === undefined) return;
    if (isAllOrNothing) finished.push(destination);
    else destination.commit();
  });
  if (!batch.isStopped) finished.forEach((destination) => destination.commit());
}
