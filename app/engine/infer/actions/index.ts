// The actions on a selection that reshape or prove what a layout reads.

import { uniqBy } from 'es-toolkit';
import { EditError } from '../../layout/edit/edits.ts';
import { totalOf } from '../../layout/proof.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { withSampleSettled } from '../completeness.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import type { Selection } from '../selection/selected.ts';
import { balance } from './balance.ts';
import { indentedBlocks } from './blocks.ts';
import { longTable } from './long-table.ts';
import { cheapestFirst, type Offer, type Pointing } from './offer.ts';
import { Outcome } from './outcome.ts';
import { keysAndValues } from './pairs.ts';
import { signedAmount } from './signed-amount.ts';
import { splitCell } from './split-cell.ts';
import { total } from './total.ts';
import { wrappedLine } from './wrapped-line.ts';

const ACTIONS = {
  'signed-amount': signedAmount,
  total,
  balance,
  'join-above': (pointing) => wrappedLine(pointing, 'above'),
  'join-below': (pointing) => wrappedLine(pointing, 'below'),
  'long-table': longTable,
  'split-cell': splitCell,
  blocks: indentedBlocks,
  pairs: keysAndValues,
} satisfies Record<string, (pointing: Pointing) => Offer[]>;

export type ActionKind = keyof typeof ACTIONS;

const MAX_OFFERS = 3;
const MAX_LINES = 2000;

/**
 * The selection counts the rows of the file.
 * @throws {EditError} that says what to select, if the action does not apply.
 */
export function offersFor(
  kind: ActionKind,
  excerpt: Excerpt,
  layout: Layout,
  selected: Selection,
  others: Excerpt[] = [],
): Offer[] {
  const selection = { ...selected, ranges: selected.ranges.map((range) => excerpt.rangeOf(range)) };
  const isSelected = (row: number) => selection.ranges.some(({ top, bottom }) => row >= top && row < bottom);
  const lines = excerpt
    .under(layout)
    .lines.filter(({ number, isBlank }) => isSelected(number) && !isBlank)
    .slice(0, MAX_LINES);
  if (lines.length === 0) throw new EditError('Select a row that is neither blank nor ignored.');
  const offers = ACTIONS[kind]({
    excerpt,
    layout,
    selection,
    lines,
    line: lines[0]!,
    outcome: new Outcome(excerpt, layout),
    others,
  });
  const distinct = uniqBy(offers, ({ words }) => words).slice(0, 2 * MAX_OFFERS);
  // The sample may not tell two running balances apart, as when its only fee is in its first row.
  const failuresElsewhere = (offer: Offer) =>
    others.map((other) => totalOf(new Outcome(other, offer.layout).checks).failed).reduce((a, b) => a + b, 0);
  const isRunning = distinct.every(({ words }) => words.includes('PREVIOUS('));
  return (isRunning ? cheapestFirst(distinct, (offer) => [failuresElsewhere(offer)]) : distinct)
    .slice(0, MAX_OFFERS)
    .map(({ words, path, layout: changed }) => ({ words, path, layout: withSampleSettled(excerpt, changed, layout) }));
}
