// Sorts more lines than fit in memory: sorted runs go to a scratch file, and are merged as they are read back.
import { toBytes } from '../text/bytes.ts';

/** A temporary file of the host's. */
export interface Scratch {
  /** Adds bytes at the end, and gives the offset at which they start. */
  append(bytes: Uint8Array): number;
  read(offset: number, length: number): Uint8Array;
}

/** A run is held in memory up to this size, counted in characters and with `LINE_COST` for each line. */
const RUN_SIZE = 2 ** 25;
const LINE_COST = 64;
/** A run is stored in blocks of whole lines. One block of each run is in memory during the merge. */
const BLOCK_SIZE = 2 ** 16;

interface Block {
  offset: number;
  length: number;
}

interface Cursor {
  line: string;
  rest: Iterator<string>;
}

export class LineSorter {
  private held: string[] = [];
  private size = 0;
  private readonly runs: Block[][] = [];
  private readonly scratch: Scratch | undefined;
  private readonly runSize: number;

  /** With no scratch file, all lines stay in memory. */
  constructor(scratch: Scratch | undefined, runSize = RUN_SIZE) {
    this.scratch = scratch;
    this.runSize = runSize;
  }

  /** The line must have no line end in it. */
  add(line: string): void {
    this.held.push(line);
    this.size += line.length + LINE_COST;
    if (this.size >= this.runSize && this.scratch) this.spill(this.scratch);
  }

  /** All the lines, in the order of their UTF-16 code units. Call it once, after the last `add`. */
  sorted(): Iterable<string> {
    if (this.runs.length === 0) return this.held.sort();
    this.spill(this.scratch!);
    return merged(this.runs.map((blocks) => this.linesOf(blocks)));
  }

  private spill(scratch: Scratch): void {
    const lines = this.held.sort();
    const blocks: Block[] = [];
    for (let start = 0, end = 0; start < lines.length; start = end) {
      for (let size = 0; end < lines.length && size < BLOCK_SIZE; end++) size += lines[end]!.length + 1;
      const bytes = toBytes(lines.slice(start, end).join('\n'));
      blocks.push({ offset: scratch.append(bytes), length: bytes.length });
    }
    this.runs.push(blocks);
    [this.held, this.size] = [[], 0];
  }

  private *linesOf(blocks: Block[]): Generator<string> {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    for (const { offset, length } of blocks) yield* decoder.decode(this.scratch!.read(offset, length)).split('\n');
  }
}

/** Merges sorted runs with a binary heap, whose top is the run with the least next line. */
function* merged(runs: Iterator<string>[]): Generator<string> {
  const heap = runs
    .map((rest): Cursor => ({ line: rest.next().value as string, rest }))
    .filter(({ line }) => line !== undefined)
    .sort((a, b) => (a.line < b.line ? -1 : 1));
  while (heap.length > 0) {
    let top = heap[0]!;
    yield top.line;
    const next = top.rest.next();
    if (next.done) top = heap.pop()!;
    else top.line = next.value;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1]!.line < heap[child]!.line) child++;
      if (top.line <= heap[child]!.line) break;
      heap[at] = heap[child]!;
    }
    if (heap.length > 0) heap[at] = top;
  }
}
