// Finds the header that a row of the grid stands under, and the record with no fields yet that it is part of.
import { kindOf } from '../../engine/infer/lines/line.ts';
import type { Steps } from '../../engine/input/byte-source.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { pathOf, type Walk } from '../../engine/read/scope.ts';
import { isBlank, rowTexts } from '../../engine/split/cutter.ts';
import { shareOf } from '../../engine/split/detect/sample.ts';
import { IGNORED, SKIPPED } from '../../engine/split/rows/row.ts';
import type { TileRow } from './protocol.ts';

const ROWS_COMPARED = 30;

/** Collects the rows at which records begin during a replay. */
export class RecordSpans {
  private readonly begun = new Map<Walk, { row: number; index: number; lastBefore: number | undefined }[]>();

  begin(walk: Walk): void {
    const { table, shape, children } = walk.plan;
    if (shape !== 'records' || walk.area.isWrapped || (!table && children.length > 0)) return;
    if (!this.begun.has(walk)) this.begun.set(walk, []);
    this.begun.get(walk)!.push({ row: walk.row, index: walk.index, lastBefore: walk.last?.number });
  }

  /** Sets `header` and `group` on `rows`, which are the file's rows from `top` on. */
  tell(rows: TileRow[], top: number): void {
    for (const [{ plan, scope, area, last }, records] of this.begun) {
      const { table } = plan;
      const { height = 1, join } = table ?? {};
      const names = { top: area.start - height, bottom: join === undefined ? area.start - height + 1 : area.start };
      records.forEach(({ row: first, index }, at) => {
        const next = records[at + 1];
        const end = (next?.lastBefore ?? (last && last.number >= first ? last.number : Infinity)) + 1;
        // Rulers and blank rows among the records stand under the header too.
        const from = index === 0 && table ? names.bottom : first;
        for (let row = Math.max(from, top); row < Math.min(next?.row ?? end, top + rows.length); row++) {
          if (table) rows[row - top]!.header = names;
          if (plan.children.length === 0 && row >= first && row < end)
            rows[row - top]!.group = [...pathOf({ plan, scope }), index];
        }
      });
    }
  }
}

const plainHeaders = new WeakMap<RowSource, number | undefined>();

/**
 * The number of the first row, if it is plainly a header: its cells are distinct and mostly words, the rows below have
 * as many cells, and some word stands over a column of numbers.
 */
export function* plainHeader(rowSource: RowSource): Steps<number | undefined> {
  if (plainHeaders.has(rowSource)) return plainHeaders.get(rowSource);
  const rows = (yield* rowSource.rows(0, ROWS_COMPARED)).filter(
    (row) => !(row.flags & (SKIPPED | IGNORED)) && !isBlank(row, rowSource.cutter),
  );
  const [names = [], ...below] = rows.map((row) => rowTexts(row, rowSource.cutter));
  const isOverValues = (name: string, col: number) =>
    kindOf(name) !== '9' && shareOf(below, (cells) => kindOf(cells[col] ?? '') === '9') > 0.5;
  const isHeader =
    new Set(names).size === names.length &&
    shareOf(below, ({ length }) => length === names.length) > 0.9 &&
    shareOf(names, (name) => kindOf(name) === '9') < 0.5 &&
    names.some(isOverValues);
  return plainHeaders.set(rowSource, isHeader ? rows[0]!.number : undefined).get(rowSource);
}
