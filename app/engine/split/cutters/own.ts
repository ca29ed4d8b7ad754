// `delimited` and `aligned` in a workbook or a PDF: the cells that the file itself has.
import { maxBy } from 'es-toolkit';
import { cutRange, type Cutter } from '../cutter.ts';
import { BETWEEN_CELLS, type OwnCells, type Stretch } from '../rows/own-cells.ts';
import type { Row } from '../rows/row.ts';
import { WhitespaceCutter } from './whitespace.ts';

/** For a text that is no row of the file, such as a header that a match tests. */
const AT_GAPS = new WhitespaceCutter({ by: 'whitespace', gap: 2 });

export const OWN_CELLS: Cutter = {
  marks: '',
  hasLabelCells: true,
  separator: BETWEEN_CELLS,
  between: BETWEEN_CELLS,
  cut(row, from, to, cells) {
    const { own } = row;
    if (own) own.cut(row, from, to, cells);
    else AT_GAPS.cut(row, from, to, cells);
  },
};

/** In a PDF, a row that was not seen to be of a header's table is still read by what it stands under. */
export const PRINTED_CELLS: Cutter = {
  ...OWN_CELLS,
  forTable({ header }) {
    const columns = header.own && columnsOf(header.own);
    return columns?.length ? { ...PRINTED_CELLS, cut: underColumns(columns) } : PRINTED_CELLS;
  },
};

const columnsOf = (own: OwnCells) =>
  own.detail?.columns ?? Array.from({ length: own.count }, (_, column) => own.detailOf(column)?.stretch ?? []).flat();

/** It is negative by the distance between two that lie apart. */
export const overlapOf = (a: Stretch, b: Stretch) => Math.min(a.right, b.right) - Math.max(a.left, b.left);

const underColumns =
  (columns: Stretch[]): Cutter['cut'] =>
  (row: Row, from, to, cells) => {
    const { own } = row;
    if (!own || own.detail?.columns === columns || from > row.start) return OWN_CELLS.cut(row, from, to, cells);

    const found = cutRange(row, OWN_CELLS, from, to);
    const ranges = new Map<Stretch, [start: number, end: number]>();
    for (let index = 0; index < found.count; index++) {
      const stretch = own.detailOf(index)?.stretch;
      const column = stretch && maxBy(columns, (one) => overlapOf(one, stretch));
      if (column) ranges.set(column, [ranges.get(column)?.[0] ?? found.start(index), found.end(index)]);
    }
    let end = from;
    for (const column of columns) {
      const range = ranges.get(column) ?? [end, end];
      cells.push(range[0], (end = range[1]));
    }
  };
