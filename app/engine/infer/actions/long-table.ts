// "Make long": a cross-table or a plate as a record for each cell, with the labels of its row and its column.

import { range as rangeOf, sum, zip } from 'es-toolkit';
import { changeField, EditError, freeName, withKeys } from '../../layout/edit/edits.ts';
import { totalOf } from '../../layout/proof.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { FieldPath } from '../../layout/tree.ts';
import { isInside } from '../../plan/plan.ts';
import { indentOf } from '../../split/indent.ts';
import { typeReader } from '../../values/reader.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { hasLetter, type Line } from '../lines/line.ts';
import { nameFrom } from '../types/names.ts';
import { anyOf, openingWords } from '../lines/phrases.ts';
import { withChecks } from './checks.ts';
import { withFootnotesApart } from './footnotes.ts';
import { cheapestFirst, ifValid, type Offer, type Pointing } from './offer.ts';
import { Outcome } from './outcome.ts';
import { replacing, withGuessedTypes } from './typed-fields.ts';

const MAX_HEADER_ROWS = 4;
const MAX_NOTES = 5;

interface CrossTable {
  /** All the lines of the file, and those of the table. */
  all: Line[];
  header: Line[];
  body: Line[];
  /** The number of columns that label the rows. */
  labels: number;
  /** The labels of a last row and a last column that are the sums of the others. */
  totalRow: string | undefined;
  totalColumn: string | undefined;
}

export function longTable(pointing: Pointing): Offer[] {
  const { excerpt, others } = pointing;
  const table = crossTableAt(pointing);
  const rows = new Set([...table.header, ...table.body].map(({ number }) => number));
  const skip = table.totalRow && (table.body[0]!.cutter.cutsWords ? table.totalRow : { is: table.totalRow });
  const tried = startsOf(table).flatMap((start) =>
    formsOf(table).map((form) => {
      const made = replacing(pointing, rows, { name: 'rows', ...start, rows: endOf(table), skip, ...form });
      const outcome = new Outcome(excerpt, made.layout);
      const list = outcome.fieldAt(made.path);
      const read = new Set(outcome.recordsOf(list).map(({ line }) => line));
      const isExact = read.size === table.body.length && table.body.every(({ row }) => read.has(row.line));
      const values = outcome.cells.filter(({ field, start, end }) => isInside(field, list) && end > start).length;
      return { ...made, isExact, errors: outcome.errors, values };
    }),
  );
  const [best] = cheapestFirst(
    tried.filter(({ isExact }) => isExact),
    ({ errors, values, layout, path }) => [
      errors,
      -values,
      others.filter((other) => !findsRows(other, layout, path)).length,
    ],
  );
  if (!best)
    throw new EditError('No rule finds this table. Select its values, without the labels of the rows and columns.');

  const { path, note } = best;
  const finished = (untyped: Layout) => withRowSums(excerpt, withGuessedTypes(excerpt, untyped, path), path);
  const apart = withFootnotesApart([excerpt, ...others], best.layout, path);
  const hasFootnotes = apart !== best.layout;
  const layout = finished(apart);
  const words = `A record for each cell of ${table.body.length} rows${hasFootnotes ? ', with footnote marks in fields of their own' : ''}${note}`;
  const filled = changeField(layout, [...path, 'cells'], { where: 'NOT(ISBLANK(value))' });
  const hasGaps = table.body.some(
    ({ cells, width }) => cells.slice(table.labels, width).includes('') || width < table.body[0]!.width,
  );
  return [
    { words, layout, path },
    ...(hasGaps ? [{ words: 'The same, without the empty cells', layout: filled, path }] : []),
    ...(hasFootnotes
      ? [{ words: 'The same, with the marks left in the text', layout: finished(best.layout), path }]
      : []),
  ];
}

function findsRows(excerpt: Excerpt, layout: Layout, path: FieldPath): boolean {
  const outcome = new Outcome(excerpt, layout);
  return outcome.recordsOf(outcome.fieldAt(path)).length > 0;
}

/** With a check of the column of totals, if there is one and it adds up exactly. */
function withRowSums(excerpt: Excerpt, layout: Layout, path: FieldPath): Layout {
  const check = { name: 'row total', formula: 'SUM(cells.value) = total' };
  const checked = ifValid(() => withChecks(layout, path, check));
  return checked && totalOf(new Outcome(excerpt, checked).checks).failed === 0 ? checked : layout;
}

/** The selection may be any part of the table, with its labels or without. */
function crossTableAt({ excerpt, layout, lines, selection }: Pointing): CrossTable {
  const all = excerpt.under(layout).lines;
  const { left, right } = selection.ranges[0]!;
  const model =
    lines.findLast(({ kinds }) => kinds.includes('9')) ??
    all.find((line) => line.number > lines[0]!.number && line.kinds.includes('9')) ??
    lines.at(-1)!;
  const labels = left > 0 && right - left > 1 && !selection.isText ? left : Math.max(1, model.kinds.indexOf('9', 1));
  const hasCells = (line: Line | undefined) => !!line && !line.isBlank && line.width > labels;
  const isHeading = (index: number) =>
    !!all[index] && !all[index].isBlank && hasCells(all[index - 1]) && hasCells(all[index + 1]);
  let [top, end] = [all.indexOf(lines[0]!), all.indexOf(lines.at(-1)!) + 1];
  while (hasCells(all[top - 1]) || isHeading(top - 1)) top--;
  while (hasCells(all[end]) || isHeading(end)) end++;
  // Under a split at blanks, a title has cells too, though fewer than a row of the table.
  const run = all.slice(top, end).filter(({ isBlank, isMarks }) => !isBlank && !isMarks);
  while (run[0] && run[0].number < lines[0]!.number && model.cutter.cutsWords && run[0].width < model.width - labels)
    run.shift();

  const hasValues = ({ kinds }: Line) => kinds.slice(labels).includes('9');
  const isHeader = (line: Line) =>
    line.width > labels && (!line.kinds.slice(0, labels).trim() || (hasValues(model) && !hasValues(line)));
  const height = Math.max(
    1,
    run.slice(0, MAX_HEADER_ROWS + 1).findIndex((line, index) => index > 0 && !isHeader(line)),
  );
  const [header, body] = [run.slice(0, height), run.slice(height)];
  if (body.length === 0 || model.width <= labels)
    throw new EditError('Select a table that has labels for its rows at the left, and for its columns above.');
  const values = body.map(({ cells }) => cells.slice(labels, model.width).map((text) => numberOf(text) ?? 0));
  const totalRow = endsInSums(zip(...values) as number[][]) ? body.at(-1)!.cells.find(Boolean) : undefined;
  const totalColumn = header.length === 1 && endsInSums(values) ? header[0]!.cells.findLast(Boolean) : undefined;
  return { all, header, body: totalRow ? body.slice(0, -1) : body, labels, totalRow, totalColumn };
}

const numberReader = typeReader({ type: 'number', negative: 'brackets' });
const numberOf = (text: string) => numberReader.read(text)[0]?.value as number | undefined;

/** Whether nearly each series ends in the sum of its other numbers, give or take their rounding. */
function endsInSums(series: number[][]): boolean {
  const isSum = (all: number[]) =>
    all.length > 2 && Math.abs(sum(all) - 2 * all.at(-1)!) <= Math.abs(all.at(-1)!) / 500;
  const filled = series.filter((all) => all.at(-1));
  return filled.length > 1 && filled.filter(isSum).length >= 0.8 * filled.length;
}

/** The sturdiest first. */
function startsOf({ all, header: [first], labels }: CrossTable): Partial<Field>[] {
  const index = all.indexOf(first!);
  const heading = all.slice(0, index).findLast(({ isBlank }) => !isBlank);
  const words = heading && openingWords(heading, 3).join(' ');
  const corner = first!.cells[0]!;
  const byHeading = words && hasLetter(words) ? [{ find: words, offset: 1 }] : [];
  const cell = { col: corner === '' ? labels : 0, is: corner || first!.cells[labels]! };
  const byCell = hasLetter(corner) ? [] : [{ find: cell }];
  // A heading right above the table belongs to it. Any other is only the last line of what goes before.
  const isHeadingFirst =
    (heading === all[index - 1] && corner === '') || (cell.is !== '1' && /[\p{L}\d]/u.test(cell.is));
  const rows: Field['row'][] = [
    ...(heading ? [] : [undefined]),
    ...(hasLetter(corner) && !/\d/.test(corner) ? [{ find: corner }] : []),
    ...(isHeadingFirst ? [...byHeading, ...byCell] : [...byCell, ...byHeading]),
    index,
  ];
  return rows.map((row) => ({ row }));
}

function endOf({ all, body, totalRow, labels }: CrossTable): Field['rows'] {
  const [first, last] = [body[0]!, body.at(-1)!].map((line) => all.indexOf(line));
  const hasBlanks = all.slice(first, last).some(({ isBlank }) => isBlank);
  const below = all.slice(last! + (totalRow ? 2 : 1));
  if (!hasBlanks && (below[0]?.isBlank ?? true)) return { until: { blank: true } };
  const notes = below.filter(({ isBlank }) => !isBlank).slice(0, MAX_NOTES);
  if (notes.length === 0) return undefined;
  // The next file may have other notes, but they too have no values beside them.
  const hasValue = ({ cells }: Line) => !!cells[labels];
  if (!hasBlanks && !notes[0]!.cutter.cutsWords && body.every(hasValue) && !hasValue(notes[0]!))
    return { until: [{ blank: true }, { col: labels, is: '' }] };
  return { until: anyOf(notes.flatMap((line) => openingWords(line, 1))) };
}

const areYears = (titles: string[]) =>
  titles.length > 0 && titles.every((text) => /^(19|20)\d\d(?![\d/.-])\W*(\w\W*)?$/.test(text));

/** The keys of the table, in the forms that its rows may need. */
function formsOf({ header, body, labels, totalColumn }: CrossTable): Partial<Field>[] {
  const last = header.at(-1)!;
  const { cutsWords } = last.cutter;
  const hasCorner = !cutsWords || last.width >= body[0]!.width;
  const names = ['cells', 'parent', 'total'];
  const unique = (name: string) => names[names.push(freeName(names, name)) - 1]!;
  const rowLabels = rangeOf(labels).map((col): Field => {
    const name = unique((hasCorner && nameFrom(header.findLast(({ cells }) => cells[col])?.cells[col] ?? '')) || 'row');
    return withKeys<Field>({ name, col }, { fillDown: body.some(({ cells }) => !cells[col]) || undefined });
  });
  const isOutline =
    labels === 1 &&
    !cutsWords &&
    new Set(body.filter(({ cells }) => cells[0]).map(({ row, cutter }) => indentOf(row, cutter))).size > 1;
  const left: Field[] = !isOutline
    ? rowLabels
    : [
        { name: 'parent', from: 'parent' },
        { ...rowLabels[0]!, convert: [{ replace: ['^\\s+', ''] }] },
      ];
  const columnLabels = header.map((_, headerRow): Field => ({
    name: unique(areYears(header[headerRow]!.cells.slice(labels, -1).filter(Boolean)) ? 'year' : 'column'),
    from: 'header',
    ...(header.length > 1 && { headerRow }),
  }));
  const cells = (keys: Partial<Field>, labelled = columnLabels): Field => ({
    name: 'cells',
    ...keys,
    each: 'col',
    fields: [...labelled, { name: 'value' }],
  });
  const table = { each: 'row' as const, header: header.length === 1 || { rows: last.number - header[0]!.number + 1 } };
  const values: Field[] = totalColumn
    ? [cells({ col: labels, cols: 'others' }), { name: 'total', col: { header: totalColumn }, hidden: true }]
    : [cells({ col: labels, cols: 'rest' })];
  const toEnd = { ...table, fields: [...left, ...values] };

  const width = Math.max(...header.map((line) => line.width));
  // A split of its own keeps the note from claiming the header's last column.
  const split = { by: 'delimited' as const, separator: last.cutter.separator };
  const hasNote = split.separator !== undefined && body.every((line) => line.width === width + 1);
  const forms: Partial<Field>[] = [
    toEnd,
    ...(hasNote
      ? [
          {
            ...table,
            ragged: true,
            fields: [...left, { name: unique('note'), split, col: -1 }, cells({ cols: { headers: { blank: false } } })],
          },
        ]
      : []),
    { ...toEnd, ragged: true },
  ];
  if (!cutsWords) return forms;
  // With no cell in its corner, the header has its names one column too far left, unless they line up with the values.
  const aligned = {
    split: { by: 'aligned' as const },
    ...toEnd,
    fields: [rowLabels[0]!, ...values.with(0, { ...values[0]!, col: 1 })],
  };
  return hasCorner ? [forms[0]!, aligned] : [aligned];
}
