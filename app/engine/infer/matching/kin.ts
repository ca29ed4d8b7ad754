// Which of the open files are of one kind with a sample, and so may judge its rules.

const MIN_SHARE_OF_BEST = 1 / 3;

const wordsOf = (text: string) => new Set(text.toLowerCase().match(/\p{L}{3,}/gu));

/** The indexes of the texts that share enough of the sample's words, judged by the closest ones. If none shares a word, all are kin. */
export function kinOf(sample: string, others: string[]): number[] {
  const own = [...wordsOf(sample)];
  const shared = others.map(wordsOf).map((words) => own.filter((word) => words.has(word)).length);
  // The very best may be a copy of the sample, which no sibling can match.
  const [best = 0, second = 0] = shared.toSorted((a, b) => b - a);
  const mark = others.length > 2 && second > 2 ? second : Math.min(best, 9);
  return shared.flatMap((count, index) => (count >= mark * MIN_SHARE_OF_BEST ? index : []));
}
