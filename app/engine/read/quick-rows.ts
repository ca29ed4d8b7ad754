// The fast path for rows in which every cell takes a shortcut: it needs no scope, no strip and no new list of cells.
// It gives up on any other row, having reported nothing, and the general path then reads that row from its start.
import { Cells } from '../split/cells.ts';
import type { Row } from '../split/row.ts';
import { dropBlanks, skipBlanks } from '../text/bytes.ts';
import type { FieldPlan } from './plan.ts';
import type { Run } from './run.ts';
import type { Raw } from './scope.ts';
import type { Walk } from './walk.ts';

/** Gives the slots of a row's record. */
type QuickReader = (row: Row) => Raw[] | undefined;

const BY_CHARACTERS = -1;

const allowsQuick = ({ trace }: Run, { area }: Walk) =>
  area.strip === area.wholeStrip && !area.isWrapped && (!trace || trace.isSparse);

function cutInto(cells: Cells, row: Row, { area: { cutter } }: Walk): Cells {
  if (row.cutBy === cutter) return row.cells!;
  cells.clear();
  cutter.cut(row, row.start, row.end, cells);
  return cells;
}

function columnOf({ field, headers, id }: FieldPlan, { area }: Walk): number | undefined {
  if (field.chars) return BY_CHARACTERS;
  if (headers.length === 0) return (field.col as number | undefined) ?? 0;
  return area.header!.strip === area.strip ? area.header!.columns[id] : undefined;
}

/** `width` is the number of cells that a row must have, if any. */
export function quickRecords(run: Run, walk: Walk, width: number | undefined): QuickReader | undefined {
  const { children, slots, check, key } = walk.plan;
  const areDirect = children.length > 0 && children.every(({ isPlain, value }) => isPlain && value!.shortcut);
  if (!areDirect || check || key || !allowsQuick(run, walk)) return undefined;
  const columns = children.map((child) => columnOf(child, walk));
  if (columns.includes(undefined)) return undefined;
  const { cutter } = walk.area;
  const lastColumn = columns.reduce((last: number, column) => Math.max(last, column!), BY_CHARACTERS);
  const needsCells = width !== undefined || lastColumn >= 0;
  const spare = new Cells();
  return (row) => {
    const cells = needsCells ? cutInto(spare, row, walk) : spare;
    if (cells.failed || cells.count <= lastColumn || (width !== undefined && cells.count !== width)) return undefined;
    const values = new Array<Raw>(slots);
    for (let index = 0; index < children.length; index++) {
      const plan = children[index]!;
      const column = columns[index]!;
      const value =
        column === BY_CHARACTERS
          ? readCharacters(run, plan, walk, row)
          : plan.value!.shortcut!.read(
              run,
              plan,
              cutter,
              row,
              cells.start(column),
              cells.end(column),
              cells.flags(column),
            );
      if (value === undefined) return undefined;
      values[plan.slot] = value;
    }
    return values;
  };
}

function readCharacters(run: Run, plan: FieldPlan, walk: Walk, row: Row): Raw {
  const chars = plan.field.chars!;
  const from = row.advance(row.start, chars[0]);
  const to = row.advance(from, chars[1] ?? Infinity);
  const start = skipBlanks(row.bytes, from, to);
  return plan.value!.shortcut!.read(run, plan, walk.area.cutter, row, start, dropBlanks(row.bytes, start, to), 0);
}
