// A cut takes one value out of its row. Inference reads by it here, without the cost of running a whole layout.
import type { Field } from '../../layout/schema/layout.ts';
import { asList } from '../../layout/tree.ts';
import { cutRow } from '../../split/cutter.ts';
import { compileLabel } from '../../split/label.ts';
import { Strip } from '../../split/strip.ts';
import { wholeKey } from '../../text/words.ts';
import type { Line, Span } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import { cutterOf } from '../lines/splits.ts';

export type CutKeys = Pick<Field, 'split' | 'label' | 'col' | 'chars' | 'cols' | 'join' | 'convert'>;

export interface Cut {
  keys: CutKeys;
  cost: number;
  /** The words that a name can be made from. */
  title?: string;
  /** Which part of its cell it takes, in plain words. */
  words?: string;
  /** Of a pattern over the whole row: what stands before the value, the value, and what follows it. */
  parts?: [string, string, string];
}

/** `absent` if the row lacks the label or the cell, and `unmatched` if the text fails its pattern. */
export type Reading = Span | 'absent' | 'unmatched';

/** What the evaluator would take from a row, without the cost of a whole layout. */
export function readerOf(keys: CutKeys): (line: Line, sample: Sample) => Reading {
  const own = keys.split && cutterOf(keys.split);
  const header = typeof keys.col === 'object' ? keys.col : undefined;
  const find = keys.label === undefined ? undefined : compileLabel(keys.label);
  const step = keys.convert?.[0];
  const pattern = step && 'extract' in step ? new RegExp(step.extract, 'du') : undefined;
  return (line, { names }) => {
    const cutter = own ?? line.cutter;
    const col = header && columnUnder(header, names ?? []);
    if (col === -1) return 'absent';
    const span = keys.chars
      ? charsIn(line, keys.chars)
      : cellsIn(
          line,
          find ? find(line.row, cutter)?.strip : new Strip(cutRow(line.row, cutter)),
          header ? { ...keys, col } : keys,
        );
    if (!span || !pattern || span.start === span.end) return span ?? 'absent';
    return narrowed(line, span, pattern) ?? 'unmatched';
  };
}

function columnUnder({ header, nth = 1 }: Exclude<CutKeys['col'], number | undefined>, names: string[]): number {
  const keys = asList(header).map(wholeKey);
  return names.flatMap((name, col) => (keys.includes(wholeKey(name)) ? col : [])).at(nth > 0 ? nth - 1 : nth) ?? -1;
}

export function byHeader(names: string[], col: number, keys = names.map(wholeKey)): Pick<Field, 'col'> {
  if (!keys[col]) return { col };
  const isTwin = keys.indexOf(keys[col]) !== keys.lastIndexOf(keys[col]);
  const header = /.:$/.test(names[col]!) ? [names[col]!, names[col]!.slice(0, -1)] : names[col]!;
  return { col: { header, ...(isTwin && { nth: keys.slice(0, col + 1).filter((key) => key === keys[col]).length }) } };
}

export const textOfSpan = (line: Line, span: Span) =>
  line.plain.includes('\ufffd') ? line.textAt(span) : line.plain.slice(span.start, span.end);

/** The part of a span that the pattern's group takes. */
export function narrowed(line: Line, span: Span, pattern: RegExp): Span | undefined {
  const text = textOfSpan(line, span);
  const found = pattern.exec(text)?.indices;
  const inUnits = found?.[1] ?? found?.[0] ?? [];
  const [start, end] =
    text.length === span.end - span.start ? inUnits : inUnits.map((at) => [...text.slice(0, at)].length);
  return start === undefined ? undefined : withoutBlanks(line, span.start + start, span.start + end!);
}

export function withoutBlanks({ plain }: Line, start: number, end: number): Span {
  while (start < end && /\s/.test(plain[start] ?? '')) start++;
  while (start < end && /\s/.test(plain[end - 1] ?? '')) end--;
  return { start, end };
}

const charsIn = (line: Line, [start, length = Infinity]: number[]) =>
  withoutBlanks(line, Math.min(start!, line.plain.length), Math.min(start! + length, line.plain.length));

function cellsIn(line: Line, whole: Strip | undefined, { col = 0, cols, join, label }: CutKeys): Span | undefined {
  const strip = whole?.from(col as number);
  if (!strip?.has(0)) return strip && label !== undefined && col === 0 ? { start: 0, end: 0 } : undefined;
  if (typeof cols === 'number' && !strip.has(cols - 1)) return undefined;
  const last = join === undefined ? 0 : typeof cols === 'number' ? cols - 1 : Math.max(0, strip.filledCount - 1);
  let first = 0;
  while (first < last && strip.cells.isEmpty(strip.column(first))) first++;
  return line.spanOf(strip.cells.start(strip.column(first)), strip.cells.end(strip.column(last)));
}

export const isSpan = (reading: Reading, { start, end }: Span) =>
  typeof reading === 'object' &&
  (start === end ? reading.start === reading.end : reading.start === start && reading.end === end);
