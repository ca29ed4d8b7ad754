// What a shape makes of a selection: the keys that it has in any case, and the rules to choose among.

import { columnLetters } from '../layout/describe/words.ts';
import type { Field } from '../layout/schema/layout.ts';
import { fixedStart, rowStarts } from './anchors.ts';
import { boundColumns, byHeader, byPosition, charsOf, placedColumns, seriesColumns } from './columns.ts';
import type { Rule } from './example.ts';
import type { Frame } from './frame.ts';
import { bind, titlesOver } from './headers.ts';
import { labelsOf } from './labels.ts';
import type { Line } from './line.ts';
import { afterLabel, partRules, sharedLabel, withoutPunctuation } from './parts.ts';
import { labelInWord, openingWords } from './phrases.ts';
import { JUST_THE_SELECTION, reachesAcross, reachesDown, wrappedSelection } from './reaches.ts';
import { runFrom } from './runs.ts';
import type { ShapeId } from './shapes.ts';
import type { Survey } from './survey.ts';

/** The rules that go with one reach. */
export interface Way {
  reach: Rule;
  starts: Rule[];
  /** The first line that it must take, and the last that it should. */
  first: Line;
  last: Line;
}

export interface Outline {
  ways: Way[];
  /** For a value that is part of its cell. */
  parts: Rule[];
  title?: string;
}

const ANYWHERE: Rule = { id: 'anywhere', keys: {} };
const ONE: Rule = { id: 'one', keys: {} };

const withKeys = (rules: Rule[], keys: Partial<Field>) =>
  rules.map((rule) => ({ ...rule, keys: { ...rule.keys, ...keys } }));

export function outlineOf(survey: Survey, shape: ShapeId): Outline {
  const { lines, cols, marked } = survey.example;
  if (shape === 'groups') return groups(survey);
  const isAcross =
    shape === 'object' ||
    (lines.length === 1 && (shape === 'value' || (shape === 'list' && cols.length > 1 && !marked)));
  return isAcross ? inOneRow(survey, shape) : downward(survey, shape);
}

/** A list that looks for its records is empty in a file of another kind, unless it must find a first one. */
function soughtStarts({ each }: Partial<Field>): Rule[] {
  if (typeof each !== 'object' || !('startsAt' in each)) return [ANYWHERE];
  return [
    { ...ANYWHERE, words: ['at the first record, if there is one'] },
    { id: 'needed', keys: { row: { find: each.startsAt } }, words: ['at the first record; to have none is an error'] },
  ];
}

function groups({ example: { frame }, groupings }: Survey): Outline {
  const ways = groupings.map((reach) => ({
    reach: { ...reach, keys: { fields: [], ...reach.keys } },
    starts: reach.isSought ? soughtStarts(reach.keys) : rowStarts(frame, reach.starts[0]!, false),
    first: reach.starts[0]!,
    last: reach.starts.at(-1)!,
  }));
  const [best] = groupings;
  const [opening = ''] = best?.id === 'opening' ? openingWords(best.starts[0]!, 1) : [];
  const word = /^[^\p{L}\w]*(\p{L}{4,})[^\p{L}\w]*$/u.exec(opening)?.[1]!.toLowerCase();
  return { ways, parts: [], title: word?.replace(/[a-rt-z]$/, '$&s') };
}

/** The rules for marked characters: by their place in the row, or as a part of their cell. */
function markedParts(
  { example: { frame, cols, marked }, data }: Survey,
  ownLabel = '',
): { parts: Rule[]; isByPlace: boolean } {
  const [line, span] = [data[0]!, data[0]!.spans[cols[0]!]];
  const label = data.length > 1 && cols.length === 1 ? sharedLabel(data, cols[0]!) : undefined;
  if (!marked && label) return { parts: [afterLabel(label)], isByPlace: false };
  if (!marked)
    return {
      parts: cols.length === 1 && frame.split.by === 'whitespace' ? withoutPunctuation(line.cells[cols[0]!] ?? '') : [],
      isByPlace: false,
    };
  if (!span || cols.length > 1 || frame.split.by === 'none' || frame.split.by === 'fixed')
    return { parts: [], isByPlace: true };
  const [start, end] = [Math.max(span.start, marked.start), Math.min(span.end, marked.end)];
  const text = (from: number, to: number) => line.textAt({ start: from, end: to });
  const [before, after] = [text(span.start, start).slice(ownLabel.length).trimStart(), text(end, span.end)];
  return {
    parts: ownLabel && before + after === '' ? [] : partRules(before, text(start, end), after),
    isByPlace: false,
  };
}

function inOneRow(survey: Survey, shape: ShapeId): Outline {
  const { example } = survey;
  const { frame, cols, marked } = example;
  const [line, col] = [example.lines[0]!, cols[0]!];
  // A label in the cell itself is not part of what is read after it.
  const own = marked && cols.length === 1 && !frame.header ? labelInWord(line.cells[col] ?? '') : undefined;
  const labels = frame.header ? [] : labelsOf(frame, line, col, cols.length === 1);
  const ownLabels =
    own && line.spans[col]!.start + own.length <= marked!.start ? labels.filter(({ id }) => id.startsWith('own')) : [];
  const { parts, isByPlace } = markedParts({ ...survey, data: [line] }, ownLabels.length > 0 ? own : undefined);
  const rows = frame.isRow ? rowsOfTable(frame) : [line];
  const above = frame.isRow ? undefined : frame.filledBeside(line, -1);
  const titles = frame.header?.cells ?? (above ? titlesOver(above, line) : []);
  const down = frame.isRow ? [ANYWHERE] : rowStarts(frame, line, true);
  const way = (reach: Rule, starts: Rule[]): Way => ({ reach, starts, first: line, last: line });
  if (isByPlace) return { ways: [way(ONE, withKeys(down, charsOf(marked!)))], parts };
  if (shape === 'object') {
    const fields = frame.header
      ? boundColumns(example, { names: titles, columnOf: (one) => one })
      : placedColumns(example, rows, titles, false);
    return { ways: [way({ id: 'one', keys: { ...(!frame.isRow && { rows: 1 }), fields } }, down)], parts: [] };
  }
  const place = frame.header
    ? byHeader(titles, col)
    : frame.isRow && cols.length === 1
      ? byPosition(example, col, rows, !!frame.node.field.only)
      : col > 0 || frame.isRow
        ? { col }
        : {};
  const byPlace = withKeys(down, place);
  // In a table, the words beside a value are other values, unless a mark says that they label it.
  const [sure, loose] = [true, false].map((isSure) =>
    labels.filter(({ id }) => (!frame.isRow || /^(closed|own)/.test(id)) === isSure),
  );
  const opensRecord =
    !!frame.outer &&
    frame.indexOf(line) === 0 &&
    col === 0 &&
    !labels.some(({ id, keys }) => id.startsWith('own') || keys.chars);
  const isUnderTitle = titles.length > 0 && /^9+$/.test(line.kinds);
  const starts =
    ownLabels.length > 0
      ? ownLabels
      : opensRecord || isUnderTitle
        ? [...byPlace, ...labels]
        : [...sure!, ...byPlace, ...loose!];
  const reaches = shape === 'list' ? reachesAcross(example) : reachesOfText(survey, parts.length > 0);
  return {
    ways: reaches.map((reach) => way(reach, starts)),
    parts,
    // The first of a row of titles does not name them all.
    title:
      (shape === 'list' && col === 0 && !frame.isRow ? undefined : titles[col]) ||
      (frame.isRow ? `column ${columnLetters(col)}` : undefined),
  };
}

function rowsOfTable(frame: Frame): Line[] {
  const { cutter } = frame.lines[0]!;
  return frame.records.flatMap(
    ({ first }) => frame.outer!.lines[frame.outer!.indexOf({ number: first })]?.under(cutter) ?? [],
  );
}

/** A text that ends its row may have more words in the next file. */
function reachesOfText({ example: { frame, lines, cols, marked } }: Survey, isPart: boolean): Rule[] {
  const [line, last] = [lines[0]!, cols.at(-1)!];
  const rest: Rule = { id: 'rest', keys: { join: ' ' } };
  const exact: Rule = { id: JUST_THE_SELECTION, keys: cols.length > 1 ? { cols: cols.length, join: ' ' } : {} };
  const isText = cols.length > 1 || (line.kinds[last] !== '9' && !/[:=][-+]?[\d.]+$/.test(line.cells[last] ?? ''));
  // A word that ends a clause may be two words in the next record.
  const endsClause = !marked && !frame.isRow && /^\p{L}+[,;]$/u.test(line.cells[last] ?? '');
  if (cols.length === 1 && (!isText || (isPart && !endsClause) || frame.split.by !== 'whitespace' || frame.header))
    return [ONE];
  const stop = /[,;]$/.exec(line.cells[last] ?? '')?.[0];
  const upTo: Rule[] =
    stop && frame.split.by === 'whitespace'
      ? [
          {
            id: 'stop',
            keys: { split: { ...frame.split, comment: stop }, join: ' ' },
            words: [`the words up to “${stop}”`],
          },
        ]
      : [];
  const [gap, next] = [line.spans[last]?.end ?? 0, line.spans[last + 1]?.start ?? 0];
  const toGap: Rule[] =
    next - gap > 1 && cols.length > 1 && frame.split.by === 'whitespace'
      ? [{ id: 'gap', keys: { split: { by: 'whitespace', gap: 2 } }, words: ['the words up to a wide gap'] }]
      : [];
  return last + 1 >= line.width ? [rest, exact] : [...upTo, ...toGap, exact, rest];
}

function downward(survey: Survey, shape: ShapeId): Outline {
  const { example, tagged } = survey;
  const { frame, cols, marked } = example;
  let { heads, data, run, binding } = survey;
  if (shape === 'table' && !binding?.isBound) {
    // The user says that the first row holds the names.
    [heads, data] = [example.lines.slice(0, 1), example.lines.slice(1)];
    run = runFrom(frame, data, heads[0]);
    binding = { ...bind(frame, heads, run.lines, data), isBound: true };
    if (!binding.keys.header)
      binding = { keys: { header: true }, names: heads[0]!.cells, columnOf: (col) => col, isBound: true };
  } else if (heads[0] === example.lines[0] && (shape === 'value' || (binding?.isBound && shape === 'records'))) {
    [heads, data, binding] = [[], example.lines, undefined];
    run = runFrom(frame, data);
  }
  const titles = binding?.names ?? (heads === survey.heads ? survey.titles : []);
  const isBound = !!binding?.isBound && (shape === 'table' || shape === 'series');
  const { parts, isByPlace } =
    shape === 'list' || marked ? markedParts({ ...survey, data }) : { parts: [], isByPlace: false };
  const reachesEnd = data.every((line) => line.width <= cols.at(-1)! + 1);
  const across: Field['cols'] = shape !== 'matrix' ? undefined : reachesEnd ? 'rest' : cols.length;
  const selected = { ...example, lines: data };

  function contents(rows: Line[], isTagged: boolean, isUnderHeader = isBound): Partial<Field> {
    if (shape === 'value') return { split: { by: 'none' }, join: '\n' };
    if (shape === 'matrix') return cols[0]! > 0 ? { col: cols[0] } : {};
    const place = () => (isByPlace ? charsOf(marked!) : byPosition(selected, cols[0]!, rows, isTagged));
    if (shape === 'list')
      return Object.fromEntries(Object.entries(place()).filter(([key, value]) => key !== 'col' || value !== 0));
    const series =
      shape === 'series' &&
      seriesColumns(selected, isUnderHeader ? binding : binding && { ...binding, isBound: false }, rows);
    const columns = () =>
      marked
        ? [{ name: 'value', ...place(), ...parts[0]?.keys }]
        : isUnderHeader
          ? boundColumns(example, binding!)
          : placedColumns(selected, rows, titles, isTagged);
    return { ...(isUnderHeader && binding!.keys), each: 'row', fields: series || columns() };
  }

  const add = (reach: Rule, keys: Partial<Field>): Rule => ({ ...reach, keys: { ...keys, ...reach.keys } });
  const [first, last] = [run.lines[0]!, run.lines.at(-1)!];
  const ofRun = contents(run.lines, false);
  const runReaches = reachesDown(example, shape === 'value' ? { ...run, ...textBlock(frame, data) } : run, across);
  const ways: Way[] = runReaches.map((reach) => ({
    reach: add(reach, ofRun),
    starts: isBound ? headerStarts(frame, heads[0]!, ofRun) : rowStarts(frame, first, reach.id === 'blank', true),
    first,
    last: shape === 'value' ? textBlock(frame, data).lines.at(-1)! : last,
  }));
  if (shape === 'matrix')
    ways.unshift(
      ...wrappedSelection(example).map((reach) => ({
        reach,
        starts: rowStarts(frame, data[0]!, false),
        first: data[0]!,
        last: data.at(-1)!,
      })),
    );
  if (tagged && !isBound && shape !== 'value') {
    const keys: Partial<Field> = {
      only: tagged.match,
      ...(shape === 'list' || shape === 'matrix' ? { rows: 'rest' as const } : {}),
      ...(across && { cols: across }),
    };
    const way = {
      reach: add({ id: 'tag', keys }, contents(tagged.lines, true)),
      starts: [ANYWHERE],
      first: tagged.lines[0]!,
      last: tagged.lines.at(-1)!,
    };
    const isCounted = runReaches[0]!.id === 'count' && !!frame.outer;
    ways.splice(tagged.isLikely && !isCounted ? 0 : 1, 0, way);
  }
  // Rows from the middle of a table cannot be counted from its header.
  const isFromTop = isBound && data[0] === first;
  const rows = data.length + frame.excerpt.leftOut(data[0]!.number, data.at(-1)!.number);
  const exact = contents(data, false, isFromTop);
  ways.push({
    reach: add({ id: JUST_THE_SELECTION, keys: { rows, ...(across && { cols: cols.length }) } }, exact),
    starts: isFromTop ? headerStarts(frame, heads[0]!, exact) : rowStarts(frame, data[0]!, true),
    first: data[0]!,
    last: data.at(-1)!,
  });
  const title =
    cols.length === 1 && shape !== 'records' ? (titles[cols[0]!] ?? sharedLabel(data, cols[0]!)) : undefined;
  return { ways, parts: shape === 'list' ? parts : [], title: isBound ? undefined : title };
}

/** Lines of text go on to the next blank one. */
function textBlock(frame: Frame, data: Line[]): { lines: Line[]; end: Line | undefined } {
  const below = frame.lines.slice(frame.indexOf(data.at(-1)!) + 1);
  const length = below.findIndex((line) => line.isBlank || frame.isRead(line));
  const lines = [...data, ...(length < 0 ? below : below.slice(0, length))];
  return { lines, end: frame.filledBeside(lines.at(-1)!, 1) && below[length] };
}

/** A header is looked for in so many rows; one that lies near that limit may pass it in the next file. */
const SAFE_DEPTH = 50;

function headerStarts(frame: Frame, header: Line, { row, label }: Partial<Field>): Rule[] {
  const starts = rowStarts(frame, header, true);
  const title = starts.find(({ id }) => id === 'heading')?.title;
  if (label) return [{ id: 'header', keys: { ...(row && { row }) }, title: String(label) }];
  const atHeader: Rule = { id: 'header', keys: {}, words: ['at its header, wherever that is'], title };
  const names = header.cells.filter((text) => /\p{L}/u.test(text)).slice(0, 2);
  const byName = names.map((contains): Rule => ({ id: 'name', keys: { row: { find: { contains } } }, title }));
  const isDeep = frame.indexOf(header) > SAFE_DEPTH;
  const others = starts.filter(({ id }) => id !== 'fixed');
  const isHeaded =
    others[0]?.id === 'heading' && frame.lines.some((line) => line !== header && line.text === header.text);
  return [
    ...(isDeep || isHeaded ? [] : [atHeader]),
    ...(isHeaded ? [...others, ...byName] : [...byName, ...others]),
    atHeader,
    fixedStart(frame, header),
  ];
}
