/** The candidates by how few edits turn `word` into them. */
export function nearestFirst(word: string, candidates: readonly string[]): string[] {
  const short = word.slice(0, 100).toLowerCase();
  // A shared start decides between equals: "colum" is nearer to "col" than to "cols".
  const cost = (candidate: string) => {
    const other = candidate.slice(0, 100).toLowerCase();
    return distance(short, other) - (short.startsWith(other) || other.startsWith(short) ? 0.5 : 0);
  };
  return candidates
    .map((candidate) => ({ candidate, cost: cost(candidate) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ candidate }) => candidate);
}

export const nearest = (word: string, candidates: readonly string[]) => nearestFirst(word, candidates).at(0);

/** Insertions, deletions, changes, and swaps of neighbours. */
function distance(a: string, b: string): number {
  const table = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = table[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2]![j - 2]! + 1 : Infinity;
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1), swap);
    }
    table.push(row);
  }
  return table[a.length]![b.length]!;
}
