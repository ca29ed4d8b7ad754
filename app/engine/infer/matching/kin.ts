// Which of the open files are of one kind with a sample, and so may judge its rules.

const MIN_SHARE_OF_BEST = 1 / 3;
const MIN_TITLES = 3;

const wordsOf = (text: string) => new Set(text.toLowerCase().match(/\p{L}{3,}/gu));

/** The indexes of the texts that are of the sample's kind. If nothing tells them apart, all are. */
export function kinOf(sample: string, others: string[]): number[] {
  const isForeign = byHeaders(sample, others);
  const own = [...wordsOf(sample)];
  const shared = others.map(wordsOf).map((words) => own.filter((word) => words.has(word)).length);
  // The very best may be a copy of the sample, which no sibling can match.
  const [best = 0, second = 0] = shared.toSorted((a, b) => b - a);
  const mark = others.length > 2 && second > 2 ? second : Math.min(best, 9);
  return shared.flatMap((count, index) => (count >= mark * MIN_SHARE_OF_BEST && !isForeign[index] ? index : []));
}

/**
 * Statements of two banks share many words, but not their tables' headers. Headers tell only if some file repeats one of
 * the sample's, since in some kinds of file they are data.
 */
function byHeaders(sample: string, others: string[]): boolean[] {
  const own = headersIn(sample);
  const theirs = others.map(headersIn);
  const has = (headers: string[][], isAlike: (shared: number, longer: number) => boolean) =>
    own.some((a) =>
      headers.some((b) => isAlike(a.filter((title) => b.includes(title)).length, Math.max(a.length, b.length))),
    );
  const areSteady = theirs.some((headers) => has(headers, (shared, longer) => shared === longer));
  return theirs.map(
    (headers) => areSteady && headers.length > 0 && !has(headers, (shared, longer) => shared > longer / 2),
  );
}

/** The titles of each line that has no digit, and stands over a line with one. Rulers and blank lines may lie between. */
function headersIn(text: string): string[][] {
  const lines = text
    .toLowerCase()
    .split(/[\r\n]+/)
    .filter((line) => /[\p{L}\d]/u.test(line));
  return lines
    .filter((line, at) => !/\d/.test(line) && /\d/.test(lines[at + 1] ?? ''))
    .map((line) => line.split(/[,;|"\p{Cc}]| {2,}/u).flatMap((title) => title.trim() || []))
    .filter((titles) => titles.length >= MIN_TITLES);
}
