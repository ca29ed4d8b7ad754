// Runs the rules that may explain a selection, drops those that do not give it, and ranks the rest.

import { freeName } from '../layout/edit/edits.ts';
import type { Field } from '../layout/schema/layout.ts';
import type { Example, Rule } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import { fitsOf, supportOf, tryField, type Outcome } from './old-judge.ts';
import { overlap } from './line.ts';
import { nameFrom } from './names.ts';
import { outlineOf, type Outline, type Way } from './outlines.ts';
import { JUST_THE_SELECTION } from './reaches.ts';
import { shapesOf, type ShapeId } from './shapes.ts';
import { isRetitledIn } from './siblings.ts';
import { survey } from './survey.ts';
import { withTypes, type Answers, type Typed } from './typing.ts';

/** What the user has chosen so far. Whatever is left out, or no longer on offer, is the first choice. */
export interface Wishes extends Answers {
  shape?: ShapeId;
  start?: string;
  reach?: string;
  part?: string;
}

export interface Judged extends Rule {
  outcome: Outcome;
  /** How many of the other files it fits. */
  fits: number;
  /** It does not end where the run does. */
  takesOtherRows?: boolean;
}

export interface Decision extends Typed {
  example: Example;
  shapes: ShapeId[];
  shape: ShapeId;
  starts: Judged[];
  start: Judged;
  reaches: Judged[];
  reach: Judged;
  parts: Rule[];
  part: Rule | undefined;
  /** In how many records of its list the start holds. */
  support: number;
  /** What the field takes, as far as it was run. */
  outcome: Outcome;
}

const ROWS_PAST_END = 200;
const DEFAULT_NAMES: Record<ShapeId, string> = {
  value: 'value',
  list: 'values',
  matrix: 'matrix',
  table: 'rows',
  records: 'rows',
  series: 'rows',
  groups: 'records',
  object: 'group',
};

export function decide(example: Example, wishes: Wishes = {}, others: Excerpt[] = []): Decision | undefined {
  const surveyed = survey(example);
  const shapes = shapesOf(surveyed);
  const as = (shape: ShapeId): Decision | undefined => {
    const decision = new Contest(example, shape, outlineOf(surveyed, shape), others).settle(wishes);
    return decision && { ...decision, example, shapes, shape };
  };
  for (const shape of shapes.toSorted((a, b) => Number(b === wishes.shape) - Number(a === wishes.shape))) {
    const decision = as(shape);
    if (!decision) continue;
    const isMisnamed =
      shape === 'records' &&
      wishes.shape === undefined &&
      example.isWholeLines &&
      surveyed.titles.length > 0 &&
      shapes.includes('matrix') &&
      surveyed.data.every(({ kinds }) => /^9+$/.test(kinds)) &&
      isRetitledIn(example.frame, decision.field, others);
    return (isMisnamed && as('matrix')) || decision;
  }
}

const pick = <One extends Rule>(rules: One[], id: string | undefined) =>
  rules.find((rule) => rule.id === id) ?? rules[0];
const byFits = <One extends { fits: number }>(rules: One[]) => rules.toSorted((a, b) => b.fits - a.fits);

class Contest {
  private readonly example: Example;
  private readonly shape: ShapeId;
  private readonly outline: Outline;
  private readonly others: Excerpt[];
  private readonly name: string;
  private readonly tried = new Map<string, Outcome>();

  constructor(example: Example, shape: ShapeId, outline: Outline, others: Excerpt[]) {
    this.example = example;
    this.shape = shape;
    this.outline = outline;
    this.others = others;
    this.name = freeName(example.frame.names, DEFAULT_NAMES[shape]);
  }

  settle(wishes: Wishes): Omit<Decision, 'example' | 'shapes' | 'shape'> | undefined {
    const { frame } = this.example;
    const known = new Map<Way, Judged[]>();
    const startsOf = (way: Way) => known.get(way) ?? known.set(way, this.startsOf(way)).get(way)!;
    const leading = this.outline.ways.find((way) => startsOf(way).length > 0);
    if (!leading) return undefined;
    const ways = this.waysFrom(pick(startsOf(leading), wishes.start)!, startsOf);
    const reach = pick(ways, wishes.reach);
    if (!reach) return undefined;
    const starts = startsOf(reach.way);
    const start = pick(starts, wishes.start ?? reach.startId)!;
    const part = pick(this.outline.parts, wishes.part);
    const untyped = { ...this.compose(start, reach), ...part?.keys };
    const outcome = this.tryField(
      untyped,
      frame.outer || this.shape !== 'value' ? Infinity : frame.horizonFor(reach.way.last.number),
    );
    const isAbsentInSome =
      !!frame.outer && outcome.faults.some((code) => /^missing-(row|label|cell)/.test(code)) && this.shape !== 'groups';
    const title =
      ((start.keys.label || start.id === 'remark') && start.title) ||
      (this.outline.title ??
        start.title ??
        starts.find((one) => one.title && !one.keys.label && (!frame.outer || this.shape !== 'value'))?.title);
    const usual = DEFAULT_NAMES[this.shape];
    const name = freeName(frame.names, nameFrom(title ?? '') ?? (frame.path.includes(usual) ? 'items' : usual));
    const field = { ...untyped, name, ...(isAbsentInSome && { optional: true }) };
    const taken = [outcome.taken, ...fitsOf(frame, untyped, this.others, 'reach')];
    const support = supportOf(frame, start.outcome, start.keys);
    return {
      ...withTypes(frame, field, taken, wishes),
      starts,
      start,
      reaches: ways,
      reach,
      parts: this.outline.parts,
      part,
      support,
      outcome,
    };
  }

  private tryField(field: Field, to: number): Outcome {
    const key = JSON.stringify([field, Math.min(to, this.example.frame.excerpt.length)]);
    if (!this.tried.has(key)) this.tried.set(key, tryField(this.example.frame, field, to));
    return this.tried.get(key)!;
  }

  private compose(start: Rule, reach: Rule): Field {
    // Characters run on by themselves, and are not cells to be joined.
    const { fields, ...keys } = { ...start.keys, ...(start.keys.chars && this.shape === 'value' ? {} : reach.keys) };
    return { name: this.name, ...keys, ...(fields && { fields }) };
  }

  /** Those that lead to the selection. A label or a heading may also stand further up, and then leads elsewhere. */
  private startsOf(way: Way): Judged[] {
    const { frame } = this.example;
    const seen = new Set<string>();
    const judged: Judged[] = [];
    for (const start of way.starts) {
      const key = JSON.stringify(start.keys);
      const twins = judged.filter(({ id }) => id.replace(/\d+$/, '') === start.id).length;
      // A second label is a spare for when the first leads elsewhere; a second heading is a choice.
      const isSettled =
        !frame.outer || judged.some((one) => supportOf(frame, one.outcome, one.keys) === frame.records.length);
      const isSpare = twins >= (start.id === 'heading' ? 2 : 1) || (/section|nth/.test(start.id) && judged.length > 0);
      if (seen.has(key) || (isSpare && (isSettled || start.id !== 'label'))) continue;
      seen.add(key);
      const field = this.compose(start, way.reach);
      const outcome = this.tryStart(field, way);
      if (outcome)
        judged.push({
          ...start,
          id: start.id + (twins || ''),
          outcome,
          fits: fitsOf(frame, field, this.others, 'start').length,
        });
    }
    if (!frame.outer) return byFits(judged);
    // The other records are more examples: a rule that few of them bear out has met a value, not a label.
    const supports = judged.map(({ keys, outcome }) => supportOf(frame, outcome, keys));
    const isBorneOut = (_: Judged, index: number) =>
      supports[index]! >= Math.min(0.7 * Math.max(...supports), Math.max(...supports)) &&
      !judged.some(
        ({ id }, other) =>
          id.startsWith('label') && judged[index]!.id.startsWith('label') && supports[other]! > supports[index]!,
      );
    return byFits([...judged.filter(isBorneOut), ...judged.filter((one, index) => !isBorneOut(one, index))]);
  }

  private tryStart(field: Field, way: Way): Outcome | undefined {
    const { frame } = this.example;
    const outcome = this.tryField(field, frame.horizonFor(way.first.number));
    return outcome.rows[0] === way.first.number && this.givesCells(outcome, way) ? outcome : undefined;
  }

  /** Along a row, it must also begin at the selected cell, and take all of them. */
  private givesCells({ own }: Outcome, { first: line, last, reach }: Way): boolean {
    const { cols, marked, lines } = this.example;
    if (line !== last || lines.length > 1 || reach.keys.fields || reach.keys.rows !== undefined) return true;
    const spans = own.filter(({ row }) => row.number === line.number).map(({ start, end }) => line.spanOf(start, end));
    const wanted = marked ? [marked] : cols.flatMap((col) => line.spans[col] ?? []);
    if (marked && line.textAt(marked).trim() === '') return spans.length > 0;
    const isTaken = wanted.every((span) => spans.some((other) => overlap(span, other)));
    const [before, after] = [line.spans[cols[0]! - 1], line.spans[cols.at(-1)! + 1]];
    const isGlued = spans.length === 1 && spans[0]!.start === 1;
    if (isGlued && !marked && cols[0] === 0) return true;
    const takes = (span: typeof before) =>
      !marked && !!span && span.end > span.start && spans.some((other) => overlap(span, other));
    return isTaken && !takes(before) && (!takes(after) || reach.id === 'rest' || this.shape === 'list');
  }

  /** The reaches that take all of the selection. One that ends where the run does comes before one that does not. */
  private waysFrom(chosen: Judged, startsOf: (way: Way) => Judged[]) {
    const { frame, lines } = this.example;
    const judged = this.outline.ways.flatMap((way) => {
      const same = way.starts.find(({ keys }) => JSON.stringify(keys) === JSON.stringify(chosen.keys));
      const start = same && this.tryStart(this.compose(same, way.reach), way) ? chosen : pick(startsOf(way), chosen.id);
      if (!start) return [];
      const field = this.compose(start, way.reach);
      const outcome = this.tryField(
        field,
        way.first === way.last && this.shape === 'value'
          ? frame.horizonFor(way.first.number)
          : way.last.number + ROWS_PAST_END,
      );
      const rows = new Set(outcome.rows);
      const isCut = outcome.horizon <= way.last.number;
      const wanted =
        this.shape === 'groups'
          ? lines.slice(0, 1)
          : lines.filter(({ number }) => number >= way.first.number && number < outcome.horizon);
      if (!wanted.every(({ number }) => rows.has(number)) && frame.excerpt.isWhole) return [];
      const isExact =
        (isCut || outcome.rows.at(-1) === way.last.number || !!field.wrap) && !outcome.faults.includes('bad-count');
      const isSound =
        !frame.outer || !outcome.faults.some((code) => code === 'more-data' || code.startsWith('too-few'));
      const fits = fitsOf(frame, field, this.others, 'reach').length;
      const isLast = way.reach.id === JUST_THE_SELECTION && this.shape !== 'value';
      return {
        ...way.reach,
        way,
        startId: start.id,
        outcome,
        fits,
        isSound,
        takesOtherRows: !isExact,
        rank: isLast ? 2 : isExact ? 0 : 1,
      };
    });
    return judged.sort((a, b) => a.rank - b.rank || b.fits - a.fits || Number(b.isSound) - Number(a.isSound));
  }
}
