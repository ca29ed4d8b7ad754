import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { reportOnFile } from '../../engine/read/problems/problem.ts';
import { toBytes } from '../../engine/text/bytes.ts';
import { loadDocumentWriter } from '../../engine/write/document-writer.ts';
import { isBinary, type Format } from '../../engine/write/formats.ts';
import { Batch, type BatchOptions } from '../batch/batch.ts';
import { FileReader, type Outcome } from '../batch/file-reader.ts';
import { codeOf, EXIT, failure, reasonOf } from '../failure.ts';
import { findInputs, nameOf } from '../input/inputs.ts';
import { loadLayout } from '../input/layouts.ts';
import { isStream, outputFile, type Destination } from '../output/destination.ts';
import { chooseOutput, Document, openDestination, splitOf, type OutputFlags } from '../output/document.ts';
import { holdsData, pathsInFolder, protectInputs } from '../output/output-paths.ts';
import { Progress } from '../output/progress.ts';
import { countProblems, Reporter } from '../output/report.ts';
import { shownName, systemPath } from '../system/file-names.ts';
import { errorOnOtherLists, noteOnOtherLists } from './other-lists.ts';

export interface ParseOptions extends BatchOptions, OutputFlags {
  layout?: string[];
  select?: string;
  export?: string;
  outDir?: string;
  fileColumn: boolean;
  formulas?: 'escape' | 'keep';
}

export async function parse(paths: string[], options: ParseOptions): Promise<number> {
  const { select, formulas, outDir, converters, strict = false } = options;
  const { layout: layoutPaths = [] } = options;
  const layouts = layoutPaths.map(loadLayout);
  const saved = options.export === undefined ? undefined : layouts[0]?.layout.exports?.[options.export]?.format;
  const chosen = chooseOutput(options, saved ?? 'json', outDir !== undefined);
  const { format, path: output } = chosen;
  const tools = [...layoutPaths, ...(converters ? [converters] : [])];
  const { files, areSeveral } = findInputs(paths, tools);

  if (layouts.length === 0) {
    const { NO_FIELDS, guessedLayout } = await import('./suggest.ts');
    const { layout, refusals } = await guessedLayout(files);
    if (layout.fields.length === 0 && refusals.length < files.length) {
      const reporter = new Reporter(options.problems ?? 'text', new Progress({ files: 0, bytes: 0 }));
      reportOnFile(
        countProblems((problem, kind) => reporter.problem(nameOf(files[0]!), problem, kind)),
        NO_FIELDS,
      );
      return EXIT.badData;
    }
    layouts.push({ path: 'the suggested layout', layout, isGuess: true });
  }
  const isMerged = areSeveral && outDir === undefined;
  const fileWidth = files.reduce((most, input) => Math.max(most, nameOf(input).length), 0);
  const reader = await FileReader.load({
    layouts,
    converters,
    strict,
    follows: outDir === undefined && !isBinary(format) && (output === undefined || isStream(output)),
    output: {
      format,
      select,
      export: options.export,
      formulas,
      fileWidth,
      fileColumn: options.fileColumn ? undefined : false,
      isMerged,
      hasOwnHead: !isMerged && !options.append,
    },
  });
  const batch = new Batch(reader, files, options);
  const outputs = reader.outputs();
  const hasOneHead = isMerged || options.append;
  if (hasOneHead && outputs.some(({ head }) => head !== outputs[0]!.head)) {
    const hint = 'Use --out-dir, or --format ndjson.';
    throw failure('gridpick', 'these layouts give different columns, so their files cannot be one table', hint);
  }
  const targets = outDir === undefined ? undefined : pathsInFolder(files, outDir, format);
  protectInputs(files, tools, targets ?? (output === undefined ? undefined : [output]));
  const listProblems = countProblems((problem, kind) => batch.reporter.problem(nameOf(files[0]!), problem, kind));
  if (select === undefined && options.export === undefined) {
    const error = layoutPaths.length === 0 && errorOnOtherLists(outputs[0]!);
    if (error) reportOnFile(listProblems, error);
    else for (const note of new Set(outputs.map(noteOnOtherLists))) if (note) batch.reporter.note(note);
  }

  // Only a shared head is made here. Otherwise each file makes its own head, and reports its problems then.
  const headProblems = countProblems((problem, kind) => batch.reporter.problem(layouts[0]!.path, problem, kind));
  const head = hasOneHead ? reader.outputs(headProblems, batch.escapes)[0]!.head : '';
  const hasErrors = listProblems.counts.error + headProblems.counts.error > 0;
  if (strict && hasErrors) return EXIT.badData;

  if (targets) await writeEach(batch, targets, format, strict);
  else {
    const form = { head, encoding: 'utf-8', encode: toBytes, split: splitOf(format, outputs[0]!.table?.options) };
    const { destination, needsHead } = await openDestination(chosen, form, batch.progress);
    const document = new Document(destination, await loadDocumentWriter(format));
    if (needsHead) await document.write(head);
    if (await writeOne(batch, document, isMerged, output)) await destination.commit();
    else if (output !== undefined) batch.reporter.note(`${shownName(output)} was not written`);
  }
  return hasErrors ? EXIT.badData : batch.status;
}

/**
 * False if no file could be read. Also false if the run has errors and no record (say the input is an HTML error page)
 * and would replace an earlier output with a bare header.
 */
function isWorthKeeping(outcomes: Outcome[], path: string | undefined): boolean {
  if (outcomes.every(({ layout }) => layout === undefined)) return false;
  const isFruitless = outcomes.some(({ counts }) => counts.error > 0) && !outcomes.some(({ hasRecords }) => hasRecords);
  return !(isFruitless && holdsData(path));
}

/** Writes all files into one document. Returns whether the output should be committed. */
async function writeOne(batch: Batch, document: Document, isMerged: boolean, path?: string): Promise<boolean> {
  const outcomes: Outcome[] = [];
  await batch.forEach(async (input, read) => {
    if (isMerged) await document.nextFile(nameOf(input));
    outcomes.push(await read((data) => document.write(data)));
  });
  await document.close(!batch.isStopped);
  return !batch.isStopped && isWorthKeeping(outcomes, path);
}

async function writeEach(batch: Batch, targets: string[], format: Format, isAllOrNothing: boolean): Promise<void> {
  const finished: Destination[] = [];
  const makeWriter = await loadDocumentWriter(format);
  let index = 0;
  await batch.forEach(async (_, read) => {
    const path = targets[index++]!;
    try {
      mkdirSync(systemPath(dirname(path)), { recursive: true });
    } catch (error) {
      throw failure(
        dirname(path),
        `cannot be made: ${codeOf(error) === 'EEXIST' ? 'a file has this name' : reasonOf(error)}`,
      );
    }
    const destination = outputFile(path);
    const document = new Document(destination, makeWriter);
    const outcome = await read((data) => document.write(data));
    await document.close(true);
    if (!isWorthKeeping([outcome], path)) batch.reporter.note(`${shownName(path)} was not written`);
    else if (isAllOrNothing) finished.push(destination);
    else await destination.commit();
  });
  if (!batch.isStopped) for (const destination of finished) await destination.commit();
}
