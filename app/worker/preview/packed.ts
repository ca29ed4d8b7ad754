const BLOCK = 4096;

type Block = unknown[] | Float64Array | { text: string; ends: Int32Array };

/** A long list of values in little memory. Each full block is stored as a typed array, or as one joined string. */
export class Packed {
  length = 0;
  private open: unknown[] = [];
  private readonly blocks: Block[] = [this.open];

  push(value: unknown): void {
    this.length++;
    if (this.open.push(value) < BLOCK) return;
    this.blocks[this.blocks.length - 1] = pack(this.open);
    this.blocks.push((this.open = []));
  }

  /** Undefined past the end. */
  at(row: number): unknown {
    const block = this.blocks[Math.floor(row / BLOCK)];
    const place = row % BLOCK;
    if (block instanceof Float64Array) return Number.isNaN(block[place]) ? null : block[place];
    if (!block || Array.isArray(block)) return block?.[place];
    const [before, end] = [place === 0 ? 0 : block.ends[place - 1]!, block.ends[place]!];
    return end < 0 ? null : block.text.slice(before < 0 ? ~before : before, end);
  }
}

function pack(values: unknown[]): Block {
  if (values.every((value) => value === null || typeof value === 'number'))
    return new Float64Array(values.map((value) => value ?? NaN));
  if (!values.every((value) => value === null || typeof value === 'string')) return values;
  // Joining also copies the strings. Otherwise each would keep alive the page of text that it was sliced from.
  let end = 0;
  return {
    text: values.join(''),
    ends: new Int32Array(values.map((value) => (value === null ? ~end : (end += value.length)))),
  };
}
