import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { headOf } from '../../engine/combine/parts.ts';
import { reportOnFile } from '../../engine/read/problems/problem.ts';
import { toBytes } from '../../engine/text/bytes.ts';
import { loadDocumentWriter } from '../../engine/write/document-writer.ts';
import { isBinary, type Format } from '../../engine/write/formats.ts';
import { Batch, toolsOf, type BatchOptions } from '../batch/batch.ts';
import { FileReader, hasOwnHead, type Outcome } from '../batch/file-reader.ts';
import { codeOf, EXIT, failure, reasonOf } from '../failure.ts';
import { findInputs, nameOf } from '../input/inputs.ts';
import { loadLayouts } from '../input/layouts.ts';
import { readSecondFiles } from '../input/second-files.ts';
import { isStream, outputFile, type Destination } from '../output/destination.ts';
import { chooseOutput, Document, openDestination, splitOf, type OutputFlags } from '../output/document.ts';
import { escapeCounter } from '../output/escapes.ts';
import { MergedRows } from '../output/merged-rows.ts';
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
  const { layouts, setTable } = loadLayouts(layoutPaths);
  if (setTable && (select ?? options.export) !== undefined)
    throw failure('gridpick', 'a set gives its own table, and so takes neither --select nor --export');
  const saved = (options.export === undefined ? setTable : layouts[0]?.layout.exports?.[options.export])?.format;
  const chosen = chooseOutput(options, saved ?? 'json', outDir !== undefined);
  const { format, path: output } = chosen;
  const tools = toolsOf(options);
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
  const inputsHaveErrors = await readSecondFiles(layouts, files, options);
  const request = {
    format,
    choice: { select, export: options.export, formulas },
    setTable,
    fileWidth,
    fileColumn: options.fileColumn ? undefined : false,
    isMerged,
    isAppended: options.append,
  };
  const reader = await FileReader.load({
    layouts,
    converters,
    strict,
    follows: outDir === undefined && !isBinary(format) && (output === undefined || isStream(output)),
    output: request,
  });
  const batch = new Batch(reader, files, options);
  const outputs = reader.outputs();
  const hasOneHead = !hasOwnHead(request);
  const shared = hasOneHead || setTable ? reader.parts[0]!.shared : undefined;
  const unwritten = options.append && shared?.same?.key.find((column) => column >= shared.shape.columns.length);
  if (unwritten) {
    const message = `"same" names "${shared!.columns[unwritten]!.header}", which is not written, so --append cannot compare it`;
    throw failure('gridpick', message, 'Add it to the columns.');
  }
  if (shared?.partialColumns.length)
    batch.reporter.note(
      `only some layouts have these columns, which are empty for the others: ${shared.partialColumns.join(', ')}`,
    );
  const targets = outDir === undefined ? undefined : pathsInFolder(files, outDir, format);
  protectInputs(files, tools, targets ?? (output === undefined ? undefined : [output]));
  const listProblems = countProblems((problem, kind) => batch.reporter.problem(nameOf(files[0]!), problem, kind));
  if (select === undefined && options.export === undefined) {
    const error = layoutPaths.length === 0 && errorOnOtherLists(outputs[0]!);
    if (error) reportOnFile(listProblems, error);
    else
      for (const note of new Set(outputs.map((one) => noteOnOtherLists(one, !!setTable))))
        if (note) batch.reporter.note(note);
  }

  // Only a shared head is made here. Otherwise each file makes its own head, and reports its problems then.
  const headProblems = countProblems((problem, kind) => batch.reporter.problem(layouts[0]!.path, problem, kind));
  const head = hasOneHead ? headOf(reader.parts[0]!, headProblems, escapeCounter(batch.escapes)) : '';
  const hasErrors = inputsHaveErrors || listProblems.counts.error + headProblems.counts.error > 0;
  if (strict && hasErrors) return EXIT.badData;

  if (targets) await writeEach(batch, targets, format, strict);
  else {
    const split = splitOf(format, shared?.shape.options ?? outputs[0]!.table?.options);
    const form = { head, encoding: 'utf-8', encode: toBytes, split };
    const { destination, needsHead } = await openDestination(chosen, form, batch.progress);
    const document = new Document(destination, await loadDocumentWriter(format, isMerged && !!shared));
    if (needsHead) await document.write(head);
    const held = hasOneHead && shared?.isOrdered ? new MergedRows(shared, request) : undefined;
    await writeOne(batch, { document, destination, path: output, isMerged, held });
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

interface OneOutput {
  document: Document;
  destination: Destination;
  path: string | undefined;
  isMerged: boolean;
  /** Under `same` or `sort`, it takes the rows in place of the document. */
  held: MergedRows | undefined;
}

/** Writes all files into one document, and commits it if it is worth keeping. */
async function writeOne(batch: Batch, { document, destination, path, isMerged, held }: OneOutput): Promise<void> {
  const outcomes: Outcome[] = [];
  let isWritten = false;
  async function finish(existing?: number): Promise<boolean> {
    if (existing !== undefined) await held?.addOutput(path!, existing);
    if (!batch.isStopped) await held?.writeTo(document, batch);
    await document.close(!batch.isStopped);
    return (isWritten = !batch.isStopped && isWorthKeeping(outcomes, path));
  }
  async function commit(): Promise<void> {
    // The rows to append depend on those in the file, so no other run may add to it in between.
    if (held && destination.commitAfter && !batch.isStopped) await destination.commitAfter(finish);
    else if (await finish()) await destination.commit();
  }
  await batch.forEach(async (input, read) => {
    if (held) held.nextFile(nameOf(input));
    else if (isMerged) await document.nextFile(nameOf(input));
    outcomes.push(await read((data) => (held ?? document).write(data)));
  }, commit);
  if (isWritten) held?.noteDropped(batch.reporter);
  else if (path !== undefined) batch.reporter.note(`${shownName(path)} was not written`);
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
