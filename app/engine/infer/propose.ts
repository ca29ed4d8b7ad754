// From a selection to a field: the choices of shape, start and reach that explain it, and the field that they make.
import { groupBy } from '../layout/collections.ts';
import { freeName } from '../layout/edits.ts';
import { references } from '../layout/references.ts';
import type { Field, Layout, ValueType } from '../layout/schema.ts';
import { fieldTree, isNumeric, isTemporal } from '../layout/tree.ts';
import { reachWords, startWords, type Phrase } from '../layout/words.ts';
import type { Sheet } from '../split/sheet.ts';
import type { Steps } from '../text/source.ts';
import { Example } from './example.ts';
import { nameFrom } from './names.ts';
import { JUST_THE_SELECTION, reachesAcross, reachesDown, type Reach } from './reaches.ts';
import { columnFields, shapesOf, type ShapeId } from './shapes.ts';
import { startsOf, type Candidate } from './starts.ts';
import { Surroundings, type Line, type Range } from './surroundings.ts';
import { trial, type Taken } from './trial.ts';
import { guessType } from './types.ts';

/** What the user has chosen so far. Whatever is left out, or no longer on offer, is the first choice. */
export interface Choices {
  shape?: ShapeId;
  start?: string;
  reach?: string;
  type?: ValueType;
}

export interface Option {
  id: string;
  words: Phrase;
  /** What it takes in this file, such as "8 × 8". */
  size?: string;
}

export interface Proposal {
  field: Field;
  chosen: Choices;
  shapes: ShapeId[];
  starts: Option[];
  reaches: Option[];
}

const ROWS_TYPED = 3000;
const DEFAULT_NAMES: Record<ShapeId, string> = {
  value: 'value',
  list: 'values',
  matrix: 'matrix',
  table: 'rows',
  records: 'rows',
};

/** Undefined if nothing is selected that a field could read. */
export function* propose(
  sheet: Sheet,
  layout: Layout,
  range: Range,
  choices: Choices = {},
): Steps<Proposal | undefined> {
  const example = new Example(yield* Surroundings.of(sheet, layout, range), range);
  if (example.lines.length === 0 || example.width <= 0) return undefined;
  const foundHeader = example.findHeader();
  const shapes = shapesOf(example, foundHeader);
  const shape = shapes.find((id) => id === choices.shape) ?? shapes[0]!;
  const outline = outlineOf(example, shape, foundHeader, choices.reach === JUST_THE_SELECTION);
  const reach = outline.reaches.find(({ id }) => id === choices.reach) ?? outline.reaches[0];
  const names = layout.fields.map(({ name }) => name);
  const compose = ({ keys }: Candidate): Field => ({
    name: freeName(names, DEFAULT_NAMES[shape]),
    ...keys,
    ...reach?.keys,
    ...outline.keys,
  });

  const starts: Candidate[] = [];
  for (const start of yield* startsOf(example, outline.top, outline.kind)) {
    if (start.id === 'fixed' || (yield* startsAtExample(example, compose(start), outline.firstValues)))
      starts.push(start);
  }
  const start = starts.find(({ id }) => id === choices.start) ?? starts[0]!;
  const untyped = compose(start);
  const taken = yield* takenBy(example, untyped, outline.top.row.number + ROWS_TYPED);
  const title =
    start.title ??
    starts[0]!.title ??
    (example.width === 1 && !untyped.fields ? foundHeader?.cells[example.left] : undefined);
  const field = {
    ...typed(untyped, taken, layout, choices.type),
    name: freeName(names, nameFrom(title ?? '') ?? DEFAULT_NAMES[shape]),
  };
  return {
    field,
    chosen: { shape, start: start.id, reach: reach?.id, type: field.fields ? undefined : (field.type ?? 'text') },
    shapes,
    starts: starts.map((one) => ({
      id: one.id,
      words: one.id === 'header' ? ['at its header, wherever that is'] : startWords(compose(one), true),
    })),
    reaches: outline.reaches.map((one) => ({
      id: one.id,
      words: one.id === JUST_THE_SELECTION ? ['just the selection'] : reachWords(one.keys as Field),
      size: sizeText(one),
    })),
  };
}

/** What a shape makes of the selection, before a start and a reach are chosen. */
interface Outline {
  kind: 'in a row' | 'down' | 'header';
  /** The block's first row, and the first that gives values. */
  top: Line;
  firstValues: Line | undefined;
  keys: Partial<Field>;
  reaches: Reach[];
}

function outlineOf(example: Example, shape: ShapeId, foundHeader: Line | undefined, isJustSelection: boolean): Outline {
  const { lines, width, rowCount } = example;
  const first = lines[0]!;
  if (shape === 'value' || (shape === 'list' && lines.length === 1 && width > 1)) {
    const isJoined = shape === 'value' && width > 1;
    return {
      kind: 'in a row',
      top: first,
      firstValues: first,
      keys: isJoined ? { join: ' ' } : {},
      reaches: width > 1 ? reachesAcross(example, isJoined) : [],
    };
  }
  const header = shape === 'table' ? (foundHeader ?? first) : undefined;
  const belowHeader = header && example.from(header, 1).find((line) => !line.isBlank);
  const firstValues = header ? belowHeader : first;
  const selectedRows = rowCount - (header === first ? 1 : 0);
  const run = firstValues ? example.runFrom(firstValues) : { lines: [first], length: 0, end: undefined };
  const reaches = reachesDown(example, run, shape === 'matrix', selectedRows);
  // Rows from the middle of a table cannot be counted from its header.
  const isBound = header !== undefined && !(isJustSelection && header !== first && belowHeader !== first);
  const titles = header ?? (foundHeader === first ? undefined : foundHeader);
  const fields = shape === 'table' || shape === 'records' ? columnFields(example, titles, isBound) : undefined;
  const keys: Partial<Field> = fields ? { ...(isBound && { header: true }), each: 'row', fields } : {};
  return isBound
    ? { kind: 'header', top: header, firstValues, keys, reaches }
    : { kind: 'down', top: first, firstValues: first, keys, reaches };
}

function* takenBy({ around }: Example, field: Field, to: number): Steps<Taken[]> {
  const { layout, sheet } = around;
  const all = { ...layout, exports: undefined, fields: [...layout.fields, field] };
  // Other fields only cost time, unless some field names another.
  const isNamed = references(all, fieldTree(all)).some(
    ({ kind, owner }) => kind !== 'keyBy' && (!owner || owner.field === field),
  );
  return (yield* trial(sheet, isNamed ? all : { ...all, fields: [field] }, { from: 0, to, name: field.name })).marks;
}

/** A label or a heading may also stand further up, and then leads somewhere else. */
function* startsAtExample(example: Example, field: Field, line: Line | undefined): Steps<boolean> {
  if (!line) return true;
  const [first] = yield* takenBy(example, field, line.row.number + 110);
  return first?.row === line.row.number && (field.header === true || line.overlaps(example.left, first));
}

function typed(field: Field, taken: Taken[], layout: Layout, chosen: ValueType | undefined): Field {
  const withType = (one: Field, texts: string[], type?: ValueType): Field => {
    const guess = guessType(texts);
    const isKin = (isNumeric(type) && isNumeric(guess.type)) || (isTemporal(type) && type === guess.type);
    const options = !type ? guess : isKin ? { ...guess, type } : { type };
    return options.type === (layout.defaults?.type ?? 'text') && Object.keys(options).length === 1
      ? one
      : { ...one, ...options };
  };
  const byField = groupBy(taken, ({ plan }) => plan.field.name);
  const textsOf = ({ name }: Field) => byField.get(name)?.map(({ text }) => text) ?? [];
  if (field.fields) return { ...field, fields: field.fields.map((child) => withType(child, textsOf(child))) };
  const own = textsOf(field);
  return withType(field, field.join === undefined ? own : [own.join(field.join)], chosen);
}

function sizeText({ rows, cols }: Reach): string | undefined {
  const [down, across] = [rows, cols].map((count) => count?.toLocaleString('en'));
  if (down && across) return `${down} × ${across}`;
  return down ? `${down} row${rows === 1 ? '' : 's'}` : across && `${across} value${cols === 1 ? '' : 's'}`;
}
