// "Make one signed amount": from columns such as debit and credit, or from an amount and its mark.

import { insertField } from '../../layout/edit/arrange.ts';
import { addField, changeField, EditError, freeName } from '../../layout/edit/edits.ts';
import { nameInFormula, textInFormula } from '../../layout/formula/parse.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { indexOf, isNumeric } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import { isNumber } from '../types/guess.ts';
import { cheapestFirst, ifValid, type Offer, type Pointing } from './offer.ts';
import { holdsNumber, numberIn, Outcome, textIn } from './outcome.ts';
import { balanceScore, nameWithin, signings, sumText, type Term } from './terms.ts';

const MAX_COLUMNS = 4;
const MAX_MARKS = 4;
/** These only order the choices, and only where no running balance tells. */
const GOES_OUT =
  /debit|withdraw|out\b|out$|paid$|payment|spen|charge|fee|cost|tax|soll|ausgang|belast|d[ée]bit|cargo|^(d|dr|db|s|af|-)$/i;
const MARKED = /^(?:(?<before>\p{L}{1,7}\.?)\s*)?(?<digits>[^\p{L}]*\d[^\p{L}]*?)(?:\s*(?<after>\p{L}{1,7}\.?))?$/u;

export function signedAmount(pointing: Pointing): Offer[] {
  const fields = selectedFields(pointing);
  const [numbers, texts] = [fields.filter(holdsNumber), fields.filter((field) => !holdsNumber(field))];
  const offers =
    texts.length === 0 && numbers.length > 1 && numbers.length <= MAX_COLUMNS
      ? fromColumns(pointing, numbers)
      : numbers.length === 1 && texts.length === 1
        ? fromMarkColumn(pointing, numbers[0]!, texts[0]!)
        : fields.length === 1
          ? fromOneField(pointing, fields[0]!)
          : [];
  if (offers.length > 0) return offers;
  throw new EditError(
    'Select two columns of numbers that are fields, such as debit and credit, or an amount and its mark, such as DR.',
  );
}

/** On a header, or on a row whose cells are empty there, the rows below tell which fields are meant. */
export function selectedFields({ excerpt, layout, outcome, lines, selection }: Pointing): FieldPlan[] {
  const below = excerpt
    .under(layout)
    .lines.filter(({ number }) => number > lines.at(-1)!.number)
    .slice(0, 3);
  const own = outcome.selectedIn(lines, selection);
  const cells = own.length > 0 ? own : outcome.selectedIn(below, selection);
  const fields = new Set(cells.map(({ field }) => field));
  return [...fields].filter(({ owner }) => owner === cells.at(-1)!.field.owner).sort((a, b) => a.id - b.id);
}

function fromColumns(pointing: Pointing, columns: FieldPlan[]): Offer[] {
  const { outcome } = pointing;
  const { owner } = columns[0]!;
  const records = owner.parent ? outcome.recordsOf(owner) : [outcome.root];
  const usualSign = (field: FieldPlan) => {
    const values = records.flatMap((record) => numberIn(record, field) || []);
    const hasOwnMinus = values.filter((value) => value < 0).length > values.length / 2;
    return GOES_OUT.test(field.name) && !hasOwnMinus ? -1 : 1;
  };
  const signs = columns.map(usualSign);
  const balances = owner.flatFields.filter((field) => holdsNumber(field) && !columns.includes(field));
  const proof = (terms: Term[]) =>
    Math.max(
      0,
      ...balances.flatMap((balance) =>
        (['oldest-first', 'newest-first'] as const).map((order) => balanceScore(records, balance, terms, order).held),
      ),
    );
  const ranked = cheapestFirst(signings(columns), (terms) => [
    -proof(terms),
    terms.filter(({ sign }, index) => sign !== signs[index]).length,
  ]);
  return ranked.flatMap((terms) =>
    withAmount(
      pointing.layout,
      columns,
      sumText(terms, ({ field }) => nameWithin(owner, field)),
    ),
  );
}

function fromMarkColumn({ layout, outcome }: Pointing, amount: FieldPlan, mark: FieldPlan): Offer[] {
  const marks = [...new Set(outcome.cellsOf(mark).map(({ record }) => record.valueOf(mark)))].filter(
    (one) => typeof one === 'string',
  );
  if (marks.length > MAX_MARKS) return [];
  const [number, word] = [amount, mark].map((field) => nameWithin(amount.owner, field));
  // A mark that the sample lacks must not pass for a plus.
  const strict = changeField(layout, mark.node.path, { oneOf: mark.node.field.oneOf ?? marks });
  return likelyMinusFirst(marks).flatMap((minus) =>
    withAmount(strict, [amount, mark], `IF(${word} = ${textInFormula(minus)}, -${number}, ${number})`),
  );
}

const likelyMinusFirst = (marks: string[]) => cheapestFirst(marks, (mark) => [Number(!GOES_OUT.test(mark))]);

function fromOneField(pointing: Pointing, field: FieldPlan): Offer[] {
  const { excerpt, layout, outcome } = pointing;
  const parts = outcome.cellsOf(field).map((cell) => MARKED.exec(textIn(cell))?.groups ?? {});
  const marks = [
    ...new Set(parts.flatMap(({ before, after, digits = '' }) => (isNumber(digits.trim()) && (after ?? before)) || [])),
  ];
  if (marks.length > 0 && marks.length <= MAX_MARKS) {
    const { path, field: written } = field.node;
    return likelyMinusFirst(marks).flatMap((minus) => {
      const others = marks.filter((mark) => mark !== minus);
      const type = isNumeric(written.type) ? written.type : 'decimal';
      const keys = { type, negative: { marks: [minus] }, affix: others.length > 0 ? others : undefined };
      const changed = ifValid(() => changeField(layout, path, keys));
      return changed ? { words: `“${minus}” makes “${field.name}” negative`, layout: changed, path } : [];
    });
  }

  // The mark may stand in the next cell, which no field reads yet.
  const { col, label } = field.node.field;
  if (!holdsNumber(field) || (typeof col !== 'number' && !label) || Number(col) < 0) return [];
  const parent = field.parent!.node;
  const name = freeName([...parent.named.keys()], 'mark');
  const place = { row: field.node.field.row, label, col: Number(col ?? 0) + 1 };
  const withMark = ifValid(() => addField(layout, { name, ...place, type: 'text', optional: true }, parent.path));
  if (!withMark) return [];
  const next = new Outcome(excerpt, withMark);
  const marked = { ...pointing, layout: withMark, outcome: next };
  return fromMarkColumn(marked, next.fieldAt(field.node.path), next.fieldAt([...parent.path, name]));
}

/** The sources are left out of the result. If one of them is called `amount`, the new field is `signedAmount`. */
function withAmount(layout: Layout, sources: FieldPlan[], formula: string): Offer[] {
  const { owner } = sources[0]!;
  let last = sources.reduce((a, b) => (a.id > b.id ? a : b));
  while (last.parent !== owner) last = last.parent!;
  const isTaken = owner.children.some(({ name }) => name.toLowerCase() === 'amount');
  const slot = { parent: owner.node.path, index: indexOf(last.node) + 1 };
  const { layout: added, path } = insertField(layout, { name: isTaken ? 'signedAmount' : 'amount', formula }, slot);
  const hidden = ifValid(() =>
    sources.reduce((changed, { node }) => changeField(changed, node.path, { hidden: true }), added),
  );
  return [{ words: `${nameInFormula(path.at(-1)!)} = ${formula}`, layout: hidden ?? added, path }];
}
