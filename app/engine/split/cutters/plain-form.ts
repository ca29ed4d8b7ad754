// What a fast path must know to cut a row as it reads it. Only the usual kinds of split have such a form.
import type { Split } from '../../layout/schema/layout.ts';
import { CR, LF, SPACE, TAB, toBytes } from '../../text/bytes.ts';

/** The classes of a byte. Any other is 0. */
export const WIDE_BYTE = 1;
export const ENDS_CELL = 2;
/** The fast path gives up on a row with such a byte. */
export const ODD_BYTE = 4;
/** A quote or a backslash, which JSON must escape. */
export const MARK_BYTE = 8;
export const LINE_END = 16;

export interface PlainForm {
  classes: Uint8Array;
  separator: number;
  /** A run of blanks is one separator, and no cell is empty. */
  isSpaced: boolean;
  /** Spaces around a cell are no part of it. */
  trims: boolean;
  /** The byte that may enclose a cell, or -1. */
  quote: number;
  /** Between quotes, an odd byte is text like any other. */
  quotesAll: boolean;
  /** The separator cannot be part of a number, so a scan of digits stops at it. */
  scansNumbers: boolean;
  /** The split has no escape, comment or other mark of its own, so `skipPlainBytes` may be used. */
  hasUsualBytes: boolean;
}

/** Control characters are odd, and so is the first byte of a no-break space where that would end a cell. */
function classesOf(separators: number[], odd: number[]): Uint8Array {
  const classes = new Uint8Array(256).fill(ODD_BYTE, 0, SPACE).fill(WIDE_BYTE, 0x80);
  for (const byte of toBytes('"\\')) classes[byte] = MARK_BYTE;
  for (const byte of separators) classes[byte] = ENDS_CELL;
  for (const byte of odd) classes[byte] = ODD_BYTE;
  classes[LF] = classes[CR] = LINE_END;
  return classes;
}

/** A fast path does not look up the class of padding or of a number's characters, so none of them may be odd. */
const UNSEEN = toBytes(' +-.,0123456789eE');
const areSeen = (marks: number[]) => !marks.some((byte) => UNSEEN.includes(byte));

export function spacedForm(odd: number[]): PlainForm | undefined {
  if (!areSeen(odd)) return undefined;
  return {
    classes: classesOf([SPACE, TAB], [0xc2, ...odd]),
    separator: SPACE,
    isSpaced: true,
    trims: false,
    quote: -1,
    quotesAll: false,
    scansNumbers: true,
    hasUsualBytes: odd.length === 0,
  };
}

export function delimitedForm(
  split: Split & { by: 'delimited' },
  separator: number,
  quote: number,
  odd: number[],
): PlainForm | undefined {
  if (odd.includes(separator) || !areSeen([quote, ...odd])) return undefined;
  return {
    classes: classesOf([separator], odd),
    separator,
    isSpaced: false,
    trims: split.trim !== false && separator !== SPACE,
    quote,
    quotesAll: odd.length === 0 && split.keepCR !== false,
    scansNumbers: !/[-\d]/.test(String.fromCharCode(separator)),
    hasUsualBytes: odd.length === 0,
  };
}

const EACH_BYTE = 0x01010101;

/**
 * Passes bytes of class 0, four at a time. It stops at the first control character, quote, backslash, separator or byte
 * past ASCII, or up to four bytes before `end`.
 */
export function skipPlainBytes(words: DataView, at: number, end: number, separator: number): number {
  const separators = Math.imul(separator, EACH_BYTE);
  for (; at + 4 < end; at += 4) {
    const word = words.getInt32(at, true);
    // A subtraction sets the top bit of each byte that is less than the byte taken from it. `^` turns a sought byte into 0.
    const below =
      (word - 0x20202020) |
      ((word ^ separators) - EACH_BYTE) |
      ((word ^ 0x22222222) - EACH_BYTE) |
      ((word ^ 0x5c5c5c5c) - EACH_BYTE);
    const stops = (below | word) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
  return at;
}
