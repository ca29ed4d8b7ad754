// Columns that line up under a header. The cuts are worked out for each table, from its header and first rows.
import { nextCharacter } from '../../text/bytes.ts';
import { displayWidth } from '../../text/encoding.ts';
import { wholeKey } from '../../text/words.ts';
import type { Cells } from '../cells.ts';
import { cutRange, cutRow, type Cutter, type TableSample } from '../cutter.ts';
import { NOT_ASCII, type Row } from '../rows/row.ts';
import { WhitespaceCutter } from './whitespace.ts';

const MAX_WORDS_IN_NAME = 8;

/** A word of a row. `left` and `right` are display columns; `start` and `end` are byte offsets. */
interface Word {
  left: number;
  right: number;
  start: number;
  end: number;
}

export class AlignedCutter implements Cutter {
  readonly marks: string;
  private readonly comment: string | undefined;
  private readonly words: Cutter;
  /** The display column at which each column but the first starts. Without them, cells are words. */
  private readonly cuts: number[] | undefined;

  constructor({ comment }: { comment?: string }, cuts?: number[]) {
    this.marks = comment ?? '';
    this.comment = comment;
    this.words = new WhitespaceCutter({ by: 'whitespace', comment });
    this.cuts = cuts;
  }

  get cutsWords(): boolean {
    return this.cuts === undefined;
  }

  forTable({ header, from, below, rows, names }: TableSample): Cutter {
    return this.under(header, from, rows, new Set([...names, ...ruledNames(header, below)]));
  }

  /** The cutter for one table. `names` has the `wholeKey` of each known header, to tell which words form one name. */
  under(header: Row, from: number, rows: Row[], names: ReadonlySet<string> = new Set()): AlignedCutter {
    const heads = this.wordsOf(header, from, header.end);
    const body = rows.flatMap((row) => this.wordsOf(row, row.start, row.end));
    const isJoined = joinsByName(
      heads.map(({ start, end }) => header.text(start, end)),
      names,
    );
    const { crossing, phrases, centred } = profile(body, heads.at(-1)?.right ?? 0);
    const cuts: number[] = [];
    const first = heads[0]?.left ?? 0;
    if (first > 0 && rows.some((row) => this.isNamelessFirst(row, heads)))
      cuts.push(emptiest(crossing, phrases, 0, first));
    for (let index = 1; index < heads.length; index++) {
      const [before, after] = [heads[index - 1]!, heads[index]!];
      const cut = emptiest(crossing, phrases, before.right, after.left);
      // Header words one blank apart are one name, such as `Part number`, unless each has its own values below it.
      const hasOwnValues = (left: number, right: number) => centred(left, right) > crossing[before.right]!;
      const isApart =
        body.length === 0 ||
        (hasOwnValues(cuts.at(-1) ?? 0, cut) && hasOwnValues(cut, heads[index + 1]?.left ?? Infinity));
      if (after.left - before.right > 1 || !(isJoined[index] ?? !isApart)) cuts.push(cut);
    }
    return new AlignedCutter({ comment: this.comment }, cuts);
  }

  cut(row: Row, from: number, to: number, cells: Cells): void {
    const { cuts } = this;
    if (!cuts) return this.words.cut(row, from, to, cells);
    const words = this.wordsOf(row, from, to);
    if (words.length === cuts.length + 1 && liesAcross(words, cuts))
      return words.forEach(({ start, end }) => cells.push(start, end));
    let next = 0;
    let left = row.start;
    for (let column = 0; column <= cuts.length; column++) {
      const first = next;
      left = row.advance(left, (cuts[column - 1] ?? 0) - (cuts[column - 2] ?? 0));
      while (next < words.length && middle(words[next]!) <= (cuts[column] ?? Infinity)) next++;
      if (next > first) cells.push(words[first]!.start, words[next - 1]!.end);
      else {
        const at = Math.min(to, Math.max(words[next - 1]?.end ?? from, left));
        cells.push(at, at);
      }
    }
  }

  /** Whether no word of a row lies across a cut, and most of its cells start or end where their names do. */
  linesUp(row: Row, header: Row): boolean {
    const [cells, names] = [row, header].map((one) =>
      this.measure(one, cutRow(one, this)).filter(({ start, end }) => end > start),
    );
    const isFlush = (cell: Word) =>
      names!.some(({ left, right }) => left === cell.left || Math.abs(right - cell.right) <= 1);
    const loose = cells!.slice(1).filter((cell) => !isFlush(cell)).length;
    return (
      cells!.length > 1 &&
      3 * loose < cells!.length - 1 &&
      !liesAcross(this.wordsOf(row, row.start, row.end), this.cuts ?? [])
    );
  }

  private isNamelessFirst(row: Row, heads: Word[]): boolean {
    const words = this.wordsOf(row, row.start, row.end);
    return words.length > heads.length && words[0]!.right < heads[0]!.left;
  }

  private wordsOf(row: Row, from: number, to: number): Word[] {
    return this.measure(row, cutRange(row, this.words, from, to));
  }

  private measure(row: Row, cells: Cells): Word[] {
    let [at, column] = [row.start, 0];
    const columnOf = (offset: number) => {
      for (let next; at < offset; at = next) {
        next = row.flags & NOT_ASCII ? nextCharacter(row.bytes, at, offset) : at + 1;
        const byte = row.bytes[at]!;
        column += byte === 0x09 ? 8 - (column % 8) : byte < 0x80 ? 1 : displayWidth(row.text(at, next).codePointAt(0)!);
      }
      return column;
    };
    return Array.from({ length: cells.count }, (_, index) => {
      const [start, end] = [cells.start(index), cells.end(index)];
      return { left: columnOf(start), right: columnOf(end), start, end };
    });
  }
}

export const isColumnRuler = (text: string) => /^\s*([-=_]{2,}\s+)+[-=_]{2,}\s*$/.test(text.slice(0, 1000));

/** The `wholeKey` of each name in a header, if a ruler below it, such as `----- ---`, shows where the names start. */
export function ruledNames(header: Row, below: Row | undefined): string[] {
  const dashes = below && isColumnRuler(below.text()) ? [...below.text().slice(0, 1000).matchAll(/\S+/g)] : [];
  return dashes.map((found, at) => wholeKey(header.text().slice(found.index, dashes[at + 1]?.index)));
}

const middle = ({ left, right }: Word) => (left + right) / 2;

/** Whether any word lies across a cut. Both are in order. */
function liesAcross(words: Word[], cuts: number[]): boolean {
  let next = 0;
  return words.some(({ left, right }) => {
    while ((cuts[next] ?? Infinity) <= left) next++;
    return (cuts[next] ?? Infinity) < right;
  });
}

/** For each header word, whether it continues the name of the word before; undefined where `names` does not tell. */
function joinsByName(words: string[], names: ReadonlySet<string>): (boolean | undefined)[] {
  const joins: (boolean | undefined)[] = [];
  for (let first = 0; first < words.length; first++) {
    for (let end = Math.min(words.length, first + MAX_WORDS_IN_NAME); end > first; end--) {
      if (!names.has(wholeKey(words.slice(first, end).join(' ')))) continue;
      // One word alone proves nothing: "Part" may be asked for and the column be "Part number".
      if (end - first > 1) for (let index = first; index <= end; index++) joins[index] = index > first && index < end;
      else if (names.has(wholeKey(words[end] ?? ''))) joins[end] = false;
      first = end - 1;
      break;
    }
  }
  return joins;
}

/**
 * Measures a table's words. `crossing` counts the words over each display column. `phrases` has the columns at which a
 * single blank separates two words. `centred` counts the words whose middle lies in a range.
 */
function profile(words: Word[], width: number) {
  const crossing = new Int32Array(width + 1);
  const before = new Int32Array(width + 3);
  const phrases = new Set<number>();
  for (const [index, word] of words.entries()) {
    if (words[index + 1]?.left === word.right + 1) phrases.add(word.right);
    for (let column = word.left; column < Math.min(word.right, width); column++) crossing[column]!++;
    before[Math.min(Math.ceil(middle(word)), width + 1) + 1]!++;
  }
  for (let column = 1; column < before.length; column++) before[column]! += before[column - 1]!;
  const upTo = (column: number) => before[Math.min(column + 1, width + 2)]!;
  return { crossing, phrases, centred: (left: number, right: number) => upTo(right) - upTo(left) };
}

/**
 * Where to cut between `left` and `right`: the middle of the longest stretch in which the fewest rows have text. A
 * single blank between words, as in `< 0.05`, is the last choice.
 */
function emptiest(crossing: Int32Array, phrases: Set<number>, left: number, right: number): number {
  const fewest = crossing.subarray(left, right).reduce((a, b) => Math.min(a, b), Infinity);
  let best = { start: left, length: 0 };
  for (let start = left, column = left; column < right; column++) {
    if (crossing[column] !== fewest) start = column + 1;
    else if (column === start && phrases.has(column) && best.length > 0 && !phrases.has(best.start)) continue;
    else if (column + 1 - start >= best.length) best = { start, length: column + 1 - start };
  }
  return best.start + Math.ceil(best.length / 2);
}
