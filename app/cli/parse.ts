import { mkdirSync } from 'node:fs';
import { dirname, extname, join, relative, resolve, sep } from 'node:path';
import { exportableLists } from '../engine/layout/tables.ts';
import { ancestors } from '../engine/layout/tree.ts';
import { ProblemCounter } from '../engine/read/problem.ts';
import { FORMATS, type Format, type Output } from '../engine/write/output.ts';
import { Batch, type BatchOptions } from './batch.ts';
import { outputFile, standardOutput, type Destination } from './destination.ts';
import { EXIT, failure, reasonOf } from './failure.ts';
import { FileReader } from './file-reader.ts';
import { findInputs, identityOf, nameOf, type Input } from './inputs.ts';
import { loadLayout } from './layouts.ts';
import { STANDARD_INPUT } from './sources.ts';

export interface ParseOptions extends BatchOptions {
  format?: Format;
  select?: string;
  export?: string;
  output?: string;
  outDir?: string;
}

export async function parse(paths: string[], options: ParseOptions): Promise<number> {
  const { select, output, outDir, converters, strict = false } = options;
  const layouts = options.layout.map(loadLayout);
  const tools = [...options.layout, ...(converters ? [converters] : [])];
  const { files, areSeveral } = findInputs(paths, tools);
  const format = options.format ?? formatOf(output) ?? (options.export === undefined ? 'json' : 'csv');
  const isMerged = areSeveral && outDir === undefined;
  const reader = await FileReader.load({
    layouts,
    converters,
    strict,
    output: { format, select, export: options.export, isMerged, hasOwnHead: !isMerged },
  });
  const batch = new Batch(reader, files, options);
  // A file's own head is made again, and complained of then.
  const headProblems = new ProblemCounter(isMerged ? Infinity : 0, (problem) =>
    batch.reporter.problem(layouts[0]!.path, problem),
  );
  const outputs = reader.outputs(headProblems);
  if (isMerged && outputs.some(({ head }) => head !== outputs[0]!.head)) {
    throw failure(
      'gridpick',
      'these layouts give different columns, so their files cannot be one table; use --out-dir',
    );
  }
  if (select === undefined && options.export === undefined) outputs.forEach((one) => noteOtherLists(one, batch));

  const targets = outDir === undefined ? undefined : outputPaths(files, outDir, format);
  const inUse = new Set([...files.map(({ identity }) => identity), ...tools.map(identityOf)].filter(Boolean));
  const clash = (targets ?? (output === undefined ? [] : [output])).find((path) => inUse.has(identityOf(path)));
  if (clash !== undefined) throw failure(clash, 'this is one of the inputs, and an output never replaces an input');

  if (targets) await writeEach(batch, targets, format, strict);
  else
    await writeOne(
      batch,
      output === undefined || output === '-' ? standardOutput(batch.progress) : outputFile(output),
      format,
      isMerged ? outputs[0]!.head : undefined,
    );
  return headProblems.counts.error > 0 ? EXIT.badData : batch.status;
}

function formatOf(output: string | undefined): Format | undefined {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  if (['tsv', 'xlsx', 'sql', 'parquet'].includes(extension))
    throw failure(output!, `the formats are ${FORMATS.join(', ')}; name one with --format`);
  return extension === 'jsonl' ? 'ndjson' : FORMATS.find((format) => format === extension);
}

function noteOtherLists({ table }: Output, { reporter }: Batch): void {
  if (!table?.list.parent) return;
  const { node } = table.list;
  const around = ancestors(node);
  const others = exportableLists(around.at(-1)!).filter(
    (other) => other !== node && !around.includes(other) && !ancestors(other).includes(node),
  );
  const names = others.map(({ path }) => path.join('.')).join(', ');
  if (names) reporter.note(`the rows are those of ${node.path.join('.')}; for another list (${names}), use --select`);
}

/** `mergedHead` is given if the files are merged into one output. */
async function writeOne(
  batch: Batch,
  destination: Destination,
  format: Format,
  mergedHead: string | undefined,
): Promise<void> {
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
}

async function writeEach(batch: Batch, targets: string[], format: Format, isAllOrNothing: boolean): Promise<void> {
  const finished: Destination[] = [];
  let index = 0;
  await batch.forEach(async (_, read) => {
    const path = targets[index++]!;
    try {
      mkdirSync(dirname(path), { recursive: true });
    } catch (error) {
      throw failure(dirname(path), reasonOf(error));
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

/** Each file keeps its place below the folder that they all share. Where two differ only by extension, they keep it. */
function outputPaths(files: Input[], folder: string, format: Format): string[] {
  const paths = files.map(({ path }) => resolve(path === STANDARD_INPUT ? 'stdin' : path));
  let shared = dirname(paths[0]!);
  while (shared !== dirname(shared) && !paths.every((path) => path.startsWith(shared + sep))) shared = dirname(shared);
  const names = paths.map((path) => relative(shared, path));
  const stems = names
    .map((name) => name.replace(/\.gz$/i, ''))
    .map((name) => name.slice(0, name.length - extname(name).length));
  const uses = new Map<string, number>();
  for (const stem of stems) uses.set(stem, (uses.get(stem) ?? 0) + 1);
  const targets = stems.map((stem, index) => join(folder, `${uses.get(stem) === 1 ? stem : names[index]}.${format}`));
  const seen = new Set<string>();
  const twice = targets.find((target) => seen.size === seen.add(target).size);
  if (twice !== undefined) throw failure(twice, 'two inputs would both be written here');
  return targets;
}
