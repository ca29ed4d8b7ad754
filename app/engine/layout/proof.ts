// What a file's checks come to, in the words that the editor and the command share.

import { plural } from './message.ts';

export interface CheckCounts {
  held: number;
  failed: number;
  /** A value that the check needs was empty or bad. */
  notMade: number;
}

export const totalOf = (all: readonly CheckCounts[]): CheckCounts => ({
  held: all.reduce((sum, { held }) => sum + held, 0),
  failed: all.reduce((sum, { failed }) => sum + failed, 0),
  notMade: all.reduce((sum, { notMade }) => sum + notMade, 0),
});

export const hasChecks = ({ held, failed, notMade }: CheckCounts) => held + failed + notMade > 0;

/** A file with any error is not proved, even if its checks hold. */
export const isProved = ({ held, failed }: CheckCounts, errors: number) => held > 0 && failed + errors === 0;

/** As in "12 checks held, 1 failed, 1 not made". `isBare` leaves out the noun. */
export function checkWords({ held, failed, notMade }: CheckCounts, isBare = false): string {
  const count = (number: number, words: string) => (number > 0 ? [`${number.toLocaleString('en')} ${words}`] : []);
  const first = isBare ? count(held, 'held') : [`${plural(held, 'check')} held`];
  return [...first, ...count(failed, 'failed'), ...count(notMade, 'not made')].join(', ') || 'nothing to check';
}

/** The same with the cause of a check that is not made, where there is room for it. */
export const checkWordsInFull = (counts: CheckCounts, isBare = false) =>
  checkWords(counts, isBare) + (counts.notMade > 0 ? ' for lack of a value to compare' : '');
