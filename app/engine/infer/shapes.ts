// What a selection can become, the likeliest first.

import { shareOf } from '../split/detect/sample.ts';
import { seriesColumns } from './columns.ts';
import { areAdjacent } from './example.ts';
import { seriesIn } from './headers.ts';
import { isClosed } from './line.ts';
import { isNumbered, listOfColumns, wrappedSelection } from './reaches.ts';
import { hasColumns, isRegular, likenessTo } from './runs.ts';
import type { Survey } from './survey.ts';

/** A `table` has a header row, and `records` have none. `groups` are records of several lines. */
export type ShapeId = 'value' | 'list' | 'matrix' | 'table' | 'records' | 'series' | 'groups' | 'object';

export function shapesOf(survey: Survey): ShapeId[] {
  const { example, binding, run, groupings } = survey;
  const { frame, lines, cols, marked } = example;
  const isOne = cols.length === 1 || marked !== undefined;
  if (frame.isRow) return isOne ? ['value'] : [...new Set([inOneRow(survey), 'value', 'list', 'object'] as const)];
  const offered: (ShapeId | false | undefined)[] = [
    likeliest(survey),
    areAdjacent(cols) && (lines.length === 1 || example.isWholeLines) && 'value',
    (isOne || (lines.length === 1 && areAdjacent(cols))) && 'list',
    !isOne && areAdjacent(cols) && 'matrix',
    !isOne && lines.length === 1 && 'object',
    !marked && (binding?.isBound || lines.length > 1) && frame.split.by !== 'none' && 'table',
    'records',
    !isOne && seriesColumns(example, binding, run.lines) && 'series',
    groupings.length > 0 && 'groups',
  ];
  return [...new Set(offered.filter((shape) => !!shape))] as ShapeId[];
}

function inOneRow({ example: { frame, lines, cols } }: Survey): ShapeId {
  const kinds = cols.map((col) => lines[0]!.kinds[col] ?? ' ').join('');
  if (frame.header || !areAdjacent(cols)) return 'object';
  const isNumbers = cols.every((col) => /^[-+.\d][^:/]*$/.test(lines[0]!.cells[col] ?? '')) && /^9+$/.test(kinds);
  return isNumbers || hasColumns(frame) ? 'list' : 'value';
}

function likeliest(survey: Survey): ShapeId {
  const { example, heads, data, run, binding, tagged, titles } = survey;
  const { frame, lines, cols, marked, isWholeLines } = example;
  if (marked) return lines.length === 1 ? 'value' : 'list';
  if (lines.length === 1) {
    if (frame.split.by === 'none' && tagged && (tagged.lines.length > 1 || frame.outer)) return 'records';
    if (cols.length === 1) return 'value';
    if (heads[0] !== lines[0])
      return isWholeLines &&
        run.lines.length > 2 &&
        /[ac]/.test(lines[0]!.kinds) &&
        lines[0]!.kinds.includes('9') &&
        run.lines[1]!.kinds === lines[0]!.kinds
        ? 'records'
        : inOneRow(survey);
  }
  if (wrappedSelection(example).length > 0) return 'matrix';
  if (areGroups(survey)) return 'groups';
  if (binding?.isBound && !(tagged?.isLikely && !lines.includes(heads[0]!))) return 'table';
  if (frame.split.by === 'none') return 'records';
  const rows = run.lines.slice(0, 200);
  if (
    isWholeLines &&
    !hasColumns(frame) &&
    cols.length > 1 &&
    !isRegular(rows) &&
    rows.every(({ kinds }) => !kinds.includes('9'))
  )
    return 'value';
  if (cols.length === 1) return 'list';
  const areNumbers = data.slice(0, 50).every((line) => cols.every((col) => /[9 ]/.test(line.kinds[col] ?? ' ')));
  const hasTextAtEnd = isWholeLines && shareOf(rows, ({ kinds }) => /[ac]$/.test(kinds.slice(cols.length))) > 0;
  if (
    !areNumbers ||
    hasTextAtEnd ||
    !areAdjacent(cols) ||
    rows.some(({ cells }) => /^\d+[-/:]\d/.test(cells[cols[0]!] ?? ''))
  )
    return 'records';
  if (isWholeLines && listOfColumns(frame, run.lines)?.isSure) return 'matrix';
  const isNamed = titles.length > 0 && seriesIn(titles).length === 0;
  if (isNumbered(rows, cols[0]!) && !isRegular(rows)) return 'records';
  if (
    !isRegular(rows) ||
    (run.lines.length === cols.length &&
      (!isNumbered(rows, cols[0]!) || rows.every(({ cells }, at) => cells[cols[at]!] === '0')))
  )
    return 'matrix';
  const reachesEnd = cols.at(-1)! + 1 >= data[0]!.width;
  const isCounted =
    frame.counts.some(({ value }) => value === cols.length) && !isNumbered(rows, cols[0]!) && cols.length > 2;
  return !isCounted &&
    (isNamed || !reachesEnd || cols.length <= (isNumbered(rows, cols[0]!) ? 4 : 3)) &&
    (isNamed || cols.length <= 4)
    ? 'records'
    : 'matrix';
}

/** Rows that are all alike are a table, even where some of their values come round again. */
function areGroups({ example: { frame, lines }, groupings: [best], heads, run }: Survey): boolean {
  if (!best) return false;
  if (best.id === 'lone' && best.starts.length > 2) return true;
  const last = lines.at(-1)!;
  const next = frame.beside(last, 1);
  if (next && !best.starts.includes(next) && run.lines.includes(next) && frame.split.by !== 'none') return false;
  if (frame.split.by === 'none') return best.isSought;
  const isWholeTable =
    heads[0] === lines[0] &&
    lines.every((line) => heads.includes(line) || run.lines.includes(line)) &&
    run.lines.length > 1;
  if (best.starts.length < 2 || (isWholeTable && !best.isSought) || best.isDoubtful) return false;
  const isLabelled =
    frame.split.by === 'pair' ||
    lines.every(({ cells }) => cells.slice(0, 4).some((text) => isClosed(text) || text === '-'));
  const areAlike =
    lines.every(({ shape }) => shape === last.shape) ||
    (hasColumns(frame) &&
      lines.every(likenessTo(frame, lines)) &&
      lines.every(({ cells }) => cells.length === last.cells.length));
  if (best.id === 'size') return !areAlike && heads.length === 0 && !lines.every(likenessTo(frame, [last]));
  return (
    !areAlike ||
    isLabelled ||
    (best.id === 'paragraph' && !last.kinds.includes('9')) ||
    (lines[0]!.kinds !== last.kinds && best.id === 'fit')
  );
}
