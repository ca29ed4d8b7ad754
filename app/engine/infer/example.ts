// The run of like rows that a selection belongs to: its header, its first and last row, and what ends it.
import { wholeKey } from '../text/words.ts';
import type { Line, Range, Surroundings } from './surroundings.ts';
import { guessType, isNumber } from './types.ts';

const hasLetter = (text: string) => /\p{L}/u.test(text);
const isValue = (text: string) => /^[-+(.$€£]*\d/.test(text) && (isNumber(text) || guessType([text]).type !== 'text');

export class Example {
  readonly around: Surroundings;
  /** The selected lines that are not blank, as far as they are at hand. */
  readonly lines: Line[];
  readonly left: number;
  readonly right: number;
  /** The rows that were selected, at hand or not. */
  readonly rowCount: number;

  constructor(around: Surroundings, { top, bottom, left, right }: Range) {
    const atHand = around.lines.filter(({ row }) => row.number >= top && row.number < bottom);
    this.around = around;
    this.lines = atHand.filter((line) => !line.isBlank);
    this.left = left;
    this.right = Math.min(
      right,
      this.lines.reduce((most, line) => Math.max(most, line.cells.length), 0),
    );
    const beyond = around.tail
      ? Math.min(bottom, around.sheet.known.rows) - 1 - (around.lines.at(-1)?.row.number ?? 0)
      : 0;
    this.rowCount = this.lines.length + Math.max(0, beyond);
  }

  get isDelimited(): boolean {
    return this.around.sheet.split.by === 'delimited';
  }

  get width(): number {
    return this.right - this.left;
  }

  selectedIn(line: Line): string[] {
    return line.cells.slice(this.left, this.right);
  }

  /** The lines above or below one, nearest first. */
  from(line: Line, step: 1 | -1): Line[] {
    const { lines } = this.around;
    const index = lines.indexOf(line);
    return step > 0 ? lines.slice(index + 1) : lines.slice(0, index).reverse();
  }

  /** Whether a line could be another row of the data that `model` is one of. One damaged cell does not make it unlike. */
  isLike(model: Line, line: Line): boolean {
    if (line.isBlank) return false;
    if (this.isDelimited && model.cells.length > 1)
      return line.cells.length === model.cells.length || 2 * line.width > model.width + 1;
    const compared = model.cells.slice(0, 20);
    const numbers = compared.flatMap((text, col) => (isNumber(text) ? col : []));
    if (numbers.length === compared.length && isNumber(line.cells[0] ?? ''))
      return line.cells.length > 1 || compared.length === 1 || line.cells[0] !== '-1';
    if (numbers.length === 0) return 2 * line.cells.length > model.cells.length && !isHeading(line, model);
    const agreeing = numbers.filter((col) => isNumber(line.cells[col] ?? '')).length;
    return agreeing > 0
      ? 2 * agreeing >= numbers.length
      : line.cells.length === model.cells.length && compared.length > 1 && numbers.length === 1;
  }

  /** Whether a line holds the names of the columns of those below it. */
  isHeader(line: Line): boolean {
    const names = line.cells.slice(0, line.width);
    const below = this.from(line, 1)
      .filter((other) => !other.isBlank)
      .slice(0, 20);
    const [first] = below;
    if (
      !first ||
      line.isRead() ||
      names.length <= this.left ||
      2 * names.filter(hasLetter).length < Math.min(names.length, 4)
    )
      return false;
    if (names.some((name) => /^[:=]$/.test(name)) || (isValue(names[0]!) && names.length > 1)) return false;
    const standsOver = this.isDelimited
      ? line.cells.length >= first.width && first.cells.length >= names.length
      : first.cells.length === names.length;
    if (!standsOver || (names.length === 1 && !this.isDelimited)) return false;
    const isTyped = (col: number) =>
      2 * below.filter(({ cells }) => isValue(cells[col] ?? '')).length > Math.min(below.length, 2);
    const typed = names.flatMap((_, col) => (isValue(first.cells[col] ?? '') || isTyped(col) ? col : []));
    const years = names.filter((name) => /^\d{4}$/.test(name)).length;
    if (typed.length > 0)
      return typed.every((col) => !isValue(names[col]!) || years > 2) && !this.continuesData(line, first);
    // With text alone, only its place and its distinct names speak for it.
    return (
      this.isDelimited &&
      !this.continuesData(line, first) &&
      new Set(names.map(wholeKey)).size === names.length &&
      !names.some(isValue)
    );
  }

  /** A row of text in the middle of a table is a damaged row, not a header. */
  private continuesData(line: Line, below: Line): boolean {
    const [above] = this.from(line, -1);
    const kinds = ({ cells }: Line) => cells.map(isValue).join();
    return (
      above !== undefined &&
      !above.isBlank &&
      above.cells.length === below.cells.length &&
      kinds(above) === kinds(below)
    );
  }

  /** The header over the selection: its own first row, or the one above the run that it lies in. */
  findHeader(): Line | undefined {
    const first = this.lines[0]!;
    if (this.isHeader(first)) return first;
    let below = first;
    for (const line of this.from(first, -1)) {
      if (line.isBlank && below === first) continue;
      if (line.isBlank) return undefined;
      const isData =
        this.isLike(first, line) &&
        line.cells.some(isValue) === first.cells.some(isValue) &&
        line.cells.filter(isValue).length >= first.cells.filter(isValue).length - 1;
      const isTop = this.from(line, -1)[0]?.cells.length !== line.cells.length;
      if ((!isData || isTop) && this.isHeader(line)) return line;
      if (!this.isLike(first, line)) return undefined;
      below = line;
    }
  }

  /** The like rows from `first` on. Whatever was selected belongs to them. */
  runFrom(first: Line): RunOfRows {
    const lines = [first];
    const below = this.from(first, 1);
    const lastSelected = this.lines.at(-1)!.row.number;
    for (const [index, line] of below.entries()) {
      const next = below[index + 1];
      const isDamaged = line.width > 1 && next !== undefined && this.isLike(first, next) && line.cells.some(isValue);
      if (line.row.number > lastSelected && !this.isLike(first, line) && !isDamaged) {
        const isLastBlank = !this.around.tail && below.slice(index).every(({ isBlank }) => isBlank);
        return { lines, length: lines.length, end: isLastBlank ? undefined : line };
      }
      if (!line.isBlank) lines.push(line);
    }
    // In a long file, the rows between those at hand and its last are taken to be alike.
    const { tail = [] } = this.around;
    const last = tail.findLast((line) => this.isLike(first, line));
    const end = last && tail.find((line) => line.row.number > last.row.number && !line.isBlank);
    const length = last
      ? lines.length + last.row.number - lines.at(-1)!.row.number
      : this.around.tail
        ? undefined
        : lines.length;
    return { lines, length, end };
  }
}

export interface RunOfRows {
  /** Those at hand. */
  lines: Line[];
  /** Of the whole run, if that can be told. */
  length: number | undefined;
  /** The row that ends it; none if it goes to the end of the file. */
  end: Line | undefined;
}

/** Whether a line reads as a title for rows such as `data`: it has words and no values, and is set off from them. */
export function isHeading(line: Line, data: Line): boolean {
  const text = line.cells.join(' ').trim();
  if (!hasLetter(text) || line.isRead() || isValue(line.cells[0] ?? '')) return false;
  const isMarked = (words: string) =>
    /:$|^[[#~*=-]/.test(words) || (words === words.toUpperCase() && !/\d/.test(words));
  if (isMarked(text) && !isMarked(data.cells.join(' ').trim())) return true;
  // A lone word at the very top is more likely the name of this one file.
  return data.cells.some(isValue) && !line.cells.some(isValue) && (line.row.number > 0 || line.width > 1);
}

/** The words that a line opens with, up to the first that may be a value. */
export function openingWords(line: Line, isDelimited: boolean): string {
  const words = (isDelimited ? (line.cells[0] ?? '') : line.row.text()).trim().split(/\s+/).slice(0, 4);
  const value = words.findIndex((word, index) => /\d/.test(word) && (index > 0 || words.length > 1));
  const closed = words.findIndex((word) => /[:=]$/.test(word));
  return words.slice(0, Math.min(value < 0 ? Infinity : value, closed < 0 ? Infinity : closed + 1)).join(' ');
}
