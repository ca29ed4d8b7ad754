// The fields of a table: one for each selected column, found by its header, its position or its characters.

import { columnLetters } from '../layout/describe/words.ts';
import { freeName } from '../layout/edit/edits.ts';
import type { Field } from '../layout/schema/layout.ts';
import { guessWidths, haveOneShape } from '../split/detect/fixed.ts';
import { shareOf } from '../split/detect/sample.ts';
import { wholeKey } from '../text/words.ts';
import { areAdjacent, type Example } from './example.ts';
import { seriesIn, type Binding } from './headers.ts';
import { overlap, type Line, type Span } from './line.ts';
import { nameFrom } from './names.ts';
import { afterLabel, sharedLabel, withoutPunctuation } from './parts.ts';
import { hasFixedPlaces } from './tags.ts';

type Place = Pick<Field, 'col' | 'chars' | 'optional'>;

const ROWS_SEEN = 1000;

export const charsOf = ({ start, end }: Span): Place => ({ chars: end === Infinity ? [start] : [start, end - start] });

export function byHeader(names: string[], col: number): Place {
  const keys = names.map(wholeKey);
  const twins = keys.flatMap((key, index) => (key === keys[col] ? index : []));
  return {
    col: keys[col]
      ? {
          header: /.:$/.test(names[col]!) ? [names[col]!, names[col]!.slice(0, -1)] : names[col]!,
          ...(twins.length > 1 && { nth: twins.indexOf(col) + 1 }),
        }
      : col,
  };
}

/** The characters that a column has in every row, with the blanks that it may grow into. */
function placeInAll(model: Line, col: number, rows: Line[]): Span | undefined {
  const span = model.spans[col];
  if (!span) return undefined;
  const found = rows.map((line) => ({ line, index: line.spans.findIndex((other) => overlap(span, other)) }));
  const own = found.map(({ line, index }) => line.spans[index]);
  if (own.some((one) => !one)) return undefined;
  const before = Math.max(0, ...found.map(({ line, index }) => line.spans[index - 1]?.end ?? 0));
  const after = Math.min(...found.map(({ line, index }) => line.spans[index + 1]?.start ?? Infinity));
  const [start, end] = [Math.min(...own.map((one) => one!.start)), Math.max(...own.map((one) => one!.end))];
  if (before > start || after < end) return undefined;
  if (model.kinds[col] === '9' && own.every((one) => one!.end === end)) {
    // Far from the cell before, the blanks are more likely those of an empty field.
    const next = model.spans[col + 1];
    const pitch = next && model.kinds[col + 1] === '9' ? next.end - end : 12;
    return { start: start - before <= 3 ? before : Math.max(before, Math.min(start, end - pitch)), end };
  }
  return own.every((one) => one!.start <= start + 1)
    ? { start, end: after < Infinity ? Math.max(end, after - 1) : Infinity }
    : undefined;
}

/** Where a column is in rows that have no header. */
export function byPosition({ frame, lines }: Example, col: number, all: Line[], isTagged: boolean): Place {
  const rows = all.slice(0, ROWS_SEEN);
  const model = lines.findLast((line) => line.width > col) ?? lines[0]!;
  const mayLack = rows.some((line) => line.cells.length <= col) && { optional: true };
  if (frame.split.by !== 'whitespace') return { col, ...mayLack };
  const span = /\S {2,}\S/.test(model.text) && rows.length > 2 ? placeInAll(model, col, rows) : undefined;
  const isShifted = span && rows.some((line) => !line.spans[col] || !overlap(span, line.spans[col]));
  if (span && (isShifted || (isTagged && hasFixedPlaces(rows) && model.width > 5))) return charsOf(span);
  const fromEnd = col - model.width;
  const agree = (at: number) => shareOf(rows, (line) => line.kinds.at(at) === model.kinds[col]);
  return model.kinds[col] === '9' && agree(fromEnd) > agree(col) ? { col: fromEnd } : { col, ...mayLack };
}

function named(places: { title: string | undefined; col: number; keys: Partial<Field> }[]): Field[] {
  const names: string[] = [];
  return places.map(({ title, col, keys }) => {
    names.push(freeName(names, nameFrom(title ?? '') ?? `column${columnLetters(col)}`));
    return { name: names.at(-1)!, ...keys };
  });
}

export function boundColumns({ cols }: Example, { names, columnOf }: Pick<Binding, 'names' | 'columnOf'>): Field[] {
  const width = names.findLastIndex(Boolean) + 1;
  const taken = [...new Set(cols.map(columnOf))].filter((col) => col >= 0);
  const within = taken.filter((col) => col < width);
  return named(
    (within.length > 0 ? within : taken).map((col) => ({ title: names[col], col, keys: byHeader(names, col) })),
  );
}

export function placedColumns(example: Example, rows: Line[], names: string[], isTagged: boolean): Field[] {
  const { cols, frame, lines } = example;
  if (frame.split.by === 'none') return guessedColumns(rows);
  const some = rows.slice(0, ROWS_SEEN);
  const isOrnament = (col: number) =>
    cols.length > 1 && some.every((line) => line.kinds[col] === '.' && line.cells[col] === some[0]!.cells[col]);
  const reachesEnd =
    frame.split.by === 'whitespace' && areAdjacent(cols) && lines.every(({ width }) => width <= cols.at(-1)! + 1);
  const tail = Math.min(reachesEnd ? raggedFrom(some) : Infinity, numberedFrom(example, some));
  const places = cols
    .filter(
      (col) => col < tail && !isOrnament(col) && (col === cols[0] || some.some(({ cells }) => col < cells.length)),
    )
    .map((col) => {
      const label = sharedLabel(some, col);
      const [part] = label
        ? [afterLabel(label)]
        : frame.split.by === 'whitespace' && some.every(({ cells }) => /[,;]$/.test(cells[col] ?? ''))
          ? withoutPunctuation(some[0]!.cells[col]!)
          : [];
      return {
        title: label ?? names[col],
        col,
        keys: { ...byPosition(example, col, rows, isTagged), ...part?.keys } as Partial<Field>,
      };
    });
  if (tail < Infinity) {
    const col = Math.max(tail, cols[0]!);
    const areValues = some.every(({ kinds }) => /^9*$/.test(kinds.slice(col)));
    places.push({
      title: names[col] || (areValues ? 'values' : 'text'),
      col,
      keys: areValues ? { col, cols: 'rest' } : { col, join: ' ' },
    });
  }
  return named(places);
}

/** The column from which the row above numbers all the others, as on a plate. The next file may have more of them. */
function numberedFrom({ frame, cols }: Example, [first]: Line[]): number {
  const titles = frame.filledBeside(first!, -1)?.cells ?? [];
  const numbered = seriesIn(titles).filter((col) => /^\d+$/.test(titles[col]!));
  const last = first!.width - 1;
  const isToTheEnd = numbered.at(-1) === last && cols.at(-1)! >= last && areAdjacent(cols);
  return isToTheEnd && titles.slice(0, numbered[0]).every((title) => title === '') ? numbered[0]! : Infinity;
}

/** The column from which rows of unlike length have a list, or a text of several words. */
function raggedFrom(rows: Line[]): number {
  const least = Math.min(...rows.map(({ width }) => width));
  if (rows.every(({ width }) => width === least) || hasFixedPlaces(rows)) return Infinity;
  const isText = (col: number) => rows.every(({ kinds }) => /[ac]/.test(kinds[col] ?? ''));
  const endsAlike = rows.every(({ kinds }) => kinds.endsWith('9') && /[ac]/.test(kinds));
  // Rows that end in values after text differ within that text.
  if (endsAlike && rows.some(({ kinds }) => kinds[least - 1] !== '9')) return Infinity;
  return isText(least - 1) && least > 1 ? least - 1 : least;
}

/** For whole lines of one type. Few rows show too little, and are left for the user to mark. */
function guessedColumns(rows: Line[]): Field[] {
  const texts = rows.slice(0, ROWS_SEEN).map(({ text }) => text);
  const widths = texts.length >= 5 && haveOneShape(texts) ? guessWidths(texts) : [];
  const starts = widths.reduce((all, width) => [...all, all.at(-1)! + width], [0]);
  return widths.length === 0
    ? []
    : named(
        starts.map((start, col) => ({
          title: undefined,
          col,
          keys: { chars: widths[col] ? [start, widths[col]] : [start] },
        })),
      );
}

/** The same columns with a record for each of a series, or for each round of a repeating group; none if there is neither. */
export function seriesColumns(example: Example, binding: Binding | undefined, rows: Line[]): Field[] | undefined {
  const { cols } = example;
  const series = binding?.isBound ? seriesIn(binding.names) : [];
  if (binding && series.some((col) => cols.includes(col))) {
    const stem = /^\D*/.exec(binding.names[series[0]!]!)![0];
    const headers =
      stem === '' ? { type: 'integer' as const } : { pattern: `^${stem.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}\\d+$` };
    const fields = [
      { name: 'column', from: 'header' as const, ...(stem === '' && { type: 'integer' as const }) },
      { name: 'value', col: 0 },
    ];
    const others = boundColumns({ ...example, cols: cols.filter((col) => !series.includes(col)) }, binding);
    return [
      ...others,
      {
        name: freeName(
          others.map(({ name }) => name),
          'series',
        ),
        cols: { headers },
        each: 'col',
        fields,
      },
    ];
  }
  const marks = binding?.names.length ? binding.names.map((name) => name.replace(/\d+/g, '')) : [...rows[0]!.kinds];
  for (let first = cols[0]!; first + 4 <= marks.length && first <= cols.at(-1)!; first++) {
    const rest = marks.slice(first);
    const size = [2, 3, 4, 5, 6].find(
      (one) =>
        rest.length >= 2 * one && rest.length % one === 0 && rest.every((mark, index) => mark === rest[index % one]),
    );
    if (!size || new Set(rest).size === 1) continue;
    const before = { ...example, cols: cols.filter((col) => col < first) };
    const others =
      before.cols.length === 0
        ? []
        : binding?.isBound
          ? boundColumns(before, binding)
          : placedColumns(before, rows, binding?.names ?? [], false);
    const fields = named(
      rest
        .slice(0, size)
        .map((title, col) => ({ title: binding?.names.length ? title : undefined, col, keys: { col } })),
    );
    return [
      ...others,
      {
        name: freeName(
          others.map(({ name }) => name),
          'groups',
        ),
        col: first,
        each: { cols: size },
        fields,
      },
    ];
  }
}
