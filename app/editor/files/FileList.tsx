import {
  ArrowDown,
  ArrowUp,
  CircleAlert,
  CircleCheck,
  CircleDashed,
  FileClock,
  ShieldCheck,
  TriangleAlert,
} from 'lucide-react';
import { useRef, useState, type KeyboardEvent } from 'react';
import { rowsRead } from '../../engine/layout/message.ts';
import { checkWords, hasChecks, isProved, totalOf } from '../../engine/layout/proof.ts';
import type { Verdict } from '../../worker/protocol.ts';
import { shownName, shownPath } from '../model/selectors.ts';
import type { OpenedFile } from '../model/state.ts';
import { plainMessage } from '../problems/wording.ts';
import { clamp } from '../ui/clamp.ts';
import { classes, count, number } from '../ui/text.ts';
import { useVirtualRows } from '../ui/use-virtual-rows.ts';
import { closeWithNotice } from './showing.ts';
import { gaveNothing, problemsIn } from './verdicts.ts';
import { visit, visitUnread } from './visit.ts';

export interface Line {
  file: OpenedFile;
  verdict: (Verdict & { isStale?: boolean }) | undefined;
}

const ROW_HEIGHT = 30;
const { compare } = new Intl.Collator('en', { numeric: true });

const shareRead = ({ verdict }: Line) => (verdict ? verdict.rows.read / (verdict.rows.total || 1) : -1);

const ORDERS: Record<string, (a: Line, b: Line) => number> = {
  File: (a, b) => compare(shownPath(a.file), shownPath(b.file)),
  Layout: (a, b) => compare(a.verdict?.layoutId ?? '', b.verdict?.layoutId ?? ''),
  Records: (a, b) => (a.verdict?.records ?? -1) - (b.verdict?.records ?? -1),
  Read: (a, b) => shareRead(a) - shareRead(b),
  Problems: (a, b) => (a.verdict ? problemsIn(a.verdict) : -1) - (b.verdict ? problemsIn(b.verdict) : -1),
};

const firstProblem = ({ verdict }: Line) => verdict?.causes.find(({ severity }) => severity !== 'note')?.problems[0];
const open = (line: Line) => void visit(line.file.id, firstProblem(line));

export function FileList({ lines: unsorted, titles }: { lines: Line[]; titles: ReadonlyMap<string, string> }) {
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end, offset, extent, height, reveal } = useVirtualRows(scroller, unsorted.length, ROW_HEIGHT);
  const [order, setOrder] = useState<{ by: string; sign: number }>();
  const [wanted, setWanted] = useState(0);
  const lines = order ? unsorted.toSorted((a, b) => order.sign * ORDERS[order.by]!(a, b)) : unsorted;
  const cursor = Math.min(wanted, lines.length - 1);

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    const page = end - first - 2;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[
      event.key
    ];
    if (step !== undefined) {
      const next = clamp(cursor + step, 0, lines.length - 1);
      setWanted(next);
      reveal(next);
    } else if (event.key === 'Enter') open(lines[cursor]!);
    else if (event.key === 'Delete') closeWithNotice([lines[cursor]!.file]);
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={scroller}
      className="file-list"
      role="grid"
      aria-label="Files and how they read"
      aria-rowcount={lines.length + 1}
      aria-activedescendant={cursor >= first && cursor < end ? `file-${cursor}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: extent, minHeight: '100%' }}>
        <div className="view" style={{ height }}>
          <div role="row" className="head" aria-rowindex={1}>
            {Object.keys(ORDERS).map((by) => {
              const sign = order?.by === by ? order.sign : 0;
              return (
                <div
                  key={by}
                  role="columnheader"
                  aria-sort={sign === 0 ? undefined : sign > 0 ? 'ascending' : 'descending'}
                >
                  <button onClick={() => setOrder({ by, sign: -sign || (by === 'Problems' ? -1 : 1) })}>
                    {by} {sign !== 0 && (sign > 0 ? <ArrowUp /> : <ArrowDown />)}
                  </button>
                </div>
              );
            })}
          </div>
          {lines.slice(first, end).map((line, slot) => {
            const { file, verdict } = line;
            const index = first + slot;
            return (
              <div
                key={file.id}
                id={`file-${index}`}
                role="row"
                aria-rowindex={index + 2}
                className={classes(index === cursor && 'cursor', verdict?.isStale && 'stale')}
                style={{ top: (index + 1) * ROW_HEIGHT - offset }}
                onClick={() => open(line)}
              >
                <div role="gridcell" title={shownPath(file)}>
                  <span className="folder">{file.folder}</span>
                  <b>{shownName(file)}</b>
                </div>
                <div role="gridcell">
                  {verdict && (
                    <span title={titles.get(verdict.layoutId!)}>{titles.get(verdict.layoutId!) ?? 'None'}</span>
                  )}
                </div>
                <div role="gridcell">{verdict?.layoutId && number(verdict.records)}</div>
                <div role="gridcell">{verdict?.layoutId && <RowsRead verdict={verdict} />}</div>
                <div role="gridcell">
                  <Outcome line={line} />
                </div>
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}

function RowsRead({ verdict: { fileId, rows } }: { verdict: Verdict }) {
  if (rows.read === rows.total) return <span className="detail">{rowsRead(rows)}</span>;
  return (
    <button
      className="rows-read"
      tabIndex={-1}
      title="Go to the first rows that no field reads"
      onClick={(event) => {
        event.stopPropagation();
        void visitUnread(fileId);
      }}
    >
      {rowsRead(rows)}
    </button>
  );
}

function Outcome({ line }: { line: Line }) {
  const { file, verdict } = line;
  const problem = firstProblem(line);
  if (typeof file.source === 'string')
    return (
      <>
        <FileClock className="warning" />{' '}
        <span>{file.source === 'changed' ? 'Changed on disk' : 'Not kept'}: open it again</span>
      </>
    );
  if (file.mayReplace !== undefined)
    return (
      <>
        <TriangleAlert className="warning" /> <span>May repeat another file</span>
      </>
    );
  if (!verdict)
    return (
      <>
        <CircleDashed /> <span className="detail">Not read yet</span>
      </>
    );
  const checks = totalOf(verdict.checks);
  if (!problem) {
    const columns = verdict.causes.reduce((sum, cause) => sum + cause.count, 0);
    const details = [hasChecks(checks) && checkWords(checks), columns > 0 && `${count(columns, 'column')} not read`]
      .filter(Boolean)
      .join('; ');
    const proved = isProved(checks, 0);
    return (
      <>
        {proved ? <ShieldCheck className="ok" /> : <CircleCheck className="ok" />} {proved ? 'Proved' : 'None'}{' '}
        {details && (
          <span className="detail" title={details}>
            {details}
          </span>
        )}
      </>
    );
  }
  if (gaveNothing(verdict))
    return (
      <>
        <CircleAlert className="error" role="img" aria-label="Error" /> <span>Nothing was read</span>
      </>
    );
  const message = `${hasChecks(checks) ? `${checkWords(checks)}. ` : ''}${plainMessage(verdict.causes[0]!.problems[0]!)}`;
  return (
    <>
      {verdict.counts.error > 0 ? (
        <CircleAlert className="error" role="img" aria-label="Errors" />
      ) : (
        <TriangleAlert className="warning" role="img" aria-label="Warnings" />
      )}
      <b>{number(problemsIn(verdict))}</b>
      <span className="detail" title={message}>
        {message}
      </span>
    </>
  );
}
