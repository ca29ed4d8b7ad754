// The field whose edges can be dragged, and where it lies among the cells on screen.
import type { Layout } from '../../../engine/layout/schema/layout.ts';
import {
  ancestors,
  fieldTree,
  hasColumnRecords,
  isList,
  nodeAt,
  picksColumns,
  type FieldNode,
  type FieldPath,
} from '../../../engine/layout/tree.ts';
import {
  namesIn,
  startsWith,
  type CellAt,
  type Edge,
  type Range,
  type Tile,
  type ValuePath,
} from '../../../worker/protocol.ts';
import { rangeOf } from '../../actions/selection.ts';
import type { Selection } from '../../model/state.ts';
import { readingsIn } from './pointing.ts';

export interface Extent {
  path: FieldPath;
  /** The field's cells, as far as they are in the tile. */
  range: Range;
  edges: Edge[];
  /** The field's first row, or 0 if the field may start above the tile. */
  leastRow: number;
}

function edgesOf(node: FieldNode, isText: boolean): Edge[] {
  const { field } = node;
  if (!isList(node)) return field.chars && isText ? ['start', 'end'] : [];
  const isInOneRow = ancestors(node).some((outer) => outer.field.each === 'row');
  const hasColumns =
    field.each === 'row' ? field.fields!.some(({ chars }) => !chars) : !field.each || hasColumnRecords(field);
  const edges = {
    bottom: !isInOneRow,
    right: hasColumns && !field.wrap && !field.chars && !picksColumns(field),
    start: isText && !!field.chars,
    end: isText && !!field.chars,
  };
  return (Object.keys(edges) as Edge[]).filter((edge) => edges[edge]);
}

/** Cuts a value's path after `depth` names: `['a', 2, 'b', 0, 'c']` at depth 2 is `['a', 2, 'b']`. */
function pathTo(path: ValuePath, depth: number): ValuePath {
  return path.slice(0, path.findIndex((step) => typeof step === 'string' && --depth === 0) + 1);
}

/**
 * The extent of the inspected field, or else of the field that reads `cell`. If that field has no edge to drag, the
 * extent of the nearest field around it that has one.
 */
export function extentOf(
  layout: Layout,
  tile: Tile,
  isText: boolean,
  inspected: FieldPath | undefined,
  cell: CellAt | undefined,
  firstRow: number,
): Extent | undefined {
  const readings = readingsIn(tile, isText);
  const own = inspected?.length ? readings.filter(({ path }) => startsWith(namesIn(path), inspected)) : undefined;
  const inRow = (own ?? readings).filter(({ row }) => row === cell?.row);
  const model =
    inRow.findLast(({ left, right }) => left <= cell!.col && cell!.col < right) ??
    (own && (inRow[0] ?? own.find(({ row }) => row >= firstRow)));
  const leaf = model && nodeAt(fieldTree(layout), own ? inspected! : namesIn(model.path));
  const node = leaf && [leaf, ...ancestors(leaf)].find((one) => edgesOf(one, isText).length > 0);
  if (!node) return undefined;
  const start = pathTo(model.path, node.path.length);
  const parts = readings.filter(({ path }) =>
    startsWith(isList(node) ? path : namesIn(path), isList(node) ? start : node.path),
  );
  // A header is marked whole, though the table may take only some of its columns.
  const values = parts.some(({ isHeader }) => !isHeader) ? parts.filter(({ isHeader }) => !isHeader) : parts;
  const range = {
    top: parts[0]!.row,
    bottom: parts.at(-1)!.row + 1,
    left: values.reduce((now, { left }) => Math.min(now, left), Infinity),
    right: values.reduce((now, { right }) => Math.max(now, right), 0),
  };
  const [left, length] = (isText && node.field.chars) || [];
  return {
    path: node.path,
    range: left === undefined ? range : { ...range, left, right: length ? left + length : range.right },
    edges: edgesOf(node, isText),
    leastRow: range.top > tile.top ? range.top : 0,
  };
}

/** A selection inside the field follows the moved edge. Any other is cleared, or Enter might name it by mistake. */
export function selectionAfterResize(selection: Selection, before: Range, after: Range): Selection | undefined {
  const own = rangeOf(selection);
  if (own.bottom <= before.top || own.top >= before.bottom || own.right <= before.left || own.left >= before.right)
    return undefined;
  const { top, bottom, left, right } =
    after.bottom === before.bottom
      ? { ...own, left: after.left, right: after.right }
      : { ...own, top: Math.min(own.top, after.bottom - 1), bottom: after.bottom };
  return { anchor: { row: top, col: left }, focus: { row: bottom - 1, col: right - 1 } };
}
