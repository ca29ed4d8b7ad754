// The rules of a decision in plain words, as the card lists them.

import { labelWords, reachWords, startWords, type Phrase } from '../layout/describe/words.ts';
import { plural } from '../layout/message.ts';
import type { Field } from '../layout/schema/layout.ts';
import type { Decision, Judged, Wishes } from './decide.ts';
import type { Rule } from './example.ts';
import { JUST_THE_SELECTION } from './reaches.ts';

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
  key: 'owner' | 'start' | 'reach' | 'part' | 'spelling';
  options: Option[];
  chosen: string | undefined;
}

/** Of the reaches that take the same rows here. */
const MAX_ALIKE = 3;

const isInside = ({ label }: Partial<Field>) => typeof label === 'object' && 'contains' in label;
const haveOneLabel = (a: Partial<Field>, b: Partial<Field>) =>
  labelWords(a.label ?? []).join() === labelWords(b.label ?? []).join();

export function questionsOf(decision: Decision, wishes: Wishes): Question[] {
  const { example, starts, start, reaches, reach, parts, part, spellings } = decision;
  const plain = ({ id, words = [] }: Rule): Option => ({ id, words });
  const startOption = ({ id, words, keys, fits }: Judged): Option => {
    const across = startWords({ name: '', ...keys, row: undefined, header: undefined }, false);
    const all = startWords({ name: '', ...keys }, !example.frame.outer);
    return {
      id,
      words: words
        ? [...words, ...(keys.col || keys.chars ? [', ', ...across] : [])]
        : isInside(keys) && starts.some((one) => !isInside(one.keys) && haveOneLabel(one.keys, keys))
          ? [...all, ', anywhere in a line']
          : all,
      fits: fits + 1,
    };
  };
  const reachOption = (one: Judged): Option => ({
    id: one.id,
    words:
      one.words ?? (one.id === JUST_THE_SELECTION ? ['just the selection'] : reachWords({ name: '', ...one.keys })),
    size: sizeOf(one, decision),
    difference: differenceOf(one, decision),
    fits: one.takesOtherRows ? undefined : one.fits + 1,
  });
  const questions: Question[] = [
    {
      key: 'start',
      chosen: start.id,
      options:
        start.id === 'anywhere' && starts.length === 1 && Object.keys(start.keys).length === 0
          ? []
          : starts.map(startOption),
    },
    {
      key: 'reach',
      chosen: reach.id,
      options:
        reach.id === 'one'
          ? []
          : reaches
              .filter(
                (one, index) =>
                  index < MAX_ALIKE || one === reach || one.id === JUST_THE_SELECTION || one.takesOtherRows,
              )
              .map(reachOption),
    },
    { key: 'part', chosen: part?.id, options: parts.map(plain) },
    { key: 'spelling', chosen: wishes.spelling, options: spellings.map(plain) },
  ];
  return questions.filter(({ options }) => options.length > 0);
}

function sizeOf({ keys, outcome: { rows, own, horizon } }: Judged, { shape, example }: Decision): string | undefined {
  const { excerpt, outer } = example.frame;
  const isCut =
    !outer &&
    (horizon < Infinity || !excerpt.isWhole) &&
    rows.at(-1)! + 50 >= Math.min(horizon, excerpt.length) &&
    typeof keys.rows !== 'number';
  const counted = (count: number, noun: string) => (isCut ? `over ${plural(count - 1, noun)}` : plural(count, noun));
  if (shape === 'value' && keys.rows === undefined) return undefined;
  if (shape === 'groups') return counted(rows.length, 'record');
  if (shape !== 'matrix') return keys.cols === undefined ? counted(rows.length, 'row') : counted(own.length, 'value');
  const stated = (reach: Field['rows' | 'cols']) =>
    example.frame.counts.find(({ name }) => typeof reach === 'object' && 'count' in reach && name === reach.count)
      ?.value;
  const down = stated(keys.rows) ?? (keys.rows === undefined ? 0 : rows.length);
  const across = own.length / down;
  return Number.isInteger(across) && !isCut
    ? `${down.toLocaleString('en')} × ${across.toLocaleString('en')}`
    : counted(own.length, 'value');
}

function differenceOf({ outcome }: Judged, { reach, example, shape }: Decision): string | undefined {
  const end = Math.min(outcome.horizon, reach.outcome.horizon);
  const [own, chosen] = [outcome.rows, reach.outcome.rows].map((rows) => new Set(rows.filter((row) => row < end))) as [
    Set<number>,
    Set<number>,
  ];
  const [more = Infinity, less = Infinity] = [
    [...own].find((row) => !chosen.has(row)),
    [...chosen].find((row) => !own.has(row)),
  ];
  if (Math.min(more, less) === Infinity) return undefined;
  const line = `line ${example.frame.excerpt.fileLine(Math.min(more, less)).toLocaleString('en')}`;
  return shape === 'groups'
    ? `${more < less ? 'also starts' : 'does not start'} a record at ${line}`
    : `${more < less ? 'also takes' : 'leaves out'} ${line}`;
}
