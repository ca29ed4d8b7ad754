// "This is a total": finds what a number sums or counts, takes its row out of the list, and writes the check.

import { uniqBy } from 'es-toolkit';
import { EditError } from '../../layout/edit/edits.ts';
import type { Check } from '../../layout/schema/layout.ts';
import { isList, isNumeric } from '../../layout/tree.ts';
import { isInside, type FieldPlan } from '../../plan/plan.ts';
import { isUncalculated, overlap, type Line, type Span } from '../lines/line.ts';
import { isNumber } from '../types/guess.ts';
import { tried, withChecks } from './checks.ts';
import { cheapestFirst, type Offer, type Pointing } from './offer.ts';
import { holdsNumber, numberIn, Outcome, selectedSpans, textIn } from './outcome.ts';
import { modelOf, statedNumbers, type StatedNumber } from './stated-number.ts';
import { nameWithin } from './terms.ts';

const MAX_COLUMNS = 16;
const MAX_TOTALS = 8;

interface Ranked extends Offer {
  /** The fewer the better, the first before the others. */
  costs: number[];
  holds: boolean;
  /** What is summed or counted. */
  sum: string;
}

export function total(pointing: Pointing): Offer[] {
  const { line } = pointing;
  const selected = numbersAt(pointing);
  const formulas = line.spans.filter((_, col) => isUncalculated(line, col));
  const isPointedAt = (span: Span) => selectedSpans(line, pointing.selection).some((one) => overlap(one, span));
  const formula = formulas.find(isPointedAt) ?? formulas[0];
  if (formula && !selected.some(isPointedAt) && (isPointedAt(formula) || selected.length === 0))
    throw new EditError(
      `The formula “${line.textAt(formula)}” has no saved result, so there is no total to compare. Open the workbook in a spreadsheet program and save it.`,
    );
  if (selected.length === 0) throw new EditError('Select the number that is the total, or its whole row.');
  const [first, ...others] = selected
    .flatMap((span) => {
      const all = [...acrossRow(pointing, span), ...downList(pointing, span)];
      const ranked = uniqBy(
        cheapestFirst(all, ({ costs }) => costs),
        ({ sum }) => sum,
      );
      return ranked.length > 0 ? { span, ranked } : [];
    })
    .sort((a, b) => Number(b.ranked[0]!.holds) - Number(a.ranked[0]!.holds));
  if (!first) {
    const text = line.textAt(selected[0]!);
    throw new EditError(
      `“${text}” is not the sum of a column or a row, nor the length of a list. If it is a subtotal, make a field of the groups first.`,
    );
  }

  // In a row of several totals, each that holds is added to the best offer.
  let all: Offer = first.ranked[0]!;
  for (const { span } of others.filter(({ ranked }) => ranked[0]!.holds)) {
    const next = { ...pointing, layout: all.layout, outcome: new Outcome(pointing.excerpt, all.layout) };
    const [best] = cheapestFirst(downList(next, span), ({ costs }) => costs);
    if (best?.holds) all = { ...best, words: `${all.words}; ${best.words}` };
  }
  return [all, ...first.ranked.filter(({ holds }) => holds === first.ranked[0]!.holds)];
}

/** The selected numbers of the row. If only its label is selected, all of them. */
export function numbersAt({ line, selection }: Pick<Pointing, 'line' | 'selection'>): Span[] {
  const all = numbersIn(line);
  const selected = all.filter((span) => selectedSpans(line, selection).some((one) => overlap(one, span)));
  return (selected.length > 0 ? selected : all).slice(-MAX_TOTALS);
}

export function numbersIn(line: Line): Span[] {
  const words = [...line.text.matchAll(/\S+/g)].map(({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
  }));
  const isOne = (span: Span) => isNumber(line.textAt(span).replace(/^\((.*)\)$/, '$1'));
  return line.spans.flatMap((span) =>
    isOne(span)
      ? span
      : line.cutter.separator === undefined || line.width === 1
        ? words.filter((word) => overlap(word, span) && isOne(word))
        : [],
  );
}

/** The root, and the lists of groups around the nearest cell that is read above the line. The innermost come first. */
export function holdersNear({ outcome, line }: Pointing): FieldPlan[] {
  const above = outcome.cells.filter(({ row }) => row.number <= line.number);
  const nearest = above.reduce((best, cell) => (cell.row.number >= best.row.number ? cell : best), above[0]!);
  const holders: FieldPlan[] = [];
  for (let record = nearest?.record; record?.outer; record = record.outer)
    if (record.plan.records!.kind !== 'row' && record.plan.records!.kind !== 'columns') holders.push(record.plan);
  return [...holders, outcome.plan.root];
}

function downList(pointing: Pointing, span: Span): Ranked[] {
  const { excerpt, line, outcome } = pointing;
  const model = modelOf(outcome, line, span)?.path;
  return holdersNear(pointing).flatMap(({ node: { path: holderPath } }) =>
    statedNumbers(pointing, line, span, outcome.fieldAt(holderPath)).flatMap((stated, narrowness) => {
      const { layout, path } = stated;
      const candidates = checksFor(stated, stated.outcome.fieldAt(holderPath));
      return tried(excerpt, layout, holderPath, candidates)
        .flatMap(({ check, held, failed }, index): Ranked[] => {
          const isUnder = candidates[index]!.column === model;
          const { name, formula, tolerance } = check;
          if (held === 0 && (!isUnder || tolerance)) return [];
          const words = tolerance ? `${formula}, give or take ${tolerance} for rounding` : formula;
          const costs = [
            Number(held === 0),
            stated.outcome.errors + failed - held,
            Number(!!tolerance),
            Number(!isUnder),
            narrowness,
          ];
          return [
            {
              words,
              layout: withChecks(layout, holderPath, { name, formula, ...(tolerance && { tolerance }) }),
              path,
              costs,
              holds: held > 0,
              sum: formula.split(' = ')[0]!,
            },
          ];
        })
        .filter(({ words }, _, all) => !all.some((other) => other.holds && words.startsWith(`${other.words}, give`)));
    }),
  );
}

function checksFor({ outcome, path }: StatedNumber, holder: FieldPlan): (Check & { column: string })[] {
  const stated = outcome.fieldAt(path);
  const isInList = (field: FieldPlan) => field.owner !== holder || isList(field.node);
  const columns = holder.descendants.filter((field) => isNumeric(field.value?.options.type) && isInList(field));
  const lists = holder.descendants.filter(({ node }) => isList(node));
  const equal = (sum: string, field: FieldPlan) => ({
    name: stated.name,
    formula: `${sum}(${nameWithin(holder, field)}) = ${nameWithin(holder, stated)}`,
    column: sum === 'SUM' ? field.path : '',
  });
  const sums = columns.slice(0, MAX_COLUMNS).map((field) => ({ field, check: equal('SUM', field) }));
  return [
    ...sums.map(({ check }) => check),
    ...lists.map((list) => equal('COUNT', list)),
    ...sums.map(({ field, check }) => ({ ...check, tolerance: roundingOf(outcome, field, holder) })),
  ];
}

/** How far a total may be off if it and its items were each rounded: their errors add up as a random walk does. */
function roundingOf(outcome: Outcome, field: FieldPlan, holder: FieldPlan): number {
  const cells = outcome.cellsOf(field);
  const places = cells.reduce(
    (most, cell) => Math.max(most, /[.,](\d{1,2}|\d{4,})\D*$/.exec(textIn(cell))?.[1]?.length ?? 0),
    0,
  );
  const items = cells.length / Math.max(1, holder.parent ? outcome.recordsOf(holder).length : 1);
  return Number(`${Math.ceil(Math.sqrt(items) / 2) || 1}e-${places}`);
}

/** A total in each record, of the columns beside it. */
function acrossRow({ excerpt, layout, outcome, line }: Pointing, span: Span): Ranked[] {
  const own = outcome.cellsIn(line).find(({ start, end }) => overlap(line.spanOf(start, end), span))?.field;
  const list = own?.owner;
  if (!own || !holdsNumber(own) || !list?.parent) return [];
  const names = list.flatFields
    .filter((field) => holdsNumber(field) && field !== own)
    .slice(0, MAX_COLUMNS)
    .map((field) => nameWithin(list, field));
  const inner = list.descendants.filter(
    (field) => isNumeric(field.value?.options.type) && (isList(field.node) || isInside(field.owner, list)),
  );
  const sums = [
    ...names.flatMap((_, from) =>
      names.slice(from + 1).map((_, more) => names.slice(from, from + more + 2).join(' + ')),
    ),
    ...inner.map((field) => `SUM(${nameWithin(list, field)})`),
  ];
  const { path } = list.node;
  // Any columns of zeros add up to zero.
  const zeros = outcome.recordsOf(list).filter((record) => numberIn(record, own) === 0).length;
  const checks = sums.map((sum) => ({ name: own.name, formula: `${sum} = ${nameWithin(list, own)}` }));
  return tried(excerpt, layout, path, checks)
    .filter(({ held, failed }) => held - zeros > 1 && held - zeros >= 4 * failed)
    .map(({ check, held, failed }) => ({
      words: check.formula,
      layout: withChecks(layout, path, check),
      path: own.node.path,
      costs: [0, outcome.errors + failed - held, 0, 0, check.formula.length],
      holds: true,
      sum: check.formula,
    }));
}
