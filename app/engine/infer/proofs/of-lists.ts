// Proofs by what a file states about a list: its total, its length, or the balances before and after it.

import { groupBy, sum } from 'es-toolkit';
import { EditError } from '../../layout/edit/edits.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Scope } from '../../read/scope.ts';
import { typeReader } from '../../values/reader.ts';
import { balance } from '../actions/balance.ts';
import { withChecks } from '../actions/checks.ts';
import type { Offer, Pointing } from '../actions/offer.ts';
import { holdsNumber, isNear, numberIn, type Outcome } from '../actions/outcome.ts';
import { nameWithin } from '../actions/terms.ts';
import { numbersIn, total } from '../actions/total.ts';
import { Line, overlap, type Span } from '../lines/line.ts';
import { saysTotal } from '../lines/totals.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { WEIGHTS } from '../score/weights.ts';
import { costOf, type Proof } from './evidence.ts';

const MAX_RECORDS = 40;
const MAX_COLUMNS = 40;
const MAX_LINES = 150;
const MAX_ROWS_TO_TOTAL = 3;

interface Stated {
  line: Line;
  span: Span;
  values: number[];
}

/** `holder` is the root or a list of groups. */
export function proofsOfLists(excerpt: Excerpt, outcome: Outcome, holder: FieldPlan): Proof[] {
  const lists = holder.descendants.filter(({ records }) => records && records.kind !== 'columns');
  const all = holder.parent ? outcome.recordsOf(holder) : [outcome.root];
  const records = all.slice(0, MAX_RECORDS);
  const { lines } = excerpt.under(outcome.layout);
  const holderOf = (record: Scope): Scope | undefined =>
    record.plan === holder ? record : record.outer && holderOf(record.outer);

  const indexOf = ({ line }: Scope) => lines.findIndex(({ row }) => row.line >= line);
  const itemLines = new Set(
    outcome.cells.flatMap(({ record, row }) => (record.plan.records?.kind === 'row' ? row.number : [])),
  );

  return lists.flatMap((list) => {
    const items = outcome.recordsOf(list);
    const byRecord = groupBy(items, (item) => records.indexOf(holderOf(item)!));

    const stated = records.map((record, at): Stated[] => {
      const own = holder.parent ? lines.slice(indexOf(record), all[at + 1] && indexOf(all[at + 1]!)) : lines;
      const others = own.filter(({ row }) => !itemLines.has(row.number));
      const near =
        others.length > MAX_LINES ? [...others.slice(0, MAX_LINES / 2), ...others.slice(-MAX_LINES / 2)] : others;
      return near.flatMap((line) =>
        numbersIn(line)
          .slice(0, MAX_COLUMNS)
          .map((span) => ({ line, span, values: readingsOf(line.textAt(span)) })),
      );
    });
    const columns = list.flatFields.filter(holdsNumber).slice(0, MAX_COLUMNS);
    const tried = ((columns.length + 1) * sum(stated.map(({ length }) => length))) / records.length;
    const numbersOf = (column: FieldPlan, at: number) =>
      (byRecord[at] ?? []).flatMap((item) => numberIn(item, column) || []);

    const offered =
      (action: (pointing: Pointing) => Offer[], { line, span }: Stated) =>
      (layout: Layout, now: Outcome) => {
        const selection = {
          ranges: [{ top: line.number, bottom: line.number + 1, left: span.start, right: span.end }],
          isText: true,
        };

        return offersOrNone(() =>
          action({ excerpt, layout, selection, lines: [line], line, outcome: now, others: [] }),
        );
      };

    /** For a figure of each record, if most records state theirs. */
    function byTotal(figures: (number | undefined)[], isTelling: (at: number) => boolean, column?: FieldPlan): Proof[] {
      const found = figures.map((figure, at) =>
        figure === undefined
          ? undefined
          : stated[at]!.findLast(({ values }) => values.some((value) => isNear(value, figure))),
      );
      const telling = figures.flatMap((figure, at) => (found[at] && isTelling(at) ? figure! : []));
      const first = found.find((one, at) => one && isTelling(at));
      if (!first || found.filter(Boolean).length < figures.filter((figure) => figure !== undefined).length) return [];
      const known = outcome
        .cellsIn(first.line)
        .find(
          ({ field, start, end }) =>
            field.owner === holder && holdsNumber(field) && overlap(first.line.spanOf(start, end), first.span),
        )?.field;
      const formula = `${column ? 'SUM' : 'COUNT'}(${nameWithin(holder, column ?? list)}) = ${known && nameWithin(holder, known)}`;
      const named = saysTotal(first.line) ? WEIGHTS.count.name : 0;
      // A number that stands right under its column was not one of many.
      const isUnder = outcome.cells.some(({ field, row, start, end }) => {
        const own =
          field === column &&
          first.line.number - row.number <= MAX_ROWS_TO_TOTAL &&
          row.number < first.line.number &&
          new Line(row, first.line.cutter);
        return own && overlap(own.spanOf(start, end), first.span);
      });
      return [
        {
          cost: costOf(telling, isUnder ? 0 : tried) - Math.max(named, isUnder ? WEIGHTS.count.name : 0),
          about: `${first.line.number} ${first.span.start}`,
          layouts: known
            ? (layout) => [withChecks(layout, holder.node.path, { name: known.name, formula })]
            : offered(total, first),
        },
      ];
    }

    const totals = columns.flatMap((column): Proof[] => {
      const terms = records.map((_, at) => numbersOf(column, at));
      const sums = terms.map((own) => (own.length > 0 ? Number(sum(own).toPrecision(13)) : undefined));
      if (terms.every((own) => isNear(sum(own.filter((value) => value > 0)), -sum(own.filter((value) => value < 0))))) {
        const formula = `SUM(${nameWithin(holder, column)}) = 0`;
        const cost =
          costOf(
            terms.flatMap((own) => own.at(-1) ?? []),
            columns.length,
          ) + (holder.parent ? 0 : WEIGHTS.rule.check);
        return [
          {
            cost,
            about: column.path,
            layouts: (layout) => [withChecks(layout, holder.node.path, { name: 'balanced', formula })],
          },
        ];
      }

      const [own, change] = [stated[0]!, sums[0]];
      const opens = (closing: Stated) =>
        own.some(
          (opening) =>
            opening !== closing &&
            opening.values.some((from) => from !== 0 && closing.values.some((to) => isNear(from + change!, to))),
        );
      const closing = change && own.length < MAX_LINES ? own.findLast(opens) : undefined;
      return [
        ...byTotal(sums, (at) => terms[at]!.length > 1, column),
        ...(closing
          ? [
              {
                cost: costOf([change!], tried * own.length),
                about: `${closing.line.number} ${closing.span.start}`,
                layouts: offered(balance, closing),
              },
            ]
          : []),
      ];
    });
    // Only a closing balance tells that the last rows of a running balance are missing.
    const ends =
      holder.parent || items.length < 3
        ? []
        : columns.flatMap((column) =>
            (['LAST', 'FIRST'] as const).flatMap((end) => {
              const figure = numberIn(items.at(end === 'LAST' ? -1 : 0)!, column);
              const stating = holder.flatFields.filter(holdsNumber);
              const known =
                figure &&
                isRunning(list, column) &&
                stating.findLast((field) => isNear(numberIn(records[0]!, field) ?? NaN, figure));
              if (!known) return [];
              const formula = `${end}(${nameWithin(holder, column)}) = ${nameWithin(holder, known)}`;
              return {
                cost: costOf([figure], 2 * stating.length),
                about: `${end} ${column.path}`,
                layouts: (layout: Layout) => [
                  withChecks(layout, holder.node.path, { name: `newest ${column.name}`, formula }),
                ],
              };
            }),
          );
    const isCounted = typeof list.node.field.rows === 'object' && 'count' in list.node.field.rows;
    return [
      ...totals,
      ...ends,
      ...(isCounted
        ? []
        : byTotal(
            records.map((_, at) => byRecord[at]?.length),
            () => true,
          )),
    ];
  });
}

const isRunning = ({ node }: FieldPlan, { name }: FieldPlan) =>
  !!node.field.checks?.some(({ formula }) => formula.includes(`PREVIOUS(${name})`));

const readers = [typeReader({ type: 'number', negative: 'brackets' })];
const readingsOf = (text: string) => readers.flatMap((reader) => reader.read(text).map(({ value }) => Number(value)));

function offersOrNone(offers: () => Offer[]): Layout[] {
  try {
    return offers().flatMap(({ words, layout }) =>
      /(SUM|COUNT)\(/.test(words) && !words.includes('give or take') ? layout : [],
    );
  } catch (error) {
    if (error instanceof EditError) return [];
    throw error;
  }
}
