// What an edit of a layout does to a file, row by row.
import type { Steps } from '../../input/byte-source.ts';
import { openRows } from '../../input/open.ts';
import type { RowSource } from '../../input/row-source.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { compilePlan, withoutConverters } from '../../plan/compile.ts';
import { evaluateRows } from '../../read/evaluate.ts';
import { ProblemCounter } from '../../read/problems/problem.ts';
import type { Trace } from '../../read/run.ts';
import type { Row } from '../../split/rows/row.ts';
import { hashOf } from '../matching/kind.ts';
import { Line } from '../lines/line.ts';

interface RowReading {
  number: number;
  /** Of all the values and problems in the row. */
  hash: number;
  isRead: boolean;
  hasProblem: boolean;
}

interface TracedFile {
  rowSource: RowSource;
  /** By line, since a row's number depends on the split. */
  rows: Map<number, RowReading>;
  problems: number;
  unread: number;
}

export interface FileImpact {
  /** The rows whose values or problems are not what they were. */
  changed: number;
  /** Of those, the ones that were not read before, and the ones that are no longer read. */
  taken: number;
  dropped: number;
  /** How many more problems the file has. */
  newProblems: number;
  /** All the rows that no field reads afterwards. */
  unread: number;
  /** The first of the dropped rows that had no problem. */
  lost: Line[];
}

const MAX_LOST = 500;

/** Undefined if the layout is not for the file. */
export function* traceFile(layout: Layout): Steps<TracedFile | undefined> {
  const rows: TracedFile['rows'] = new Map();
  function note({ line, number }: Row, text: string): RowReading {
    let row = rows.get(line);
    if (!row) rows.set(line, (row = { number, hash: 0, isRead: false, hasProblem: false }));
    row.hash = (row.hash + hashOf(text)) | 0;
    return row;
  }
  const trace: Trace = {
    begin() {},
    mark(kind, { walk }, { row, start, end }) {
      // The cells that are joined give their value only later, so their text stands for it.
      if (kind === 'value') note(row, walk?.joined ? row.text(start, end) : '').isRead = true;
      else if (kind === 'error' || kind === 'warning') note(row, kind).hasProblem = true;
    },
    value: (plan, row, value) => note(row, `${plan.name}\n${typeof value}${String(value)}`),
  };
  const [problems, tally] = [new ProblemCounter(0, () => {}), { read: 0, total: 0 }];
  const plan = compilePlan(layout, withoutConverters(layout));
  const rowSource = yield* openRows(layout);
  if (!(yield* evaluateRows(plan, rowSource, { trace, problems, tally }))) return undefined;
  return {
    rowSource,
    rows,
    problems: problems.counts.error + problems.counts.warning,
    unread: tally.total - tally.read,
  };
}

export function* impactOn(before: TracedFile, after: TracedFile): Steps<FileImpact> {
  const newProblems = Math.max(0, after.problems - before.problems);
  const impact: FileImpact = { changed: 0, taken: 0, dropped: 0, newProblems, unread: after.unread, lost: [] };
  for (const line of new Set([...before.rows.keys(), ...after.rows.keys()])) {
    const [old, now] = [before.rows.get(line), after.rows.get(line)];
    if (old?.hash === now?.hash) continue;
    impact.changed++;
    if (!old?.isRead && now?.isRead) impact.taken++;
    if (!old?.isRead || now?.isRead) continue;
    impact.dropped++;
    if (old.hasProblem || impact.lost.length >= MAX_LOST) continue;
    const [row] = yield* before.rowSource.rows(old.number, old.number + 1);
    impact.lost.push(new Line(row!, before.rowSource.cutter));
  }
  impact.lost.sort((a, b) => a.number - b.number);
  return impact;
}
