// “Take this too” and “Not this”: edits of the rows that a list takes.

import { uniqBy } from 'es-toolkit';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { Match } from '../../layout/schema/rows.ts';
import { asList } from '../../layout/tree.ts';
import { testsFor, testsToLeaveOut, testTelling, type Test } from '../candidates/matches.ts';
import { MUST, rowRules } from '../candidates/rows.ts';
import { startsAt, type Start } from '../candidates/starts.ts';
import type { Example, Takings } from '../examples/example.ts';
import type { Line } from '../lines/line.ts';
import { anyOf, meets } from '../lines/phrases.ts';
import { indexAt } from '../lines/sample.ts';
import { isTotalsLine } from '../lines/totals.ts';
import { RowModel } from '../score/row-model.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { separatorOf } from '../structure/headers.ts';
import { runFrom } from '../structure/runs.ts';
import type { CorrectionContext, Edit } from './context.ts';
import { areKin, pointedCellMatch } from './likeness.ts';

const { rule: BITS, row: ROW } = WEIGHTS;
const MAX_TESTS = 3;
const MAX_ROWS_JUDGED = 200;

const endsOf = ({ rows }: Field) =>
  rows === undefined || rows === 'rest'
    ? []
    : typeof rows === 'object' && 'until' in rows
      ? asList(rows.until)
      : undefined;
const openerOf = ({ each }: Field) => (typeof each === 'object' && 'startsAt' in each ? each.startsAt : undefined);
const orNone = (matches: Match[]) => (matches.length > 0 ? anyOf(matches) : undefined);

/** The sampled lines of all the files that the list takes, or that it does not. */
function linesOf(scene: CorrectionContext, areTaken: boolean): Line[] {
  return scene.root.samples.flatMap(({ file, lines }) =>
    lines
      .filter(({ number, isBlank }) => !isBlank && scene.before.rowsIn(file).has(number) === areTaken)
      .map((line) => scene.native(line)),
  );
}

/** What an edit loses on the rows that it drops, less what it saves on those that it adds. */
function changeCost({ root, before }: CorrectionContext, after: Takings, saving: (line: Line) => number): number {
  return root.files.reduce((sum, excerpt, file) => {
    const [old, now] = [before.rowsIn(file), after.rowsIn(file)];
    const changed = excerpt.under(root.layout).lines.filter(({ number }) => old.has(number) !== now.has(number));
    const some = changed.slice(0, MAX_ROWS_JUDGED);
    const cost = some.reduce((own, line) => own + (old.has(line.number) ? 1 : -1) * saving(line), 0);
    return sum + (cost * changed.length) / (some.length || 1);
  }, 0);
}

export function withRowDropped(scene: CorrectionContext, selected: Line, examples: Example[]): Layout | undefined {
  const { field } = scene.node;
  const line = scene.native(selected);
  const taken = linesOf(scene, true);

  // A row that is told by its first cell may be a footer, at which the list should end.
  const pointed =
    field.each === 'row' && scene.range.left > 0 ? pointedCellMatch(line, taken, scene.selection) : undefined;
  const kin = taken.filter(pointed ? meets(pointed) : (other) => areKin(other, line));
  const isOdd = 2 * taken.filter(({ shape }) => shape === line.shape).length < taken.length;
  const unwanted = new Set((isOdd || kin.length < taken.length / 2 ? kin : [line]).map(({ row }) => row));
  const kept = taken.filter(({ row }) => !unwanted.has(row));
  const model = new RowModel([...kept.filter(({ number }) => number < line.number), ...kept].slice(0, 5));

  const tests = pointed ? [{ match: pointed, cost: 0 }] : testsToLeaveOut(line, kept[0]);
  const narrowest = byCost(
    tests.map((test) => ({
      ...test,
      cost: test.cost + ROW.max * kept.filter(meets(test.match)).length,
      own: test.cost,
    })),
  );
  const ends = pointed ? undefined : endsOf(field);
  const edits = narrowest
    .slice(0, MAX_TESTS)
    .flatMap(({ match, own: cost }): Edit[] => [
      ...(ends ? [{ keys: { rows: { until: anyOf([...ends, match]) } }, cost: cost + BITS.anchor }] : []),
      { keys: { skip: anyOf([...asList(field.skip), match]) }, cost: cost + BITS.skip },
    ]);

  // Rows below the end of a list may go with it if they are unlike its items. No other row may be dropped by the way.
  const saving =
    ({ keys }: Edit) =>
    (other: Line) =>
      unwanted.has(other.row)
        ? -ROW.max
        : keys.each || (keys.rows && model.saving(scene.native(other)) <= 0)
          ? -1
          : ROW.max;
  return scene.cheapest([...edits, ...openedOtherwise(scene, line)], examples, (after, edit) =>
    changeCost(scene, after, saving(edit)),
  );
}

/** A row that opens a record by chance: the records get a narrower opening, and their lists end at such a row. */
function openedOtherwise({ node: { field }, sample }: CorrectionContext, line: Line): Edit[] {
  const opener = openerOf(field);
  if (opener === undefined || !meets(opener)(line)) return [];

  const filled = sample.lines.filter(({ isBlank }) => !isBlank);
  const telling = (isMeant: (other: Line) => boolean) =>
    filled.some(isMeant) &&
    testTelling(
      filled.filter(isMeant),
      filled.filter((other) => !isMeant(other)),
    );
  const [start, end] = [
    telling((other) => meets(opener)(other) && !areKin(other, line)),
    telling((other) => areKin(other, line)),
  ];
  if (!start || !end) return [];
  const fields = field.fields!.map((one) =>
    (one.rows ?? one.each) !== undefined && endsOf(one)
      ? { ...one, rows: { until: anyOf([...endsOf(one)!, end.match]) } }
      : one,
  );
  return [{ keys: { each: { startsAt: start.match }, fields }, cost: 0 }];
}

export function withRowTaken(scene: CorrectionContext, selected: Line, examples: Example[]): Layout | undefined {
  const { node, sample, context, before } = scene;
  const { field } = node;
  const line = scene.native(selected);
  const [taken, others] = [linesOf(scene, true), linesOf(scene, false)];

  // The rows that come with it: those like it, and the items that lie between it and the list.
  const own = sample.lines.filter(({ number }) => before.rowsIn(0).has(number));
  const index = indexAt(sample.lines, line.number);
  const below = runFrom(sample.lines, index + 1, {
    heads: [],
    header: undefined,
    rows: [selected],
    delimited: separatorOf(context, selected, undefined),
  }).rows;
  const [first, last] = [
    Math.min(line.number, own[0]?.number ?? Infinity),
    Math.max(below.at(-1)!.number, own.at(-1)?.number ?? 0),
  ];
  const models = [new RowModel([line]), new RowModel(taken.length > 0 ? taken : [line])];
  const isFiltered = (other: Line) =>
    (!!field.skip && meets(field.skip)(other)) || (!!field.only && !meets(field.only)(other));
  const wanted = new Set(taken.map(({ row }) => row));
  const inSample = new Set(
    sample.lines.filter(({ number }) => number >= first && number <= last).map(({ row }) => row),
  );
  const saving = (one: Line) => {
    const other = scene.native(one);
    if (wanted.has(other.row) || other.row === line.row) return ROW.max;
    if (isFiltered(other)) return areKin(other, line) && !isTotalsLine(other, taken[0] ?? line) ? 1 : -ROW.max;
    return other.isMarks || models.every((model) => model.saving(other) <= 0)
      ? -ROW.max
      : inSample.has(other.row)
        ? ROW.max
        : 0;
  };

  /** A match that meets the row is dropped, or gives way to one that meets only its other rows. */
  const narrowed = (matches: Match[]): Match[][] => {
    const spared = matches.filter((match) => !meets(match)(line));
    const rest = others.filter(
      (other) =>
        matches.some((match) => meets(match)(other)) &&
        !spared.some((match) => meets(match)(other)) &&
        saving(other) < 0,
    );
    const test =
      rest[0] &&
      testsToLeaveOut(rest[0], taken[0]).find(
        ({ match }) => rest.every(meets(match)) && ![line, ...taken].some(meets(match)),
      );
    const except = testsFor(line).find(({ match }) => !rest.some(meets(match)));
    const hit = matches.filter((match) => !spared.includes(match));
    return hit.length === 0
      ? [matches]
      : [
          ...(test ? [[...spared, test.match]] : []),
          spared,
          ...(rest[0] && except ? [[...spared, { not: [{ not: anyOf(hit) }, except.match] }]] : []),
        ];
  };
  const widenedBy = (match: Match | undefined) =>
    match === undefined || meets(match)(line)
      ? []
      : byCost(
          [...sameKindOf(match, line), ...testsFor(line)].map((test) => ({
            ...test,
            cost:
              test.cost + ROW.max * others.filter((other) => meets(test.match)(other) && !areKin(other, line)).length,
          })),
        )
          .slice(0, MAX_TESTS)
          .map((test) => ({ match: widened(match, test.match), cost: test.cost }));

  const ends = typeof field.rows === 'object' ? endsOf(field) : undefined;
  const filters: Edit[] = narrowed(asList(field.skip)).flatMap((skips, nth) => {
    const keys = { skip: orNone(skips) };
    return field.only && !meets(field.only)(line)
      ? widenedBy(field.only).map(({ match, cost }) => ({ keys: { ...keys, only: match }, cost }))
      : { keys, cost: nth };
  });
  const edits: Edit[] = [
    ...filters,
    ...(ends ? narrowed(ends) : []).map((left, nth) => ({
      keys: { ...filters[0]?.keys, rows: left.length > 0 ? { until: anyOf(left) } : ('rest' as const) },
      cost: left.length > 0 ? nth : BITS.toTheEnd + BITS.anchor,
    })),
    ...widenedBy(openerOf(field)).map(({ match, cost }) => ({ keys: { each: { startsAt: match } }, cost })),
    ...(openerOf(field) === undefined
      ? fromScratch(scene, line, [...taken.slice(0, 50), line], saving, filters[0]?.keys ?? {})
      : []),
  ];
  return scene.cheapest(edits, examples, (after) => changeCost(scene, after, saving));
}

/** New rules for the rows, which keep the skips that the list has. */
function fromScratch(
  scene: CorrectionContext,
  line: Line,
  models: Line[],
  saving: (line: Line) => number,
  { skip, only }: Partial<Field>,
): Edit[] {
  const {
    node: { field },
    context,
    sample,
    before,
  } = scene;
  const samples = context
    .around(sample)
    .samples.map((one) => ({ ...one, lines: one.lines.map((other) => scene.native(other)) }));
  const kept: Start = {
    keys: {},
    cost: 0,
    indexIn: ({ file, lines }) => lines.findIndex(({ number }) => before.rowsIn(file).has(number)),
  };
  const top = kept.indexIn(sample);
  const isAbove = top < 0 || sample.lines[top]!.number > line.number;
  const starts =
    isAbove && !field.header
      ? startsAt(context, samples[0]!, line, true)
          .slice(0, 4)
          .map((start) => ({ ...start, keys: { row: undefined, ...start.keys } }))
      : [kept];

  const isFiltered = (other: Line) =>
    (skip !== undefined && meets(skip)(other)) || (only !== undefined && !meets(only)(other));
  const rules = rowRules(starts, {
    samples,
    models,
    saving: (other) => (other.row === line.row ? MUST : isFiltered(other) ? 0 : saving(other)),
  });
  return uniqBy(rules, ({ keys }) => JSON.stringify(keys))
    .slice(0, 2 * MAX_TESTS)
    .map(({ start, keys, cost }) => ({
      keys: {
        ...start.keys,
        rows: keys.rows,
        only: only ?? keys.only,
        skip: orNone([...asList(skip), ...asList(keys.skip)]),
      },
      cost: cost - rules[0]!.cost + BITS.list + BITS.toTheEnd,
    }));
}

/** The row's own text at the place of a tag. */
function sameKindOf(match: Match, line: Line): Test[] {
  const [tag] = asList(match);
  if (typeof tag !== 'object' || !('is' in tag)) return [];
  const is = tag.chars
    ? line.plain.slice(tag.chars[0], tag.chars[0] + (tag.chars[1] ?? Infinity)).trim()
    : line.cells.at(tag.col ?? 0);
  return is ? [{ match: { ...tag, is }, cost: 0 }] : [];
}

/** Tags at the same place become one list. */
function widened(match: Match, more: Match): Match {
  const isTag = (one: Match) => typeof one === 'object' && 'is' in one;
  if (!isTag(match) || !isTag(more) || JSON.stringify({ ...match, is: 0 }) !== JSON.stringify({ ...more, is: 0 }))
    return anyOf([match, more]);
  return { ...match, is: [...asList(match.is), ...asList(more.is)] };
}
