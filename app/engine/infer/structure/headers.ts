// Whether a line has the names of the columns below it, and which separator a line has.
import { shareOf } from '../../split/detect/sample.ts';
import { wholeKey } from '../../text/words.ts';
import { hasLetter, type Line } from '../lines/line.ts';
import { cutterOf, type Splitter } from '../lines/splits.ts';
import { isSteady, isTyped, kindOfText } from '../lines/tokens.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { WEIGHTS } from '../score/weights.ts';

const { header: BITS } = WEIGHTS;
const SEPARATORS = ['\t', '|', ';', ',', '*', '^', '~'];

export const isRuler = (line: Line | undefined) => !!line?.isMarks && /[-=_─]{2}|- -/.test(line.plain);

/** The file's own separator if it cuts this line, or else one that cuts it and the next alike. */
export function separatorOf({ split, cutter }: Splitter, line: Line, next: Line | undefined): Splitter | undefined {
  if (line.row.own && cutter.separator !== undefined) return line.cells.length > 1 ? { split, cutter } : undefined;
  const isOnlyIndent = cutter.separator === '\t' && !/\S\t/.test(line.plain);
  const isSentence =
    cutter.separator === ',' &&
    !/,(?! |$)/.test(line.plain) &&
    (next?.cells.length !== line.cells.length || line.tokens.length > 3 * line.cells.length);
  if (cutter.separator !== undefined && line.cells.length > 1 && !isOnlyIndent && !isSentence) return { split, cutter };
  const count = ({ plain }: Line, mark: string) => plain.trimStart().split(mark).length - 1;
  const separator = SEPARATORS.find((mark) => {
    const own = count(line, mark);
    if (mark === cutter.separator && line.cells.length === 1) return false;
    if (!next || own < (/[\t;]/.test(mark) ? 1 : 2) || own !== count(next, mark)) return false;
    const both = `${line.plain}\n${next.plain}`;
    return mark === '|'
      ? true
      : mark === '\t'
        ? !/\t\t| \t|\t |^\t/m.test(both)
        : !new RegExp(`\\${mark}(\\s|$|\\${mark}{2})`, 'm').test(both.replace(/[,;]+$/gm, '')) &&
          own > line.tokens.length / 2 &&
          /\w[^\d,]*[,;*^~]\s*[^\d\s]|[^\d\s][,;*^~]|\.\d+,/.test(both);
  });
  if (separator === undefined) return undefined;
  const own = { by: 'delimited' as const, separator };
  return { split: own, cutter: cutterOf(own) };
}

/** The columns of the longest stretch of names that go up, such as years, dates, or `day1`, `day2`, `day3`. */
export function seriesIn(names: string[]): number[] {
  const parts = names.map((name) => (kindOfText(name) === 'moment' ? ['', 'date', 0] : /^(\D*)(\d+)$/.exec(name)));
  let [best, run]: number[][] = [[], []];
  parts.forEach((part, col) => {
    const before = parts[col - 1];
    const goesUp = part && before && part[1] === before[1] && (part[1] === 'date' || +part[2]! > +before[2]!);
    if (goesUp) run!.push(col);
    else run = part ? [col] : [];
    if (run!.length > best!.length) best = run;
  });
  return best!.length >= 3 ? best! : [];
}

/** How many bits speak for a line being the header of these rows. `isRuled` if a ruler stands between them. */
export function headerSaving(line: Line, rows: Line[], delimited: Splitter | undefined, isRuled: boolean): number {
  const some = rows.slice(0, 20);
  if (line.isMarks || line.isBlank) return -Infinity;
  const saving = delimited
    ? overCells(
        line.under(delimited.cutter),
        some.map((row) => row.under(delimited.cutter)),
      )
    : overWords(line, some, isRuled);
  return saving + (isRuled ? BITS.ruler : 0) - BITS.needed;
}

function overCells(line: Line, rows: Line[]): number {
  const names = line.cells.slice(0, line.width);
  const [first] = rows as [Line];
  const filled = names.filter(Boolean);
  if (
    (filled.length < 2 && first.cells.length > 2) ||
    2 * filled.length <= Math.min(first.width, first.cells.length) ||
    2 * first.cells.length <= line.width ||
    /[:=]($| )/.test(names[0] ?? '') ||
    filled.some((name) => /^[:=] /.test(name))
  )
    return -Infinity;
  const series = seriesIn(names);
  const goesOnBelow =
    series.length > 0 &&
    names[0] !== '' &&
    rows.every((row) => seriesIn(row.cells).length >= series.length) &&
    !/^(19|20)\d\d$/.test(names[series[0]!]!);
  const isValue = (text: string, col: number) => isTyped(kindOfText(text)) && (goesOnBelow || !series.includes(col));
  if (names.some(isValue) || (series.length === line.width && first.kinds[0] === '9' && !/\./.test(first.text)))
    return -Infinity;
  const typed = names.filter(
    (_, col) => col < 50 && shareOf(rows, ({ cells }) => /\d/.test(cells[col] ?? '')) >= 0.5 && !/\d/.test(names[col]!),
  ).length;
  const recurs = rows.some(
    (row) => filled.length < 50 && names.some((name, col) => name !== '' && name === row.cells[col]),
  );
  const looksLikeData = names.some((name) => /[@\\]|:\/\/|^\S*\d\S*\d\S*\d/.test(name) && series.length === 0);
  const areDistinct = new Set(filled.map(wholeKey)).size === filled.length;
  return (
    BITS.delimited +
    BITS.typed * Math.min(typed + Math.sign(series.length) * 2, 4) +
    (areDistinct ? BITS.width : 0) -
    (recurs || looksLikeData ? BITS.width : 0) -
    (line.cells.length === first.cells.length ? 0 : BITS.edge)
  );
}

function overWords(line: Line, rows: Line[], isRuled: boolean): number {
  const { tokens } = line;
  const rising = seriesIn(tokens.map(({ text }) => text));
  const series =
    (rising[0] === 0 && tokens[0]!.text !== '1') ||
    new Set(rising.slice(1).map((at) => +tokens[at]!.text - +tokens[at - 1]!.text)).size > 1
      ? []
      : rising;
  // Over figures, a year is a name, and so is a number with words after it, as in `5 or more`.
  const isOverFigures =
    line.indent > (rows[0]!.tokens[0]?.right ?? Infinity) && rows[0]!.tokens.at(-1)!.kind === 'number';
  const isName = (at: number) =>
    isOverFigures &&
    (/^(19|20)\d\d$/.test(tokens[at]!.text) || (tokens[at + 1]?.kind === 'word' && !tokens[at + 1]!.isPadded));
  const values = tokens.filter(
    ({ kind, text }, at) =>
      (isTyped(kind) || (kind === 'code' && /\d\W\d|^0x/.test(text))) &&
      !series.includes(at) &&
      !isName(at) &&
      (text.length > 1 || tokens[at]!.isPadded),
  ).length;
  const isSpaced = tokens.some(({ isPadded }) => isPadded);
  if (tokens.length < 2 || !hasLetter(line.plain) || values > (isRuled ? tokens.length / 3 : 0)) return -Infinity;
  if (/[.,;:]$/.test(line.plain.trimEnd()) && !isSpaced) return -Infinity;
  const isSentence =
    !isSpaced && !isRuled && /\p{Ll} (is|are|was|of|for|the) \S/u.test(line.plain) && !/^\s*#|, .*, /.test(line.plain);
  const codes = tokens.filter(({ kind, text }, at) => kind === 'code' && !series.includes(at) && !isSteady(text));
  if (isSentence || (!isRuled && codes.length > tokens.length / 2)) return -Infinity;
  if (!isRuled && hasOpeningLabel(line) && tokens.some(({ text }) => text === ':')) return -Infinity;
  const bars = (one: Line) => one.plain.split('|').length;
  if (bars(line) > 2 && bars(line) !== bars(rows[0]!)) return -Infinity;
  if (hasOpeningLabel(line) && tokens.filter(({ isPadded }) => isPadded).length < 2) return -Infinity;
  const cells = rows.flatMap((row) =>
    row.tokens.filter(({ isPadded }, at) => isPadded || at === 0 || row.tokens[at + 1]?.isPadded),
  );
  const later = tokens.slice(1);
  const flush = later.filter((word) =>
    cells.some(({ left, right }) => left === word.left || right === word.right),
  ).length;
  const covered = later.filter(
    (word) => word.isPadded && cells.some(({ left, right }) => left < word.right && word.left < right),
  ).length;
  const phrases = 1 + later.filter(({ isPadded }) => isPadded).length;
  const counts = [
    tokens.length,
    phrases,
    tokens.length - Number(/^\W+$|:$/.test(tokens[0]!.text)),
    line.plain.split(', ').length,
  ];
  const isAsWide = shareOf(rows, (row) => row.tokens.length > 1 && counts.includes(row.tokens.length)) > 0.7;
  const typed = rows[0]!.tokens.filter(({ kind }) => kind !== 'word' && kind !== 'mark').length;
  const recurs = rows.some((row) =>
    row.tokens.some(
      (word) => word.kind === 'word' && tokens.some(({ text, left }) => text === word.text && left === word.left),
    ),
  );
  const isCapitals = !/\p{Ll}/u.test(line.plain) && rows.some(({ plain }) => /\p{Ll}/u.test(plain));
  return (
    BITS.edge * Math.min(Math.max(flush, covered / 2), 4) * (isSpaced || flush > 1 ? 1 : 0) +
    (isAsWide ? BITS.width : flush === later.length && phrases > 2 ? BITS.edge : 0) +
    BITS.typed *
      (typed === 0
        ? -1
        : Math.max(
            Math.min(typed, 3) / 2,
            Number(
              isAsWide &&
                rows.length > 2 &&
                rows.every((row) => row.tokens.at(-1)!.kind === 'number') &&
                !/\d/.test(line.plain),
            ),
          )) +
    (isCapitals ? BITS.capitals : 0) -
    (recurs ? BITS.ruler : 0) -
    (!isSpaced && !isAsWide && flush < 2 ? BITS.width : 0)
  );
}

/** The name over each word of a line, if the line above has just so many: as words, between commas, or between wide gaps. */
export function titlesOver(above: Line, { tokens }: Line): string[] {
  const text = above.plain.replace(/^\s*(#|\/\/|%\s|!)\s*/, '').trim();
  const words = text.split(/\s+/);
  const readings = [
    words,
    /[:=]$/.test(words[0]!) ? words.slice(1) : [],
    text.split(/\s*,\s*/),
    text.split(/\s{2,}|\t/),
  ];
  const areNames = (names: string[]) =>
    names.length === tokens.length && names.every((name) => hasLetter(name) && !/[:=]$/.test(name));
  return (tokens.length > 1 && readings.find(areNames)) || [];
}
