// Reads and writes the addresses of the “Go to” box, such as `A18:H20`.
import { columnLetters } from '../../../engine/layout/describe/words.ts';

/** A corner of an address. A line alone is a whole row, and letters alone are a whole column. */
interface Corner {
  /** From 1. */
  line: number | undefined;
  /** From 0. */
  col: number | undefined;
  /** What stands before a `!`: a sheet's name, or `P` and a page's number. It is in the form that `sectionKey` gives. */
  section?: string;
}

export const sectionKey = (name: string) => name.replace(/[\s,$']/g, '').toUpperCase();

/** Reads `18`, `C4`, `A18:H20`, `3:9` or `B:D`. In the text view a place is a line and a character: `4.30:4.39`.
 * `Data!C4` is on a sheet, and `p3!C4` on a page. */
export function parseAddress(text: string, isText: boolean): [Corner, Corner] | undefined {
  const corners = sectionKey(text)
    .split(':')
    .map((part) => {
      const mark = part.lastIndexOf('!');
      const corner = (isText ? parsePlace : parseCorner)(part.slice(mark + 1));
      return corner && mark >= 0 ? { ...corner, section: part.slice(0, mark) } : corner;
    });
  const [from, to = corners.length === 1 ? from : undefined] = corners;
  return from && to && corners.length <= 2 ? [from, to] : undefined;
}

function parsePlace(text: string): Corner | undefined {
  const [, line, character] = /^([1-9]\d{0,11})(?:\.([1-9]\d{0,7}))?$/.exec(text) ?? [];
  return line ? { line: Number(line), col: character ? Number(character) - 1 : undefined } : undefined;
}

/** The inverse of `columnLetters`. */
export const columnOfLetters = (letters: string) =>
  [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function parseCorner(text: string): Corner | undefined {
  const [, letters, digits] = /^([A-Z]{0,3})([1-9]\d{0,11})?$/.exec(text) ?? [];
  if (!letters && !digits) return undefined;
  const col = letters ? columnOfLetters(letters) : undefined;
  return { line: digits ? Number(digits) : undefined, col };
}

export function addressText(
  from: { line: number; col: number; page?: number },
  to: { line: number; col: number; page?: number },
  isText: boolean,
): string {
  const [first, last] = [from, to].map(({ line, col }) => (isText ? `${line}.${col + 1}` : columnLetters(col) + line));
  const onPage = ({ page }: typeof from) => (page === undefined ? '' : `p${page + 1}!`);
  if (from.page !== to.page) return `${onPage(from)}${first}:${onPage(to)}${last}`;
  return onPage(from) + (first === last ? first! : `${first}:${last}`);
}
