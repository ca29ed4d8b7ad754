// Finds the name to offer in a "did you mean" message.
import distance from 'damerau-levenshtein';

/** The candidates, sorted by edit distance from `word`. Swapping two adjacent letters counts as one edit. */
export function nearestFirst(word: string, candidates: readonly string[]): string[] {
  const short = word.slice(0, 100).toLowerCase();
  // A prefix breaks ties: "colum" is nearer to "col" than to "cols".
  const cost = (candidate: string) => {
    const other = candidate.slice(0, 100).toLowerCase();
    return distance(short, other).steps - (short.startsWith(other) || other.startsWith(short) ? 0.5 : 0);
  };
  return candidates
    .map((candidate) => ({ candidate, cost: cost(candidate) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ candidate }) => candidate);
}

export const nearest = (word: string, candidates: readonly string[]) => nearestFirst(word, candidates).at(0);
