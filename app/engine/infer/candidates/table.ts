// The keys of a list of rows: where its header is, which rows it takes, and a field for each column.
import { columnLetters } from '../../layout/describe/words.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { wholeKey } from '../../text/words.ts';
import { hasLetter, type Line } from '../lines/line.ts';
import { meets } from '../lines/phrases.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { isLogLevel, kindOfText } from '../lines/tokens.ts';
import type { Context } from '../samples/context.ts';
import { WEIGHTS } from '../score/weights.ts';
import { seriesIn } from '../structure/headers.ts';
import { isPassingTitle, keepsTotals } from '../structure/printed.ts';
import type { Run } from '../structure/runs.ts';
import { guessType } from '../types/guess.ts';
import { nameFrom, Names } from '../types/names.ts';
import { someOf } from './columns.ts';
import { byHeader } from './cut.ts';
import { spanIn, type Column, type Cutting } from './cutting.ts';
import { testTelling } from './matches.ts';
import { partsOf } from './patterns.ts';
import { startsAt, type Start } from './starts.ts';

/** A header is looked for in 100 rows. One that lies near that limit may pass it in the next file. */
const SAFE_DEPTH = 50;
const MAX_NAMES_SOUGHT = 12;

export const splitKeys = (context: Context, { split }: Pick<Cutting, 'split'>): Partial<Field> =>
  JSON.stringify(split) === JSON.stringify(context.split) ? {} : { split };

/** The rows from the header to the first item. A blank row at their end is not counted, since a list passes over it. */
export const headerRowsOf = ({ heads, header }: Run) =>
  heads.findLastIndex(({ isBlank }) => !isBlank) - heads.indexOf(header!) + 1;

/** The keys that say how a run is cut, and which of its lines are one record. */
export function tableKeys(context: Context, cutting: Cutting, runs: Run[]): Partial<Field> {
  const under = (pick: (run: Run) => Line[]) =>
    someOf(runs.flatMap(pick), 300).map((line) => line.under(cutting.cutter));
  const [rows, wrapped, leading] = [under((run) => run.rows), under((run) => run.wrapped), under((run) => run.leading)];
  const continues = wrapped[0] && testTelling(wrapped, [...rows, ...leading], true);
  const leadsInto = leading[0] && testTelling(leading, [...rows, ...wrapped], true);
  const height = cutting.isBound ? headerRowsOf(runs.find(({ header }) => header)!) : 0;
  return {
    ...splitKeys(context, cutting),
    ...(cutting.isBound && { header: height > 1 ? { rows: height } : true }),
    ...(cutting.isRagged && { ragged: true }),
    each: 'row',
    ...(continues && { continues: continues.match }),
    ...(leadsInto && { leadsInto: leadsInto.match }),
    ...(runs.some(keepsTotals) && { complete: false }),
  };
}

export function headerStarts(context: Context, sample: Sample, header: Line, { columns }: Cutting): Start[] {
  const tests = columns
    .filter((column) => column.title !== '' && !isPassingTitle(column, header))
    .slice(0, MAX_NAMES_SOUGHT)
    .map(({ title }) => meets({ contains: title }));
  const indexIn = ({ lines }: Sample) => {
    const scores = lines.slice(0, 2 * SAFE_DEPTH).map((line) => tests.filter((test) => test(line)).length);
    const best = Math.max(...scores);
    return 2 * best >= tests.length ? scores.indexOf(best) : -1;
  };
  const index = indexAt(sample.lines, header.number);
  const others = startsAt(context, sample, header).filter(({ keys }) => keys.row !== undefined);
  const title = others.find((start) => start.title)?.title;
  const cost = index > SAFE_DEPTH ? WEIGHTS.match.dataWords : 0;
  return [...(tests.length > 0 && indexIn(sample) === index ? [{ keys: {}, cost, indexIn, title }] : []), ...others];
}

/** A field for each of these columns. `isUnasked` leaves out those that hold nothing. */
export function columnFields(
  cutting: Pick<Cutting, 'cutter' | 'columns' | 'isBound'>,
  allRows: Line[],
  columns = cutting.columns,
  isUnasked = false,
): Field[] {
  const rows = someOf(allRows);
  const titles = cutting.columns.map(({ title }) => title);
  const keys = titles.map(wholeKey);
  const names = new Names();
  let label = '';
  return columns.flatMap((column) => {
    const { first, end, title } = column;
    const spans = rows.map((line) => spanIn(cutting, column, line));
    const texts = spans.flatMap((span, at) => (span && rows[at]!.text.slice(span.start, span.end)) || []);
    const isConstant = rows.length > 1 && new Set(texts).size === 1 && texts.length === rows.length;
    const isOrnament = texts.length === 0 || (isConstant && kindOfText(texts[0]!) === 'mark');
    const lent = label;
    label = isConstant && hasLetter(texts[0]!) && /[:=]$/.test(texts[0]!) ? texts[0]! : '';
    if (isUnasked && !(cutting.isBound && title) && (isOrnament || label)) return [];
    const place = cutting.isBound && !isPassingTitle(column, rows[0]) ? byHeader(titles, first, keys) : { col: first };
    const reach = end === Infinity ? { join: ' ' } : end - first > 1 ? { cols: end - first, join: ' ' } : {};
    const { lead, part } =
      cutting.cutter.separator === undefined && rows.length > 1 ? withoutAffixes(texts) : { lead: '', part: {} };
    const name = names.take(
      nameFrom(title || lead || lent) ?? nameByContent(texts, end === Infinity) ?? `column${columnLetters(first)}`,
    );
    return {
      name,
      ...place,
      ...reach,
      ...(!cutting.isBound && spans.includes(undefined) && { optional: true }),
      ...part,
    };
  });
}

/** For a column with no title. `isRest` if it takes all that is left of its row. */
function nameByContent(texts: string[], isRest: boolean): string | undefined {
  if (texts.length === 0) return undefined;
  if (texts.every((text) => kindOfText(text) === 'moment')) return /\d:\d/.test(texts[0]!) ? 'time' : 'date';
  if (texts.every(isLogLevel)) return 'level';
  return isRest && shareOf(texts, (text) => /\p{L} \p{L}/u.test(text)) > 0.5 ? 'text' : undefined;
}

/** Every cell of a column may open with one label, as in `ttl=64`, or end in one mark. */
function withoutAffixes(texts: string[]): { lead: string; part: Partial<Field> } {
  const shared = (pattern: RegExp) => {
    const [found, ...others] = texts.map((text) => pattern.exec(text)?.[0] ?? '');
    return found && others.every((other) => other === found) ? found : '';
  };
  const [lead, tail] = [shared(/^\p{L}[\p{L}_]*=|^[([<](?=.*[)\]>]$)/u), shared(/(?<=\w)[,;:]$|(?<=^[([<].*)[)\]>]$/u)];
  if (lead + tail === '') return { lead, part: {} };
  const [part] = partsOf(lead, texts[0]!.slice(lead.length, texts[0]!.length - tail.length), tail).filter(({ keys }) =>
    /\$"|^[^$]*\(\.\*\)"/.test(JSON.stringify(keys)),
  );
  return { lead, part: part?.keys ?? {} };
}

/** With a record for each column of a series, such as years, so that the next file may have more of them. With `isBare`, just their values. */
export function seriesFields(
  cutting: Cutting,
  rows: Line[],
  columns = cutting.columns,
  isBare = false,
): Field[] | undefined {
  const titles = cutting.columns.map(({ title }) => title);
  const series = cutting.isBound ? seriesIn(titles) : [];
  if (!columns.some(({ first }) => series.includes(first))) return undefined;
  const stem = /^\D*/.exec(titles[series[0]!]!)![0];
  const isYears = shareOf(series, (col) => /^(19|20)\d\d$/.test(titles[col]!)) === 1;
  const type = kindOfText(titles[series[0]!]!) === 'moment' ? ('date' as const) : ('integer' as const);
  const headers = stem === '' ? { type } : { pattern: `^${stem.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\\d+$` };
  const others = (isWanted: (column: Column) => boolean) => columnFields(cutting, rows, columns.filter(isWanted), true);
  const fields: Field[] = [
    {
      name: isYears ? 'year' : type === 'date' ? 'date' : 'column',
      from: 'header',
      ...(stem === '' && (type === 'integer' ? { type } : guessType(series.map((col) => titles[col]!)))),
    },
    { name: 'value', col: 0 },
  ];
  const own = others(({ first }) => !series.includes(first));
  const name = new Names(own.map((field) => field.name)).take('series');
  return own.toSpliced(others(({ first }) => first < series[0]!).length, 0, {
    name: isBare ? 'values' : name,
    cols: { headers },
    ...(!isBare && { each: 'col', fields }),
  });
}

/** With a record for each round of columns that repeat, as in `x1, y1, x2, y2`. */
export function roundFields(cutting: Cutting, rows: Line[], columns: Column[]): Field[] | undefined {
  const isTitled = cutting.columns.some(({ title }) => title !== '');
  const marks = isTitled
    ? cutting.columns.map(({ title }) => title.replace(/\d+/g, ''))
    : [...rows[0]!.under(cutting.cutter).kinds];
  for (const { first } of columns.slice(0, MAX_NAMES_SOUGHT)) {
    const rest = marks.slice(first);
    const size = [2, 3, 4, 5, 6].find(
      (one) => rest.length >= 2 * one && rest.length % one === 0 && rest.every((mark, at) => mark === rest[at % one]),
    );
    if (!size || new Set(rest).size === 1) continue;

    const others = columnFields(
      cutting,
      rows,
      columns.filter((column) => column.first < first),
    );
    const names = new Names();
    const fields = rest
      .slice(0, size)
      .map((title, col) => ({ name: names.take((isTitled && nameFrom(title)) || `column${columnLetters(col)}`), col }));
    return [
      ...others,
      { name: new Names(others.map(({ name }) => name)).take('groups'), col: first, each: { cols: size }, fields },
    ];
  }
}
