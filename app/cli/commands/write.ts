// `gridpick write`: turns JSON records into a table, in the layout's native form or as one of its exports.
import type { Field, Layout, Split } from '../../engine/layout/schema/layout.ts';
import type { ProblemSink } from '../../engine/read/problems/problem.ts';
import { byteOrderMark, encodingName, singleByteEncoder } from '../../engine/text/encoding.ts';
import { loadDocumentWriter } from '../../engine/write/document-writer.ts';
import type { TableFormat } from '../../engine/write/formats.ts';
import { report, type Entry } from '../../engine/write/native/entries.ts';
import { TableWriter } from '../../engine/write/native/write-table.ts';
import { EXIT, failure, inLayout, reasonOf } from '../failure.ts';
import { findOneInput, nameOf, STANDARD_INPUT, type Input } from '../input/inputs.ts';
import { JsonCutter, parseExactly, type JsonValue } from '../input/json-values.ts';
import { loadLayout } from '../input/layouts.ts';
import { chunksOf } from '../input/sources.ts';
import { unpacked } from '../input/unpack.ts';
import { chooseOutput, Document, formatOf, openDestination, splitOf, type OutputFlags } from '../output/document.ts';
import { escapeCounter, noteEscapes, type Escapes } from '../output/escapes.ts';
import { holdsData, protectInputs } from '../output/output-paths.ts';
import { Progress } from '../output/progress.ts';
import { countProblems, Reporter, type ProblemForm } from '../output/report.ts';
import { shownName } from '../system/file-names.ts';

export interface WriteOptions extends OutputFlags {
  layout: string;
  export?: string;
  strict?: boolean;
  problems: ProblemForm;
}

/** The size of the first batch when the columns depend on the records, since that batch decides them. */
const FIRST_RECORDS = 10_000;
const RECORDS_AT_ONCE = 1000;
/** Far deeper than any layout, and far short of what overflows the stack when a value is walked. */
const MAX_DEPTH = 200;

export async function write(path: string, options: WriteOptions): Promise<number> {
  const { layout } = loadLayout(options.layout);
  const input = findOneInput(path, [options.layout], 'write');
  const chosen = chooseOutput(options, 'csv');
  const format = options.format ?? formatOf(chosen.path);
  if (format?.endsWith('json'))
    throw failure(chosen.path!, '"write" makes tables, not JSON', 'Give another extension, or --format.');
  protectInputs([input], [options.layout], chosen.path === undefined ? undefined : [chosen.path]);

  const progress = new Progress({ files: 1, bytes: NaN });
  const reporter = new Reporter(options.problems, progress);
  const problems = countProblems((problem, kind) => reporter.problem(nameOf(input), problem, kind));
  const escapes: Escapes = { count: 0 };
  const tableWriter = inLayout(
    options.layout,
    () =>
      new TableWriter(
        layout,
        { export: options.export, format: format as TableFormat, onEscape: escapeCounter(escapes) },
        problems,
      ),
  );
  const { encode, mark } = encodingOf(tableWriter.ownLayout);
  const batches = batchesOf(input, tableWriter, problems);
  const { value: first = [] } = await batches.next();
  const writer = inLayout(options.layout, () => tableWriter.writer(first, (text) => encode(mark + text)));
  if (tableWriter.leftOut.length > 0)
    reporter.note(`only the records are written, and not ${tableWriter.leftOut.join(', ')}`);

  const { ownLayout } = tableWriter;
  const { exports = {} } = layout;
  const split = ownLayout
    ? nativeSplit(ownLayout)
    : splitOf(chosen.format, exports[options.export ?? Object.keys(exports)[0] ?? '']);
  const form = { head: mark + writer.head, encoding: ownLayout?.encoding ?? 'utf-8', encode, split };
  const { destination, needsHead } = await openDestination(chosen, form, progress);
  const document = new Document(destination, await loadDocumentWriter(chosen.format));
  const isStopped = () => !!options.strict && problems.counts.error > 0;
  const add = (text: string) => (isStopped() ? undefined : document.write(encode(text)));
  let hasRecords = false;
  const addRows = (entries: Entry[]) => {
    const text = writer.rows(entries);
    // The native form leaves bad records out, so there only the text shows whether any record was written.
    hasRecords ||= tableWriter.ownLayout ? text !== '' : entries.length > 0;
    return add(text);
  };
  if (needsHead) await add(mark + writer.head);
  await addRows(first);
  for (let next; !isStopped() && !(next = await batches.next()).done;) await addRows(next.value);
  await batches.return(undefined);
  await add(writer.end());
  await document.close(!isStopped());
  const isFruitless = problems.counts.error > 0 && !hasRecords;
  if (!isStopped() && !(isFruitless && holdsData(chosen.path))) await destination.commit();
  else if (chosen.path !== undefined) reporter.note(`${shownName(chosen.path)} was not written`);
  noteEscapes(reporter, escapes, 'an export with "formulas": "keep"');
  reporter.omit(problems.omitted);
  reporter.finish();
  return problems.counts.error > 0 ? EXIT.badData : EXIT.ok;
}

/** The layout's split, with the comma that is written when it names no separator. */
const nativeSplit = ({ split = { by: 'whitespace' } }: Layout): Split =>
  split.by === 'delimited' ? { separator: ',', ...split } : split;

/**
 * Writes in the layout's encoding if that is UTF-8 or has one byte a character. Any other encoding is replaced by UTF-8
 * with a byte-order mark, which overrules the layout's encoding when the file is read.
 */
function encodingOf(layout: Layout | undefined) {
  const label = layout?.encoding ?? 'utf-8';
  const encode = singleByteEncoder(label);
  const isUtf8 = encodingName(label) === 'utf-8';
  return { encode: encode ?? ((text: string) => Buffer.from(text)), mark: encode || isUtf8 ? '' : '\uFEFF' };
}

/** Whether the number of columns depends on the records. */
const needsSample = (fields: readonly Field[] = []): boolean =>
  fields.some(({ cols, fields }) => (cols !== undefined && typeof cols !== 'number') || needsSample(fields));

async function* batchesOf(
  input: Input,
  tableWriter: TableWriter,
  problems: ProblemSink,
): AsyncGenerator<Entry[], undefined> {
  const cutter = new JsonCutter(!/\.(ndjson|jsonl)(\.gz)?$/i.test(input.path));
  // Records from a pipe are written as they come, since the next may be long in coming.
  const usualSize = Number.isNaN(input.size) ? 1 : RECORDS_AT_ONCE;
  let [entries, count, size]: [Entry[], number, number] = [
    [],
    0,
    needsSample(tableWriter.ownLayout?.fields) ? FIRST_RECORDS : usualSize,
  ];
  function take({ text, line, depth }: JsonValue): void {
    const refuse = (message: string) =>
      report(problems, { code: 'bad-value', message }, { record: null, outer: [], path: `[${count++}]`, line });
    if (depth > MAX_DEPTH) return refuse(`Expected JSON that is nested at most ${MAX_DEPTH} deep, found it deeper.`);
    let value;
    try {
      value = parseExactly(text);
    } catch (error) {
      return refuse(`Expected JSON, found something else: ${reasonOf(error).replace(/ at position \d+$/, '')}.`);
    }
    for (const entry of tableWriter.entriesIn(value, count++, line)) entries.push(entry);
  }
  for await (const text of textOf(input)) {
    cutter.cut(text).forEach(take);
    if (entries.length < size) continue;
    yield entries;
    [entries, size] = [[], usualSize];
  }
  cutter.end().forEach(take);
  yield entries;
}

async function* textOf(input: Input): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  try {
    for await (const chunk of unpacked(input.path === STANDARD_INPUT ? process.stdin : chunksOf(input.path))) {
      decoder ??= new TextDecoder(byteOrderMark(chunk)?.encoding ?? 'utf-8', { fatal: true });
      yield decoder.decode(chunk, { stream: true });
    }
    yield decoder?.decode() ?? '';
  } catch (error) {
    throw failure(nameOf(input), `cannot be read: ${reasonOf(error)}`);
  }
}
