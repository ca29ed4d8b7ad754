// The first rows of an export, as they will be written.
import { OrderedRows } from '../../engine/combine/ordered-rows.ts';
import { headOf, orderedText, type Part } from '../../engine/combine/parts.ts';
import type { Steps } from '../../engine/input/byte-source.ts';
import { evaluate } from '../../engine/read/evaluate.ts';
import { NO_PROBLEMS, ProblemCounter, type Problem } from '../../engine/read/problems/problem.ts';
import { ListSink } from '../../engine/read/sinks/list.ts';
import { isBinary, type Format } from '../../engine/write/formats.ts';
import { jsonArrayDocument } from '../../engine/write/json/array.ts';
import { OutputBuffer } from '../../engine/write/output-buffer.ts';
import { rowsOf } from '../../engine/write/output.ts';
import { byColumn, headerCells, textMaker, type TableShape } from '../../engine/write/table/column.ts';
import { outerFields } from '../../engine/write/table/table.ts';
import type { Writer } from '../../engine/write/writer.ts';
import type { Lane } from '../job.ts';
import { isJsonArray, partsRequestOf } from './options.ts';
import type { ExportPreview, ExportRequest, MergePreview } from './protocol.ts';

const LINES = 12;
const MAX_CHARACTERS = 20_000;
const MAX_CELLS = 200;
/** Under `same` or `sort` the first rows depend on all others. A preview gathers no more than this of them. */
const MAX_GATHERED = 2 ** 24;

class Enough extends Error {}

export interface Shown {
  name: string;
  file: File;
  part: Part;
}

/** Reads until the sink has had enough. Tells whether it came to the end. */
function* readInto(sink: Writer, { part, file }: Shown): Steps<{ isWhole: boolean }> {
  try {
    sink.finish(yield* evaluate(part.plan, { sink, fileName: file.name }));
    return { isWhole: true };
  } catch (error) {
    if (error instanceof Enough) return { isWhole: false };
    throw error;
  }
}

/** Undefined if a newer preview has been asked for. */
async function gather(lane: Lane, all: Shown[]) {
  const rows = new OrderedRows(all[0]!.part.shared!, undefined);
  let size = 0;
  const buffer = new OutputBuffer((line) => {
    rows.write(line);
    if ((size += line.length) > MAX_GATHERED) throw new Enough();
  });
  for (const one of all) {
    rows.nextFile(one.name);
    const read = await lane.run(one.file, readInto(one.part.output(one.name, buffer, NO_PROBLEMS).writer, one));
    if (!read?.isWhole) return read && { rows, isWhole: false };
  }
  return { rows, isWhole: true };
}

/** Gathers the header and the first rows of a table as texts. */
function cellGatherer(shape: TableShape, format: Format) {
  const textAt = byColumn(shape, (column) =>
    textMaker(format === 'parquet' && column.type !== 'text' ? { ...column, format: undefined } : column),
  );
  const textsOf = (values: unknown[]) =>
    values
      .slice(0, Math.min(MAX_CELLS, shape.isMatrix ? Infinity : shape.columns.length))
      .map((value, index) => textAt(index)(value)?.text.slice(0, 200) ?? '');
  const headers = headerCells(format === 'parquet' ? { ...shape, options: {} } : shape) ?? [];
  const cells = [headers.slice(0, MAX_CELLS).map(({ text }) => text)];
  /** Tells whether there are enough. */
  const add = (values: unknown[]) => cells.length > LINES || cells.push(textsOf(values)) > LINES;
  return { cells, add, textsOf };
}

/** `all` starts with the file on screen. Also gives the first value in those rows that the format cannot hold. */
export async function previewOf(
  lane: Lane,
  request: ExportRequest,
  all: Shown[],
): Promise<(ExportPreview & { problem: Problem | undefined }) | undefined> {
  const [shown, partsRequest, { format }] = [all[0]!, partsRequestOf(request), request];
  const { part, name, file } = shown;
  const found: Problem[] = [];
  const problems = new ProblemCounter(1, (problem) => found.push(problem));
  let text = '';
  const isLong = () => text.length > MAX_CHARACTERS || text.split(/\r?\n|\r/).length > LINES + 1;
  const output = part.output(
    name,
    new OutputBuffer((more) => {
      text += more;
      if (isLong()) throw new Enough();
    }),
    problems,
  );
  const own =
    !part.shared &&
    isBinary(format) &&
    rowsOf(output.table!, { ...partsRequest, ...(partsRequest.isMerged && { file: name }) });
  const table = isBinary(format) ? cellGatherer(own ? own.shape : part.shared!.shape, format) : undefined;

  if (part.shared?.isOrdered) {
    const inOrder = request.files.flatMap((one) => all.find((other) => other.name === one.name) ?? []);
    const gathered = await gather(lane, partsRequest.isMerged ? inOrder : [shown]);
    if (!gathered) return undefined;
    if (table) {
      for (const row of gathered.rows.rows(() => problems)) if (row && table.add(row.values)) break;
    } else {
      for (const more of orderedText(gathered.rows, part.shared, partsRequest, () => problems))
        if ((text += more)) break;
      text = text
        .split(/(?<=\n)/)
        .slice(0, LINES)
        .join('');
    }
  } else {
    if (!(await lane.run(file, readInto(output.writer, shown)))) return undefined;
    const take = (values: unknown[]) => {
      if (table!.add(values)) throw new Enough();
    };
    const sink = own
      ? new ListSink(output.table!.list, outerFields(output.table!), (item, scope) => take(own.valuesOf(item, scope)))
      : table && part.shared!.rowSink(part.member, name, take);
    if (sink && !(await lane.run(file, readInto(sink, shown)))) return undefined;
  }
  if (table) return { cells: table.cells, problem: found[0] };
  let start = headOf(part);
  if (isJsonArray(request, part)) jsonArrayDocument((more) => (start += more as string)).write(text);
  else start += text;
  return { text: start.slice(0, MAX_CHARACTERS), problem: found[0] };
}

/** For Combine layouts: the merged table's first rows and counts, and the first row that each layout gives. */
export async function mergePreviewOf(
  lane: Lane,
  parts: Map<string, Part>,
  all: Shown[],
): Promise<MergePreview | undefined> {
  const shared = all[0]!.part.shared!;
  const table = cellGatherer({ ...shared.shape, options: {} }, 'xlsx');
  const gathered = await gather(lane, all);
  if (!gathered) return undefined;
  const ids = new Map([...parts].map(([id, part]) => [part, id]));
  const layoutOf = new Map(all.map(({ name, part }) => [name, ids.get(part)!]));
  const samples = new Map<string, string[]>();
  let conflict: MergePreview['conflict'];
  let [rows, conflicts] = [0, 0];
  const problemsOf = (name: string) => ({
    accepts: () => ++conflicts === 1,
    add: (problem: Problem) => (conflict = { name, problem }),
  });
  for (const row of gathered.rows.rows(problemsOf)) {
    if (!row) continue;
    rows++;
    table.add(row.values);
    const [id, known] = [layoutOf.get(row.file)!, samples.get(layoutOf.get(row.file)!)];
    if (!known || known.includes(''))
      samples.set(
        id,
        table.textsOf(row.values).map((text, at) => known?.[at] || text),
      );
  }
  return {
    cells: table.cells,
    samples,
    rows,
    dropped: gathered.rows.dropped,
    conflicts,
    conflict,
    isWhole: gathered.isWhole,
  };
}
