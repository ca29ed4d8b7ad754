// Where the columns of rows with no separator may part: after so many words, around a text, or at fixed places.

import { escapeRegExp, uniqBy } from 'es-toolkit';
import type { Cutter } from '../../split/cutter.ts';
import { guessWidths } from '../../split/detect/fixed.ts';
import { shareOf } from '../../split/detect/sample.ts';
import type { Line, Span } from '../lines/line.ts';
import { isTyped } from '../lines/tokens.ts';
import type { Column } from './cutting.ts';

const MAX_EDGE_COLUMNS = 14;
/** A number in a sibling file may be so many characters longer than any in the sample. */
const ROOM_FOR_DIGITS = 3;

/** A column for each of the first words, and one for the rest. A date of several words is one column. */
export function byWords(rows: Line[], cutter: Cutter): Column[][] {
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
export function aroundText(rows: Line[]): string[] {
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
export function fixedWidths(lines: Line[], rows: Line[]): number[][] {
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
