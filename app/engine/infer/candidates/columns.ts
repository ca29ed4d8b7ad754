// The ways to cut a run of rows into columns, and to find each column by its header or its place.
import { minBy, escapeRegExp, uniqBy } from 'es-toolkit';
import type { Field } from '../../layout/schema/layout.ts';
import type { Split } from '../../layout/schema/rows.ts';
import type { Cutter } from '../../split/cutter.ts';
import { AlignedCutter, ruledNames } from '../../split/cutters/aligned.ts';
import { guessWidths } from '../../split/detect/fixed.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { wholeKey } from '../../text/words.ts';
import { isNumbers, overlap, type Line, type Span } from '../lines/line.ts';
import { cutterOf, SPLITS, type Splitter } from '../lines/splits.ts';
import { isTyped } from '../lines/tokens.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { cuttingCost, headerCost } from '../score/columns.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';

export interface Column {
  /** The cells that it takes; `end` is past the last, and Infinity for the rest of the row. */
  first: number;
  end: number;
  title: string;
}

export interface Cutting {
  split: Split;
  cutter: Cutter;
  columns: Column[];
  /** The columns are found by their titles. */
  isBound: boolean;
  isRagged: boolean;
  cost: number;
}

const BRACKETS = [
  ['[]', /(^|\s)\[[^\]]*\](\s|$)/],
  ['{}', /(^|\s)\{[^}]*\}(\s|$)/],
] as const;
const MAX_ROWS = 80;
const MAX_EDGE_COLUMNS = 14;
/** A number in a sibling file may be so many characters longer than any in the sample. */
const ROOM_FOR_DIGITS = 3;

/** Some from all over, and the longest and the shortest. */
export function someOf(rows: Line[], most = MAX_ROWS): Line[] {
  if (rows.length <= most) return rows;
  const first = rows.slice(0, 10 * most);
  const odd = uniqBy(first, ({ tokens }) => tokens.length).slice(0, most / 4);
  return [...new Set([...rows.slice(0, most / 2), ...odd, ...first.filter((_, at) => at % 20 === 0)])].sort(
    (a, b) => a.number - b.number,
  );
}

export function spanIn({ cutter }: Pick<Cutting, 'cutter'>, { first, end }: Column, line: Line): Span | undefined {
  const { spans } = line.under(cutter);
  const last = spans[Math.min(end, spans.length) - 1];
  return spans[first] && last && { start: spans[first].start, end: last.end };
}

const oneEach = (titles: string[]): Column[] => titles.map((title, first) => ({ first, end: first + 1, title }));
const untitled = (count: number) => oneEach(Array<string>(count).fill(''));
const widthOf = (rows: Line[], cutter: Cutter) =>
  rows.reduce((most, line) => Math.max(most, line.under(cutter).width), 0);

interface Table {
  rows: Line[];
  header: Line | undefined;
  /** The line under the header, which may be a ruler. */
  ruler: Line | undefined;
  /** The split at separators that the rows have, if any. */
  delimited: Splitter | undefined;
  /** False if the header is not over all the rows, so that it can only lend its names. */
  mayBind: boolean;
  /** Wrapped lines, whose text must stand in a column too. */
  wrapped?: Line[];
}

/** The cheapest first. */
export function cuttingsOf(table: Table): Cutting[] {
  const { header, delimited } = table;
  const rows = someOf(table.rows);
  const areNumbers = !delimited && rows.every(isNumbers);
  // Names that are numbered, as `Run 1` and `Run 2` are, come and go from file to file.
  const mayBind =
    table.mayBind &&
    !(
      areNumbers &&
      header!.tokens.filter(({ kind }, at, all) => kind === 'number' && all[at - 1]?.kind === 'word').length > 2
    );
  type Draft = Omit<Cutting, 'cost' | 'isRagged'> & { more?: number };
  const draft = (
    split: Split,
    columns: (cutter: Cutter) => Column[],
    isBound = false,
    more = 0,
    cutter = cutterOf(split),
  ): Draft => ({ split, cutter, columns: columns(cutter), isBound, more });
  const titled = (cutter: Cutter) => oneEach(header!.under(cutter).cells.slice(0, header!.under(cutter).width));
  const placed = (split: Split, more = 0, cutter = cutterOf(split)) =>
    draft(split, () => untitled(widthOf(rows, cutter)), false, more, cutter);
  const drafts: Draft[] = [];

  if (delimited) {
    const { split, cutter } = delimited;
    drafts.push(header && mayBind ? draft(split, titled, true, 0, cutter) : placed(split, 0, cutter));
  }
  if (!delimited || (delimited.cutter.separator === '\t' && rows.some(({ plain }) => /\t\t/.test(plain)))) {
    if (shareOf(rows, hasOpeningLabel) > 0.9) drafts.push(placed({ by: 'pair' }));
    const isClosed = rows.some(({ plain }) => /\d;\s*$/.test(plain)) && !rows.some(({ plain }) => /;\s*\S/.test(plain));
    const hasQuotes = rows.some(({ plain }) => /(^|\s)"[^"]*"(\s|$)/.test(plain));
    const [brackets] = BRACKETS.find(([, pattern]) => shareOf(rows, ({ plain }) => pattern.test(plain)) > 0.9) ?? [];
    const words: Split = {
      by: 'whitespace',
      ...(hasQuotes && { quote: '"' }),
      ...(brackets && { brackets }),
      ...(isClosed && { comment: ';' }),
    };
    if (header && mayBind) {
      const body = [...table.rows.slice(0, 200), ...(table.wrapped ?? []).slice(0, 50)].map(({ row }) => row);
      const alignedBy = (names: string[]) =>
        new AlignedCutter({}).under(
          header.row,
          header.row.start,
          body,
          new Set([...names, ...ruledNames(header.row, table.ruler?.row)]),
        );
      const aligned = alignedBy([]);
      const count = header.under(cutterOf(words)).width;
      const linesUp = shareOf(rows, ({ row }) => aligned.linesUp(row, header.row));
      const more =
        areNumbers || linesUp < 0.5
          ? WEIGHTS.rule.ownSplit * (2 - linesUp)
          : -WEIGHTS.rule.split - WEIGHTS.table.flush * linesUp * rows.length;
      // The names that the fields ask for tell which words of the header are one name.
      const namings = [
        header.under(cutterOf(SPLITS.gaps)).cells,
        ...fixedWidths(rows, rows).map((widths) =>
          withTitles(placed({ by: 'fixed', widths }), header, rows, false).map(({ title }) => title),
        ),
      ];
      drafts.push(
        draft(SPLITS.aligned, titled, true, more, aligned),
        ...namings.map((names) =>
          draft(SPLITS.aligned, titled, true, more + WEIGHTS.rule.split, alignedBy(names.map(wholeKey))),
        ),
        draft(words, titled, true),
        draft({ ...words, limit: count }, titled, true, WEIGHTS.rule.split),
        ...(count > 2 && !header.tokens.at(-1)!.isPadded
          ? [draft({ ...words, limit: count - 1 }, titled, true, WEIGHTS.rule.split)]
          : []),
        draft(SPLITS.gaps, titled, true, WEIGHTS.rule.split),
      );
    }
    drafts.push(
      ...byWords(rows, cutterOf(words)).map((columns) => draft(words, () => columns)),
      placed(SPLITS.gaps, WEIGHTS.rule.ownSplit),
      ...aroundText(rows).map((pattern) =>
        placed({ by: 'pattern', pattern }, WEIGHTS.rule.pattern + WEIGHTS.rule.split),
      ),
      ...fixedWidths([...rows, ...(table.wrapped ?? []).slice(0, MAX_ROWS)], rows).map((widths) =>
        placed({ by: 'fixed', widths }, WEIGHTS.rule.characters),
      ),
    );
  }
  const judged = byCost(
    drafts
      .filter(({ columns }) => columns.length > 0)
      .map(({ more = 0, ...one }) => {
        const columns = one.isBound || !header ? one.columns : withTitles(one, header, rows);
        const misfits = one.isBound
          ? shareOf(
              rows,
              (line) =>
                line.under(one.cutter).cells.length < columns.length || line.under(one.cutter).width > columns.length,
            )
          : 0;
        const spans = rows.map((line) => columns.slice(0, 200).map((column) => spanIn(one, column, line)));
        // A name with no number under it shows that the header does not line up with them.
        const isAstray =
          areNumbers &&
          columns.slice(0, 200).some((_, col) => spans.every((cells) => cells[col]?.start === cells[col]?.end));
        const unbound = header && (!one.isBound || isAstray) && mayBind ? WEIGHTS.table.unbound * (1 + rows.length) : 0;
        const placeless =
          table.wrapped?.length &&
          one.cutter.cutsWords &&
          (!isTyped(rows[0]!.tokens[0]?.kind) ||
            rows.every(({ tokens }) => tokens.at(-1)!.kind === 'number' && tokens.at(-1)!.isPadded))
            ? WEIGHTS.problem.error * rows.length
            : 0;
        const cost =
          more +
          unbound +
          placeless +
          cuttingCost(rows, spans, !one.cutter.separator || columns.length > 200 ? 'words' : 'cells', !!header) +
          misfits * rows.length * WEIGHTS.table.gap +
          (one.isBound && !one.cutter.separator ? shiftedCost(header!.under(one.cutter), spans) : 0);
        const naming =
          one.isBound && !one.cutter.separator
            ? headerCost(header!, header!.under(one.cutter).spans, rows, spans)
            : undefined;
        return { ...one, columns, isRagged: misfits > Math.max(0.25, 1.5 / rows.length), cost, naming };
      }),
  );
  // How the names are cut chooses among the cuttings that go by them, and is no reason to do without names.
  const least =
    Math.min(...judged.flatMap(({ naming, cost }) => (naming === undefined ? [] : naming + cost))) -
    (judged.find(({ naming }) => naming !== undefined)?.cost ?? 0);
  return byCost(
    judged.map(({ naming, ...one }) => ({ ...one, cost: one.cost + (naming === undefined ? 0 : naming - least) })),
  );
}

/** In a padded row that lacks some cells, each of the others that is cut by blanks may land under the wrong name. */
function shiftedCost({ spans: names }: Line, spans: (Span | undefined)[][]): number {
  const isAstray = (span: Span | undefined, col: number) =>
    !!span && names.some((name, other) => other !== col && overlap(name, span)) && !overlap(names[col]!, span);
  // A first cell that is too long pushes the others aside, and they are still in their order.
  const isPushed = (cells: (Span | undefined)[]) =>
    !cells.includes(undefined) && !!names[1] && cells[0]!.end >= names[1].start;
  const linesUp = shareOf(spans, (cells) => !cells.slice(0, 3).some(isAstray)) > 0.5;
  const judged = spans.filter((cells) => cells.includes(undefined) || (linesUp && !isPushed(cells)));
  return judged.reduce((sum, cells) => sum + WEIGHTS.table.gap * cells.filter(isAstray).length, 0);
}

/** A column for each of the first words, and one for the rest. A date of several words is one column. */
function byWords(rows: Line[], cutter: Cutter): Column[][] {
  const cut = rows.map((line) => line.under(cutter));
  const least = Math.min(...cut.map(({ cells }) => cells.length));
  const usual = cut.map(({ cells }) => cells.length).sort((a, b) => a - b)[cut.length >> 3]!;
  const most = Math.max(...cut.map(({ cells }) => cells.length));
  const isInsideDate = (col: number) =>
    shareOf(cut, ({ tokens, spans }) =>
      tokens.some(
        ({ start, end, kind }) =>
          isTyped(kind) && start < (spans[col - 1]?.end ?? 0) && !!spans[col] && spans[col]!.start < end,
      ),
    ) > 0.8;
  const firsts = Array.from({ length: Math.min(most, 5000) }, (_, col) => col).filter(
    (col) => col > 200 || !isInsideDate(col),
  );
  const upTo = (count: number, end: number) =>
    firsts.slice(0, count).map((first, at) => ({ first, end: at + 1 < count ? firsts[at + 1]! : end, title: '' }));
  const rests = firsts
    .slice(0, MAX_EDGE_COLUMNS)
    .flatMap((first, at) => (first <= Math.max(least, usual) && most > first + 1 ? [upTo(at + 1, Infinity)] : []));
  const all = upTo(firsts.length, most);
  const endsInText = cut.some(({ tokens }) => !isTyped(tokens.at(-1)?.kind));
  return [endsInText && least === most && most > 1 ? upTo(firsts.length, Infinity) : all, ...rests];
}

/** Patterns for rows that have a text of any number of words between a fixed number of cells on each side. */
function aroundText(rows: Line[]): string[] {
  const count = (line: Line, test: (at: number) => boolean) => {
    let at = 0;
    while (at < Math.min(line.tokens.length - 1, MAX_EDGE_COLUMNS) && test(at)) at++;
    return at;
  };
  const [model] = rows as [Line];
  const agree = (place: (at: number) => number) =>
    Math.min(
      ...rows.map((line) =>
        count(line, (at) =>
          [model, line].every(({ tokens }) => tokens.at(place(at))?.kind !== 'word' && tokens.at(place(at))),
        ),
      ),
    );
  const [left, right] = [agree((at) => at), agree((at) => -1 - at)];
  if (right === 0 || new Set(rows.map(({ tokens }) => tokens.length)).size === 1) return [];
  const cell = (at: number) => {
    const { text } = model.tokens.at(at)!;
    return text.includes(' ') ? `(\\S+(?:\\s+\\S+){${text.split(/\s+/).length - 1}})` : '(\\S+)';
  };
  const hasSigns = rows.some(({ plain }) => /\$ +\d/.test(plain));
  const gap = hasSigns ? `[\\s${escapeRegExp('$')}]+` : '\\s+';
  const lead = (most: number) => Array.from({ length: most }, (_, at) => `${cell(at)}\\s+`).join('');
  const tail = Array.from({ length: right }, (_, at) => gap + cell(at - right)).join('');
  const room = Math.min(...rows.map(({ tokens }) => tokens.length)) - right - 1;
  return [...new Set([Math.min(left, room), 0])].map((most) => `^\\s*${lead(most)}(\\S.*?)${tail}\\s*$`);
}

/** Cuts in the gutters that no row has text in: all of them, or the wide ones. `rows` tell which columns hold numbers. */
function fixedWidths(lines: Line[], rows: Line[]): number[][] {
  if (lines.some(({ plain }) => plain.includes('\t'))) return [];
  const stretches = (joins: (line: Line, at: number) => boolean) => {
    const pieces = lines.flatMap((line) =>
      line.tokens.map(({ start, end }, at) => ({ start: at > 0 && joins(line, at) ? start - 1 : start, end })),
    );
    const columns: Span[] = [];
    for (const piece of pieces.sort((a, b) => a.start - b.start)) {
      if (piece.start <= (columns.at(-1)?.end ?? -1)) columns.at(-1)!.end = Math.max(columns.at(-1)!.end, piece.end);
      else columns.push({ ...piece });
    }
    return columns;
  };
  const isPhrase = ({ tokens }: Line, at: number) =>
    !tokens[at]!.isPadded &&
    !isTyped(tokens[at - 1]!.kind) &&
    (tokens[at]!.kind !== 'number' || tokens[at - 1]!.kind === 'mark' || tokens[at + 1]?.isPadded === false);
  const widths = [
    stretches(() => false),
    stretches(isPhrase),
    stretches(({ tokens }, at) => !tokens[at]!.isPadded),
  ].map((columns) => {
    const holdsNumbers = columns.map((span) =>
      rows.every(({ tokens }) =>
        tokens.every(
          ({ start, kind }) => start < span.start || start >= span.end || kind === 'number' || kind === 'mark',
        ),
      ),
    );
    const cuts = columns.slice(1).map(({ start }, at) => {
      const { end } = columns[at]!;
      return !holdsNumbers[at + 1] ? start : holdsNumbers[at] ? end : Math.max(end, start - ROOM_FOR_DIGITS);
    });
    return cuts.map((cut, at) => cut - (cuts[at - 1] ?? 0));
  });
  const isGlued = lines.length > 2 && new Set(lines.map(({ plain }) => plain.length)).size === 1;
  return uniqBy([...widths, ...(isGlued ? [guessWidths(lines.map(({ plain }) => plain))] : [])], String).filter(
    ({ length }) => length > 0,
  );
}

/** The names of a header that stand over each column, or else come in the same order. */
function withTitles(
  cutting: Pick<Cutting, 'cutter' | 'columns'>,
  header: Line,
  rows: Line[],
  mayCount = true,
): Column[] {
  const { columns, cutter } = cutting;
  const text = header.plain.replace(/^\s*(#|\/\/|%\s|!)\s*/, '').trim();
  const readings = [
    cutter.separator ? header.under(cutter).cells : [],
    text.split(/\s+/),
    text.split(/\s{2,}|\t/),
    text.split(/\s*,\s*/),
    text.split(/\s+/).slice(1),
  ];
  const inOrder = readings.find(({ length }) => mayCount && length === columns.length);
  const extents = columns.map((column) => {
    const spans = rows.flatMap((line) => spanIn(cutting, column, line) ?? []).filter(({ start, end }) => end > start);
    return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
  });
  const over = ({ start, end }: Span) =>
    header.tokens
      .filter((word) => word.start < end && start < word.end)
      .map((word) => word.text)
      .join(' ');
  // Names that wide gaps set apart each go whole to the nearest column.
  const phrases = header.under(cutterOf(SPLITS.gaps));
  const distance = (a: Span, b: Span) => Math.max(a.start, b.start) - Math.min(a.end, b.end);
  const nearest = phrases.spans.map((span) => extents.indexOf(minBy(extents, (extent) => distance(span, extent))!));
  const isEachAlone =
    nearest.length > 1 &&
    new Set(nearest).size === nearest.length &&
    phrases.spans.every((span) => extents.filter((extent) => distance(span, extent) < -1).length < 2);
  if (!inOrder && isEachAlone && !cutter.separator)
    return columns.map((column, at) => ({ ...column, title: phrases.cells[nearest.indexOf(at)] ?? '' }));

  const titles = extents.map(over);
  // A word that stands over no column goes on the name before it.
  for (const { text, start, end, isPadded } of header.tokens) {
    const before = extents.findLastIndex((extent) => extent.start <= start);
    if (!isPadded && titles[before] && !extents.some((extent) => start < extent.end && extent.start < end))
      titles[before] += ` ${text}`;
  }
  return columns.map((column, at) => ({ ...column, title: inOrder?.[at] ?? titles[at]! }));
}

export type ColumnKeys = Pick<Field, 'col' | 'cols' | 'join' | 'optional'>;
