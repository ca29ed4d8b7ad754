import type { FixedSplit } from '../../layout/edit/cuts.ts';
import { dropBlanks, nextCharacter } from '../../text/bytes.ts';
import { bytesInFile, displayWidth } from '../../text/encoding.ts';
import { commentFinder, type Cutter } from '../cutter.ts';

/** How many of a split's units a character takes. */
export const unitWidth = (unit: FixedSplit['unit'], encoding: () => string | undefined) => (codePoint: number) =>
  unit === 'byte' ? bytesInFile(codePoint, encoding()) : unit === 'display' ? displayWidth(codePoint) : 1;

/** `encoding` is a function, since a file's encoding is not known until its first byte past ASCII has been read. */
export function fixedCutter(split: FixedSplit, encoding: () => string | undefined): Cutter {
  const { widths, repeat, unit = 'char', comment } = split;
  const withoutComment = commentFinder(comment);
  const widthOf = unitWidth(unit, encoding);
  return {
    marks: comment ?? '',
    charsOf: (column) =>
      unit === 'char' && comment === undefined && column < widths.length
        ? [widths.slice(0, column).reduce((sum, width) => sum + width, 0), widths[column]!]
        : undefined,
    cut(row, from, to, cells) {
      const { bytes } = row;
      const end = dropBlanks(bytes, from, withoutComment(row, from, to));
      let at = from;
      // The units that a wide character lying across a cut has already taken from the next cell.
      let overrun = 0;
      const take = (width: number) => {
        const start = at;
        if (unit === 'char') at = Math.min(row.advance(at, width), end);
        else {
          for (overrun -= width; at < end;) {
            const next = nextCharacter(bytes, at, end);
            const size = widthOf(row.text(at, next).codePointAt(0)!);
            if (overrun >= 0 && size > 0) break;
            overrun += size;
            at = next;
          }
        }
        cells.pushTrimmed(bytes, start, at);
      };
      widths.forEach(take);
      while (repeat && at < end) repeat.forEach(take);
      if (at < end) cells.pushTrimmed(bytes, at, end);
    },
  };
}
