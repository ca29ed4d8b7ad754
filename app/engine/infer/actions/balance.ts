// "Prove with this balance": finds the signs, the columns and the order of rows by which a balance adds up.

import { insertField } from '../../layout/edit/arrange.ts';
import { EditError, freeName } from '../../layout/edit/edits.ts';
import { nameInFormula } from '../../layout/formula/parse.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Scope } from '../../read/scope.ts';
import { typeReader } from '../../values/reader.ts';
import type { Line, Span } from '../lines/line.ts';
import { tried, withChecks } from './checks.ts';
import { cheapestFirst, type Offer, type Pointing } from './offer.ts';
import { holdsNumber, isNear, numberIn, Outcome } from './outcome.ts';
import { selectedFields } from './signed-amount.ts';
import { statedNumbers, type StatedNumber } from './stated-number.ts';
import { balanceScore, isConvincing, nameWithin, sumsOf, sumText, type Order, type Term } from './terms.ts';
import { holdersNear, numbersAt, numbersIn } from './total.ts';

const MAX_COLUMNS = 10;
const MAX_TERMS = 3;
const MAX_STRAY_NUMBERS = 200;

export function balance(pointing: Pointing): Offer[] {
  const column = selectedFields(pointing).findLast((field) => holdsNumber(field) && field.owner.records);
  const running = column ? runningBalance(pointing, column) : [];
  const offers =
    running.length > 0
      ? running
      : numbersAt(pointing)
          .reverse()
          .flatMap((span) => closingBalance(pointing, span));
  if (offers.length > 0) return offers;
  throw new EditError(
    'No sum of the columns gives this balance. Select a running or a closing balance, and see that the amounts are fields with a type of number.',
  );
}

const amountsOf = (list: FieldPlan, balance?: FieldPlan) =>
  list.flatFields.filter((field) => holdsNumber(field) && field !== balance).slice(-MAX_COLUMNS);

const hiddenIn = (terms: Term[]) => terms.filter(({ field }) => field.isHidden).length;

/** The sums of these amounts that explain a balance in some order of the records, the best first. */
export function runningSums(records: Scope[], balance: FieldPlan, amounts: FieldPlan[]) {
  const hasGaps = records.some((record) => numberIn(record, balance) === undefined);
  const orders: Order[] = ['oldest-first', 'newest-first', ...(hasGaps ? (['carried'] as const) : [])];
  const found = sumsOf(amounts, MAX_TERMS)
    .flatMap((terms) => orders.map((order) => ({ terms, order, ...balanceScore(records, balance, terms, order) })))
    .filter(isConvincing);
  return cheapestFirst(found, ({ held, failed, terms }) => [2 * failed - held, terms.length, hiddenIn(terms)]);
}

type Place = Pick<Pointing, 'excerpt' | 'layout' | 'outcome' | 'line'>;

export function runningBalance(pointing: Place, balance: FieldPlan): Offer[] {
  const { layout, outcome } = pointing;
  const list = balance.owner;
  const ranked = runningSums(outcome.recordsOf(list), balance, amountsOf(list, balance));

  const { path } = list.node;
  const own = nameWithin(list, balance);

  return ranked
    .filter(({ held, failed }) => held === ranked[0]!.held && failed === ranked[0]!.failed)
    .filter(({ terms }) => hiddenIn(terms) <= hiddenIn(ranked[0]!.terms))
    .map(({ terms, order }) => {
      const name = ({ field }: Term) => nameWithin(list, field);
      const offer = (from: Layout, formula: string, note = '') =>
        withStatedEnds(pointing, balance, terms, order, {
          words: formula + note,
          layout: withChecks(from, path, { name: 'running balance', formula }),
          path: balance.node.path,
        });
      if (order === 'oldest-first') return offer(layout, `${sumText(terms, name, `PREVIOUS(${own})`)} = ${own}`);
      if (order === 'newest-first') {
        // An empty `PREVIOUS` would leave the check unmade, but an empty debit is just none.
        const before = (term: Term) =>
          terms.length > 1 ? `COALESCE(PREVIOUS(${name(term)}), 0)` : `PREVIOUS(${name(term)})`;
        const undone = terms.map((term) => ({ ...term, sign: -term.sign }));
        return offer(layout, `${sumText(undone, before, `PREVIOUS(${own})`)} = ${own}`, ' (newest first)');
      }
      const carried = freeName(
        outcome.plan.fields.map((field) => field.name),
        'carriedBalance',
      );
      const sum = sumText(terms, name, `PREVIOUS(${nameInFormula(carried)})`);
      const formula = `IF(ISBLANK(PREVIOUS(${carried})), ${own}, COALESCE(${own}, ${sum}))`;
      const added = insertField(
        layout,
        { name: carried, formula, hidden: true },
        { parent: path, index: list.children.length },
      );
      return offer(added.layout, `${sum} = ${own}`, ' (carried over the rows with no balance)');
    });
}

/**
 * A running balance proves neither the oldest row, nor that no rows are missing at either end. The opening and the
 * closing balance do, if the file states them.
 */
function withStatedEnds(
  { excerpt, line }: Place,
  balance: FieldPlan,
  terms: Term[],
  order: Order,
  offer: Offer,
): Offer {
  const outcome = new Outcome(excerpt, offer.layout);
  const [{ root }, own] = [outcome.plan, outcome.fieldAt(balance.node.path)];
  if (own.owner.owner !== root) return offer;
  const records = outcome.recordsOf(own.owner);
  const [oldest, newest] = order === 'newest-first' ? [records.at(-1)!, records[0]!] : [records[0]!, records.at(-1)!];
  const { lines } = excerpt.under(offer.layout);
  const listed = new Set(records.map((record) => record.line));
  const leftOut = order === 'newest-first' ? [] : rowsLeftOut(lines, listed);
  const strays = strayNumbers(
    lines.filter((one) => !leftOut.includes(one)),
    outcome,
    line,
  ).filter((one) => !listed.has(one.line.row.line));

  let context = { excerpt, layout: offer.layout, outcome };
  /** Makes a field of the nearest stray number that has the value, and gives its name. */
  function stated(value: number | undefined): string | undefined {
    const stray = value ? strays.find(({ values }) => values.some((one) => isNear(one, value))) : undefined;
    const [found] = stray ? statedNumbers(context, stray.line, stray.span, context.outcome.plan.root) : [];
    if (!found) return undefined;
    strays.splice(strays.indexOf(stray!), 1);
    context = { excerpt, ...found };
    return nameWithin(root, found.outcome.fieldAt(found.path));
  }

  const opening = stated(
    terms.reduce(
      (sum, { field, sign }) => sum - sign * (numberIn(oldest, outcome.fieldAt(field.node.path)) ?? 0),
      numberIn(oldest, own) ?? NaN,
    ),
  );
  // If the list stops short, the closing balance is that of the table's last row, and the check must fail.
  const lastLeftOut = leftOut.at(-1);
  const closing =
    (lastLeftOut && stated(valuesAt(lastLeftOut, numbersIn(lastLeftOut).at(-1)!)[0])) ?? stated(numberIn(newest, own));
  if (!opening && !closing)
    return {
      ...offer,
      words: `${offer.words}. With no opening or closing balance, the oldest amount and the file’s end go unchecked.`,
    };

  const last = `${order === 'newest-first' ? 'FIRST' : 'LAST'}(${nameWithin(root, own)})`;
  const sum = opening && sumText(terms, ({ field }) => `SUM(${nameWithin(root, field)})`, opening);
  const formula = `${sum ?? last} = ${closing ?? last}`;
  const checked = withChecks(context.layout, [], { name: closing ? 'closing balance' : 'opening balance', formula });
  return { ...offer, words: `${offer.words}; ${formula}`, layout: checked };
}

/** The lines below a list that hold the same kinds of cells as its rows. `listed` has the line numbers of those. */
function rowsLeftOut(lines: Line[], listed: Set<number>): Line[] {
  const kinds = new Set(lines.filter(({ row }) => listed.has(row.line)).map((line) => line.kinds));
  return lines
    .slice(lines.findLastIndex(({ row }) => listed.has(row.line)) + 1)
    .filter((line) => kinds.has(line.kinds) && numbersIn(line).length > 1);
}

/** The selected number may be the opening or the closing balance. The other is looked for among the numbers of the file. */
function closingBalance(pointing: Pointing, span: Span): Offer[] {
  const { excerpt, line, outcome } = pointing;
  return holdersNear(pointing).flatMap((near) => {
    const [stated] = cheapestFirst(
      statedNumbers(pointing, line, span, outcome.fieldAt(near.node.path)),
      ({ outcome }) => [outcome.errors],
    );
    if (!stated) return [];
    const { path } = near.node;
    const found = [...equations(pointing, stated, stated.outcome.fieldAt(path))].slice(0, MAX_TERMS);
    return found.flatMap(({ layout, formula }) => {
      const check = { name: formula.includes('SUM(') ? 'closing balance' : 'last balance', formula };
      const [result] = tried(excerpt, layout, path, [check]);
      return isConvincing(result!)
        ? { words: formula, layout: withChecks(layout, path, check), path: stated.path }
        : [];
    });
  });
}

function* equations({ excerpt, line }: Pointing, stated: StatedNumber, holder: FieldPlan) {
  const { outcome } = stated;
  const field = outcome.fieldAt(stated.path);
  const { record } = outcome.cellsIn(line).find((cell) => cell.field === field)!;
  const value = numberIn(record, field)!;
  const own = nameWithin(holder, field);
  const strays = strayNumbers(excerpt.under(stated.layout).lines, outcome, line);

  for (const list of holder.descendants.filter(({ records }) => records)) {
    const records = outcome.recordsOf(list).filter((one) => isWithin(one, record));
    const amounts = amountsOf(list);
    const sums = new Map(
      amounts.map((one) => [one, records.reduce((sum, item) => sum + (numberIn(item, one) ?? 0), 0)]),
    );
    const ranked = cheapestFirst(sumsOf(amounts, MAX_TERMS), (terms) => [
      terms.length,
      hiddenIn(terms),
      -terms[0]!.sign,
    ]);
    // Either balance may be printed first. A running balance tells which way the amounts count, and so which is which.
    const [running] = amounts.flatMap((one) => runningSums(records, one, amountsOf(list, one)).slice(0, 1));
    const agreesWithRunning = (terms: Term[], sign: number) =>
      running?.terms.length === terms.length &&
      terms.every((term) => running.terms.some((one) => one.field === term.field && one.sign === sign * term.sign));
    for (const terms of ranked.filter((one) => !agreesWithRunning(one, -1))) {
      const change = terms.reduce((sum, { field, sign }) => sum + sign * sums.get(field)!, 0);
      const sumFrom = (first: string) => sumText(terms, ({ field }) => `SUM(${nameWithin(holder, field)})`, first);
      if (terms.some(({ field }) => sums.get(field) === 0)) continue;
      for (const stray of strays) {
        const opens = stray.values.some((other) => isNear(other + change, value));
        const isOpening = agreesWithRunning(terms, 1) ? opens : stray.line.number < line.number;
        if (!(isOpening ? opens : stray.values.some((other) => isNear(value + change, other)))) continue;
        const context = { excerpt, layout: stated.layout, outcome };
        const [other] = cheapestFirst(statedNumbers(context, stray.line, stray.span, holder), ({ outcome }) => [
          outcome.errors,
        ]);
        const name = other && nameWithin(holder, other.outcome.fieldAt(other.path));
        if (other)
          yield {
            layout: other.layout,
            formula: isOpening ? `${sumFrom(name!)} = ${own}` : `${sumFrom(own)} = ${name}`,
          };
      }
    }
    for (const amount of amounts) {
      const filled = records.flatMap((item) => numberIn(item, amount) ?? []);
      const ends = { LAST: filled.at(-1), FIRST: filled[0], SUM: sums.get(amount) };
      for (const [name, end] of Object.entries(ends))
        if (end && isNear(end, value))
          yield { layout: stated.layout, formula: `${name}(${nameWithin(holder, amount)}) = ${own}` };
    }
  }
}

const isWithin = (record: Scope | undefined, outer: Scope): boolean =>
  !!record && (record === outer || isWithin(record.outer, outer));

const numbers = typeReader({ type: 'number', negative: 'brackets' });
const valuesAt = (line: Line, span: Span) => numbers.read(line.textAt(span)).map(({ value }) => Number(value));

/** The numbers that may be a balance: in rows that no list reads, or in a list's first or last row. The nearest first. */
function strayNumbers(lines: Line[], outcome: Outcome, selected: Line) {
  const inLists = new Set(
    outcome.cells.filter(({ record }) => record.plan.records?.kind === 'row').map(({ row }) => row.number),
  );
  const isInner = ({ number }: Line) => [-1, 0, 1].every((step) => inLists.has(number + step));
  const others = lines.filter((line) => line.number !== selected.number && !isInner(line));
  return cheapestFirst(others, ({ number }) => [Number(inLists.has(number)), Math.abs(number - selected.number)])
    .slice(0, MAX_STRAY_NUMBERS)
    .flatMap((line) =>
      numbersIn(line).map((span) => ({
        line,
        span,
        values: valuesAt(line, span),
      })),
    );
}
