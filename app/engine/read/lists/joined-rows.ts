// `continues` and `leadsInto`: one record from a row and the wrapped lines above or below it.

import { countWhile } from '../../layout/collections.ts';
import { QUOTED } from '../../split/cells.ts';
import { cutRow, type Cutter } from '../../split/cutter.ts';
import { Content, JOINED, NOT_ASCII, Row, WRAPPED, type Place } from '../../split/rows/row.ts';
import { dropBlanks, joinBytes, skipBlanks, toBytes } from '../../text/bytes.ts';
import { RowCursor } from '../place/block.ts';
import type { Run } from '../run.ts';
import type { Walk } from '../scope.ts';
import type { Task } from '../task.ts';

/** The rows of the record that starts at `first`, and the one among them that the others are added to. */
export function* rowsOfRecord(run: Run, { plan, area }: Walk, first: Row): Task<{ pieces: Row[]; main: Row }> {
  const { continues, leadsInto, table } = plan;
  const { cutter } = area;
  const pieces = [first];
  const rows = new RowCursor(run.window, area.block, first.number + 1);
  const isHeader = (row: Row) => !!table && !!area.header!.finder.orderIn(row, area);
  let main = first;
  while (!isHeader(first)) {
    const leadsOn = main === pieces.at(-1) && !!leadsInto?.(main, cutter);
    if (!leadsOn && !continues) break;
    let row;
    do row = rows.take() ?? (yield* rows.wait(first.number));
    while (row && area.isBlank(row));
    if (!row || !(leadsOn || continues!(row, cutter)) || isHeader(row)) break;
    pieces.push(row);
    if (leadsOn) main = row;
  }
  return { pieces, main };
}

export function joinRows(pieces: Row[], main: Row, cutter: Cutter): Row {
  const haveNoPlaces = cutter.cutsWords || cutter.hasKeys || pieces.some((row) => cutRow(row, cutter).failed);
  return haveNoPlaces ? new ChainedRow(pieces, main, cutter) : new JoinedRow(pieces, main, cutter);
}

/** The main row, with as many cells as the longest piece. `readCell` joins the same cell of all the pieces. */
export class JoinedRow extends Row {
  readonly pieces: Row[];

  constructor(pieces: Row[], main: Row, cutter: Cutter) {
    super(main.content, main.start, main.end, main.number, main.line, main.flags | JOINED);
    this.pieces = pieces;
    const cells = cutRow(this, cutter);
    const width = pieces.reduce((most, row) => Math.max(most, cutRow(row, cutter).count), 0);
    while (cells.count < width) cells.push(main.end, main.end);
  }
}

/** The texts of the pieces, end to end. */
class ChainedRow extends Row {
  /** Each piece's text, and the offset at which it stands here. */
  private readonly parts: (Place & { at: number })[];

  constructor(pieces: Row[], main: Row, cutter: Cutter) {
    const between = toBytes(cutter.between ?? ' ');
    let length = 0;
    const parts = pieces.map((row, index) => {
      const start = index === 0 ? row.start : skipBlanks(row.bytes, row.start, row.end);
      const part = { row, start, end: Math.max(start, textEnd(row, cutter)), at: length };
      length += part.end - start + between.length;
      return part;
    });
    const bytes = joinBytes(parts.flatMap(({ row, start, end }) => [row.bytes.subarray(start, end), between]));
    super(new Content(bytes), 0, length - between.length, main.number, pieces[0]!.line, NOT_ASCII | WRAPPED);
    this.parts = parts;
  }

  override origin(start: number, end: number): Place {
    return this.origins(start, end)[0]!;
  }

  override origins(from: number, to: number): Place[] {
    const { parts } = this;
    const places = [];
    let index = countWhile(parts, ({ at }) => at <= from) - 1;
    do {
      const { row, start, end, at } = parts[index]!;
      const inPiece = (offset: number) => Math.min(end, start + Math.max(0, offset - at));
      places.push(row.origin(inPiece(from), inPiece(to)));
    } while ((parts[++index]?.at ?? Infinity) < to);
    return places;
  }
}

/** Where a row ends without its comment, which would otherwise swallow the next piece. */
function textEnd(row: Row, cutter: Cutter): number {
  const cells = cutRow(row, cutter);
  const last = cells.count - 1;
  if (!cutter.cutsWords || last < 0) return dropBlanks(row.bytes, row.start, row.end);
  return row.advance(cells.end(last), cells.flags(last) & QUOTED ? 1 : 0);
}
