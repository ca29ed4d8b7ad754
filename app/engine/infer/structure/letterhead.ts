// What a PDF prints above its table: an address, and a box of labelled values. They often stand side by side, and then
// share their lines, so that they look like a table of their own.
import { hasLetter, type Line } from '../lines/line.ts';
import type { Splitter } from '../lines/splits.ts';
import { isTyped, kindOfText } from '../lines/tokens.ts';
import { slotsOf, type Slot } from '../patterns/slots.ts';
import { columnsOf, opensPrintedRun } from './printed.ts';

const MAX_LINES = 40;
const MAX_BOX_LINES = 10;
const MIN_ADDRESS_LINES = 3;
const MAX_ADDRESS_WORDS = 6;

const isLabel = (text: string) => hasLetter(text) && !/\d/.test(text);

/** The last cell of a line in a table's columns, if a label stands before it. */
function boxedValue({ cells, spans }: Line): Slot | undefined {
  const col = cells.slice(0, -1).findLastIndex(Boolean);
  return col >= 0 && cells.at(-1) && isLabel(cells[col]!)
    ? { ...spans.at(-1)!, label: cells[col]!, labelStart: spans[col]!.start, isExplicit: true }
    : undefined;
}

/** Each value has a label of its own, and no title stands over a column of numbers. */
function isBox(lines: Line[]): boolean {
  const valued = lines.filter(({ cells }) => cells.at(-1));
  const labels = new Set(valued.map((line) => boxedValue(line)?.label));
  const [first, ...others] = valued.map(({ cells }) => kindOfText(cells.at(-1)!));
  const isTitled = first === 'word' && others.length === lines.length - 1 && others.every((kind) => kind === 'number');
  return lines.length <= MAX_BOX_LINES && labels.size === valued.length && !labels.has(undefined) && !isTitled;
}

const mayBeAddress = (line: Line) =>
  line.cells.filter(Boolean).length === 1 &&
  line.tokens.length <= MAX_ADDRESS_WORDS &&
  !line.tokens.some(({ kind }) => kind === 'moment') &&
  !isTyped(line.tokens.at(-1)!.kind) &&
  !slotsOf(line).some(({ isExplicit }) => isExplicit);

/**
 * The lines of the letterhead on a PDF's first page, each with its values. An address has none, since no words would
 * find it in another customer's file.
 */
export function letterheadOf(splits: Splitter, lines: Line[]): Map<Line, Slot[]> {
  const top = lines.slice(0, MAX_LINES).filter(({ row }) => row.own?.section === lines[0]!.row.own?.section);
  const table = top.findLastIndex((_, index) => opensPrintedRun(splits, lines, index));
  const above = top.slice(0, Math.max(0, table));
  const found = new Map<Line, Slot[]>();
  for (const columns of new Set(above.map(columnsOf))) {
    const box = columns ? above.filter((line) => columnsOf(line) === columns) : [];
    if (isBox(box)) for (const line of box) found.set(line, [boxedValue(line) ?? []].flat());
  }

  let paragraph: Line[] = [];
  for (const line of [...above, undefined]) {
    if (line && (found.has(line) || mayBeAddress(line))) paragraph.push(line);
    else {
      if (paragraph.length >= MIN_ADDRESS_LINES) for (const one of paragraph) found.set(one, found.get(one) ?? []);
      paragraph = [];
    }
  }
  return found;
}
