// Finds a label such as `Total:` in a row, and the cells that it labels.
import type { Field } from '../layout/schema/layout.ts';
import { asList } from '../layout/tree.ts';
import { dropBlanks, skipBlanks } from '../text/bytes.ts';
import { findTokens, fold, tokensOf, wholeKey } from '../text/words.ts';
import { Cells, KEY, QUOTED, VALUE } from './cells.ts';
import { cellText, cutRange, cutRow, type Cutter } from './cutter.ts';
import { openingWordsEnd } from './match.ts';
import type { Row } from './rows/row.ts';
import { Strip } from './strip.ts';

export interface LabelHit {
  /** The bytes of the label itself. */
  start: number;
  end: number;
  /** The cells that it labels. */
  strip: Strip;
  /** The column at which later rows start. */
  column: number;
}

export type LabelFinder = (row: Row, cutter: Cutter) => LabelHit | undefined;

const CLOSERS = [':', '='];

export function compileLabel(label: NonNullable<Field['label']>): LabelFinder {
  const finders = asList(label).flatMap((one) => {
    if (typeof one === 'string') return leadingLabel(one);
    return 'contains' in one
      ? asList(one.contains).map((words) => innerLabel(words, after))
      : asList(one.before).map((words) => innerLabel(words, before));
  });
  return (row, cutter) => {
    for (const find of finders) {
      const hit = find(row, cutter);
      if (hit) return hit;
    }
  };
}

function leadingLabel(words: string): LabelFinder {
  const tokens = tokensOf(words);
  const bare = tokens.at(-1) === ':' && tokens.length > 1 ? tokens.slice(0, -1) : tokens;
  const keys = [bare.join(' '), `${bare.join(' ')} :`];
  return (row, cutter) => {
    if (cutter.hasLabelCells && findTokens(row.folded, bare)) {
      const cells = cutRow(row, cutter);
      for (let index = 0; index < cells.count; index++) {
        if (cutter.hasKeys && !(cells.flags(index) & KEY)) continue;
        if (!keys.includes(wholeKey(cellText(row, cutter, cells, index)))) continue;
        return {
          start: cells.start(index),
          end: cells.end(index),
          strip: new Strip(cells, index + 1),
          column: index + 1,
        };
      }
    }
    const found = cutter.hasKeys ? -1 : openingWordsEnd(row, cutter, tokens);
    if (found < 0) return undefined;
    const end = row.unfold(found);
    if (quotedCellEnd(row, cutter, end - 1) >= 0) return undefined;
    const isClosed = isCloser(row, end - 1) || isCloser(row, skipBlanks(row.bytes, end, row.end));
    return isClosed || !cutter.hasLabelCells
      ? after(row, cutter, skipBlanks(row.bytes, row.start, end), end)
      : undefined;
  };
}

function innerLabel(words: string, side: typeof before): LabelFinder {
  const tokens = tokensOf(words);
  return (row, cutter) => {
    for (let found, from = 0; (found = findTokens(row.folded, tokens, from));) {
      const start = row.unfold(found.start);
      const cellEnd = quotedCellEnd(row, cutter, start);
      if (cellEnd < 0 && cutter.hasKeys && side === after) return afterKey(row, cutter, start);
      if (cellEnd < 0) return side(row, cutter, start, row.unfold(found.end));
      from = Math.max(found.start + 1, fold(row.text(row.start, cellEnd)).length);
    }
  };
}

/**
 * Under a split at blanks, text in quotes or brackets is a value and never a label. So is the value of a pair. Gives the
 * end of such a cell at an offset, or -1.
 */
function quotedCellEnd(row: Row, cutter: Cutter, offset: number): number {
  if (!cutter.enclosesWords && !cutter.hasKeys) return -1;
  const cells = cutRow(row, cutter);
  const index = cellAt(cells, offset + 1);
  return index < cells.count && cells.flags(index) & (QUOTED | VALUE) && cells.start(index) <= offset
    ? cells.end(index)
    : -1;
}

const isCloser = (row: Row, at: number) => at < row.end && CLOSERS.includes(row.content.masked[at]!);

/** Where the value starts: past blanks, and past a `:` or `=` that the label's own words did not include. */
function valueStart(row: Row, labelEnd: number, limit: number): number {
  const at = skipBlanks(row.bytes, labelEnd, limit);
  return at < limit && isCloser(row, at) && !isCloser(row, labelEnd - 1) ? skipBlanks(row.bytes, at + 1, limit) : at;
}

/** The first cell that does not end before this offset. */
function cellAt(cells: Cells, offset: number): number {
  let index = 0;
  while (index < cells.count && cells.end(index) < offset) index++;
  return index;
}

function after(row: Row, cutter: Cutter, start: number, end: number): LabelHit {
  const cells = cutter.hasLabelCells ? cutRow(row, cutter) : new Cells();
  const index = cellAt(cells, end);
  if (index === cells.count) {
    const strip = new Strip(cutRange(row, cutter, valueStart(row, end, row.end), row.end));
    // An aligned row keeps all its columns, so those that the label takes come out empty.
    let taken = 0;
    while (cutter.forTable && taken < strip.count && !strip.isFilled(taken)) taken++;
    return { start, end, strip: strip.from(taken), column: 0 };
  }
  const from = valueStart(row, end, cells.end(index));
  const whole = end <= cells.start(index) ? index : from >= cells.end(index) ? index + 1 : undefined;
  if (whole !== undefined) {
    // How many empty columns a PDF has between a label and its value depends on the lines around them.
    let column = whole;
    while (cutter.forTable && column < cells.count - 1 && cells.isEmpty(column)) column++;
    return { start, end, strip: new Strip(cells, column), column };
  }
  // The label shares its cell with the value. Outside quotes, what follows may open a quote of its own.
  if (cutter.separator !== undefined && !(cells.flags(index) & QUOTED)) {
    return { start, end, strip: new Strip(cutRange(row, cutter, from, row.end)), column: index };
  }
  const rest = new Cells();
  for (let at = index; at < cells.count; at++)
    rest.push(Math.max(from, cells.start(at)), cells.end(at), cells.flags(at));
  return { start, end, strip: new Strip(rest), column: index };
}

/** For words in a key, or in a piece with no separator. */
function afterKey(row: Row, cutter: Cutter, offset: number): LabelHit | undefined {
  const cells = cutRow(row, cutter);
  const index = cellAt(cells, offset + 1);
  if (index < cells.count)
    return { start: cells.start(index), end: cells.end(index), strip: new Strip(cells, index + 1), column: index + 1 };
}

function before(row: Row, cutter: Cutter, start: number, end: number): LabelHit {
  const cells = cutter.hasLabelCells ? cutRow(row, cutter) : cutRange(row, cutter, row.start, start);
  const index = cutter.hasLabelCells ? cellAt(cells, start + 1) : cells.count;
  const value = new Cells();
  const sharedEnd = index < cells.count ? dropBlanks(row.bytes, cells.start(index), start) : 0;
  if (index < cells.count && sharedEnd > cells.start(index))
    value.push(cells.start(index), sharedEnd, cells.flags(index));
  else {
    const last = (cutter.hasLabelCells ? index : new Strip(cells).filledCount) - 1;
    if (last >= 0) value.push(cells.start(last), cells.end(last), cells.flags(last));
  }
  return { start, end, strip: new Strip(value), column: 0 };
}
