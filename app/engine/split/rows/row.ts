import {
  afterLineEnd,
  continuesCharacter,
  CR,
  dropBlanks,
  LF,
  maskedText,
  nextCharacter,
  skipBlanks,
  toBytes,
  toText,
  wordsOf,
} from '../../text/bytes.ts';
import { fold } from '../../text/words.ts';
import type { Cells } from '../cells.ts';
import type { OwnCells } from './own-cells.ts';
import type { Folds } from './unfold.ts';

/** The UTF-8 bytes of a page, and the same as text (see `maskedText`) in which each byte is one character. */
export class Content {
  readonly bytes: Uint8Array;
  readonly words: DataView;
  /** Some of the bytes are not valid. */
  isDamaged = false;
  readonly masked: string;
  /** Under `unfold`, where lines have been joined. */
  folds: Folds | undefined = undefined;
  /** In a workbook or a PDF, gives the cells of the row with this number. */
  ownCells: ((row: number) => OwnCells) | undefined = undefined;

  /** `isAscii` spares a search for the bytes that need a mask. */
  constructor(bytes: Uint8Array, isAscii = false) {
    this.bytes = bytes;
    this.words = wordsOf(bytes);
    this.masked = isAscii ? toText(bytes) : maskedText(bytes);
  }
}

/** Flags of a row. */
export const SKIPPED = 1;
export const IGNORED = 2;
/** It may hold bytes past ASCII. */
export const NOT_ASCII = 4;
/** Its bytes are not the file's, as for a row that `wrap` has laid out. Its number may not be the file's either. */
export const WRAPPED = 8;
export const MULTILINE = 16;
/** It is a `JoinedRow`. */
export const JOINED = 32;

/** In characters. Folding a huge row in one go would take many times its size in memory. */
const FOLDED_AT_ONCE = 2 ** 14;

/** A row of the file: a line, or several if a quoted cell runs over them. Offsets are bytes of its content. */
export class Row {
  readonly bytes: Uint8Array;
  readonly content: Content;
  readonly start: number;
  readonly end: number;
  /** From 0, counting every row of the file. */
  readonly number: number;
  /** The line on which it starts, from 1. */
  readonly line: number;
  readonly flags: number;
  /**
   * The cells from the last cut of the whole row, and the cutter that made them. The next field most likely wants the
   * same.
   */
  cells: Cells | undefined = undefined;
  cutBy: object | undefined = undefined;
  private located: { at: number; line: number; column: number } | undefined = undefined;
  private foldedText: string | undefined = undefined;

  constructor(content: Content, start: number, end: number, number: number, line: number, flags: number) {
    this.bytes = content.bytes;
    this.content = content;
    this.start = start;
    this.end = end;
    this.number = number;
    this.line = line;
    this.flags = flags;
  }

  /** A row that stands in no file. */
  static of(text: string): Row {
    const bytes = toBytes(text);
    return new Row(new Content(bytes), 0, bytes.length, 0, 1, NOT_ASCII);
  }

  /** The same row with bytes of its own, so that it does not hold on to its page. */
  detached(): Row {
    const bytes = new Uint8Array(this.bytes.subarray(this.start, this.end));
    const [content, { own }] = [new Content(bytes), this];
    if (own) content.ownCells = () => own;
    return new Row(content, 0, bytes.length, this.number, this.line, this.flags);
  }

  /** Only a row of a workbook or a PDF has them. */
  get own(): OwnCells | undefined {
    return this.content.ownCells?.(this.number);
  }

  text(start = this.start, end = this.end): string {
    if (this.flags & NOT_ASCII) {
      for (let at = start; at < end; at++) if (this.bytes[at]! >= 0x80) return toText(this.bytes.subarray(start, end));
    }
    return this.content.masked.slice(start, end);
  }

  /** The offset so many characters on from `from`, or the row's end. */
  advance(from: number, characters: number): number {
    if (!(this.flags & NOT_ASCII)) return Math.min(from + characters, this.end);
    for (; characters > 0 && from < this.end; characters--) from = nextCharacter(this.bytes, from, this.end);
    return from;
  }

  /** The text in the form in which matches compare it; see `fold`. */
  get folded(): string {
    if (this.foldedText !== undefined) return this.foldedText;
    if (!(this.flags & NOT_ASCII)) return (this.foldedText = this.text().toLowerCase());
    let folded = '';
    for (let at = this.start, next; at < this.end; at = next) {
      next = this.advance(at, FOLDED_AT_ONCE);
      folded += fold(this.text(at, next));
    }
    return (this.foldedText = folded);
  }

  /** Turns an index in `folded` into a byte offset. */
  unfold(index: number): number {
    if (!(this.flags & NOT_ASCII)) return this.start + index;
    let at = this.start;
    for (const step of index > FOLDED_AT_ONCE ? [FOLDED_AT_ONCE, 1] : [1]) {
      while (at < this.end) {
        const next = this.advance(at, step);
        const length = next === at + 1 && this.bytes[at]! < 0x80 ? 1 : fold(this.text(at, next)).length;
        if (length > index) break;
        [at, index] = [next, index - length];
      }
    }
    return at;
  }

  get lastLine(): number {
    return this.flags & MULTILINE || this.content.folds ? this.locate(this.end).line : this.line;
  }

  /** The line and column of an offset, both from 1. In a row with cells of its own, a column is a cell. */
  locate(offset: number): { line: number; column: number } {
    const { own } = this;
    if (own) return { line: this.line, column: own.columnAt(offset - this.start) + 1 };
    // Going on from the last answer keeps a long row with many problems linear.
    let { at, line, column } =
      this.located && this.located.at <= offset ? this.located : { at: this.start, line: this.line, column: 1 };
    while (at < offset) {
      const byte = this.bytes[at]!;
      if (byte === LF || byte === CR) [at, line, column] = [afterLineEnd(this.bytes, at), line + 1, 1];
      else [at, column] = [at + 1, continuesCharacter(byte) ? column : column + 1];
    }
    this.located = { at, line, column };
    const { folds } = this.content;
    const passed = folds ? folds.before(offset + 1) - folds.before(this.start) : 0;
    if (passed === 0) return { line, column };
    const resumed = folds!.all[folds!.before(offset + 1) - 1]!.at;
    return { line: line + passed, column: folds!.column + [...this.text(resumed, offset)].length };
  }

  /** Where a range of this row stands in the file. Only a `WRAPPED` row answers with another row. */
  origin(start: number, end: number): Place {
    return { row: this, start, end };
  }

  /** The same, for a range that may run over several rows of the file. */
  origins(start: number, end: number): Place[] {
    return [this.origin(start, end)];
  }

  /** Is told that a range has been read, and gives the places in the file that are read by that. */
  cover(start: number, end: number): Place[] {
    return this.origins(start, end);
  }
}

/** A place in the file: a row and a range of its bytes. */
export interface Place {
  row: Row;
  start: number;
  end: number;
}

/** A whole row as a place, without the blanks around it. */
export function placeOf(row: Row): Place {
  const start = skipBlanks(row.bytes, row.start, row.end);
  return row.origin(start, dropBlanks(row.bytes, start, row.end));
}
