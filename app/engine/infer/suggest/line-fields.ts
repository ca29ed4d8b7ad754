// The fields that Suggest makes of the lines of one role: single values if it comes once in each sample, and else a list.
import { groupBy, sum } from 'es-toolkit';
import { columnLetters } from '../../layout/describe/words.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { guessWidths } from '../../split/detect/fixed.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { cuttingsOf } from '../candidates/columns.ts';
import { cutsFor } from '../candidates/cuts.ts';
import { leadingTag } from '../candidates/matches.ts';
import { rowRules } from '../candidates/rows.ts';
import { singleRules } from '../candidates/single.ts';
import { AT_TOP, headingsOver, sectionsOver, startsAt } from '../candidates/starts.ts';
import { columnFields, splitKeys } from '../candidates/table.ts';
import { isUncalculated, overlap, type Line } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import { SPLITS } from '../lines/splits.ts';
import { kindOfText } from '../lines/tokens.ts';
import { saysTotal } from '../lines/totals.ts';
import type { Slot } from '../patterns/slots.ts';
import { tagLength } from '../patterns/tags.ts';
import type { Context } from '../samples/context.ts';
import type { Value } from '../score/value.ts';
import { WEIGHTS } from '../score/weights.ts';
import { titlesOver } from '../structure/headers.ts';
import { nameFrom, Names } from '../types/names.ts';
import { ignoredHeader, type Draft } from './table-field.ts';

export interface Occurrence {
  sample: Sample;
  line: Line;
  slots: Slot[];
}

const MAX_OCCURRENCES = 60;
const MAX_SLOTS = 40;
const MIN_LINES_FOR_WIDTHS = 5;
/** A rule that finds fewer of the lines has met their values, and not what they have in common. */
const MIN_SHARE_TAKEN = 0.6;
const MAX_SECTIONS = 12;
/** So many numbers after one label are a list. */
const MIN_LIST = 4;

const comesOnce = (all: Occurrence[]) => new Set(all.map(({ sample }) => sample)).size === all.length;

export function lineFields(context: Context, all: Occurrence[]): Draft[] {
  if (all[0]!.slots.length === 0) return fixedWidthFields(context, all);
  if (comesOnce(all)) return singleFields(context, all);
  // One label may stand under several headings, and mean something else under each.
  const headingOf = ({ sample, line }: Occurrence) => headingsOver(sample, line)[0]?.plain.trim() ?? '';
  const sections = all.length <= MAX_OCCURRENCES ? Object.entries(groupBy(all, (one) => `.${headingOf(one)}`)) : [];
  const areSections =
    sections.length > 1 &&
    sections.length <= MAX_SECTIONS &&
    sections.every(([heading, some]) => comesOnce(some) && !/\d/.test(heading)) &&
    all[0]!.slots.length === 1;
  if (!areSections || context.roles.get(all[0]!.line.row)!.tag) return listField(context, all);
  return sections.flatMap(([heading, some]) =>
    singleFields(context, some).map((draft) => ({
      ...draft,
      title: `${heading.slice(1).split(/[:=]/)[0]} ${draft.title ?? ''}`,
    })),
  );
}

function singleFields(context: Context, occurrences: Occurrence[]): Draft[] {
  const all = occurrences.slice(0, MAX_OCCURRENCES);
  const values = all.flatMap(({ sample, line, slots }) => {
    const seen = new Map<string, number>();
    return slots.slice(0, MAX_SLOTS).map((slot) => {
      const nth = seen.set(slot.label, (seen.get(slot.label) ?? -1) + 1).get(slot.label)!;
      const isNumber = kindOfText(line.plain.slice(slot.start, slot.end)) === 'number';
      return { sample, line, ...slot, nth, isNumber, key: slot.key ?? `${slot.label.toLowerCase()} ${nth}` };
    });
  });
  const lastSeen = all.at(-1)!.sample;
  const samples =
    occurrences.length > all.length ? context.samples.slice(0, context.samples.indexOf(lastSeen) + 1) : context.samples;
  const seen = context.withSamples(samples);
  const isInList = (label: string) => {
    const own = values.filter((one) => one.label === label);
    return (
      own.some(({ nth }) => nth >= MIN_LIST - 1) &&
      own.every(
        ({ isNumber, line, start, nth }) => isNumber && (nth > 0 || !/\p{L}{2}/u.test(line.plain.slice(start))),
      ) &&
      (label !== '' || own.some(({ nth }) => nth > 6))
    );
  };
  return Object.values(groupBy(values, ({ key }) => key)).flatMap((own): Draft[] => {
    const first = own.find(({ start, end }) => end > start) ?? own[0]!;
    const { label, nth, line, sample } = first;
    const isList = isInList(label);
    if (isList && nth > 0) return [];
    // A formula with no saved result would give only a problem.
    if (
      isUncalculated(
        line,
        line.spans.findIndex((span) => overlap(span, first)),
      )
    )
      return [];
    const isOwn = (value: Value) =>
      own.some((one) => one.line === value.line && one.start === value.start && one.end === value.end);
    const wish = {
      wanted: [first],
      saving: (value: Value) => (isOwn(value) ? WEIGHTS.row.max : -WEIGHTS.row.max),
      mostSaved: WEIGHTS.row.max * own.filter(({ start, end }) => end > start).length,
    };
    const { tag } = context.roles.get(line.row)!;
    const plain = cutsFor(seen, line, first, false)
      .filter(({ keys }) => !tag || keys.label === label)
      .filter(({ keys }) => !isList || (!keys.join && !keys.chars && !keys.convert && Number(keys.col ?? 0) >= 0));
    let [best] = singleRules(seen, plain, wish);
    if (!isList && label && (!best || best.cost + wish.mostSaved > 2 * WEIGHTS.row.max)) {
      const [broad] = singleRules(
        seen,
        cutsFor(seen, line, first).filter(({ cost }) => cost > WEIGHTS.rule.pattern),
        wish,
      );
      if (broad && broad.cost < (best?.cost ?? Infinity)) best = broad;
    }
    const worth = first.isExplicit || line.tokens.length < 4 ? WEIGHTS.row.max : 0;
    if (!best || best.cost >= worth) return [];
    const isOptional =
      best.lacking.length > 0 || (samples !== context.samples && occurrences.length < context.samples.length);
    const keys = {
      ...best.start.keys,
      ...best.cut.keys,
      ...(isList && { cols: 'rest' as const }),
      ...(isOptional && { optional: true }),
    };
    const above = sample.lines[sample.lines.indexOf(line) - 1];
    const isOneOfTotals = saysTotal(line) && values.filter((one) => one.line === line).length > 1;
    const title =
      (isOneOfTotals && `${label} ${columnOver(context, first) ?? ''}`) ||
      label ||
      (above && !isList ? titlesOver(above, line)[nth] : undefined) ||
      best.start.title;
    const count = (one: Sample) => {
      const value = best.values[samples.indexOf(one)];
      const text = value?.line.plain.slice(value.start, value.end) ?? '';
      return /^\d+$/.test(text) ? Number(text) : undefined;
    };
    const usualName = isList
      ? 'values'
      : line === sample.lines[0] && !first.isNumber && !context.isRow
        ? 'name'
        : 'value';
    return [{ title, usualName, keys, count: isList || best.cut.keys.convert ? undefined : count }];
  });
}

/** Lines of one type whose fields touch. Their widths show only where there are several lines to compare. */
function fixedWidthFields(context: Context, all: Occurrence[]): Draft[] {
  const lines = all.map(({ line }) => line);
  const only = leadingTag(lines[0]!, context.fileSample(0).lines);
  const widths = lines.length >= MIN_LINES_FOR_WIDTHS ? guessWidths(lines.slice(0, 200).map(({ plain }) => plain)) : [];
  if (!only || widths.length === 0) return [];

  const starts = [0, ...widths].map((_, at) => sum(widths.slice(0, at)));
  const tag = tagLength(context.fileSample(0).lines);
  const places = [tag, ...starts.filter((start) => start > tag)];
  const fields = places.map((start, at): Field => ({
    name: `column${columnLetters(at)}`,
    chars: places[at + 1] ? [start, places[at + 1]! - start] : [start],
  }));
  return [{ title: undefined, usualName: 'rows', keys: { only, each: 'row', fields } }];
}

/** The name of the column that a figure stands under. */
function columnOver({ roles, files, layout }: Context, { sample, line, ...span }: Value): string | undefined {
  const run = sample.lines
    .map(({ row, number }) => (number < line.number ? roles.get(row)?.run : undefined))
    .findLast(Boolean);
  const header =
    run &&
    (roles.get(run.rows[0]!.row)?.table?.runs.find((one) => one.header)?.header ??
      ignoredHeader({ files, layout }, run));
  return header?.tokens
    .filter((word) => overlap(word, span))
    .map(({ text }) => text)
    .join(' ');
}

export function listField(context: Context, all: Occurrence[]): Draft[] {
  const [{ sample, line, slots }] = all as [Occurrence];
  const lines = all.map((one) => one.line);
  const own = new Set(lines);
  const isLabelled = slots.some(({ label }) => label);
  const starts = [
    AT_TOP,
    ...sectionsOver(context, sample, line).slice(0, 3),
    ...(isLabelled ? [] : startsAt(context, sample, line, true).slice(0, 3)),
  ];
  const [best] = rowRules(starts, {
    samples: context.samples,
    saving: (one) => (own.has(one) ? WEIGHTS.row.max : -WEIGHTS.row.max),
    models: lines.slice(0, 50),
    tests: context.roles.get(line.row)!.tag
      ? [{ match: { is: slots[0]?.label ?? '' }, cost: -WEIGHTS.row.max }]
      : undefined,
  });
  if (!best || best.cost >= WEIGHTS.row.max * own.size || best.taken().flat().length < MIN_SHARE_TAKEN * own.size)
    return [];
  const optional = context.samples.some((one) => best.start.indexIn(one) < 0) && { optional: true };
  const place = { ...best.start.keys, ...optional, ...best.keys };
  const title = slots.find(({ label }) => label)?.label ?? best.start.title;
  if (
    all.every(
      (one) =>
        one.slots.length === 1 &&
        !one.slots[0]!.label &&
        one.slots[0]!.end - one.slots[0]!.start === one.line.plain.trim().length,
    )
  )
    return [{ title, usualName: 'values', keys: { ...splitKeys(context, { split: SPLITS.none }), ...place } }];

  const keys = { ...place, rows: place.rows === 'rest' ? undefined : place.rows, each: 'row' as const };
  // After a tag, values that no words label are the columns of a table.
  const isTagged =
    lines.length > 2 &&
    !slots[0]!.isExplicit &&
    shareOf(
      all,
      (one) =>
        new Set(one.slots.map(({ label }) => label)).size === 1 &&
        one.line.tokens.length > 2 &&
        (one.slots.length > 1 || one.line.tokens.slice(2).some(({ isPadded }) => isPadded)),
    ) > 0.8;
  const hasTag = !!context.roles.get(line.row)!.tag && all.some((one) => one.slots.length > 1);
  const delimited = line.cutter.separator === undefined ? undefined : context;
  const [cutting] =
    isTagged || hasTag
      ? cuttingsOf({ rows: lines, header: undefined, ruler: undefined, delimited, mayBind: false })
      : [];
  if (cutting && (hasTag || typeof keys.only === 'string')) {
    const columns = cutting.columns.filter(
      ({ first }) => first >= (hasTag ? 1 : (keys.only as string).split(' ').length),
    );
    return [
      {
        title,
        usualName: 'rows',
        keys: { ...splitKeys(context, cutting), ...keys, fields: columnFields(cutting, lines, columns, true) },
      },
    ];
  }
  const rows = all
    .slice(0, 5 * MAX_OCCURRENCES)
    .map((one) => ({ ...one, sample: { file: one.sample.file, lines: [one.line] } }));
  const inner = context.inside(
    keys,
    rows.map((one) => one.sample),
  );
  const names = new Names();
  const fields = singleFields(inner, rows).map((draft) => ({
    name: names.take(nameFrom(draft.title ?? '') ?? draft.usualName),
    ...draft.keys,
  }));
  return fields.length > 0
    ? [{ title: fields.length > 1 && !keys.only ? undefined : title, usualName: 'rows', keys: { ...keys, fields } }]
    : [];
}
