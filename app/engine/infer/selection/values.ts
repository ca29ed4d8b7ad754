// The candidates for a selection within one line: a single value, or a list along the row.

import { takeWhile, uniqBy } from 'es-toolkit';
import { plural } from '../../layout/message.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { countsOf } from '../candidates/counts.ts';
import type { Cut } from '../candidates/cut.ts';
import { cutsFor } from '../candidates/cuts.ts';
import { rulesOf, singleRules, type SingleRule } from '../candidates/single.ts';
import { fixedStarts } from '../candidates/starts.ts';
import { isNumbers, overlap, type Line, type Span } from '../lines/line.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { cutterOf } from '../lines/splits.ts';
import { isTyped, kindOfText } from '../lines/tokens.ts';
import { hasOpeningLabel, slotsOf, type Slot } from '../patterns/slots.ts';
import { valueModel, type Value } from '../score/value.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { titlesOver } from '../structure/headers.ts';
import { facetOf, JUST_THE_SELECTION, type Candidate } from './candidate.ts';
import type { Selected } from './selected.ts';

const MAX_CUTS = 80;
const MAX_RULES = 40;

/** The selected characters. If they also hold a label, or the comma after a value, that value comes first. */
function spansMeant(selected: Selected, line: Line): Span[] {
  const span = selected.extentIn(line)!;
  if (selected.isPartOfCell) return [span];
  const slots = (selected.context.roles.get(line.row)?.slots ?? []).concat(slotsOf(line));
  const inside = uniqBy(
    slots.filter(({ start, end }) => span.start <= start && end <= span.end && end > start),
    ({ start }) => start,
  );
  const isLabelled = (slot: Slot) =>
    slot.isExplicit &&
    slot.labelStart <= span.start + 2 &&
    (inside.length === 1 || inside[0] === slot) &&
    selected.context.roles.get(line.row)?.kind !== 'row';
  const isBare = ({ start, end }: Span) =>
    !/[\p{L}\p{N}]/u.test(line.plain.slice(span.start, start) + line.plain.slice(end, span.end));
  const carried = line.cutter.cutsWords && /^(.*[\p{L}\p{N}])[,;:]$/u.exec(line.plain.slice(span.start, span.end));
  const slot =
    inside.find(
      (one) => isLabelled(one) || (isBare(one) && line.cutter.cutsWords && one.end - one.start < span.end - span.start),
    ) ??
    (carried && { start: span.start, end: span.end - 1 });
  const isNarrower = slot && slot.end - slot.start < span.end - span.start;
  return isNarrower ? [{ start: slot.start, end: slot.end }, span] : [span];
}

/** Characters that are marked in a row with no separators are meant by their place, with the blanks that their field has. */
export function markedCuts(selected: Selected): Cut[] {
  const [marked] = selected.spansIn(selected.last);
  const { by } = selected.context.split;
  const { tokens } = selected.last;
  const isWords =
    marked &&
    tokens.length > 1 &&
    !tokens.some(({ isPadded }) => isPadded) &&
    tokens.some(({ start }) => start === marked.start) &&
    tokens.some(({ end }) => end === marked.end);
  const isPlaced = by === 'none' || by === 'fixed';
  if (!isPlaced && !tokens.some(({ isPadded }) => isPadded)) return [];
  if (!selected.selection.isText || !marked || selected.isWholeLines || isWords) return [];
  return [
    {
      keys: { chars: [marked.start, marked.end - marked.start] },
      cost: isPlaced ? -WEIGHTS.rule.part : WEIGHTS.rule.characters,
    },
  ];
}

function rulesFor(
  selected: Selected,
  span: Span,
  isWanted: (cut: Cut) => boolean = () => true,
): { rule: SingleRule; candidate: Candidate }[] {
  const { context, sample, first: line } = selected;
  const value = { sample, line, ...span };
  const model = valueModel([value], [], context.roles);
  const placeOf = (one: Value) => one.line.tokens.findIndex((token) => token.end > one.start);
  const wordBefore = (one: Value) =>
    /(\p{L}+)[^\p{L}\p{N}]*$/u.exec(one.line.plain.slice(Math.max(0, one.start - 60), one.start))?.[1];
  const wordAfter = (one: Value) => /^[^\p{L}\p{N}]*(\p{L}+)/u.exec(one.line.plain.slice(one.end))?.[1];
  const wordsIn = (one: Value) => one.line.tokens.filter((token) => overlap(token, one)).length;
  const kindAt = (one: Value) => kindOfText(one.line.plain.slice(one.start, one.end));
  function saving(one: Value): number {
    const { enough, nearerToRefused } = WEIGHTS.value;
    const bits = model({ ...one, sample: context.fileSample(one.sample.file) });
    const isAtPlace = placeOf(one) === placeOf(value) || one.start === value.start || one.end === value.end;
    // A line that opens as the selected one does most likely has the value at the same place.
    if (
      one.line.tokens[0]?.text === line.tokens[0]?.text &&
      (isAtPlace || wordBefore(one) === wordBefore(value)) &&
      kindAt(one) === kindAt(value) &&
      wordsIn(one) === wordsIn(value) &&
      !hasOpeningLabel(line)
    )
      return 3 * enough;
    // Any number is like any other, so one in another place must have the same words beside it.
    const isAstray =
      !isAtPlace &&
      !sample.names &&
      wordBefore(one) !== wordBefore(value) &&
      (wordAfter(value) === undefined || wordAfter(one) !== wordAfter(value)) &&
      !isTyped(line.tokens[placeOf(value) + 1]?.kind) &&
      !line.tokens[placeOf(value)]?.isPadded &&
      placeOf(value) < line.tokens.length &&
      slotsOf(line).some(({ isExplicit }) => isExplicit);
    return Math.min(bits, isAstray ? nearerToRefused : enough);
  }

  // In a table, a whole cell is meant by its column, whatever the other rows hold there.
  const isColumn =
    context.isRow &&
    line.cells.length > 1 &&
    (!line.cutter.cutsWords || !!sample.names) &&
    !selected.isPartOfCell &&
    line.spans.some(({ start, end }) => start === span.start && end === span.end);
  const isAsMeant = ({ keys }: Cut) => !isColumn || Object.keys(keys).every((key) => key === 'col');
  const cuts = byCost([...markedCuts(selected), ...cutsFor(context, line, span, true, sample.names)])
    .filter((cut) => isWanted(cut) && isAsMeant(cut))
    .slice(0, MAX_CUTS);
  const wish = { wanted: [value], saving };
  const all = singleRules(context, cuts, wish);
  const numbered = context.isRow
    ? []
    : rulesOf(context, fixedStarts(context, sample, line), cuts.filter(({ keys }) => !keys.label).slice(0, 3), wish);

  return [...all.slice(0, MAX_RULES), ...numbered].map((rule) => {
    const { start, cut, cost, values, lacking } = rule;
    const above = sample.lines[indexAt(sample.lines, line.number) - 1];
    const isAtStart = !cut.keys.label && line.tokens.findIndex((token) => overlap(token, span));
    const title =
      cut.title ??
      slotsOf(line).find((slot) => overlap(slot, span) && slot.label)?.label ??
      (above && isAtStart !== false ? titlesOver(above, line)[isAtStart] : undefined) ??
      (context.isFile || start.cost < 0 ? start.title : undefined);
    const isOptional = !context.isFile && lacking.length > 0;
    const candidate: Candidate = {
      keys: { ...start.keys, ...cut.keys, ...(isOptional && { optional: true }) },
      cost,
      title,
      facets: cut.words ? { part: { id: cut.words, words: [cut.words] } } : undefined,
      taken: () => values.map((one) => (one ? [one] : [])),
      fits: (index) =>
        values[index]
          ? saving(values[index]) > 0 || index === 0
          : context.isFile && lacking.includes(context.samples[index]!)
            ? false
            : undefined,
    };
    return { rule, candidate };
  });
}

export function valueCandidates(selected: Selected): Candidate[] {
  const [meant, whole] = spansMeant(selected, selected.first).map((span) =>
    byCost(rulesFor(selected, span).map(({ candidate }) => candidate)),
  ) as [Candidate[], Candidate[]?];
  const more = WEIGHTS.row.max + (meant[0]?.cost ?? 0) - (whole?.[0]?.cost ?? 0);
  const facets = { part: { id: 'all', words: ['all that is selected'] } };
  return byCost([...meant, ...(whole ?? []).map((one) => ({ ...one, cost: one.cost + more, facets }))]);
}

/** A list of cells that begins with the first selected one. */
export function acrossCandidates(selected: Selected): Candidate[] {
  const { context, first: line } = selected;
  const spans = selected.spansIn(line);
  const isCell = ({ keys }: Cut) =>
    !keys.join &&
    !keys.chars &&
    !keys.convert &&
    typeof keys.col !== 'object' &&
    Number(keys.col ?? 0) >= 0 &&
    !JSON.stringify(keys.label ?? '').includes('"before"');
  const first = selected.selection.isText ? line.spans.find((span) => overlap(span, spans[0]!)) : spans[0];
  const rules = first ? uniqBy(rulesFor(selected, first, isCell), ({ candidate }) => facetOf(candidate, 'start')) : [];
  const kindIn = (text: string) => (isTyped(kindOfText(text)) ? 'typed' : text === '' ? 'empty' : 'text');

  return byCost(
    [...rules.slice(0, 3), ...rules.slice(3).slice(-1)].flatMap(({ rule: { cut, values }, candidate }) => {
      const cutter = cut.keys.split ? cutterOf(cut.keys.split) : line.cutter;
      const cellsFrom = ({ line: own, start }: Value) =>
        own.under(cutter).cells.slice(
          own.under(cutter).spans.findIndex((span) => span.end > start),
          own.under(cutter).width,
        );
      const cells = cellsFrom(values[0]!);
      const size = line.under(cutter).spans.filter((cell) => spans.some((span) => overlap(cell, span))).length;
      const alike = (texts: string[]) =>
        takeWhile(
          texts,
          (text, at) => at < size || [kindIn(cells[0]!), 'empty'].includes(kindIn(text)) || kindOfText(text) === 'mark',
        ).length;
      const lengths = new Map(
        values.flatMap((value) => (value ? [[value.sample, alike(cellsFrom(value))] as const] : [])),
      );
      const next = cells[alike(cells)];

      // The list may go on in the lines of numbers below.
      const wrapped = new Map(
        values.flatMap((value) => {
          const below = value
            ? takeWhile(value.sample.lines.slice(indexAt(value.sample.lines, value.line.number) + 1), isNumbers)
            : [];
          return value
            ? [
                [
                  value.sample,
                  below.reduce((sum, { tokens }) => sum + tokens.length, lengths.get(value.sample)!),
                ] as const,
              ]
            : [];
        }),
      );
      const counted = (sizes: Map<Sample, number>, wrap: boolean) =>
        countsOf(context.counts, sizes, 'cols')
          .slice(0, 1)
          .map(({ count, cost }) => ({
            keys: { cols: { count: count.name }, ...(wrap && { wrap }) },
            cost,
            size: sizes.get(selected.sample)!,
          }));

      const reaches: { keys: Partial<Field>; cost: number; size: number; facet?: typeof JUST_THE_SELECTION }[] = [
        ...(wrapped.get(selected.sample)! > cells.length ? counted(wrapped, true) : []),
        ...counted(lengths, next === undefined && !cut.keys.col && !cut.keys.label),
        ...(next === undefined
          ? []
          : [
              {
                keys: { cols: /\d/.test(next) ? { while: { type: 'number' as const } } : { until: { is: next } } },
                cost: WEIGHTS.rule.toTheEnd + WEIGHTS.match.cell,
                size: alike(cells),
              },
            ]),
        {
          keys: { cols: 'rest' },
          cost: WEIGHTS.rule.toTheEnd + WEIGHTS.row.max * (cells.length - alike(cells)),
          size: cells.length,
        },
        { keys: { cols: size }, cost: WEIGHTS.rule.fixedSize, size, facet: JUST_THE_SELECTION },
      ];
      return reaches.map(({ keys, cost, size: count, facet }) => ({
        ...candidate,
        keys: { ...candidate.keys, ...keys },
        cost: candidate.cost + cost,
        facets: facet && { reach: facet },
        size: () => plural(count, 'value'),
      }));
    }),
  );
}
