/** One column of `columns`. A column of numbers is kept unboxed, until a value comes that is neither a number nor null. */
export class ColumnArray {
  private numbers: Float64Array | undefined;
  private values: unknown[] = [];
  private length = 0;

  constructor(holdsDoubles: boolean) {
    this.numbers = holdsDoubles ? new Float64Array(8) : undefined;
  }

  push(value: unknown): void {
    const { numbers } = this;
    if (numbers && this.length < numbers.length && (typeof value === 'number' || value === null))
      numbers[this.length++] = value ?? NaN;
    else if (numbers) this.makeRoom(numbers).push(value);
    else this.length = this.values.push(value);
  }

  /** Fills it with nulls up to this length. */
  padTo(length: number): this {
    while (this.length < length) this.push(null);
    return this;
  }

  finish(): Float64Array | unknown[] {
    return this.numbers?.slice(0, this.length) ?? this.values;
  }

  private makeRoom(numbers: Float64Array): this {
    if (this.length === numbers.length) (this.numbers = new Float64Array(2 * numbers.length)).set(numbers);
    else {
      this.values = Array.from(numbers.subarray(0, this.length), (number) => (Number.isNaN(number) ? null : number));
      this.numbers = undefined;
    }
    return this;
  }
}
