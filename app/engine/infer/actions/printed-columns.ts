// Cuts a table at the places where its columns are printed. A split at blanks cannot tell under which column a wrapped line
// stands.

import { columnLetters } from '../../layout/describe/words.ts';
import { changeField } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { readsNoCell } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import type { Line, Span } from '../lines/line.ts';
import { isNumber } from '../types/guess.ts';
import { ifValid } from './offer.ts';
import { withGuessedTypes } from './typed-fields.ts';

/** A number in a sibling file may be so many characters longer than any in the sample. */
const ROOM_FOR_DIGITS = 3;

/** The stretches in which some line has text. One blank does not set words apart, unless both are numbers. */
function columnsOf(lines: Line[]): Span[] {
  const phrases = lines.flatMap(({ text }) => [...text.matchAll(/\S+(?:(?<!\d) \S+| (?![-\d])\S+)*/g)]);
  const columns: Span[] = [];
  for (const { 0: phrase, index } of phrases.sort((a, b) => a.index - b.index)) {
    const last = columns.at(-1);
    if (last && index <= last.end) last.end = Math.max(last.end, index + phrase.length);
    else columns.push({ start: index, end: index + phrase.length });
  }
  return columns;
}

/** `records` are whole rows of the list. Undefined if their columns do not line up. */
export function withPrintedColumns(
  excerpt: Excerpt,
  layout: Layout,
  list: FieldPlan,
  records: Line[],
  wrapped: Line,
): Layout | undefined {
  const columns = columnsOf([...records, wrapped]);
  if (columns.length < 2) return undefined;
  const holdsNumbers = columns.map((span) => records.every((line) => isNumber(line.textAt(span).trim() || '0')));
  const cuts = columns.slice(1).map(({ start }, index) => {
    const { end } = columns[index]!;
    return !holdsNumbers[index + 1] ? start : holdsNumbers[index] ? end : Math.max(end, start - ROOM_FOR_DIGITS);
  });
  const widths = cuts.map((cut, index) => cut - (cuts[index - 1] ?? 0));
  const { path, field, children } = list.node;
  const cells = children.filter((child) => !readsNoCell(child.field));
  const keepsFields =
    cells.length === columns.length && cells.every((child, col) => child.field.col === col || !!field.header);
  const fields = keepsFields
    ? field.fields
    : columns.map((_, col): Field => ({ name: `column${columnLetters(col)}`, col }));
  // The last cell is there even if it is empty.
  const split = { by: 'fixed' as const, widths: [...widths, Math.max(200, columns.at(-1)!.end)] };
  const changed = ifValid(() => changeField(layout, path, { split, fields }));
  return changed && !keepsFields ? withGuessedTypes(excerpt, changed, path) : changed;
}
