// What a fast path must know to cut a row as it reads it. Only the usual kinds of split have such a form.
import type { Split } from '../../layout/schema/layout.ts';
import { CR, LF, SPACE, TAB, toBytes } from '../../text/bytes.ts';

/** The classes of a byte. Any other is 0. */
export const WIDE_BYTE = 1;
export const ENDS_CELL = 2;
/** The row is left to its cutter. */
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
  };
}
