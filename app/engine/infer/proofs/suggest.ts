// The checks that Suggest writes: those that chance cannot explain, and that all the files pass.

import { sum, uniqBy } from 'es-toolkit';
import { totalOf, type CheckCounts } from '../../layout/proof.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { descendants, fieldTree, isNumeric } from '../../layout/tree.ts';
import type { FieldPlan, Plan } from '../../plan/plan.ts';
import { isTotal } from '../../read/problems/lookalike.ts';
import { Outcome } from '../actions/outcome.ts';
import { numbersIn } from '../actions/total.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { trial } from '../samples/trial.ts';
import { byCost } from '../score/weights.ts';
import type { Work } from '../work.ts';
import { mayHold, type Proof } from './evidence.ts';
import { proofsInRecords } from './in-records.ts';
import { proofsOfLists } from './of-lists.ts';

/** Each proof that is tried reads the files several times. So records are proved on the first rows of a long file. */
const HEAD_ROWS = 2500;
const [MAX_PROOFS, MAX_PROOFS_OF_LONG_FILE] = [12, 2];
const MAX_NUMBER_FIELDS = 500;

/** Checks go only into the fields for which `isNew` holds, and beside them. */
export function* withProofs(files: Excerpt[], given: Layout, isNew: (name: string) => boolean): Work<Layout> {
  const [excerpt] = files as [Excerpt];
  const numbers = descendants(fieldTree(given)).filter(({ field }) => isNumeric(field.type));
  if (numbers.length === 0 || numbers.length > MAX_NUMBER_FIELDS) return given;

  const heads = files.map((file) => headOf(file, given));
  const lists = ({ root }: Plan) =>
    root.descendants.filter(({ records, node }) => records && records.kind !== 'columns' && isNew(node.path[0]!));
  const inRecords = yield* proved(heads, given, lists, MAX_PROOFS);
  // What the first rows have borne out must hold in the others too.
  const isBorneOut = (file: Excerpt, at: number) =>
    heads[at] === file || !file.isWhole || mayHoldIn(totalOf(new Outcome(file, inRecords).checks));
  const layout = inRecords === given || files.every(isBorneOut) ? inRecords : given;

  const mayStateTotals =
    excerpt.isWhole &&
    given.fields.every(({ name }) => isNew(name)) &&
    (heads[0] === excerpt || hasNumbersApart(excerpt, given));
  const whole = files.filter(({ isWhole }) => isWhole);
  return mayStateTotals
    ? yield* proved(whole, layout, ({ root }) => [root], heads[0] === excerpt ? MAX_PROOFS : MAX_PROOFS_OF_LONG_FILE)
    : layout;
}

const mayHoldIn = ({ held, failed }: CheckCounts) => failed === 0 || mayHold(held, failed);

/** It ends where a record does. */
function headOf(file: Excerpt, layout: Layout): Excerpt {
  if (file.length <= HEAD_ROWS) return file;
  const { records } = trial(file, layout, { to: HEAD_ROWS, rows: new Set() });
  const outermost = records.filter(({ walk }) => walk.plan.node.path.length === 1);
  return file.head(Math.max(HEAD_ROWS / 2, ...outermost.map(({ starts }) => starts.at(-1)!)));
}

/** Whether a long file has a number outside its records, at its top or in its last rows. */
function hasNumbersApart(excerpt: Excerpt, layout: Layout): boolean {
  const { lines } = excerpt.under(layout);
  const shapes = new Set(lines.slice(HEAD_ROWS / 4, HEAD_ROWS / 2).map(({ kinds }) => kinds));
  return [...lines.slice(0, 50), ...lines.slice(-20)].some(
    (line) => !shapes.has(line.kinds) && numbersIn(line).length > 0,
  );
}

function* proved(files: Excerpt[], given: Layout, holdersOf: (plan: Plan) => FieldPlan[], most: number): Work<Layout> {
  const [excerpt] = files as [Excerpt];
  const outcome = new Outcome(excerpt, given);
  const proofs: Proof[] = [];
  for (const holder of holdersOf(outcome.plan)) {
    yield;
    proofs.push(
      ...proofsInRecords(excerpt, outcome, holder),
      ...(holder.records?.kind === 'row' ? [] : proofsOfLists(excerpt, outcome, holder)),
    );
  }

  function verdictOn(layout: Layout) {
    const outcomes = files.map((file) => (file === excerpt && layout === given ? outcome : new Outcome(file, layout)));
    const { held, failed } = totalOf(outcomes.map(({ checks }) => totalOf(checks)));
    return { layout, outcomes, held, failed, errors: sum(outcomes.map(({ errors }) => errors)) };
  }

  let before: ReturnType<typeof verdictOn> | undefined;
  for (const proof of uniqBy(byCost(proofs.filter(({ cost }) => cost < 0)), ({ about }) => about).slice(0, most)) {
    const { layout, outcomes, held, failed, errors } = (before ??= verdictOn(given));
    let fewest = Infinity;
    for (const offered of proof.layouts(layout, outcomes[0]!).slice(0, 3)) {
      yield;
      const now = verdictOn(offered);
      const isSound =
        now.errors <= errors &&
        mayHold(now.held - held, now.failed - failed) &&
        keepsItems(outcomes[0]!, now.outcomes[0]!);
      if (isSound && now.failed < fewest) [before, fewest] = [now, now.failed];
      if (fewest <= failed) break;
    }
  }
  return before?.layout ?? given;
}

/** No row may be taken out of a list to prove it, unless it says that it is a total. A PDF's table has left out its own. */
function keepsItems(before: Outcome, after: Outcome): boolean {
  const itemsOf = ({ cells }: Outcome) =>
    new Map(
      cells.flatMap(({ record, row }) => (record.plan.records?.kind === 'row' ? [[row.number, row] as const] : [])),
    );
  const kept = itemsOf(after);
  return [...itemsOf(before)].every(
    ([number, row]) => kept.has(number) || (isTotal(row.text()) && !row.own?.detail?.columns),
  );
}
