// What it costs to describe rows that are cut into columns. A column is cheap if its cells are of one kind and each
// holds one value.
import { maxBy, sum } from 'es-toolkit';
import { shareOf } from '../../split/detect/sample.ts';
import { overlap, type Line, type Span } from '../lines/line.ts';
import { hasDigits, isLogLevel, isTyped, kindOfText } from '../lines/tokens.ts';
import { WEIGHTS } from './weights.ts';

const { table: BITS } = WEIGHTS;

/** `spans` has the cells of each row. Between separators, only `cells` are weighed and not the words in them. */
export function cuttingCost(
  rows: Line[],
  spans: (Span | undefined)[][],
  by: 'words' | 'cells',
  hasHeader: boolean,
): number {
  const counts = spans[0]!.map(() => new Map<string, number>());
  let cost = BITS.column * counts.length + (by === 'words' ? strayCost(rows, spans) : 0);
  const areSentences =
    new Set(rows.map(({ tokens }) => tokens.length)).size > 1 &&
    rows.every(({ tokens }) => tokens.some(({ kind }) => kind === 'moment'));
  rows.forEach((line, row) => {
    const cells = spans[row]!;
    cells.forEach((span, col) => {
      const kind = kindOfText(span ? line.plain.slice(span.start, span.end) : '');
      // Words and codes are both text.
      const key = kind === 'code' ? 'word' : kind;
      counts[col]!.set(key, (counts[col]!.get(key) ?? 0) + 1);
    });
    if (by === 'words') cost += wordsCost(line, cells, hasHeader, areSentences);
  });
  for (const kinds of counts) {
    const filled = rows.length - (kinds.get('empty') ?? 0);
    for (const [kind, count] of kinds)
      cost += kind === 'empty' ? (count * Math.log2(rows.length / count)) / 2 : count * Math.log2(filled / count);
    if (kinds.get('empty') === rows.length) cost += BITS.unused;
  }
  return cost;
}

/** In printed rows, numbers that never overlap are of different columns, as debits and credits are. */
function strayCost(rows: Line[], spans: (Span | undefined)[][]): number {
  const columns = spans[0]!.map((_, col) =>
    spans.flatMap((cells, row) => {
      const span = cells[col];
      return span &&
        rows[row]!.tokens.some(({ end, kind, isPadded }) => end === span.end && kind === 'number' && isPadded)
        ? span
        : [];
    }),
  );
  const strays = columns.map((cells) => {
    const usual = maxBy(cells.slice(0, 20), (one) => cells.filter(({ end }) => end === one.end).length);
    return cells.filter((span) => !overlap(span, usual!)).length;
  });
  const isPrinted =
    columns.some((cells, col) => cells.length > 1 && strays[col] === 0 && strays.slice(0, col).some(Boolean)) ||
    (rows.length > 1 && rows.every(({ plain }) => /\S {8}/.test(plain) && !plain.includes('\t')));
  return isPrinted ? 2 * BITS.gap * sum(strays) : 0;
}

/** With no header, a long code may be several fields that touch. */
function wordsCost({ tokens }: Line, cells: (Span | undefined)[], hasHeader: boolean, isSentence: boolean): number {
  const isPadded = isSentence || tokens.some((token) => token.isPadded);
  const cellAt = (at: number) => cells.findIndex((span) => !!span && span.start <= at && at < span.end);
  let [cost, before] = [0, -2];
  tokens.forEach((token, at) => {
    const inner = Math.min(1, token.text.length - 1);
    const [first, last] = [
      cellAt(token.start + (/^["[{]/.test(token.text) ? inner : 0)),
      cellAt(token.end - 1 - (/["\]};]$/.test(token.text) ? inner : 0)),
    ];
    const previous = tokens[at - 1];
    if (first < 0 && token.kind !== 'mark') cost += BITS.cutWord;
    else if (first !== last)
      cost +=
        !hasHeader && token.kind === 'code' && token.text.length > 12 ? -BITS.number * (last - first) : BITS.cutWord;
    if (first === before && first >= 0)
      cost +=
        token.isPadded || (token.text[0] === '"' && previous!.text.endsWith('"'))
          ? BITS.gap *
            (token.kind === 'number' && previous!.kind === 'word' && token.left - previous!.right > 3 ? 2 : 1)
          : previous!.kind === 'mark' || token.kind === 'mark'
            ? 0
            : isTyped(token.kind) || hasDigits(previous!.kind)
              ? BITS.number
              : BITS.word;
    else if (
      previous &&
      isPadded &&
      !token.isPadded &&
      previous.kind === 'word' &&
      token.kind === 'word' &&
      !/[\]":]$/.test(previous.text) &&
      !isLogLevel(previous.text) &&
      !/^[["]/.test(token.text)
    )
      cost += BITS.cutPhrase;
    before = last;
  });
  return cost;
}

/** What it costs to cut a header so: through a name of two words, or not between two names that each stand over a column. */
export function headerCost(header: Line, titles: Span[], rows: Line[], spans: (Span | undefined)[][]): number {
  const { tokens } = header;
  const some = tokens.slice(1, 60).map((word, at) => {
    const col = titles.findIndex(({ start }) => start === word.start);
    if (word.isPadded || tokens[at]!.kind === 'mark') return 0;
    const flush = shareOf(rows, (line) =>
      line.tokens.some((token, nth) => nth > 0 && (token.left === word.left || token.right === word.right)),
    );
    if (col < 0)
      return flush > 0.9 &&
        shareOf(rows, (line) =>
          line.tokens.some(({ left, right }) => left === tokens[at]!.left || right === tokens[at]!.right),
        ) > 0.9
        ? BITS.gap / 2
        : 0;
    const isSpaced = tokens.some(({ isPadded }) => isPadded);
    return isSpaced && flush < 0.7 && shareOf(spans, (cells) => cells[col]?.start === cells[col]?.end) > 0.3
      ? BITS.gap
      : 0;
  });
  return rows.length * some.reduce((a: number, b) => a + b, 0);
}
