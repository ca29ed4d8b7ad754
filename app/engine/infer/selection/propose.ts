// From a selection to a field, with the choices that the card offers.

import type { Phrase } from '../../layout/describe/words.ts';
import { changeField, freeName, setIgnore, withKeys } from '../../layout/edit/edits.ts';
import type { Field, Layout, ValueType } from '../../layout/schema/layout.ts';
import { descendants, fieldTree, nodeAt, type FieldPath } from '../../layout/tree.ts';
import type { RowTally } from '../../read/complete/sweep.ts';
import { ifValid } from '../actions/offer.ts';
import { leadingTag } from '../candidates/matches.ts';
import { asPart, leavesSome, withSampleSettled } from '../completeness.ts';
import { exampleAt, type Example } from '../examples/example.ts';
import { meets } from '../lines/phrases.ts';
import { Context } from '../samples/context.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { readingOf } from '../samples/reading.ts';
import { isWithin, trial } from '../samples/trial.ts';
import { strictly, withLosslessTypes } from '../types/lossless.ts';
import { nameFrom } from '../types/names.ts';
import { withTypes, type Answers } from '../types/typing.ts';
import type { ShapeId } from './candidate.ts';
import { ownersOf } from './owners.ts';
import { agreesWith, chosenOf, doubtOf, questionsOf, type Doubt, type Question, type Wishes } from './questions.ts';
import type { Selected, Selection } from './selected.ts';
import { commentOffer, withLineLength, withoutPageHeads, withSelectionShown } from './settings.ts';
import { objectCandidates, shapesOf, type Shape } from './shapes.ts';

/** What the user has chosen so far. Whatever is left out, or no longer on offer, is the first choice. */
export interface Choices extends Wishes, Answers {
  /** The dotted path of the list whose records get the field; empty for the file. */
  owner?: string;
  shape?: ShapeId;
  keepsComments?: boolean;
  /** The answers to the doubts so far. */
  examples?: Example[];
}

export interface Proposal {
  /** The layout to add it to, in which other rows may be ignored than before. */
  layout: Layout;
  parent: FieldPath;
  field: Field;
  shapes: ShapeId[];
  shape: ShapeId;
  /** None for a field that holds fields. */
  type: ValueType | undefined;
  questions: Question[];
  doubt: Doubt | undefined;
  /** What the selection and the answers say of the field. */
  examples: Example[];
  nullMarks: string[];
  /** The mark of the comment lines that it offers to ignore. */
  comment: string | undefined;
  /** The files that it was tried on. */
  files: number;
  /** How much of each of them the layout reads with it, this file first. Empty in a quick proposal. */
  rows: RowTally[];
  /** It was judged on a part of the file. */
  isFromSample: boolean;
}

const USUAL_NAMES: Record<ShapeId, string> = {
  value: 'value',
  list: 'values',
  matrix: 'matrix',
  table: 'rows',
  records: 'rows',
  series: 'rows',
  groups: 'records',
  object: 'group',
};
const MAX_VERIFIED = 6;
/** A quick proposal reads so many rows past the selection. */
const QUICK_ROWS = 300;

/**
 * The selection counts the rows of the file. With `isQuick` the layout is not run over the whole of the files, so the
 * types may yet change. Undefined if the selection holds nothing that a field could read.
 */
export function propose(
  excerpt: Excerpt,
  given: Layout,
  { ranges: inFile, isText }: Selection,
  choices: Choices = {},
  others: Excerpt[] = [],
  isQuick = false,
): Proposal | undefined {
  const ranges = inFile.map((range) => excerpt.rangeOf(range));
  const comment = commentOffer(excerpt, given, Math.min(...ranges.map(({ top }) => top)));
  const layout =
    comment && !choices.keepsComments
      ? setIgnore(given, comment)
      : withSelectionShown(excerpt, withLineLength(excerpt, given), ranges);
  const areApart = ranges.some((range) => range.top >= ranges[0]!.bottom || range.bottom <= ranges[0]!.top);
  const rows = ranges.flatMap(({ top, bottom }) => [top, bottom - 1]);
  const ownersUnder = (one: Layout) =>
    ownersOf(
      Context.ofFiles([excerpt, ...others], one, [rows], isQuick ? Math.max(...rows) + QUICK_ROWS : Infinity),
      { ranges, isText },
      areApart,
    );

  const inPlace = ownersUnder(layout);
  const withList = inPlace[0] && withTaggedList(inPlace[0]);
  const owners = [...(withList ? ownersUnder(withList).slice(0, 1) : []), ...inPlace];
  const idOf = ({ context }: Selected) => context.path.join('.');

  for (const selected of owners.toSorted(
    (a, b) => Number(idOf(b) === choices.owner) - Number(idOf(a) === choices.owner),
  )) {
    const shapes = areApart
      ? [{ id: 'object' as const, candidates: () => objectCandidates(selected, ranges) }]
      : shapesOf(selected);
    for (const shape of shapes.toSorted((a, b) => Number(b.id === choices.shape) - Number(a.id === choices.shape))) {
      // A page may end inside any record, and its head would then seem to be a part of that.
      const unpaged = shape.id === 'groups' && withoutPageHeads(selected.context, [selected.first]);
      if (unpaged)
        return propose(excerpt, unpaged, { ranges: inFile, isText }, { ...choices, shape: shape.id }, others, isQuick);
      const made = fieldOf(selected, shape, choices, isQuick);
      if (!made) continue;

      const { context } = selected;
      const words = ({ context: { path } }: Selected): Phrase =>
        path.length === 0 ? ['the file, once'] : ['every record of ', { name: path.at(-1)! }];
      const owner: Question = {
        key: 'owner',
        chosen: idOf(selected),
        options: owners.map((one) => ({ id: idOf(one), words: words(one) })),
      };
      const settled = isQuick
        ? { layout: context.layout, field: made.field, rows: [] }
        : verified(context, made, given, choices);
      return {
        ...made,
        ...settled,
        parent: context.path,
        shapes: shapes.map(({ id }) => id),
        shape: shape.id,
        type: settled.field.fields ? undefined : (settled.field.type ?? layout.defaults?.type ?? 'text'),
        questions: [...(owners.length > 1 ? [owner] : []), ...made.questions],
        comment,
        files: others.length + 1,
        isFromSample: !excerpt.isWhole,
      };
    }
  }
}

/** The chosen candidate of a shape, once the evaluator has borne it out, with its name and types. */
function fieldOf(selected: Selected, shape: Pick<Shape, 'id' | 'candidates'>, choices: Choices, isQuick: boolean) {
  const { context, lines } = selected;
  const { examples: answers = [] } = choices;
  const all = shape.candidates();
  const agreeing = all.filter((one) => agreesWith(selected, one, answers));
  let candidates = agreeing.length > 0 ? agreeing : all;

  for (let tries = 0; candidates.length > 0 && tries < MAX_VERIFIED; tries++) {
    const chosen = chosenOf(candidates, choices);
    const usual = context.path.includes(USUAL_NAMES[shape.id]) ? 'items' : USUAL_NAMES[shape.id];
    const keys = { ...chosen.keys, ...chosen.fields?.() };
    const untyped = withKeys<Field>(
      { name: freeName(context.names, nameFrom(chosen.title ?? '') ?? usual) },
      { ...keys, rows: keys.each && keys.rows === 'rest' ? undefined : keys.rows },
    );
    const path = [...context.path, untyped.name];
    const layout = ifValid(() => context.with(untyped));
    const to = isQuick ? selected.last.number + QUICK_ROWS : undefined;
    const trials =
      layout &&
      context.files.map((file, at) =>
        trial(file, layout, {
          path,
          to: at === 0 ? to : undefined,
          mostValues: at === 0 ? Infinity : undefined,
          rows: context.rowsSampled(at),
        }),
      );
    const read = new Set(
      trials && [
        ...trials[0]!.taken.map(({ row }) => row.number),
        ...trials[0]!.records.flatMap(({ starts }) => starts),
      ],
    );
    const wanted = (chosen.taken()[0] ?? []).filter(({ line }) => lines.some(({ row }) => row === line.row));
    if (!trials || (wanted.length > 0 && !wanted.some(({ line }) => read.has(line.number)) && !chosen.keys.optional)) {
      candidates = candidates.filter((one) => one !== chosen);
      continue;
    }

    const { field, nullMarks, spellings } = withTypes(
      context,
      untyped,
      trials.map(({ taken }) => taken),
      choices,
    );
    const spelling: Question = {
      key: 'spelling',
      chosen: choices.spelling,
      options: spellings.map(({ id, words }) => ({ id, words })),
    };
    const ends = [...new Set([wanted[0], wanted.at(-1)])].flatMap((one) =>
      one && read.has(one.line.number) ? exampleAt(context.files, 0, one.line, one) : [],
    );
    return {
      field,
      nullMarks,
      questions: [...questionsOf(selected, shape.id, candidates, chosen), ...(spellings.length > 0 ? [spelling] : [])],
      doubt: chosen === candidates[0] ? doubtOf(selected, candidates) : undefined,
      examples: [...ends, ...answers.filter((one) => agreesWith(selected, chosen, [one]))],
    };
  }
}

/** The field, and the layout to add it to, once the two have been run together over all the files. */
function verified(
  context: Context,
  { field: guessed, examples }: Pick<Proposal, 'field' | 'examples'>,
  given: Layout,
  { type, spelling }: Choices,
) {
  const path = [...context.path, guessed.name];
  const draft = context.with(guessed);
  const readings = context.files.map((one) => readingOf(one, strictly(draft)));
  const problems = readings.flatMap((reading) => reading.problems);
  const typed = withLosslessTypes(draft, problems, (field) => !type && !spelling && isWithin(field, path));

  const hasParts = descendants(fieldTree(typed)).some(({ field }) => field.complete === false);
  let settled =
    leavesSome(readings[0]!.problems) || hasParts ? withSampleSettled(context.excerpt, typed, given) : typed;
  // A total that was selected as one of the values is wanted.
  if (
    readings[0]!.problems.some(
      ({ code, line }) =>
        code === 'totals-row' && examples.some((one) => one.file === 0 && one.line === line && !one.isRefused),
    )
  )
    settled = withSampleSettled(context.excerpt, asPart(typed, path), given);
  const fields = nodeAt(fieldTree(settled), context.path)!.field.fields!;
  return {
    layout: changeField(settled, context.path, { fields: fields.slice(0, -1) }),
    field: fields.at(-1)!,
    rows: readings.map(({ rows }) => rows),
  };
}

/** Characters of a row whose tag comes again belong to a list of such rows: one value would be the first alone. */
function withTaggedList(selected: Selected): Layout | undefined {
  const { context, lines, first } = selected;
  const tag =
    context.split.by === 'none' &&
    !context.isRow &&
    lines.length === 1 &&
    selected.isPartOfCell &&
    leadingTag(first, context.fileSample(0).lines);
  if (!tag || context.samples.every((sample) => sample.lines.filter(meets(tag)).length < 2)) return undefined;
  return context.with({
    name: freeName(context.names, context.isFile ? 'rows' : 'items'),
    only: tag,
    each: 'row',
    fields: [],
  });
}
