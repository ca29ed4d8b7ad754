// From a selection to a field, with the choices that the card offers.

import type { Phrase } from '../layout/describe/words.ts';
import { addField, changeField, freeName, setIgnore, setLineLength } from '../layout/edit/edits.ts';
import type { Field, Layout, ValueType } from '../layout/schema/layout.ts';
import { descendants, fieldTree, nodeAt, type FieldPath } from '../layout/tree.ts';
import type { RowTally } from '../read/complete/sweep.ts';
import { IGNORED } from '../split/rows/row.ts';
import { commentMark, leadingCommentMark } from './comments.ts';
import { withSampleSettled } from './completeness.ts';
import { decide, type Decision, type Wishes } from './decide.ts';
import { exampleIn, type Range, type Selection } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import { Frame } from './frame.ts';
import { withLinesShown } from './ignoring.ts';
import { Line } from './line.ts';
import { strictly, withLosslessTypes } from './lossless.ts';
import { questionsOf, type Question } from './questions.ts';
import { readingOf } from './reading.ts';
import type { ShapeId } from './shapes.ts';
import { takesMore } from './siblings.ts';
import { withInnerFields } from './suggest.ts';
import { isWithin } from './trial.ts';

export interface Choices extends Wishes {
  /** The dotted path of the list whose records get the field; empty for the file. */
  owner?: string;
  keepsComments?: boolean;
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
  nullMarks: string[];
  /** The mark of the comment lines that it offers to ignore. */
  comment: string | undefined;
  /** The files that it was tried on. */
  files: number;
  /** How much of each of them the layout reads with it, this file first. */
  rows: RowTally[];
  /** It was judged on a part of the file. */
  isFromSample: boolean;
}

/** The selection counts the rows of the file. Undefined if it holds nothing that a field could read. */
export function propose(
  excerpt: Excerpt,
  given: Layout,
  selected: Selection,
  choices: Choices = {},
  others: Excerpt[] = [],
): Proposal | undefined {
  const ranges = selected.ranges.map((range) => excerpt.rangeOf(range));
  const top = Math.min(...ranges.map((range) => range.top));
  const comment = commentOffer(excerpt, given, top);
  const layout =
    comment && !choices.keepsComments
      ? setIgnore(given, comment)
      : withSelectionShown(excerpt, withLineLength(excerpt, given), ranges);
  const selection = { ...selected, ranges };
  const areApart = ranges.some((range) => range.top >= ranges[0]!.bottom || range.bottom <= ranges[0]!.top);
  const inPlace = ownersOf(excerpt, layout, selection, areApart, choices, others);
  const withList = inPlace[0] && withTaggedList(inPlace[0], others);
  const inList = withList ? ownersOf(excerpt, withList, selection, areApart, choices, others).slice(0, 1) : [];
  const found = [...inList, ...inPlace];
  const decision = found.find(({ example }) => example.frame.path.join('.') === choices.owner) ?? found[0];
  if (!decision) return undefined;
  const { frame, lines } = decision.example;
  const gathered = areApart ? gather(frame, selection, others) : undefined;
  const guessed =
    gathered ??
    (decision.shape === 'groups' ? withInnerFields(frame, decision.field, lines[0]!, others) : decision.field);
  const { layout: around, field, rows } = verified(frame, guessed, given, others, choices);
  const owners = found.map(({ example }) => example.frame.path);
  const ownerWords = (path: FieldPath): Phrase =>
    path.length === 0 ? ['the file, once'] : ['every record of ', { name: path.at(-1)! }];
  const owner: Question = {
    key: 'owner',
    chosen: frame.path.join('.'),
    options: owners.map((path) => ({ id: path.join('.'), words: ownerWords(path) })),
  };
  return {
    layout: around,
    parent: frame.path,
    field,
    shapes: gathered ? ['object'] : decision.shapes,
    shape: gathered ? 'object' : decision.shape,
    type: field.fields ? undefined : (field.type ?? layout.defaults?.type ?? 'text'),
    questions: [...(owners.length > 1 ? [owner] : []), ...(gathered ? [] : questionsOf(decision, choices))],
    nullMarks: gathered ? [] : decision.nullMarks,
    comment,
    files: others.length + 1,
    rows,
    isFromSample: !excerpt.isWhole,
  };
}

/** The field, and the layout to add it to, once the two have been run together over all the files. */
function verified(frame: Frame, guessed: Field, given: Layout, others: Excerpt[], { type, spelling }: Choices) {
  const path = [...frame.path, guessed.name];
  const draft = addField(frame.layout, guessed, frame.path);
  const readings = [frame.excerpt, ...others].map((one) => readingOf(one, strictly(draft)));
  const problems = readings.flatMap((reading) => reading.problems);
  const typed = withLosslessTypes(draft, problems, (field) => !type && !spelling && isWithin(field, path));
  const leavesSome = readings[0]!.problems.some(({ code }) => code === 'more-data' || code === 'totals-row');
  const hasParts = descendants(fieldTree(typed)).some(({ field }) => field.complete === false);
  const settled = leavesSome || hasParts ? withSampleSettled(frame.excerpt, typed, given) : typed;
  const fields = nodeAt(fieldTree(settled), frame.path)!.field.fields!;
  return {
    layout: changeField(settled, frame.path, { fields: fields.slice(0, -1) }),
    field: fields.at(-1)!,
    rows: readings.map(({ rows }) => rows),
  };
}

/** A decision for each record that the selection lies in, and for the file. The likeliest owner first. */
function ownersOf(
  excerpt: Excerpt,
  layout: Layout,
  selection: Selection,
  areApart: boolean,
  choices: Choices,
  others: Excerpt[],
): Decision[] {
  const [top, bottom] = [
    Math.min(...selection.ranges.map((one) => one.top)),
    Math.max(...selection.ranges.map((one) => one.bottom)),
  ];
  const filled = excerpt
    .under(layout)
    .lines.filter(({ number, isBlank }) => number >= top && number < bottom && !isBlank);
  if (filled.length === 0) return [];
  // A column may be selected with its header, or down several rows: one row stands for them all.
  const frames = Frame.around(excerpt, layout, filled[0]!.number);
  const below =
    filled.length > 1 && !frames.at(-1)!.isRow
      ? Frame.around(excerpt, layout, filled.at(-1)!.number).at(-1)!
      : undefined;
  if (
    below?.isRow &&
    below.header &&
    below.header.number >= top &&
    below.outer?.lines[0]!.number === frames.at(-1)!.lines[0]!.number
  )
    frames.push(below);
  const decisions = frames.reverse().flatMap((frame) => {
    const isInside = frame.lines.at(-1)!.number >= filled.at(-1)!.number;
    const example =
      (isInside || (frame.isRow && !areApart)) &&
      exampleIn(frame, areApart ? { ...selection, ranges: selection.ranges.slice(0, 1) } : selection);
    const isChosen = choices.owner === undefined || choices.owner === frame.path.join('.');
    return (example && decide(example, isChosen ? choices : {}, isChosen ? others : [])) || [];
  });
  const isUnlikely = ({ example: { frame, lines, cols, marked, isWholeLines }, support, shape }: Decision) => {
    if (!frame.outer) return false;
    if (frame.isRow && isWholeLines && frame.split.by === 'none') return true;
    if (frame.isRow)
      return filled.length > 1 && !marked && (cols.length > 1 || frame.isRead(lines[0]!, lines[0]!.spans[cols[0]!]));
    // What follows the last record seems to lie in it.
    const isTrailer =
      support <= 1 &&
      frame.records.length > 1 &&
      frame.records.at(-1)!.first === frame.lines[0]!.number &&
      shape !== 'groups';
    return (
      isTrailer ||
      (isWholeLines && lines.length > 1 && lines.length === frame.lines.filter(({ isBlank }) => !isBlank).length)
    );
  };
  return [...decisions.filter((one) => !isUnlikely(one)), ...decisions.filter(isUnlikely).reverse()];
}

/** Characters of a row whose tag comes again belong to a list of such rows: one value would be the first alone. */
function withTaggedList(
  { example: { frame, lines, marked }, start, field }: Decision,
  others: Excerpt[],
): Layout | undefined {
  const { row } = start.keys;
  if (!marked || start.id !== 'tag' || field.rows !== undefined || typeof row !== 'object' || !('find' in row))
    return undefined;
  const name = freeName(frame.names, frame.outer ? 'items' : 'rows');
  const list: Field = { name, only: row.find, each: 'row', fields: [] };
  const all = { ...list, fields: [{ name: 'value', chars: field.chars }] };
  return lines.length === 1 && takesMore(frame, all, field, others) ? frame.with(list) : undefined;
}

/** Cells in rows apart become an object, each with the field that it would get alone. */
function gather(frame: Frame, selection: Selection, others: Excerpt[]): Field {
  const fields: Field[] = [];
  for (const range of selection.ranges) {
    const example = exampleIn(frame, { ...selection, ranges: [range] });
    const field = example && decide(example, {}, others)?.field;
    if (field)
      fields.push({
        ...field,
        name: freeName(
          fields.map(({ name }) => name),
          field.name,
        ),
      });
  }
  return { name: freeName(frame.names, 'group'), fields };
}

/** With the first field, unless it is in them. */
export function commentOffer(excerpt: Excerpt, layout: Layout, top: number): string | undefined {
  if (layout.fields.length > 0 || layout.ignore !== undefined) return undefined;
  const { lines } = excerpt.under(layout);
  const mark = leadingCommentMark(lines);
  const last = mark && lines.findLast((line) => commentMark(line) === mark);
  // Between separators, the last of them may be the header.
  const isHeader =
    last &&
    last.cutter.separator !== undefined &&
    last.width > 1 &&
    last.cells.length === lines[lines.indexOf(last) + 1]?.cells.length;
  return last && last.number < top && !isHeader ? mark : undefined;
}

function withSelectionShown(excerpt: Excerpt, layout: Layout, ranges: Range[]): Layout {
  const { rows, rowSource } = excerpt.under(layout);
  const selected = ranges.flatMap(({ top, bottom }) => rows.slice(top, bottom));
  const areIgnored = selected.length > 0 && selected.every(({ flags }) => flags & IGNORED);
  return areIgnored
    ? withLinesShown(
        excerpt,
        layout,
        selected.map((row) => new Line(row, rowSource.cutter)),
      )
    : layout;
}

/** Records of one length are often saved with no line ends. */
export function withLineLength(excerpt: Excerpt, layout: Layout): Layout {
  const { by } = excerpt.source.split;
  if (layout.fields.length > 0 || layout.lineLength || (by !== 'none' && by !== 'fixed')) return layout;
  const lengths = excerpt.under(layout).lines.flatMap(({ text }) => [...text].length || []);
  return lengths.length > 2 && new Set(lengths).size === 1 ? setLineLength(layout, lengths[0]!) : layout;
}
