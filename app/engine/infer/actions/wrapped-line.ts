// "Belongs to the row above" and "Belongs to the row below": finds what tells a wrapped line from a record.

import { groupBy } from '../../layout/collections.ts';
import { HOLDS_A_DIGIT, matchNoun } from '../../layout/describe/words.ts';
import { changeField, EditError } from '../../layout/edit/edits.ts';
import type { Field, Match } from '../../layout/schema/layout.ts';
import { asList, isNumeric, isTemporal } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import { cutRow } from '../../split/cutter.ts';
import { Line } from '../lines/line.ts';
import { anyOf, meets } from '../lines/phrases.ts';
import { cheapestFirst, ifValid, type Offer, type Pointing } from './offer.ts';
import { Outcome, type Cell } from './outcome.ts';
import { withPrintedColumns } from './printed-columns.ts';

type Side = 'above' | 'below';

export function wrappedLine(pointing: Pointing, side: Side): Offer[] {
  const offers = offersUnder(pointing, side);
  if (offers.length === 0) throw new EditError('Nothing tells this row from the records beside it.');
  return cheapestFirst(offers, ({ errors }) => [errors]);
}

function offersUnder(pointing: Pointing, side: Side): (Offer & { errors: number })[] {
  const { excerpt, layout, outcome, line: selected } = pointing;
  const key = side === 'above' ? 'continues' : 'leadsInto';
  const direction = side === 'above' ? -1 : 1;
  const inTables = outcome.cells.filter(
    ({ row, record }) => record.plan.records?.kind === 'row' && row.number !== selected.number,
  );
  // A table may have ended at the wrapped line, so the nearest record may be on the other side.
  const [nearest] = cheapestFirst(inTables, ({ row }) => [Math.abs(row.number - selected.number - direction / 2)]);
  if (!nearest) throw new EditError('No table reads the rows beside this one. Make a field of the table first.');

  const { plan: list, walk } = nearest.record;
  const { path, field } = list.node;
  const line = new Line(selected.row, walk!.area.cutter);
  const model = modelRecord(
    inTables.filter(({ record }) => record.plan === list),
    selected,
  );

  const tries = matchesFor(line, model).flatMap((match) =>
    admitting(field, match, line).map((keys) => ({ match, keys })),
  );
  const offers = tries.flatMap(({ match, keys }) => {
    const changed = ifValid(() => changeField(layout, path, { [key]: anyOf([...asList(field[key]), match]), ...keys }));
    const next = changed && new Outcome(excerpt, changed);
    const joined = next?.cellsIn(selected)[0]?.record;
    const isJoined = next?.cells.some(
      ({ record, row }) => record === joined && direction * (row.number - selected.number) > 0,
    );
    const words = `Each row with ${matchNoun(match)} joins the record ${side} it`;
    return isJoined ? { words, layout: changed!, path, errors: next!.errors } : [];
  });
  if (line.cutter.cutsWords && offers.every(({ errors }) => errors > 0)) {
    const { indent, kinds } = new Line(model[0]!.row, line.cutter);
    const rows = new Set(outcome.cells.filter(({ record }) => record.plan === list).map(({ row }) => row.number));
    const isWhole = (one: Line) =>
      one.indent === indent && one.kinds[0] === kinds[0] && one.kinds.at(-1) === kinds.at(-1);
    const records = excerpt.under(layout).lines.filter((one) => rows.has(one.number) && isWhole(one));
    const printed = withPrintedColumns(excerpt, layout, list, records, selected);
    const more = printed
      ? offersUnder({ ...pointing, layout: printed, outcome: new Outcome(excerpt, printed) }, side)
      : [];
    offers.push(
      ...more.map((offer) => ({ ...offer, words: `${offer.words}, with the columns cut where they are printed` })),
    );
  }
  return offers;
}

/** The cells of a nearby record that has as many values as any. */
function modelRecord(cells: Cell[], near: Line): Cell[] {
  const close = cheapestFirst(cells, ({ row }) => [Math.abs(row.number - near.number)]).slice(0, 500);
  const records = [...groupBy(close, ({ row }) => row.number).values()];
  const valuesIn = (own: Cell[]) =>
    own.filter(({ field, record }) => field.shape === 'value' && record.valueOf(field) !== null).length;
  return cheapestFirst(records, (own) => [-valuesIn(own)])[0]!;
}

const isTyped = ({ value }: FieldPlan) => isNumeric(value?.options.type) || isTemporal(value?.options.type);

/** The strictest first, since a record that is taken for a wrapped line is lost. */
function matchesFor(line: Line, model: Cell[]): Match[] {
  const { cutter } = line;
  const modelLine = new Line(model[0]!.row, cutter);
  const cells = cutRow(modelLine.row, cutter);
  const placeOf = ({ field, start }: Cell) => {
    if (field.chars) return { chars: field.node.field.chars! };
    let col = 0;
    while (col < cells.count - 1 && cells.end(col) < start) col++;
    return { col };
  };
  const hasPlace = ({ field }: Cell) => !cutter.cutsWords || !!field.chars;
  const emptiness = (cell: Cell): Match => ({ ...placeOf(cell), is: '' });
  const empty = model.filter((cell) => hasPlace(cell) && meets(emptiness(cell))(line));
  const typed = empty.filter(({ field }) => isTyped(field)).map(emptiness);
  const lacking = (['date', 'number'] as const).flatMap((type) =>
    [0, -1].map((col): Match => ({ not: { col, type } })),
  );
  const all: Match[] = [
    ...[empty.map(emptiness), typed].flatMap((some) =>
      some.length > 1 ? { not: some.map((one) => ({ not: one })) } : [],
    ),
    ...typed.slice(0, 1),
    ...empty.slice(0, 1).map(emptiness),
    { indented: true },
    ...lacking,
    { not: HOLDS_A_DIGIT },
    { indented: false },
  ];
  return all.filter((match) => meets(match)(line) && !meets(match)(modelLine));
}

/** The list must not drop the wrapped lines, nor end at one. */
function admitting({ only, skip, rows }: Field, match: Match, line: Line): Partial<Field>[] {
  const widened = (test: Match) => (meets(test)(line) ? test : anyOf([test, match]));
  const without = (test: Match | undefined) => {
    const others = asList(test).filter((one) => !meets(one)(line));
    return others.length > 0 ? anyOf(others) : undefined;
  };
  const reaches = (): Field['rows'][] => {
    if (typeof rows !== 'object' || 'count' in rows) return [rows];
    if ('while' in rows) return [{ while: widened(rows.while) }];
    const until = without(rows.until);
    return until ? [{ until }] : ['rest', { until: { blank: true } }];
  };
  return reaches().map((reach) => ({ only: only && widened(only), skip: without(skip), rows: reach }));
}
