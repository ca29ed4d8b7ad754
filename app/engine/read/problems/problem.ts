import type { FieldPath } from '../../layout/tree.ts';
import type { Place } from '../../split/rows/row.ts';
import { continuesCharacter } from '../../text/bytes.ts';
import type { CheckTally } from './check-tally.ts';

/** What kind of problem it is. These names are stable. */
export type ProblemCode =
  | 'wrong-layout'
  | 'not-text'
  | 'unclosed-quote'
  | 'too-large'
  | 'unread'
  | 'stray-quote'
  | 'bad-encoding'
  | 'missing-sheet'
  | 'missing-row'
  | 'missing-cell'
  | 'missing-label'
  | 'missing-header'
  | 'twin-header'
  | 'bad-count'
  | 'too-few-rows'
  | 'too-few-cols'
  | 'row-length'
  | 'more-data'
  | 'totals-row'
  | 'repeated-header'
  | 'nothing-read'
  | 'bad-value'
  | 'ambiguous'
  | 'no-match'
  | 'required'
  | 'failed-check'
  | 'duplicate';

/** Something in a file that the layout did not expect. */
export interface Problem {
  severity: 'error' | 'warning';
  code: ProblemCode;
  /** What was expected, and what was found. */
  message: string;
  /** What would mend it. */
  hint?: string;
  /** The value in the result, such as `sites[3].load`; empty if it is about the file. */
  path: string;
  /** Only for a problem in a second file: its name in the layout's `inputs`. */
  file?: string;
  /** From 1. In a workbook or a PDF it counts on through all the sheets or pages that are read. */
  line?: number;
  /** From 1, in characters; in a workbook or a PDF, in cells. */
  column?: number;
  /** Only in a workbook or a PDF: `Data!C14`, or `page 3, line 12`. */
  place?: string;
  /** The text at that place. */
  text?: string;
  /** What stands left and right of `text` on its line, cut short. */
  context?: { before: string; after: string };
}

/** A problem before it has a place. */
export type Finding = Pick<Problem, 'code' | 'message' | 'hint'> & { severity?: Problem['severity'] };

/** Takes the problems of a reading. Call `accepts` before `add`, so that no problem is built only to be dropped. */
export interface ProblemSink {
  accepts(kind: ProblemKind): boolean;
  add(problem: Problem): void;
  /** Told how each table's header and fields match up, since a column that no field reads raises no problem. */
  noteHeader?(fit: HeaderFit): void;
  /** If it has one, the outcome of each check is counted there. */
  checks?: CheckTally;
}

export interface HeaderFit {
  table: FieldPath;
  unread: { name: string; place: Place | undefined }[];
  /** The fields whose headers are not there. */
  missing: FieldPath[];
}

/** Problems of one kind have the same code and field. */
export interface ProblemKind extends Pick<Problem, 'code' | 'severity'> {
  field: string;
}

export const NO_PROBLEMS: ProblemSink = { accepts: () => false, add: () => {} };

/**
 * Counts every problem, and passes the first `maxOfAKind` of each kind to `onProblem`. The kind is passed too, since it
 * cannot always be worked out from the problem's path.
 */
export class ProblemCounter implements ProblemSink {
  readonly counts = { error: 0, warning: 0 };
  checks: CheckTally | undefined = undefined;
  private readonly onProblem: (problem: Problem, kind: ProblemKind) => void;
  private latest: ProblemKind | undefined = undefined;
  private readonly kinds = new Map<string, ProblemKind & { count: number }>();
  private readonly maxOfAKind: number;

  constructor(maxOfAKind: number, onProblem: ProblemCounter['onProblem']) {
    this.maxOfAKind = maxOfAKind;
    this.onProblem = onProblem;
  }

  add(problem: Problem): void {
    this.onProblem(problem, this.latest!);
  }

  accepts(kind: ProblemKind): boolean {
    const key = `${kind.code} ${kind.field}`;
    const counted = this.kinds.get(key) ?? { ...kind, count: 0 };
    this.kinds.set(key, counted);
    this.counts[kind.severity]++;
    this.latest = kind;
    return ++counted.count <= this.maxOfAKind;
  }

  /** How many of each kind were only counted. */
  get omitted(): (ProblemKind & { count: number })[] {
    return [...this.kinds.values()]
      .map((kind) => ({ ...kind, count: kind.count - this.maxOfAKind }))
      .filter(({ count }) => count > 0);
  }
}

const WARNINGS: ProblemCode[] = ['stray-quote'];
const MAX_TEXT_BYTES = 400;
const CONTEXT_BYTES = 80;

export const severityOf = ({ code, severity }: Finding) => severity ?? (WARNINGS.includes(code) ? 'warning' : 'error');

export function toProblem(finding: Finding, path: string, place: Place | number | undefined): Problem {
  const { code, message, hint } = finding;
  const problem: Problem = { severity: severityOf(finding), code, message, ...(hint && { hint }), path };
  if (typeof place !== 'object') return place === undefined ? problem : { ...problem, line: place };
  const { row, start } = place;
  const whole = (at: number) => {
    while (at < row.end && continuesCharacter(row.bytes[at]!)) at++;
    return Math.max(row.start, Math.min(at, row.end));
  };
  const [from, end] = [whole(start - CONTEXT_BYTES), whole(Math.min(place.end, start + MAX_TEXT_BYTES))];
  const to = whole(end + CONTEXT_BYTES);
  const before = `${from > row.start ? '…' : ''}${row.text(from, start)}`.split(/[\r\n]/).at(-1)!;
  const after = `${row.text(end, to)}${to < row.end ? '…' : ''}`.split(/[\r\n]/)[0]!;
  return { ...problem, ...row.locate(start), text: row.text(start, end), context: { before, after } };
}

/** Sorts by line and column, problems with no line last. The order in which they are found depends on the output. */
export const byPlace = (a: Problem, b: Problem) =>
  (a.line ?? Infinity) - (b.line ?? Infinity) || (a.column ?? 0) - (b.column ?? 0);

/** Reports a problem that belongs to the file, and not to any field. */
export function reportOnFile(problems: ProblemSink, finding: Finding, place?: Place): void {
  if (problems.accepts({ code: finding.code, severity: severityOf(finding), field: '' }))
    problems.add(toProblem(finding, '', place));
}
