/** Row numbers, a bit each. */
export class RowSet {
  private bits = new Uint8Array(64);

  add(row: number): void {
    const at = Math.floor(row / 8);
    if (at >= this.bits.length) {
      const grown = new Uint8Array(2 * at);
      grown.set(this.bits);
      this.bits = grown;
    }
    this.bits[at]! |= 1 << (row % 8);
  }

  has(row: number): boolean {
    return ((this.bits[Math.floor(row / 8)] ?? 0) & (1 << (row % 8))) !== 0;
  }
}
