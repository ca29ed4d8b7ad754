// `pair` with `between`: several keys and values in one row, as in `level=warn msg="disk is slow" ms=40`.

import type { Split } from '../../layout/schema/layout.ts';
import { hasAt, skipBlanks, toBytes } from '../../text/bytes.ts';
import { ESCAPED, KEY, QUOTED, VALUE, type Cells } from '../cells.ts';
import type { Cutter } from '../cutter.ts';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

export function pairsCutter({ separator, comment }: Split & { by: 'pair' }, between: string): Cutter {
  const separators = (separator === undefined ? ['=', ':'] : [separator]).map(toBytes);
  const commentMark = comment === undefined ? undefined : toBytes(comment);
  // A run of blanks stands between each two of these.
  const words = between.split(/\s+/).map(toBytes);

  const hasComment = (bytes: Uint8Array, at: number, to: number) => !!commentMark && hasAt(bytes, at, to, commentMark);

  /** Where the next piece starts if one ends at `at`, else -1. */
  function nextPiece(bytes: Uint8Array, at: number, to: number): number {
    if (at >= to || hasComment(bytes, at, to)) return to;
    for (let index = 0; index < words.length; index++) {
      const word = index === 0 ? at : skipBlanks(bytes, at, to);
      const isThere = words[index]!.length === 0 || hasAt(bytes, word, to, words[index]!);
      if (!isThere || (index > 0 && word === at && at < to)) return -1;
      at = word + words[index]!.length;
    }
    return at;
  }

  /** Adds the text in quotes at `from`, if they are closed at the end of the piece. Gives the next piece, else -1. */
  function takeQuoted(bytes: Uint8Array, from: number, to: number, cells: Cells, flags: number): number {
    if (from >= to || bytes[from] !== QUOTE) return -1;
    let at = from + 1;
    for (; at < to && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) [at, flags] = [at + 1, flags | ESCAPED];
    const next =
      at < to ? Math.max(nextPiece(bytes, at + 1, to), nextPiece(bytes, skipBlanks(bytes, at + 1, to), to)) : -1;
    if (next >= 0) cells.push(from + 1, at, flags | QUOTED);
    return next;
  }

  /** Adds the cells of one piece, and gives the start of the next. */
  function takePiece(bytes: Uint8Array, from: number, to: number, cells: Cells): number {
    let next = takeQuoted(bytes, from, to, cells, VALUE);
    if (next >= 0) return next;
    let [start, flags] = [from, 0];
    for (let at = from; ; at = Math.max(at + 1, skipBlanks(bytes, at, to))) {
      const mark = flags === 0 && separators.find((one) => hasAt(bytes, at, to, one));
      if (mark) {
        cells.pushTrimmed(bytes, start, at, KEY);
        [start, at, flags] = [at + mark.length, at + mark.length, VALUE];
        const isEmpty = nextPiece(bytes, at, to) >= 0;
        if (!isEmpty && (next = takeQuoted(bytes, skipBlanks(bytes, at, to), to, cells, VALUE)) >= 0) return next;
      }
      if ((next = nextPiece(bytes, at, to)) < 0) continue;
      if (flags === VALUE || at > start) cells.pushTrimmed(bytes, start, at, flags);
      return next;
    }
  }

  return {
    marks: between + (separator ?? '=:') + (comment ?? '') + '"',
    hasLabelCells: true,
    hasKeys: true,
    between,
    unescape: (text) => text.replace(/\\(["\\])/g, '$1'),
    cut({ bytes }, from, to, cells) {
      for (let at = from; (at = skipBlanks(bytes, at, to)) < to;) at = takePiece(bytes, at, to, cells);
    },
  };
}
