const NO_BITS = new Uint8Array(0);

/** Row numbers from `first` on, a bit each. */
export class RowSet {
  private readonly first: number;
  private bits = NO_BITS;

  constructor(first = 0) {
    this.first = first;
  }

  add(row: number): void {
    const index = row - this.first;
    const at = index >>> 3;
    if (at >= this.bits.length) {
      const grown = new Uint8Array(Math.max(64, 2 * at));
      grown.set(this.bits);
      this.bits = grown;
    }
    this.bits[at]! |= 1 << (index & 7);
  }

  has(row: number): boolean {
    const index = row - this.first;
    const at = index >>> 3;
    return at < this.bits.length && (this.bits[at]! & (1 << (index & 7))) !== 0;
  }
}
