// Makes a field of a number that a file states about its lists, such as a total or a closing balance.

import { dropRightWhile, negate, pick, upperFirst } from 'es-toolkit';
import { insertField } from '../../layout/edit/arrange.ts';
import { changeField, withKeys } from '../../layout/edit/edits.ts';
import type { Field, Layout, Match } from '../../layout/schema/layout.ts';
import { asList, isList, type FieldNode, type FieldPath } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { hasLetter, overlap, type Line, type Span } from '../lines/line.ts';
import { nameFrom } from '../types/names.ts';
import { anyOf, meets, openingWords } from '../lines/phrases.ts';
import { kindOfText } from '../lines/tokens.ts';
import { saysTotal } from '../lines/totals.ts';
import { ifValid } from './offer.ts';
import { holdsNumber, Outcome } from './outcome.ts';

export interface StatedNumber {
  /** With the field, and with its row taken out of any list that read it. */
  layout: Layout;
  outcome: Outcome;
  path: FieldPath;
}

interface Context {
  excerpt: Excerpt;
  layout: Layout;
  outcome: Outcome;
}

/** The ways to read the number at `span` in a field of `holder`, which is the root or a list of groups. */
export function statedNumbers(context: Context, line: Line, span: Span, holder: FieldPlan): StatedNumber[] {
  const { excerpt, layout, outcome } = context;
  const isAt = (cell: { start: number; end: number }) => overlap(line.spanOf(cell.start, cell.end), span);
  const known = outcome
    .cellsIn(line)
    .find((cell) => isAt(cell) && cell.field.owner === holder && holdsNumber(cell.field));
  if (known) return [{ layout, outcome, path: known.field.node.path }];

  const readers = outcome.cellsIn(line).map(({ field }) => listOfRows(field));
  const skippers = holder.descendants.filter(({ node }) => node.field.skip && meets(node.field.skip)(line));
  const lists = [...new Set([...readers, ...skippers])].filter(
    (list) => list !== undefined && list !== holder,
  ) as FieldPlan[];
  const { lines } = excerpt.under(layout);
  const model = modelOf(outcome, line, span);
  const written: Partial<Field> = model?.node.field ?? { type: 'number' };
  const options = pick(written, ['type', 'decimalMark', 'negative', 'affix', 'scale']);
  // Of several totals in a row, each is also named after its column.
  const column = model && line.kinds.replace(/[^9]/g, '').length > 1 ? upperFirst(model.name) : '';

  const isAtTop = !holder.parent && outcome.cells.every(({ row }) => row.number >= line.number);
  const slot = { parent: holder.node.path, index: isAtTop ? 0 : holder.children.length };

  const adjacent = lists.length === 0 ? adjacentLabel(line, span) : undefined;
  const labelled = adjacent && { contains: adjacent };

  return [...(labelled ? [labelled] : []), ...matchesFor(line)].flatMap((match) => {
    // A total's label may differ from group to group, so it is named by the words that all of them have.
    const label = match === labelled ? adjacent! : typeof match === 'string' ? match : openingWords(line, 2).join(' ');
    const name = (nameFrom(label) ?? 'total') + column;
    const skipping = lists.reduce(
      (changed, { node }) =>
        changeField(changed, node.path, {
          skip: widened(node.field.skip, match, lines),
          // Whatever follows the last subtotal of a file is then no item.
          ...(endsItsGroup(outcome, node, line, lines.filter(meets(match))) && { rows: { until: match } }),
        }),
      layout,
    );
    for (const place of match === labelled ? [{ label: labelled }] : placesFor(line, span, match, model)) {
      const field: Field = { name, ...place, ...options, type: options.type === 'integer' ? 'number' : options.type };
      let path: FieldPath = [];

      const added = ifValid(() => ({ path } = insertField(skipping, withKeys(field, {}), slot)).layout);
      const next = added && new Outcome(excerpt, added);
      const read = next?.cellsIn(line).find((cell) => cell.field === next.fieldAt(path) && isAt(cell));
      if (read && read.record.valueOf(read.field) !== null) return [{ layout: added!, outcome: next!, path }];
    }
    return [];
  });
}

/** Whether a list inside groups has one of these `totals` in each group, and no item between it and the group's end. */
function endsItsGroup(outcome: Outcome, node: FieldNode, line: Line, totals: Line[]): boolean {
  const list = outcome.plan.of(node);
  if (!list.owner.parent || (node.field.rows ?? 'rest') !== 'rest') return false;
  const starts = outcome.recordsOf(list.owner).map((group) => group.line);
  const groupOf = (number: number) => starts.findLastIndex((start) => start <= number);
  const group = groupOf(line.row.line);
  const isLast = outcome.recordsOf(list).every((item) => item.line <= line.row.line || groupOf(item.line) > group);
  return isLast && new Set(totals.map(({ row }) => groupOf(row.line))).size === starts.length;
}

/** `Total` takes the place of `Total Deck` and `Total Galley`, since the next file has other groups. */
function widened(skip: Match | undefined, match: Match, lines: Line[]): Match {
  const others = lines.filter(negate(meets(match)));
  return anyOf([...asList(skip).filter((old) => others.some(meets(old)) || !lines.some(meets(old))), match]);
}

/** The innermost list that takes a field's row as an item. */
function listOfRows(field: FieldPlan): FieldPlan | undefined {
  const isDownward = field.records ? field.records.kind === 'row' : isList(field.node) && field.rows.kind !== 'none';
  return isDownward ? field : field.parent && listOfRows(field.parent);
}

/** The column of numbers that the span stands under, or else the nearest. Its way of writing them is likely the same. */
export function modelOf(outcome: Outcome, line: Line, span: Span): FieldPlan | undefined {
  const numbers = outcome.cells.filter(
    ({ field, row }) => holdsNumber({ ...field, shape: 'value' }) && row.number !== line.number,
  );
  const column = line.spans.findIndex((one) => overlap(one, span));
  const distance = ({ row, start, end, field }: (typeof numbers)[number]) => {
    const own =
      line.cutter.separator === undefined
        ? Math.abs(end - row.start - span.end)
        : Math.abs(row.text(row.start, start).split(line.cutter.separator).length - 1 - column);
    // A column of a list goes before another total that stands under it.
    return own * 1000 + (listOfRows(field) ? 0 : 500) + Math.min(499, Math.abs(row.number - line.number));
  };
  return numbers.reduce<(typeof numbers)[number] | undefined>(
    (best, cell) => (!best || distance(cell) < distance(best) ? cell : best),
    undefined,
  )?.field;
}

/**
 * The cell of words just before a line's last value, where other text may stand at its left. That text is often an
 * address, which the next file does not have.
 */
function adjacentLabel(line: Line, span: Span): string | undefined {
  const column = line.spans.findIndex((one) => overlap(one, span));
  const before = line.cells.slice(0, Math.max(0, column)).filter(Boolean);
  const label = before.at(-1) ?? '';
  const mayHaveNeighbour = !!line.row.own?.detailOf(column)?.box || (before.length > 1 && !saysTotal(line));
  const isLastCell = line.cutter.separator !== undefined && column === line.width - 1;
  return isLastCell && mayHaveNeighbour && kindOfText(label) === 'word' ? label : undefined;
}

/** From the narrowest to the widest. */
function matchesFor(line: Line): Match[] {
  const words = dropRightWhile(openingWords(line), (word) => !hasLetter(word));
  const labelAt = line.cells.findIndex((text) => hasLetter(text) && !/\d/.test(text));
  const all: Match[] = [
    ...(line.cutter.separator !== undefined && labelAt >= 0
      ? [withKeys({ is: line.cells[labelAt]! }, { col: labelAt || undefined } as object)]
      : []),
    ...words.map((_, dropped) => words.slice(0, words.length - dropped).join(' ')).filter(hasLetter),
    ...(line.text.match(/\p{L}{3,}/gu) ?? []).slice(0, 2).map((contains) => ({ contains })),
    ...(line.cells[0] === '' && labelAt < 0 ? [{ is: '' }] : []),
  ];
  return all.filter((match) => meets(match)(line));
}

function* placesFor(line: Line, span: Span, match: Match, model: FieldPlan | undefined): Iterable<Partial<Field>> {
  const column = line.spans.findIndex((one) => overlap(one, span));
  const isByWords = line.cutter.cutsWords || line.spans.length === 1;
  const words = [...line.text.matchAll(/\S+/g)];
  const word = words.findIndex(({ 0: text, index }) => overlap({ start: index, end: index + text.length }, span));
  for (const nth of [undefined, -1]) {
    const row = { find: match, ...(nth && { nth }) };
    if (!isByWords) yield { row, col: column };
    if (model?.chars) yield { row, chars: model.node.field.chars };
    // The words of a label may differ in number from one group to the next, so the number is counted from the end.
    yield { row, col: word - words.length, ...(!line.cutter.cutsWords && { split: { by: 'whitespace' } }) };
  }
}
