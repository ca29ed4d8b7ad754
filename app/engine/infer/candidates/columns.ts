// The ways to cut a run of rows into columns, and to find each column by its header or its place.
import { uniqBy } from 'es-toolkit';
import type { Split } from '../../layout/schema/rows.ts';
import type { Cutter } from '../../split/cutter.ts';
import { AlignedCutter, ruledNames } from '../../split/cutters/aligned.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { wholeKey } from '../../text/words.ts';
import { isNumbers, overlap, type Line, type Span } from '../lines/line.ts';
import { cutterOf, SPLITS, type Splitter } from '../lines/splits.ts';
import { isTyped } from '../lines/tokens.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { cuttingCost, headerCost } from '../score/columns.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { aroundText, byWords, fixedWidths } from './column-edges.ts';
import { spanIn, type Column, type Cutting } from './cutting.ts';
import { withTitles } from './titles.ts';

const BRACKETS = [
  ['[]', /(^|\s)\[[^\]]*\](\s|$)/],
  ['{}', /(^|\s)\{[^}]*\}(\s|$)/],
] as const;
const MAX_ROWS = 80;
/** Some from all over, and the longest and the shortest. */
export function someOf(rows: Line[], most = MAX_ROWS): Line[] {
  if (rows.length <= most) return rows;
  const first = rows.slice(0, 10 * most);
  const odd = uniqBy(first, ({ tokens }) => tokens.length).slice(0, most / 4);
  return [...new Set([...rows.slice(0, most / 2), ...odd, ...first.filter((_, at) => at % 20 === 0)])].sort(
    (a, b) => a.number - b.number,
  );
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
      ...(rows[0]!.row.own ? [] : fixedWidths([...rows, ...(table.wrapped ?? []).slice(0, MAX_ROWS)], rows)).map(
        (widths) => placed({ by: 'fixed', widths }, WEIGHTS.rule.characters),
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
