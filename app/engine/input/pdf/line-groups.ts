// Which lines of a table belong together: those of one ruled row, of the header, or of a cell that wraps.
import type { Stretch } from '../../split/rows/own-cells.ts';
import { columnsUnder, crosses } from './columns.ts';
import { middleOf, stretchOf, type Rule } from './geometry.ts';
import { isFigure, isNumber, type Line, type Piece } from './lines.ts';
import { coverOf, rulesBetween } from './tables.ts';
import { overlapOf } from '../../split/cutters/own.ts';

export interface Table {
  lines: Line[];
  columns: Stretch[];
  walls: Rule[];
  horizontal: Rule[];
}

export interface Group {
  lines: Line[];
  isHeader: boolean;
}

/** These are distances between baselines, in sizes of the font. */
const INTERLEAVED = 0.8;
const MAX_LEADING = 1.55;
const MAX_HEADER_LEADING = 1.9;
const MAX_HEADER_LINES = 8;
const YEAR = /^\(?(19|20)\d\d([-–/]\d{2,4})?\)?[*\d]?$/;

const gapOf = (above: Line, line: Line) => (line.baseline - above.baseline) / Math.max(above.size, line.size);
const isValue = ({ text }: Piece) => /\d/.test(text) && isFigure(text);

export function groupsOf(table: Table): Group[] {
  const { lines, columns, horizontal } = table;
  const whole = stretchOf(columns);
  const bands: Line[][] = [];
  lines.forEach((line, at) => {
    if (at > 0 && !isRuledAcross(rulesBetween(horizontal, lines[at - 1]!, line), columns)) bands.at(-1)!.push(line);
    else bands.push([line]);
  });
  const hasRule = (line: Line, side: number) =>
    horizontal.some(
      (rule) =>
        side * (rule.at - middleOf(line)) > 0 &&
        Math.abs(rule.at - middleOf(line)) < 4 * line.size &&
        coverOf([rule], whole) > 0.9,
    );

  return bands.flatMap((band, nth) => {
    const isClosed = nth + 1 < bands.length || hasRule(band.at(-1)!, 1);
    const isWalled = band.every((line) => table.walls.some((wall) => crosses(wall, line)));
    const isTop = nth === 0 && bands.length > 1 && band.length <= MAX_HEADER_LINES && isHeaderBand(band, table);
    if (isTop) return { lines: band, isHeader: true };
    if (isClosed && (isWalled ? bands.length > 1 : bands.length > 3) && isOneRow(band, table, isWalled, bands.length))
      return { lines: band, isHeader: false };

    const header = nth === 0 ? band.slice(0, headerHeight(band, table)) : [];
    const body = unruledGroups(band.slice(header.length), table).map((own) => ({ lines: own, isHeader: false }));
    return header.length > 0 ? [{ lines: header, isHeader: true }, ...body] : body;
  });
}

const isRuledAcross = (rules: Rule[], columns: Stretch[]) =>
  rules.length > 0 && columns.every((column) => coverOf(rules, column) > 0.5);

const hasValues = (line: Line, { columns }: Table) =>
  line.pieces.some((piece) => isNumber(piece.text) && !YEAR.test(piece.text) && overlapOf(columns[0]!, piece) <= 0);

function isHeaderBand(band: Line[], table: Table): boolean {
  const isWalled = table.walls.some((wall) => band.every((line) => crosses(wall, line)));
  const isSetOff = band.some((line, at) => at > 0 && gapOf(band[at - 1]!, line) > 2.6);
  const hasLabels = band.filter(({ pieces }) => pieces[0]!.text.endsWith(':')).length > 1;
  return band.filter((line) => hasValues(line, table)).length < 2 && !hasLabels && (isWalled || !isSetOff);
}

/** As `Period:  May 2031` and `Sort code  20-41-07` do. */
function endsInLabelledValue(pieces: Piece[]): boolean {
  const [label, last] = [pieces.at(-2), pieces.at(-1)!];
  const isCode = pieces.length <= 3 && isValue(last) && last.text.length > 7 && !YEAR.test(last.text);
  return !!label && (label.text.endsWith(':') || (isCode && !isFigure(label.text)));
}

/** The lines at the top that stand close together, and have titles over the columns but no values. */
function headerHeight(band: Line[], table: Table): number {
  const firstValues = band.findIndex((line) => hasValues(line, table));
  const isTitles = ({ pieces }: Line) =>
    pieces.at(-1)!.left > table.columns[0]!.right && !pieces[0]!.text.endsWith(':') && !endsInLabelledValue(pieces);
  const height = band.slice(0, Math.max(0, firstValues)).findLastIndex(isTitles) + 1;
  const top = band.slice(0, height);
  const isRuled = (at: number) => rulesBetween(table.horizontal, top[at - 1]!, top[at]!).length > 0;
  const areClose = top.every((line, at) => at === 0 || gapOf(top[at - 1]!, line) <= MAX_HEADER_LEADING || isRuled(at));
  return areClose && height <= MAX_HEADER_LINES ? height : 0;
}

/** Some tables have a rule only at every fifth row, or none between their rows. Figures below each other tell that. */
function isOneRow(band: Line[], table: Table, isWalled: boolean, bandCount: number): boolean {
  const { horizontal } = table;
  const values = band.flatMap((line) => line.pieces.filter(isValue).map((piece) => ({ line, piece })));
  const areApart = (a: Line, b: Line, piece: Piece) => isWalled && coverOf(rulesBetween(horizontal, a, b), piece) > 0.5;
  const stacked = values.filter(({ line, piece }) =>
    values.some(
      (above) =>
        above.line.baseline < line.baseline && overlapOf(above.piece, piece) > 0 && !areApart(above.line, line, piece),
    ),
  );
  // Figures with no name of their own at the left add to those above, as an error or a share does.
  const hasOwnName = ({ pieces: [first] }: Line) => overlapOf(first!, table.columns[0]!) > 0 && !isWrapped(first!);
  if (stacked.some(({ line }) => hasOwnName(line)) || new Set(stacked.map(({ line }) => line)).size > 1) return false;
  const hasInnerRules = band.some((line, at) => at > 0 && rulesBetween(horizontal, band[at - 1]!, line).length > 0);
  if (isWalled) return bandCount > 2 || hasInnerRules || band.length < 4;
  // A heading may stand over the first row of a band.
  return (
    !hasInnerRules &&
    (band.length === 1 ||
      band[0]!.pieces.length > 1 ||
      gapOf(band[0]!, band[1]!) < INTERLEAVED ||
      unruledGroups(band, table).length === 1)
  );
}

const isWrapped = ({ text }: Piece) => /^[(\p{Ll}]/u.test(text);

/**
 * With no rules to tell, lines are joined only on plain evidence: they overlap, or stand closer than the rows do, or a
 * sentence goes on. `continues` is for the others.
 */
function unruledGroups(lines: Line[], table: Table): Line[][] {
  const { columns, horizontal } = table;
  const columnOf = (piece: Piece) => columnsUnder(columns, piece)[0] ?? -1;
  const isRecord = (line: Line) => line.pieces.length > 1 && line.pieces.some(isValue);
  const all = table.lines;
  const pitches = all.flatMap((line, at) =>
    at > 0 && isRecord(line) && columnOf(line.pieces[0]!) === 0 ? gapOf(all[at - 1]!, line) : [],
  );
  const isOfText = pitches.length < 2;
  const gaps = (isOfText ? all.slice(1).map((line, at) => gapOf(all[at]!, line)) : pitches).sort((a, b) => a - b);
  const pitch = gaps[Math.floor(gaps.length * (isOfText ? 0.85 : 0.5))] ?? 0;

  const groups: Line[][] = [];
  lines.forEach((line, at) => {
    const [above, group] = [lines[at - 1], groups.at(-1)];
    if (above && group && goesOn(group, above, line)) group.push(line);
    else groups.push([line]);
  });
  return groups;

  function goesOn(group: Line[], above: Line, line: Line): boolean {
    const gap = gapOf(above, line);
    const held = group.flatMap(({ pieces }) => pieces);
    const over = (piece: Piece) => held.findLast((one) => columnOf(one) === columnOf(piece));
    if (gap > MAX_LEADING || line.pieces.some((piece) => coverOf(rulesBetween(horizontal, above, line), piece) > 0.9))
      return false;
    if (line.pieces.some((piece) => isFigure(piece.text) && over(piece) && isFigure(over(piece)!.text))) return false;
    if (gap < INTERLEAVED) return true;

    const hadValues = held.some((piece) => columnOf(piece) > 0 && isFigure(piece.text));
    const hasFigures = line.pieces.some((piece) => columnOf(piece) > 0 && isFigure(piece.text));
    const isTight = gap < 0.87 * pitch;
    if (hadValues && hasFigures) return isTight && !line.pieces.some(over);
    const [first] = line.pieces as [Piece];
    // A name may stand over the line of its figures.
    if (
      hasFigures &&
      held.every((piece) => columnOf(piece) === 0) &&
      !above.pieces[0]!.text.endsWith(':') &&
      !over(first)
    )
      return true;
    const wrapping = line.pieces.filter(over);
    if (wrapping.length === 0) return isTight;
    // A heading may stand close under a row, so a name at the left must have filled its line too.
    const isName = columnOf(wrapping[0]!) === 0 && hadValues;
    if (isTight && !over(wrapping[0]!)!.text.endsWith(':') && (!isName || isFull(over(wrapping[0]!)!, wrapping[0]!)))
      return true;
    return wrapping.every(
      (piece) =>
        isWrapped(piece) &&
        !isWrapped(held.find((one) => columnOf(one) === columnOf(piece))!) &&
        isFull(over(piece)!, piece),
    );
  }

  /** Whether the next word would not have fitted on the line above. */
  function isFull(above: Piece, next: Piece): boolean {
    const column = columns[columnOf(above)];
    const word = next.words[0]!;
    return !column || above.right + 4 * above.size + word.right - word.left > column.right;
  }
}
