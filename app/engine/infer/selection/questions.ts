// The candidates for a selection in plain words, as the card lists them.

import { uniqBy } from 'es-toolkit';
import { reachWords, showsPattern, startWords, type Phrase } from '../../layout/describe/words.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import type { Context } from '../samples/context.ts';
import { exampleAt, type Example } from '../examples/example.ts';
import { WEIGHTS } from '../score/weights.ts';
import { facetOf, JUST_THE_SELECTION, type Candidate, type Facet, type ShapeId } from './candidate.ts';
import type { Selected } from './selected.ts';

export interface Option {
  id: string;
  words: Phrase;
  /** What it takes in this file, such as "8 × 8". */
  size?: string;
  /** The first row on which it differs from the chosen one. */
  difference?: string;
  /** The files that it fits, this one among them. */
  fits?: number;
}

export interface Question {
  key: 'owner' | Facet | 'spelling';
  options: Option[];
  chosen: string | undefined;
}

/** A row on which the two cheapest rules differ, where they cost nearly the same. */
export interface Doubt {
  /** The row's text, and in it the value if one is meant. */
  text: string;
  example: Example;
  /** Whether the proposed rule takes it. */
  isTaken: boolean;
}

export type Wishes = Partial<Record<Facet, string>>;

const FACETS = ['reach', 'start', 'part'] as const;
const MAX_OPTIONS = 3;

/** The cheapest candidate with the wished facets. A wish that no candidate meets along with the others is dropped. */
export const chosenOf = (candidates: Candidate[], wishes: Wishes, order: readonly Facet[] = FACETS) =>
  order.reduce((left, facet) => {
    const meeting = left.filter((one) => facetOf(one, facet) === wishes[facet]);
    return meeting.length > 0 ? meeting : left;
  }, candidates)[0]!;

export function questionsOf(
  { context }: Selected,
  shape: ShapeId,
  candidates: Candidate[],
  chosen: Candidate,
): Question[] {
  const own = Object.fromEntries(FACETS.map((facet) => [facet, facetOf(chosen, facet)]));
  const fitsOf = (one: Candidate) =>
    context.files.filter((_, file) => {
      const verdicts = context.samples.flatMap((sample, index) =>
        sample.file === file ? (one.fits(index) ?? []) : [],
      );
      return verdicts.length > 0 && verdicts.every(Boolean);
    }).length;

  return (['start', 'reach', 'part'] as const).flatMap((facet): Question[] => {
    const ids = [...new Set(candidates.map((one) => facetOf(one, facet)))];
    const all = ids.map((id) => chosenOf(candidates, { ...own, [facet]: id }, [facet, ...FACETS]));
    const worded = all.map((one) => ({ one, id: facetOf(one, facet), words: wordsOf(one, facet, context) }));
    const distinct = uniqBy([...worded.filter(({ id }) => id === own[facet]), ...worded], ({ words }) =>
      JSON.stringify(words),
    );
    const isNear = ({ one }: (typeof worded)[number]) =>
      one.cost < candidates[0]!.cost + (facet === 'part' ? WEIGHTS.rule.part : 3 * WEIGHTS.row.max);
    const near = worded
      .filter((option) => distinct.includes(option) && option.words.length > 0 && isNear(option))
      .filter(({ words }) => !showsPattern(words))
      .slice(0, MAX_OPTIONS);
    const shown = worded.filter(
      (option) => near.includes(option) || [own[facet], 'fixed', 'all', JUST_THE_SELECTION.id].includes(option.id),
    );
    const isIdle =
      facet === 'part'
        ? !chosen.keys.convert && !ids.includes('all')
        : facet === 'reach' && shape === 'value' && chosen.keys.join === undefined && shown.length === 1;
    if (isIdle || shown.every(({ words }) => words.length === 0) || shape === 'object') return [];

    const options = shown.map(({ one, id, words }) => ({
      id,
      words,
      ...(facet === 'reach' && { size: one.size?.(), difference: differenceWords(context, shape, chosen, one) }),
      ...(facet !== 'part' && { fits: fitsOf(one) }),
    }));
    return [{ key: facet, options, chosen: own[facet] }];
  });
}

function wordsOf({ keys, facets }: Candidate, facet: Facet, { isFile, excerpt, layout }: Context): Phrase {
  const field = { name: '', ...keys };
  const words = facets?.[facet]?.words;
  if (words) return words;
  if (facet === 'part') return [keys.convert ? 'a part of the text' : 'the whole value'];
  if (facet === 'reach') {
    const reach = reachWords({ ...field, continues: undefined, leadsInto: undefined });
    return reach.length > 0 ? reach : [keys.each ? 'rows to the end' : 'one cell'];
  }

  const isInside = typeof keys.label === 'object' && 'contains' in keys.label;
  // Ignored rows do not count for the rule, but the user sees them.
  const line =
    isFile && typeof keys.row === 'number' && keys.row >= 0 && excerpt.isWhole
      ? excerpt.under(layout).lines[keys.row]
      : undefined;
  const [first, ...rest] = startWords(field, isFile);
  const place = line ? `${keys.label ? 'from' : 'at'} ${lineWords(excerpt, line.number)}` : first;
  return [...(place === undefined ? [] : [place, ...rest]), ...(isInside ? [', anywhere in a line'] : [])];
}

/** The first thing that one candidate takes and the other does not. */
function firstDifference({ samples }: Context, chosen: Candidate, other: Candidate) {
  const [own, theirs] = [chosen.taken(), other.taken()];
  const keyOf = ({ line, start, end }: (typeof own)[number][number]) => `${line.number} ${start} ${end}`;
  for (const [index, sample] of samples.slice(0, Math.min(own.length, theirs.length)).entries()) {
    const only = (some: typeof own, others: typeof own, isTaken: boolean) => {
      const keys = new Set(others[index]!.map(keyOf));
      return some[index]!.filter((one) => !keys.has(keyOf(one)))
        .slice(0, 1)
        .map((one) => ({ ...one, sample, isTaken }));
    };
    const [first] = [...only(own, theirs, true), ...only(theirs, own, false)].sort(
      (a, b) => a.line.number - b.line.number,
    );
    if (first) return first;
  }
}

/** As the grid numbers it: a workbook counts the rows of each sheet, and a PDF the lines of each page. */
function lineWords(excerpt: Excerpt, row: number): string {
  const [line, { sections }] = [excerpt.fileLine(row), excerpt.source];
  const at = sections?.locate(line);
  if (!at) return `line ${line.toLocaleString('en')}`;
  return sections!.kind === 'pdf' ? `line ${at.line} of page ${at.section + 1}` : `row ${at.line.toLocaleString('en')}`;
}

function differenceWords(context: Context, shape: ShapeId, chosen: Candidate, other: Candidate): string | undefined {
  const first = firstDifference(context, chosen, other);
  if (!first || first.sample.file !== 0 || first.start !== undefined) return undefined;
  const line = lineWords(context.excerpt, first.line.number);
  return shape === 'groups'
    ? `${first.isTaken ? 'does not start' : 'also starts'} a record at ${line}`
    : `${first.isTaken ? 'leaves out' : 'also takes'} ${line}`;
}

export function doubtOf({ context }: Selected, candidates: Candidate[]): Doubt | undefined {
  const [best, ...others] = candidates as [Candidate, ...Candidate[]];
  for (const other of others.filter(({ cost }) => cost < best.cost + WEIGHTS.doubt)) {
    const first = firstDifference(context, best, other);
    if (first)
      return {
        text: first.line.plain.slice(0, 300),
        example: exampleAt(context.files, first.sample.file, first.line, first),
        isTaken: first.isTaken,
      };
  }
}

/** Whether a candidate takes the examples that it must, and none that it must not. */
export function agreesWith({ context }: Selected, candidate: Candidate, examples: Example[]): boolean {
  const taken = examples.length > 0 ? candidate.taken() : [];
  const takes = ({ file, line, span }: Example) =>
    context.samples.some(
      (sample, index) =>
        sample.file === file &&
        taken[index]?.some(
          (one) =>
            context.files[file]!.fileLine(one.line.number) === line &&
            (!span || (one.start === span.start && one.end === span.end)),
        ),
    );
  return examples.every((example) => takes(example) !== !!example.isRefused);
}
