// The rows of a text file. It keeps a sparse index, of where each page starts, from which any page can be read again.
import type { Split } from '../../layout/schema/layout.ts';
import { isBlank, type Cutter } from '../../split/cutter.ts';
import { AlignedCutter } from '../../split/cutters/aligned.ts';
import { makeCutter, type FileFacts } from '../../split/cutters/make.ts';
import { WHOLE_ROW } from '../../split/cutters/none.ts';
import { alignUnderHeader } from '../../split/detect/aligned.ts';
import { detectSeparator } from '../../split/detect/delimited.ts';
import { detectSplit } from '../../split/detect/index.ts';
import type { Sample } from '../../split/detect/sample.ts';
import { compileMatch } from '../../split/match.ts';
import {
  MAX_ROW_BYTES,
  TextPage,
  type FileDefect,
  type Page,
  type PageStart,
  type RowRules,
} from '../../split/rows/page.ts';
import { Content, IGNORED, NOT_ASCII, Row, SKIPPED } from '../../split/rows/row.ts';
import { unfoldLines } from '../../split/rows/unfold.ts';
import { afterLineEnd, CR, findBytes, isValidUtf8, joinBytes, LF, toBytes } from '../../text/bytes.ts';
import type { Steps } from '../byte-source.ts';
import type { OpenOptions, RowSettings, RowSource } from '../row-source.ts';
import { SAMPLE_BYTES, TextFile, type Chunk, type ChunkStart } from './file.ts';

interface IndexEntry extends PageStart {
  chunk: ChunkStart;
}

const LONGEST_LINE_END = '\r\r\n'.length;
const USUAL_SPLIT: Split = { by: 'whitespace' };
const KEPT_CHUNKS = 128;
const EQUALS = 0x3d;
const NO_RULES: RowRules = { cutter: WHOLE_ROW, skipLines: 0, ignore: undefined };
const REPLACEMENT = toBytes('\uFFFD');

export class TextRows implements RowSource, FileFacts {
  readonly split: Split;
  readonly cutter: Cutter;
  total: { rows: number; lines: number } | undefined = undefined;
  lastDefect: FileDefect | undefined = undefined;
  readonly sample: Sample;
  private readonly text: TextFile;
  private readonly rules: RowRules;
  private readonly index: IndexEntry[];
  private readonly namedSeparator: string | undefined;
  private readonly unfold: RowSettings['unfold'];
  /** A small file has been read whole for the sample. */
  private onlyChunk: Chunk | undefined = undefined;

  static *open(settings: RowSettings, { detect, chunkBytes }: OpenOptions, head: Uint8Array): Steps<TextRows> {
    const text = new TextFile(head, { ...settings, chunkBytes });
    const chunk = yield* text.chunk(text.start, 0, SAMPLE_BYTES);
    const { bytes, next } = chunk;
    const sample = {
      bytes: text.notText ? new Uint8Array(0) : bytes,
      isWhole: !next,
      skipLines: settings.skipLines ?? 0,
    };
    const rows = new TextRows(text, sample, settings, detect);
    if (!next && text.chunkBytes === SAMPLE_BYTES) rows.onlyChunk = chunk;
    return rows;
  }

  private constructor(text: TextFile, sample: Sample, settings: RowSettings, detect = false) {
    const ignore = settings.ignore === undefined ? undefined : compileMatch(settings.ignore, settings.defaults);
    const first = mayNameSeparator(sample.bytes) ? readSample(sample, NO_RULES, 1)[0] : undefined;
    const named = first && /^("?)sep=(.)\1[ ,;\t]*$/iu.exec(first.text())?.[2];
    this.text = text;
    this.unfold = settings.unfold;
    this.sample = { bytes: sample.bytes, isWhole: sample.isWhole, skipLines: sample.skipLines, ignore };
    this.split = settings.split ?? (!detect ? USUAL_SPLIT : named ? { by: 'delimited' } : detectSplit(this.sample));
    const hasSepLine = !!first && !!named && this.split.by === 'delimited';
    this.namedSeparator = hasSepLine ? named : undefined;
    const offset = hasSepLine ? Math.min(afterLineEnd(sample.bytes, first.end), sample.bytes.length) : 0;
    this.index = [{ chunk: text.start, offset, row: 0, line: hasSepLine ? 2 : 1 }];
    // A `lineEnd` inside quotes has become a line end, and must not pass for one in the cell's text.
    const isOneLine = settings.lineEnd !== undefined && this.split.by === 'delimited';
    const cutter = makeCutter(isOneLine ? { ...this.split, multilineLimit: 1 } : this.split, this);
    this.rules = { cutter, skipLines: sample.skipLines + (hasSepLine ? 1 : 0), ignore };
    const filledRows = () =>
      readSample(sample, this.rules).filter((row) => !(row.flags & (SKIPPED | IGNORED)) && !isBlank(row, cutter));
    this.cutter = cutter instanceof AlignedCutter ? alignUnderHeader(cutter, filledRows()) : cutter;
    if (text.notText) this.total = { rows: 0, lines: 0 };
  }

  separator(split: Split & { by: 'delimited' }): string {
    return this.namedSeparator ?? detectSeparator(this.sample, split);
  }

  encoding(): string | undefined {
    return this.text.encoding;
  }

  cutterFor(split: Split): Cutter {
    return makeCutter(split, this);
  }

  get unreadable(): string | undefined {
    return this.text.notText;
  }

  get pageBytes(): number {
    return this.text.chunkBytes;
  }

  get isWaitingForInput(): boolean {
    return !this.total && this.known.bytes === this.text.pausedAt;
  }

  get known(): { rows: number; lines: number; bytes: number } {
    const { row, line, chunk } = this.index.at(-1)!;
    return { rows: this.total?.rows ?? row, lines: this.total?.lines ?? line - 1, bytes: chunk.offset };
  }

  pageOf(position: number, unit: 'row' | 'line' = 'row'): number {
    let [low, high] = [0, this.index.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.index[middle]![unit] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  pageEnd(row: number): number {
    return this.index[this.pageOf(row) + 1]?.row ?? this.total?.rows ?? Infinity;
  }

  *extend(line = Infinity): Steps<void> {
    while (!this.total && this.known.lines < line) yield* this.scanPage(this.index.length - 1, 0);
  }

  rowNear(line: number): number {
    const start = this.index[this.pageOf(line, 'line')]!;
    return start.row + line - start.line;
  }

  offsetOf(row: number): number {
    return this.index[this.pageOf(row)]!.chunk.offset;
  }

  isNearStart(row: number): boolean {
    return this.offsetOf(row) <= KEPT_CHUNKS * this.pageBytes;
  }

  *page(number: number, keepFrom = 0): Steps<Page> {
    const { page, chunks } = yield* this.scanPage(number, keepFrom);
    const { bytes, masked } = page.content;
    if (!isValidUtf8(bytes, masked) || chunks.some((chunk) => chunk.isDamaged())) markDamage(page);
    return page;
  }

  /** Finds the rows that start in one chunk, with as many more chunks as the last of them needs. */
  private *scanPage(number: number, keepFrom: number): Steps<{ page: Page; chunks: Chunk[] }> {
    const start = this.index[number]!;
    const chunks = [this.onlyChunk ?? (yield* this.text.chunk(start.chunk, keepFrom))];
    for (;;) {
      const bytes = joinBytes(chunks.map((chunk) => chunk.bytes));
      const limit = chunks[0]!.bytes.length;
      let { next } = chunks.at(-1)!;
      const page = this.pageIn(
        bytes,
        chunks.every((chunk) => chunk.isAscii),
        start,
        limit,
        !next,
      );
      const reached = reachOf(page);
      const isComplete = reached >= limit && reached <= bytes.length;
      const isTooLarge = (length: number) => length - reached > MAX_ROW_BYTES + LONGEST_LINE_END;
      if (isComplete || !next || isTooLarge(bytes.length)) return this.finish(number, page, chunks, isComplete);
      // The last row goes on past these chunks. To keep the cost of a huge row linear, the next scan waits for four
      // times the bytes, and for a line end among them.
      const wanted = chunks.length === 1 ? 0 : 4 * bytes.length;
      let length = bytes.length;
      let mayEnd = hasLineEnd(bytes.subarray(-2));
      do {
        const chunk: Chunk = yield* this.text.chunk(next, keepFrom);
        chunks.push(chunk);
        length += chunk.bytes.length;
        mayEnd ||= hasLineEnd(chunk.bytes);
        next = chunk.next;
      } while (next && (length < wanted || !mayEnd) && !isTooLarge(length));
      if (!mayEnd && isTooLarge(length)) return this.finish(number, page, chunks, false);
    }
  }

  private pageIn(bytes: Uint8Array, isAscii: boolean, start: PageStart, limit: number, isAtFileEnd: boolean): Page {
    const { unfold, rules } = this;
    if (!unfold) return new TextPage(new Content(bytes, isAscii), start, limit, isAtFileEnd, rules);
    const unfolded = unfoldLines(bytes, unfold, {
      from: start.offset,
      limit,
      isAtFileEnd,
      skipped: rules.skipLines - start.line + 1,
    });
    const content = new Content(unfolded.bytes);
    content.folds = unfolded.folds;
    return new TextPage(content, start, unfolded.limit, isAtFileEnd, rules);
  }

  private finish(number: number, page: Page, chunks: Chunk[], isComplete: boolean) {
    if (!isComplete) page.defects.push((this.lastDefect = tooLarge(page)));
    this.extendIndex(number, page, isComplete ? chunks : []);
    return { page, chunks };
  }

  *rows(first: number, end: number): Steps<Row[]> {
    const rows: Row[] = [];
    for (let number = first; number < Math.min(end, this.total?.rows ?? end);) {
      const page = yield* this.page(this.pageOf(number));
      for (; number < Math.min(end, page.next.row); number++) rows.push(page.row(number));
    }
    return rows;
  }

  private extendIndex(number: number, page: Page, chunks: Chunk[]): void {
    if (number + 1 < this.index.length) return;
    let offset = reachOf(page);
    let chunk = chunks[0]?.start;
    for (const { bytes, next } of chunks) {
      if (offset < bytes.length) break;
      offset -= bytes.length;
      chunk = next;
    }
    if (chunk) this.index.push({ chunk, offset, row: page.next.row, line: page.next.line });
    else this.total = { rows: page.next.row, lines: page.next.line - 1 };
  }
}

/** Where the row after a page starts, in the bytes of its chunks. */
const reachOf = ({ content, next }: Page) => content.folds?.realOffset(next.offset) ?? next.offset;

/** Whether the file may open with a line such as `sep=;` or `"sep=;"`, which Excel reads as the separator. */
const mayNameSeparator = (bytes: Uint8Array) => bytes[3] === EQUALS || bytes[4] === EQUALS;
const hasLineEnd = (bytes: Uint8Array) => bytes.includes(LF) || bytes.includes(CR);

function readSample({ bytes, isWhole }: Sample, rules: RowRules, mostRows?: number): Row[] {
  return new TextPage(
    new Content(bytes),
    { offset: 0, row: 0, line: 1 },
    bytes.length,
    isWhole,
    rules,
    mostRows,
  ).allRows();
}

function markDamage(page: Page): void {
  page.content.isDamaged = true;
  for (const row of page.allRows()) {
    const index = row.flags & NOT_ASCII && !(row.flags & (SKIPPED | IGNORED)) ? row.text().indexOf('\uFFFD') : -1;
    if (index < 0) continue;
    const offset = Math.min(
      row.start + toBytes(row.text().slice(0, index)).length,
      findBytes(row.bytes, row.start, row.end, REPLACEMENT),
    );
    page.defects.push({ code: 'bad-encoding', row, offset });
  }
}

/** The defect holds a copy of the row's start, so that the rest of the row can be freed. */
function tooLarge({ content: { bytes }, next }: Page): FileDefect {
  const start = new Uint8Array(bytes.subarray(next.offset, next.offset + 200));
  const row = new Row(new Content(start), 0, start.length, next.row, next.line, NOT_ASCII);
  return { code: 'too-large', row, offset: 0 };
}
