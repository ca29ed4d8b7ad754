// What the rows of one list have in common, and how many bits that saves on another row. A row that saves nothing is
// not one of them.
import { takeRightWhile } from 'es-toolkit';
import type { Cutter } from '../../split/cutter.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { headingMark, isNumbers, type Line } from '../lines/line.ts';
import { kindOfText, type Token, type TokenKind } from '../lines/tokens.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { clamp, WEIGHTS } from './weights.ts';

const { row: BITS } = WEIGHTS;
/** How often each kind stands at any place of any file. */
const USUAL: Record<TokenKind, number> = { number: 0.3, moment: 0.05, code: 0.2, word: 0.3, mark: 0.05, empty: 0.1 };
/** A column that has had the first kind may well have these too. */
const NEAR: Record<TokenKind, Partial<Record<TokenKind, number>>> = {
  number: { mark: 0.05, code: 0.08 },
  moment: { code: 0.1, mark: 0.05 },
  code: { word: 0.2, number: 0.12, mark: 0.04 },
  word: { code: 0.2, mark: 0.04 },
  mark: { number: 0.2, word: 0.2, code: 0.15 },
  empty: { number: 0.2, word: 0.2, code: 0.15, moment: 0.03, mark: 0.05 },
};
const SURPRISE = 0.08;
const MAX_CELLS = 24;
const [FROM_LEFT, FROM_RIGHT] = [7, 4];
/** Later rows add little, and a model that stands still gives the same verdict on a long file as on a short one. */
const MAX_ROWS = 60;

class Kinds {
  private readonly counts = { number: 0, moment: 0, code: 0, word: 0, mark: 0, empty: 0 };
  private total = 0;

  add(kind: TokenKind): void {
    this.counts[kind]++;
    this.total++;
    for (const [near, share] of Object.entries(NEAR[kind])) {
      this.counts[near as TokenKind] += share;
      this.total += share;
    }
  }

  saving(kind: TokenKind): number {
    const trust = (1 - SURPRISE) * (this.total / (this.total + 0.3));
    return Math.log2((trust * this.counts[kind]) / (this.total || 1) / USUAL[kind] + 1 - trust);
  }
}

const kindsOf = (count: number) => Array.from({ length: count }, () => new Kinds());

/** The right edges of the numbers that end a padded row after its name. */
const figuresIn = ({ tokens }: Line) =>
  tokens.some(({ kind }) => kind === 'word')
    ? takeRightWhile(tokens, ({ kind, isPadded, text }) => kind === 'number' && (isPadded || text.includes(' '))).map(
        ({ right }) => right,
      )
    : [];

export class RowModel {
  /** Undefined for rows that are compared word by word. */
  private readonly cutter: Cutter | undefined;
  private readonly left = kindsOf(MAX_CELLS);
  private readonly right = kindsOf(FROM_RIGHT);
  private readonly widths = new Set<number>();
  private readonly edges = new Set<number>();
  private readonly indents = new Set<number>();
  private readonly tags = new Set<string>();
  private rows = 0;
  private padded = 0;
  private labelled = 0;
  private marked = 0;
  private numeric = 0;
  private readonly figures = new Set<string>();
  private wordy = 0;

  /** With `null` for a cutter, the rows are compared word by word. */
  constructor(lines: Line[], cutter: Cutter | null | undefined = lines[0]?.cutter) {
    const isDelimited = cutter?.separator !== undefined && lines.some((line) => line.under(cutter).cells.length > 1);
    this.cutter = isDelimited ? cutter : undefined;
    for (const line of lines.slice(0, MAX_ROWS)) this.add(line);
  }

  add(line: Line): void {
    if (this.rows >= MAX_ROWS) return;
    this.rows++;
    if (this.cutter) {
      const { cells } = line.under(this.cutter);
      this.widths.add(cells.length);
      return cells.slice(0, MAX_CELLS).forEach((text, col) => this.left[col]!.add(kindOfText(text)));
    }
    const { tokens } = line;
    for (let at = 0; at < FROM_LEFT; at++) this.left[at]!.add(tokens[at]?.kind ?? 'empty');
    this.right.forEach((kinds, at) => kinds.add(tokens.at(-1 - at)?.kind ?? 'empty'));
    this.widths.add(tokens.length);
    this.tags.add(tokens[0]?.text ?? '');
    if (tokens[0])
      this.indents.add(tokens[0].left).add(tokens[0].kind === 'number' ? -tokens[0].right : tokens[0].left);
    if (tokens.some(({ isPadded }) => isPadded)) this.padded++;
    if (hasOpeningLabel(line)) this.labelled++;
    if (headingMark(line)) this.marked++;
    if (isNumbers(line)) this.numeric++;
    this.figures.add(figuresIn(line).join());
    if (!/\d/.test(line.plain)) this.wordy++;
    this.addEdges(line);
  }

  /** A header tells where the columns stand, though not what they hold. */
  addEdges({ tokens }: Line): void {
    tokens.forEach((token, at) => {
      if (at > 0 && (token.isPadded || tokens[at + 1]?.isPadded)) this.edges.add(token.left).add(-token.right);
    });
  }

  /** Whether rows that stand elsewhere are more of the same. Unless they line up, they must have as many cells. */
  takesIn(lines: Line[]): boolean {
    const fits = (line: Line) =>
      this.cutter
        ? true
        : this.widths.has(line.tokens.length) || this.widths.size > 2 || line.tokens.some(({ isPadded }) => isPadded);
    return shareOf(lines, (line) => this.saving(line) >= BITS.toJoin && fits(line)) > 0.7;
  }

  hasEdge(left: number): boolean {
    return this.edges.has(left);
  }

  saving(line: Line): number {
    return clamp(this.cutter ? this.inCells(line.under(this.cutter)) : this.inWords(line), BITS.max);
  }

  private inCells({ cells, width }: Line): number {
    const isAsWide = this.widths.has(cells.length);
    const most = Math.max(...this.widths);
    // Any cell may be empty, so one that is tells little.
    const savings = Array.from({ length: Math.min(most, MAX_CELLS) }, (_, col) =>
      cells[col] ? this.left[col]!.saving(kindOfText(cells[col])) : clamp(this.left[col]!.saving('empty'), 1),
    );
    const isShort = 2 * width <= most && savings.filter((bits) => bits < 0).length > most / 2;
    return savings.reduce((a, b) => a + b, isAsWide && !isShort ? BITS.width : BITS.otherCellCount);
  }

  private inWords(line: Line): number {
    const { tokens } = line;
    const [first] = tokens;
    if (!first) return 0;
    if (isNumbers(line) ? this.wordy === this.rows : this.numeric === this.rows && !/\d/.test(line.plain))
      return -BITS.max;
    if (this.numeric === this.rows && isNumbers(line) && this.widths.has(tokens.length)) return BITS.max;
    // Figures that stand under each other make a row, whatever its name is.
    const figures = figuresIn(line);
    if (figures.length > 1 && this.figures.has(figures.join())) return BITS.max;
    const deep = Math.max(tokens.length, ...this.widths);
    let [fromLeft, fromRight] = [0, 0];
    for (let at = 1; at < Math.min(deep, FROM_LEFT); at++)
      fromLeft += this.left[at]!.saving(tokens[at]?.kind ?? 'empty');
    for (let at = 0; at < Math.min(deep - 1, FROM_RIGHT); at++)
      fromRight += this.right[at]!.saving(tokens.at(-1 - at)?.kind ?? 'empty');
    // A cell of several words, or an empty one, shifts the others as they are counted from one side.
    const kinds =
      1.5 * this.left[0]!.saving(first.kind) +
      0.7 * Math.max(fromLeft, fromRight) +
      0.2 * Math.min(fromLeft, fromRight);
    const isFlush = this.indents.has(first.left) || this.indents.has(-first.right);
    const hasTag = this.tags.size === 1 && first.kind !== 'number' && first.kind !== 'moment';
    return (
      kinds +
      (this.widths.has(tokens.length) ? BITS.width : BITS.otherWidth) +
      (isFlush ? BITS.indent : first.kind === 'number' ? 0 : BITS.otherIndent) +
      (!hasTag ? 0 : this.tags.has(first.text) ? BITS.tag : (BITS.otherTag * Math.min(this.rows - 1, 6)) / 3) +
      (this.labelled === (hasOpeningLabel(line) ? 0 : this.rows) ? BITS.label : 0) +
      (this.marked === 0 && headingMark(line) ? BITS.label : 0) +
      this.alignment(tokens)
    );
  }

  private alignment(tokens: Token[]): number {
    const isFlush = ({ left, right }: Token) => this.edges.has(left) || this.edges.has(-right);
    const later = tokens.slice(1, MAX_CELLS);
    const flush = later.filter((token, at) => isFlush(token) && (token.isPadded || later[at + 1]?.isPadded)).length;
    const loose = later.filter((token) => token.isPadded && !isFlush(token)).length;
    if (flush + loose === 0)
      return this.padded === this.rows && !later.every(({ kind }) => kind === 'number') ? BITS.unpadded : 0;
    return BITS.edge * Math.min(flush, 5) + BITS.otherEdge * Math.min(loose, 3);
  }
}
