// Some rows of a document, packed: their text end to end, and their cells as ranges of it.
import { BETWEEN_CELLS, OwnCells, type CellStore, type RowDetail } from '../../split/rows/own-cells.ts';
import { Content, NOT_ASCII, Row } from '../../split/rows/row.ts';
import { toBytes } from '../../text/bytes.ts';
import type { Cell, DocumentRow } from './document.ts';

const IS_ASCII = /^[\0-\x7f]*$/;
/** Of each row: its start, its end, the index of its first cell, its count of cells and its width. */
const ROW_SIZE = 5;

/** All its rows are of one section. */
export class Batch {
  readonly section: number;
  readonly firstRow: number;
  readonly length: number;
  readonly content: Content;
  /** By the index of a row. */
  readonly faults = new Map<number, string>();
  private readonly rows: Int32Array;
  private readonly details: (RowDetail | undefined)[];
  private readonly store: CellStore;
  private readonly flags: number;

  constructor(section: number, firstRow: number, rows: DocumentRow[]) {
    const count = rows.reduce((sum, { cells }) => sum + cells.length, 0);
    this.section = section;
    this.firstRow = firstRow;
    this.length = rows.length;
    this.rows = new Int32Array(ROW_SIZE * rows.length);
    this.details = rows.map(({ detail }) => detail);
    this.store = { ranges: new Int32Array(3 * count), details: new Array(count) };

    const { ranges, details } = this.store;
    let [text, offset, next, isAscii] = ['', 0, 0, true];
    rows.forEach(({ cells, width = 0, fault }, index) => {
      const [first, filled] = [next, cells.findLastIndex((cell) => !!cell?.text) + 1];
      let end = 0;
      for (let column = 0; column < filled; column++, next++) {
        const { text: own, flags = 0, indent = 0, detail } = cells[column] ?? EMPTY;
        const before = (column > 0 ? BETWEEN_CELLS : '') + (indent > 0 ? ' '.repeat(indent) : '');
        const isPlain = IS_ASCII.test(own);
        ranges[3 * next] = end += before.length;
        ranges[3 * next + 1] = end += isPlain ? own.length : toBytes(own).length;
        ranges[3 * next + 2] = flags;
        details[next] = detail;
        isAscii &&= isPlain;
        text += before + own;
      }
      this.rows.set([offset, offset + end, first, filled, Math.max(filled, width)], ROW_SIZE * index);
      if (fault) this.faults.set(index, fault);
      text += '\n';
      offset += end + 1;
    });
    this.content = new Content(toBytes(text), isAscii);
    this.content.ownCells = (number) => this.ownCells(number - firstRow);
    this.flags = isAscii ? 0 : NOT_ASCII;
  }

  row(number: number, flags = 0): Row {
    const at = ROW_SIZE * (number - this.firstRow);
    return new Row(this.content, this.rows[at]!, this.rows[at + 1]!, number, number + 1, flags | this.flags);
  }

  private ownCells(index: number): OwnCells {
    const { rows, store, section } = this;
    const at = ROW_SIZE * index;
    return new OwnCells(store, rows[at + 2]!, rows[at + 3]!, rows[at + 4]!, section, this.details[index]);
  }
}

const EMPTY: Cell = { text: '' };

/** A row as it was before it was packed. */
export function unpacked(row: Row): DocumentRow {
  const own = row.own!;
  const cells = Array.from({ length: own.count }, (_, column) => ({
    text: row.text(row.start + own.start(column), row.start + own.end(column)),
    flags: own.flags(column),
    indent: own.start(column) - (column > 0 ? own.end(column - 1) + BETWEEN_CELLS.length : 0),
    detail: own.detailOf(column),
  }));
  return { cells, width: own.width, detail: own.detail };
}
