// Under `whitespace`, the brackets that may enclose a cell.

import { hasAt, toBytes } from '../../text/bytes.ts';

export interface Pair {
  open: Uint8Array;
  close: Uint8Array;
}

export function pairsOf(brackets: string): Pair[] {
  const characters = [...brackets].map(toBytes);
  return characters.flatMap((open, index) => (index % 2 === 0 ? { open, close: characters[index + 1]! } : []));
}

export const pairAt = (bytes: Uint8Array, at: number, to: number, pairs: Pair[]) =>
  pairs.find(({ open }) => hasAt(bytes, at, to, open));

/**
 * For each opening bracket in a range that is closed, the offset of its partner. One pass finds them all, since a search
 * from each would take quadratic time in a row of brackets that never close.
 */
export function partnersIn(bytes: Uint8Array, from: number, to: number, pairs: Pair[]): Map<number, number> {
  const partners = new Map<number, number>();
  for (const { open, close } of pairs) {
    const opened: number[] = [];
    for (let at = from; at < to; at++) {
      if (opened.length > 0 && bytes[at] === close[0] && hasAt(bytes, at, to, close)) partners.set(opened.pop()!, at);
      else if (bytes[at] === open[0] && hasAt(bytes, at, to, open)) opened.push(at);
    }
  }
  return partners;
}
