// Decides how each layout's files go into an output. The command and the editor both ask here, and so give the same bytes.
import { layoutError } from '../layout/error.ts';
import type { Plan } from '../plan/plan.ts';
import { NO_PROBLEMS, type ProblemSink } from '../read/problems/problem.ts';
import type { Format } from '../write/formats.ts';
import { OutputBuffer } from '../write/output-buffer.ts';
import { makeOutput, withEnding, type Output } from '../write/output.ts';
import type { TextOptions } from '../write/table/column.ts';
import { chooseTable } from '../write/table/table.ts';
import { asWritten, byValue, type Comparison } from './comparison.ts';
import { tableEncoder, type Encoding } from './encoder.ts';
import type { OrderedRows } from './ordered-rows.ts';
import { rowLineMaker } from './row-lines.ts';
import { SharedTable, type Member, type TableRequest } from './shared-table.ts';

export interface PartsRequest extends TableRequest {
  format: Format;
  /** The rows are added to a file, and so the layouts must share its columns even if one file is read. */
  isAppended?: boolean;
}

/** How the files of one layout are written. */
export interface Part {
  plan: Plan;
  /** If that table `isOrdered`, `output` gives lines for an `OrderedRows`, and not the format's text. */
  shared: SharedTable | undefined;
  /** The index of this layout in that table. */
  member: number;
  output(file: string, buffer: OutputBuffer, problems: ProblemSink, onEscape?: TextOptions['onEscape']): Output;
}

const isJson = (format: Format) => format === 'json' || format === 'ndjson';

export const comparisonOf = ({ format, isAppended }: PartsRequest): Comparison =>
  isAppended && !isJson(format) ? asWritten(format) : byValue;

/** @throws {LayoutError} if a layout lacks what is chosen of it, or the layouts cannot be one table. */
export function planParts(members: Member[], request: PartsRequest): Part[] {
  const { format, setTable, isMerged, isAppended } = request;
  // Plain JSON is the whole result and no table, so the keys of the first export do not apply to it.
  const tables = members.map(({ plan, choice }) =>
    format === 'json' && choice.export === undefined ? undefined : chooseTable(plan, choice),
  );
  const isOrdered = tables.map((table) => !!(table?.options.same ?? table?.options.sort));
  const isOneOutput = isMerged || isAppended;
  const areMatrices = tables.every((table) => table?.list.shape === 'matrix');
  const needsOneHead = isOneOutput && members.length > 1 && !isJson(format);
  if (setTable || (isOneOutput && isOrdered.includes(true)) || (needsOneHead && !areMatrices)) {
    const shared = new SharedTable(members, request);
    return members.map(({ plan }, index) => sharedPart(plan, shared, index, request));
  }
  const parts = members.map((member, index) =>
    isOrdered[index]
      ? sharedPart(member.plan, new SharedTable([member], request), 0, request)
      : ownPart(member, request),
  );
  if (needsOneHead && new Set(parts.map((part) => headOf(part))).size > 1)
    throw layoutError({ at: [], message: 'the layouts give matrices of different names or types' });
  return parts;
}

export const headOf = (part: Part, problems = NO_PROBLEMS, onEscape?: TextOptions['onEscape']) =>
  part.output('', new OutputBuffer(), problems, onEscape).head;

const ownPart = ({ plan, choice }: Member, { format, isMerged, fileColumn, fileWidth }: PartsRequest): Part => ({
  plan,
  shared: undefined,
  member: 0,
  output: (file, buffer, problems, onEscape) =>
    makeOutput(
      plan,
      { ...choice, format, fileColumn, fileWidth, onEscape, ...(isMerged && { file }) },
      buffer,
      problems,
    ),
});

function sharedPart(
  plan: Plan,
  shared: SharedTable,
  member: number,
  request: PartsRequest,
  isGathered = shared.isOrdered,
): Part {
  const output: Part['output'] = (file, { write }, problems, onEscape) => {
    let current: number | undefined;
    const encoder = tableEncoder(shared.shape, { ...request, onEscape }, problems, () => current);
    const lineOf = isGathered ? rowLineMaker(shared, comparisonOf(request)) : undefined;
    const sink = shared.rowSink(member, file, (values, line) => {
      current = line;
      write(lineOf ? lineOf(values, line) : encoder.row(values));
    });
    const writer = lineOf ? sink : withEnding(sink, () => write(encoder.end?.() ?? ''));
    return { head: encoder.head, table: shared.tables[member], writer };
  };
  return { plan, shared, member, output };
}

/** A part that gives lines for an `OrderedRows`, whether or not the table needs that. */
export const gatheringPart = (plan: Plan, shared: SharedTable, member: number) =>
  sharedPart(plan, shared, member, { format: 'ndjson' }, true);

const PIECE_SIZE = 2 ** 16;

/** The text that follows the head of an ordered table, in pieces. An empty piece is only a chance to pause. */
export function* orderedText(
  rows: OrderedRows,
  { shape }: SharedTable,
  encoding: Encoding,
  problemsOf: (file: string) => ProblemSink,
): Generator<string> {
  let current: { file: string; line: number | undefined } | undefined;
  // The head's problems were reported when it was written.
  const problems: ProblemSink = {
    accepts: (kind) => !!current && problemsOf(current.file).accepts(kind),
    add: (problem) => problemsOf(current!.file).add(problem),
  };
  const onEscape = (text: string) => current && encoding.onEscape?.(text);
  const encoder = tableEncoder(shape, { ...encoding, onEscape }, problems, () => current?.line);
  let text = '';
  for (const row of rows.rows(problemsOf)) {
    if (row) text += encoder.row((current = row).values);
    if (row && text.length < PIECE_SIZE) continue;
    yield text;
    text = '';
  }
  yield text + (encoder.end?.() ?? '');
}
