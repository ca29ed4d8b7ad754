/** One column of `columns`. A column of numbers is kept unboxed, until a value comes that is neither a number nor null. */
export class ColumnArray {
  private numbers: Float64Array | undefined = undefined;
  /** The values of any other column, in pieces: one array would be copied again and again as it grows. */
  private readonly pieces: unknown[][] = [];
  private piece: unknown[] = [];
  /** The numbers, or the values in the last piece. */
  private filled = 0;
  private length = 0;

  constructor(holdsDoubles: boolean) {
    this.numbers = holdsDoubles ? new Float64Array(8) : undefined;
  }

  push(value: unknown): void {
    const { numbers } = this;
    if (numbers === undefined) {
      if (this.filled === this.piece.length) this.addPiece();
      this.piece[this.filled++] = value;
    } else if (this.filled < numbers.length && (typeof value === 'number' || value === null))
      numbers[this.filled++] = value === null ? NaN : value;
    else return this.makeRoom(numbers).push(value);
    this.length++;
  }

  /** Fills it with nulls up to this length. */
  padTo(length: number): this {
    while (this.length < length) this.push(null);
    return this;
  }

  finish(): Float64Array | unknown[] {
    return (
      this.numbers?.slice(0, this.length) ?? ([] as unknown[]).concat(...this.pieces, this.piece.slice(0, this.filled))
    );
  }

  private addPiece(): void {
    this.pieces.push(this.piece);
    this.piece = new Array<unknown>(Math.min(Math.max(8, this.length), MAX_PIECE)).fill(null);
    this.filled = 0;
  }

  private makeRoom(numbers: Float64Array): this {
    if (this.filled === numbers.length) (this.numbers = new Float64Array(2 * numbers.length)).set(numbers);
    else {
      this.piece = Array.from(numbers.subarray(0, this.filled), (number) => (Number.isNaN(number) ? null : number));
      this.numbers = undefined;
    }
    return this;
  }
}

const MAX_PIECE = 2 ** 13;
