// A row as inference sees it: its cells, and what kind of thing each is.

import { UNCALCULATED } from '../../split/cells.ts';
import { cutRow, isBlank, rowTexts, type Cutter } from '../../split/cutter.ts';
import { looksTyped } from '../../split/detect/score.ts';
import type { Row } from '../../split/rows/row.ts';
import { tokenize, type Token } from './tokens.ts';

/** A value (a number, date or time), a word, a code of letters and digits, marks, or nothing. */
type Kind = '9' | 'a' | 'c' | '.' | ' ';

/** Characters of a row, from 0; `end` is past the last. */
export interface Span {
  start: number;
  end: number;
}

const NUMERAL = /^[-+−([]?\p{Sc}?[\d.,]*\d[\d.,]*([eEdD][-+]?\d+)?[-%)\]]?[,;]?$/u;

const MAX_CHARACTERS_SEEN = 2000;

export const hasLetter = (text: string) => /\p{L}/u.test(text);
export const isClosed = (text: string) => /[:=]$/.test(text);

export function kindOf(text: string): Kind {
  if (!/\d/.test(text)) return text === '' ? ' ' : hasLetter(text) ? 'a' : '.';
  return text.length < 60 && (NUMERAL.test(text) || looksTyped(text) || !hasLetter(text)) ? '9' : 'c';
}

export class Line {
  readonly row: Row;
  readonly cutter: Cutter;
  readonly isBlank: boolean;
  private known: { cells?: string[]; kinds?: string; text?: string; plain?: string; spans?: Span[]; tokens?: Token[] } =
    {};
  private recut: Map<Cutter, Line> | undefined = undefined;

  /** The same row under the file's own split, which keeps what does not depend on the split. */
  private readonly base: Line;

  constructor(row: Row, cutter: Cutter, base?: Line) {
    this.base = base ?? this;
    this.row = row;
    this.cutter = cutter;
    this.isBlank = isBlank(row, cutter);
  }

  get number(): number {
    return this.row.number;
  }

  get text(): string {
    return (this.base.known.text ??= this.row.text());
  }

  /** The start of its text, with one UTF-16 unit for each character, so that an index is a `Span`'s offset. */
  get plain(): string {
    return (this.base.known.plain ??= this.text
      .slice(0, MAX_CHARACTERS_SEEN)
      .replace(/[\ud800-\udbff][\udc00-\udfff]/g, '\ufffd'));
  }

  /** Its words, whatever the split is. */
  get tokens(): Token[] {
    return (this.base.known.tokens ??= tokenize(this.plain));
  }

  get cells(): string[] {
    return (this.known.cells ??= rowTexts(this.row, this.cutter));
  }

  /** A `Kind` for each cell, without the empty ones at its end. */
  get kinds(): string {
    return (this.known.kinds ??= this.cells.map(kindOf).join('').trimEnd());
  }

  get width(): number {
    return this.kinds.length;
  }

  /** Equal for lines that differ only in how many words or values stand together. */
  get shape(): string {
    return this.kinds.replaceAll('c', 'a').replace(/(.)(?=\1)/g, '');
  }

  get spans(): Span[] {
    if (this.known.spans) return this.known.spans;
    const cells = cutRow(this.row, this.cutter);
    return (this.known.spans = this.cells.map((_, col) => this.spanOf(cells.start(col), cells.end(col))));
  }

  get indent(): number {
    return this.plain.search(/\S|$/);
  }

  /** Marks alone, as a ruler or a closing bracket is. */
  get isMarks(): boolean {
    return !this.isBlank && !/[\p{L}\p{N}]/u.test(this.text);
  }

  /** The characters of a range of the row's bytes. */
  spanOf(start: number, end: number): Span {
    const { row } = this;
    const isAscii = this.text.length === row.end - row.start;
    const place = (offset: number) => (isAscii ? offset - row.start : [...row.text(row.start, offset)].length);
    return { start: place(start), end: place(end) };
  }

  textAt({ start, end }: Span): string {
    const from = this.row.advance(this.row.start, start);
    return this.row.text(from, this.row.advance(from, end - start));
  }

  under(cutter: Cutter): Line {
    if (cutter === this.cutter) return this;
    if (cutter === this.base.cutter) return this.base;
    const recut = (this.base.recut ??= new Map<Cutter, Line>());
    return recut.get(cutter) ?? recut.set(cutter, new Line(this.row, cutter, this.base)).get(cutter)!;
  }
}

export const overlap = (a: Span, b: Span) =>
  a.start === a.end || b.start === b.end ? a.start <= b.end && b.start <= a.end : a.start < b.end && b.start < a.end;

export const isNumbers = ({ tokens }: Line) => tokens.length > 0 && tokens.every(({ kind }) => kind === 'number');

/** Whether a cell of a workbook is a formula whose result was not saved. */
export const isUncalculated = ({ row }: Line, col: number) => !!((row.own?.flags(col) ?? 0) & UNCALCULATED);

/** As in `*NODE` or `[server]`. */
export const headingMark = ({ plain }: Line) => /^([~*$@[])\p{L}/u.exec(plain)?.[1];
