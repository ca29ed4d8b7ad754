// `"from": "parent"`: the rows above a record that are indented less than it.

import { firstFilled, indentOf } from '../../split/indent.ts';
import type { Row } from '../../split/rows/row.ts';
import type { Area } from '../place/area.ts';
import { RowCursor, type Block } from '../place/block.ts';
import type { RowWindow } from '../place/window.ts';
import type { Task } from '../task.ts';

export class Outline {
  /** The first row that it has not seen. It must stay loaded. */
  next: number;
  /** The list's rows, with those that `only` and `skip` drop. */
  private readonly block: Block;
  /** Each is indented deeper than the one before. */
  private open: { indent: number; text: string }[] = [];

  constructor(block: Block, start: number) {
    this.block = block;
    this.next = start;
  }

  copy(): Outline {
    return Object.assign(new Outline(this.block, this.next), { open: [...this.open] });
  }

  /** The text of the parent of the row with this number; empty if it has none. */
  *parentOf(window: RowWindow, area: Area, number: number): Task<string> {
    const indentIn = (row: Row) => indentOf(row, area.cutter, area.strip(row));
    for (;;) {
      const rows = new RowCursor(window, this.block, Math.min(this.next, number));
      const row = rows.take() ?? (yield* rows.wait());
      if (!row) return '';
      if (row.number >= number) return this.open.findLast(({ indent }) => indent < indentIn(row))?.text ?? '';
      // Another field of the record may have passed this row meanwhile.
      if (row.number < this.next) continue;
      this.next = row.number + 1;
      const strip = area.strip(row);
      const index = firstFilled(row, strip);
      if (area.isBlank(row) || !strip.has(index)) continue;
      const indent = indentIn(row);
      while ((this.open.at(-1)?.indent ?? -1) >= indent) this.open.pop();
      this.open.push({ indent, text: strip.text(index, row, area.cutter).trim() });
    }
  }
}
