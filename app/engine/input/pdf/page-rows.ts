// A page as rows of cells. Each table is cut in its own columns, and any other line has a cell for each of its pieces.
import { maxBy } from 'es-toolkit';
import { overlapOf } from '../../split/cutters/own.ts';
import type { Stretch } from '../../split/rows/own-cells.ts';
import type { Cell, DocumentRow } from '../document/document.ts';
import { rowsOf, type Pieces } from './cells.ts';
import { columnsOf, columnsUnder, wallsOf } from './columns.ts';
import type { PageContent } from './content.ts';
import { boxOf, movedBox, stretchOf, union, UPRIGHT } from './geometry.ts';
import { groupsOf } from './line-groups.ts';
import { isFigure, linesOf, pieceOf, type Line } from './lines.ts';
import { tablesIn } from './tables.ts';

/** A distance between baselines, in sizes of the font, that is a blank row. */
const BLANK_GAP = 1.9;
const MAX_INDENT = 40;
const TABLES_REMEMBERED = 4;

const LACKS = {
  scan: 'is a scan: a picture with no text in it. Run it through a program that recognises text (OCR), or leave it out with "pages".',
  fonts:
    'has fonts that do not say which characters they draw, so its text cannot be read. Run it through a program that recognises text (OCR).',
};

/** For the pages of one file, in order. */
export class PageCutter {
  /** The columns of the latest tables, the latest first. */
  private earlier: Stretch[][] = [];

  rowsOf({ words, asides, rules, turns, lack }: PageContent, index: number): DocumentRow[] {
    if (lack) return [{ cells: [], fault: `Page ${index + 1} ${LACKS[lack]}` }];
    const lines = linesOf(words, rules.vertical);
    const tables = tablesIn(lines, rules);
    const { left: margin } = stretchOf(words);
    const cellOf = (pieces: Pieces | undefined, from?: number) => pieces && cellOfPieces(pieces, turns, from);

    const rows: DocumentRow[] = [];
    for (let at = 0; at < lines.length; at++) {
      const [above, line] = [lines[at - 1], lines[at]!];
      if (above && line.baseline - above.baseline > BLANK_GAP * Math.max(above.size, line.size))
        rows.push({ cells: [] });
      const extent = tables.find(({ first }) => first === at);
      const own = lines.slice(at, (extent?.last ?? at) + 1);
      const walls = wallsOf(own, rules.vertical);
      const found = extent ? columnsOf(own, walls) : line.pieces;
      const columns = this.goingOn(found, own) ?? (extent && found);
      if (!columns) {
        rows.push({ cells: line.pieces.map((piece, nth) => cellOf([piece], nth === 0 ? margin : undefined)) });
        continue;
      }

      this.earlier = [columns, ...this.earlier.filter((one) => one !== columns)].slice(0, TABLES_REMEMBERED);
      const table = { lines: own, columns: found, walls, horizontal: rules.horizontal };
      for (const cells of groupsOf(table).flatMap((group) => rowsOf(group, table))) {
        const placed: (Cell | undefined)[] = columns.map(() => undefined);
        cells.forEach((pieces, nth) => {
          const column = columns === found ? nth : columns.indexOf(nearestOf(columns, found[nth]!));
          placed[column] = cellOf(pieces, column === 0 ? columns[0]!.left : undefined);
        });
        rows.push({ cells: placed, width: columns.length, detail: { columns } });
      }
      at = extent?.last ?? at;
    }
    if (asides.length > 0) rows.push({ cells: [] });
    return [...rows, ...asides.map((text) => ({ cells: [cellOf([pieceOf([text])])] }))];
  }

  /** The columns of an earlier table that these lines go on with. Some of those may be empty here. */
  private goingOn(found: Stretch[], lines: Line[]): Stretch[] | undefined {
    if (found.length < 2 || !lines.some(({ pieces }) => pieces.some(({ text }) => isFigure(text)) || lines.length > 1))
      return undefined;
    return this.earlier.find((columns) => {
      const own = found.map((column) => columnsUnder(columns, column));
      const isApart = new Set(found.map((column) => nearestOf(columns, column))).size === found.length;
      const isFlush = (column: Stretch) => {
        const { left, right } = nearestOf(columns, column);
        return (
          Math.min(
            Math.abs(left - column.left),
            Math.abs(right - column.right),
            Math.abs(left + right - column.left - column.right) / 2,
          ) < 3
        );
      };
      return (
        isApart &&
        own.every(({ length }) => length === 1) &&
        2 * found.filter(isFlush).length > found.length &&
        2 * found.length >= columns.length
      );
    });
  }
}

const nearestOf = (columns: Stretch[], stretch: Stretch) => maxBy(columns, (column) => overlapOf(column, stretch))!;

/** With `margin`, a cell of words is indented by how far right of it the cell starts. */
function cellOfPieces(pieces: Pieces, turns: number, margin?: number): Cell {
  const [{ left, size, text }] = pieces as [Pieces[number]];
  const indent =
    margin === undefined || isFigure(text) ? 0 : Math.min(MAX_INDENT, Math.round((2 * (left - margin)) / size));
  return {
    text: pieces.map((piece) => piece.text).join(' '),
    indent: Math.max(0, indent),
    detail: { box: movedBox(UPRIGHT[(4 - turns) % 4]!, pieces.map(boxOf).reduce(union)), stretch: stretchOf(pieces) },
  };
}
