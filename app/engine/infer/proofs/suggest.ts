// The checks that Suggest writes: those that chance cannot explain, and that all the files pass.

import { sum, uniqBy } from 'es-toolkit';
import { totalOf } from '../../layout/proof.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { descendants, fieldTree, isNumeric } from '../../layout/tree.ts';
import { Outcome } from '../actions/outcome.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { byCost } from '../score/weights.ts';
import type { Work } from '../work.ts';
import { mayHold, type Proof } from './evidence.ts';
import { proofsInRecords } from './in-records.ts';
import { proofsOfLists } from './of-lists.ts';

/** Each proof that is tried reads the files several times, so fewer are tried on longer ones. */
const ROWS_FOR_PROOFS = 12_000;
const [MIN_PROOFS, MAX_PROOFS] = [2, 12];

/** Checks go only into the fields for which `isNew` holds, and beside them. */
export function* withProofs(files: Excerpt[], given: Layout, isNew: (name: string) => boolean): Work<Layout> {
  const [excerpt] = files as [Excerpt];
  const hasNumbers = descendants(fieldTree(given)).some(({ field }) => isNumeric(field.type));
  if (!hasNumbers) return given;

  const outcome = new Outcome(excerpt, given);
  const { root } = outcome.plan;
  const lists = root.descendants.filter(
    ({ records, node }) => records && records.kind !== 'columns' && isNew(node.path[0]!),
  );
  const holders = [...(root.children.every(({ name }) => isNew(name)) ? [root] : []), ...lists];
  const proofs: Proof[] = [];
  for (const holder of holders) {
    // A total of the whole file needs the whole file.
    const hasLists = holder.records?.kind !== 'row' && (excerpt.isWhole || holder !== root);
    proofs.push(
      ...proofsInRecords(excerpt, outcome, holder),
      ...(hasLists ? proofsOfLists(excerpt, outcome, holder) : []),
    );
    yield;
  }

  // A file that is read only in part breaks its sums where a part is left out.
  const judges = files.filter((file) => file.isWhole || file === excerpt);
  const verdictOn = (layout: Layout) => {
    const outcomes = judges.map((file) => (file === excerpt && layout === given ? outcome : new Outcome(file, layout)));
    const counts = outcomes.map(({ checks }) => totalOf(checks));
    return {
      held: sum(counts.map(({ held }) => held)),
      failed: sum(counts.map(({ failed }) => failed)),
      errors: sum(outcomes.map(({ errors }) => errors)),
    };
  };
  const most = Math.max(MIN_PROOFS, Math.min(MAX_PROOFS, Math.floor(ROWS_FOR_PROOFS / excerpt.length)));
  const likely = uniqBy(byCost(proofs.filter(({ cost }) => cost < 0)), ({ about }) => about).slice(0, most);

  let [layout, before] = [given, likely.length > 0 ? verdictOn(given) : undefined];
  for (const proof of likely) {
    const offered = proof
      .layouts(layout)
      .slice(0, 3)
      .map((one) => ({ layout: one, ...verdictOn(one) }));
    const best = offered
      .toSorted((a, b) => a.failed - b.failed)
      .find(
        ({ held, failed, errors }) => errors <= before!.errors && mayHold(held - before!.held, failed - before!.failed),
      );
    if (best) [layout, before] = [best.layout, best];
    yield;
  }
  return layout;
}
