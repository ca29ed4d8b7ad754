// What it costs to describe rows that are cut into columns. A column is cheap if its cells are of one kind and each
// holds one value.
import { shareOf } from '../../split/detect/sample.ts';
import type { Line, Span } from '../lines/line.ts';
import { hasDigits, isTyped, kindOfText } from '../lines/tokens.ts';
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
  let cost = BITS.column * counts.length;
  rows.forEach((line, row) => {
    const cells = spans[row]!;
    cells.forEach((span, col) => {
      const kind = kindOfText(span ? line.plain.slice(span.start, span.end) : '');
      // Words and codes are both text.
      const key = kind === 'code' ? 'word' : kind;
      counts[col]!.set(key, (counts[col]!.get(key) ?? 0) + 1);
    });
    if (by === 'words') cost += wordsCost(line, cells, hasHeader);
  });
  for (const kinds of counts) {
    const filled = rows.length - (kinds.get('empty') ?? 0);
    for (const [kind, count] of kinds)
      cost += kind === 'empty' ? (count * Math.log2(rows.length / count)) / 2 : count * Math.log2(filled / count);
    if (kinds.get('empty') === rows.length) cost += BITS.unused;
  }
  return cost;
}

/** With no header, a long code may be several fields that touch. */
function wordsCost({ tokens }: Line, cells: (Span | undefined)[], hasHeader: boolean): number {
  const isPadded = tokens.some((token) => token.isPadded);
  const cellAt = (at: number) => cells.findIndex((span) => !!span && span.start <= at && at < span.end);
  let [cost, before] = [0, -2];
  tokens.forEach((token, at) => {
    const inner = Math.min(1, token.text.length - 1);
    const [first, last] = [
      cellAt(token.start + (/^["[{]/.test(token.text) ? inner : 0)),
      cellAt(token.end - 1 - (/["\]}]$/.test(token.text) ? inner : 0)),
    ];
    const previous = tokens[at - 1];
    if (first < 0 && token.kind !== 'mark') cost += BITS.cutWord;
    else if (first !== last)
      cost +=
        !hasHeader && token.kind === 'code' && token.text.length > 12 ? -BITS.number * (last - first) : BITS.cutWord;
    if (first === before && first >= 0)
      cost += token.isPadded
        ? BITS.gap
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
