// Where a field looks: a block of rows, and in each row a strip of cells.
import { cutRow, isBlank, type Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import { Strip } from '../../split/strip.ts';
import type { Block } from './block.ts';
import type { HeaderFinder } from './header-finder.ts';

export interface Area {
  readonly block: Block;
  /** The number of the first row. */
  readonly start: number;
  readonly cutter: Cutter;
  readonly strip: (row: Row) => Strip;
  /** Which cells `strip` gives: all of the row, so many from its start, or some other part. */
  readonly cells: 'all' | number | 'part';
  readonly isBlank: (row: Row) => boolean;
  /** That of the enclosing table. */
  readonly header: Header | undefined;
  /** Whether `strip` gives the same cells as that of the header does. */
  readonly spansTable: boolean;
  /** The row in which a label was found. There, a missing first cell is just an empty value. */
  readonly labelRow: number | undefined;
  /** Its rows are made of wrapped cells. */
  readonly isWrapped: boolean;
}

/** The header of a table in one file, with the column that each field has found in it. */
export interface Header {
  /** Without the empty ones at the end. */
  names: string[];
  /** Each of its rows, if a field asks for one. */
  layers: string[][] | undefined;
  /** The table's own strip, in which the columns count. */
  strip: (row: Row) => Strip;
  /** By a field's id: its column, or the columns that it picks. */
  columns: (number | undefined)[];
  picks: (number[] | undefined)[];
  isRagged: boolean;
  /** Its row has empty cells after the names, so empty cells at the end of other rows mean nothing. */
  endsEmpty: boolean;
  /** None of the columns that the fields ask for is there, so the rows are not this table's. */
  isForeign: boolean;
  finder: HeaderFinder;
}

export function wholeRows(outer: Pick<Area, 'block' | 'start' | 'header' | 'isWrapped'>, cutter: Cutter): Area {
  const { block, start, header, isWrapped } = outer;
  return {
    block,
    start,
    cutter,
    strip: (row) => new Strip(cutRow(row, cutter)),
    cells: 'all',
    isBlank: (row) => isBlank(row, cutter),
    header,
    spansTable: false,
    labelRow: undefined,
    isWrapped,
  };
}

// These two list every key, since they run for each record and a spread takes several times as long.

export function withRows(area: Area, block: Block, start: number): Area {
  const { cutter, strip, cells, isBlank, header, spansTable, labelRow, isWrapped } = area;
  return { block, start, cutter, strip, cells, isBlank, header, spansTable, labelRow, isWrapped };
}

export function withStrip(
  area: Area,
  strip: Area['strip'],
  { labelRow, isBlank }: Pick<Area, 'labelRow' | 'isBlank'> = area,
  cells: Area['cells'] = 'part',
): Area {
  const { block, start, cutter, header, isWrapped } = area;
  return { block, start, cutter, strip, cells, isBlank, header, spansTable: false, labelRow, isWrapped };
}

export const underHeader = (area: Area, header: Header): Area => ({ ...area, header, spansTable: true });

/** The name above the first cell of a strip; undefined outside a table. `layer` is a row of the header. */
export function headerAbove({ header }: Area, row: Row, strip: Strip, layer?: number): string | undefined {
  return header && (header.layers?.[layer ?? -1] ?? header.names)[strip.column(0) - header.strip(row).column(0)];
}
