// Turns the keys that place a field, each of which has several forms, into the tagged unions of `plan.ts`.
import { labelWords } from '../layout/describe/words.ts';
import type { Field } from '../layout/schema/layout.ts';
import type { Match } from '../layout/schema/rows.ts';
import { templateParts } from '../layout/template.ts';
import { asList, headerHeight } from '../layout/tree.ts';
import { compileLabel } from '../split/label.ts';
import type { RowTest } from '../split/match.ts';
import { asciiWords, fold, tokensOf, wholeKey } from '../text/words.ts';
import type {
  ColumnExtent,
  Extent,
  FieldPlan,
  FieldSource,
  LeftEdge,
  Records,
  RowExtent,
  Start,
  TablePlan,
  Tag,
  Words,
} from './plan.ts';

export interface Compiler {
  /** The plan of the earlier field that a name stands for. */
  earlier(name: string): FieldPlan;
  test(match: Match): RowTest;
  /** The same for a match that picks rows to read, whose text then counts as read too. */
  picker(match: Match): RowTest;
}

export function planStart(row: Field['row'], { earlier, picker }: Compiler): Start {
  if (row === undefined) return { kind: 'top' };
  if (typeof row === 'number') return row >= 0 ? { kind: 'offset', rows: row } : { kind: 'from-end', back: -row - 1 };
  const { offset = 0 } = row;
  if (!('find' in row)) return { kind: 'after', after: earlier(row.after), offset };
  const after = row.after === undefined ? undefined : earlier(row.after);
  return { kind: 'find', test: picker(row.find), words: wordsOfMatch(row.find), nth: row.nth ?? 1, offset, after };
}

export function planLabel(label: Field['label']): FieldPlan['label'] {
  return label === undefined ? undefined : { find: compileLabel(label), words: wordsOfTexts(labelWords(label)) };
}

/** `headers` are the spellings of the header that it stands under, which may be its own name. */
export function planLeftEdge(col: Field['col'], headers: string[]): LeftEdge {
  if (typeof col === 'number') return { kind: 'offset', columns: col };
  if (headers.length === 0) return { kind: 'first' };
  return { kind: 'header', keys: headers.map(wholeKey), nth: col?.nth, isOwnName: col === undefined };
}

export const planRows = (rows: Field['rows'], { earlier, picker }: Compiler): RowExtent =>
  rows === 'indented' ? { kind: rows } : planExtent(rows, earlier, picker);

export function planCols(cols: Field['cols'], { earlier, test }: Compiler): ColumnExtent {
  if (cols === 'others') return { kind: 'others' };
  if (typeof cols === 'object' && 'headers' in cols) return { kind: 'headers', test: test(cols.headers) };
  return planExtent(cols, earlier, test);
}

function planExtent(
  extent: Exclude<Field['rows'], 'indented'>,
  earlier: Compiler['earlier'],
  test: Compiler['test'],
): Extent {
  if (extent === undefined) return { kind: 'none' };
  if (extent === 'rest') return { kind: 'rest' };
  if (typeof extent === 'number') return { kind: 'fixed', count: extent };
  if ('until' in extent) return { kind: 'until', test: test(extent.until) };
  if ('while' in extent) return { kind: 'while', test: test(extent.while) };
  return { kind: 'counted', counter: earlier(extent.count), name: extent.count, plus: extent.plus ?? 0 };
}

export function planRecords(
  { each, only, skip }: Pick<Field, 'each' | 'only' | 'skip'>,
  { picker }: Compiler,
): Records | undefined {
  if (each === undefined) return undefined;
  if (each === 'sheet') return { kind: each, names: { only, skip } };
  if (each === 'col') return { kind: 'columns', size: 1 };
  if (typeof each === 'string') return { kind: each };
  if ('cols' in each) return { kind: 'columns', size: each.cols };
  if ('rows' in each) return { kind: 'rows', size: each.rows };
  if (!('startsAt' in each)) return { kind: 'ends-at', test: picker(each.endsAt) };
  return {
    kind: 'starts-at',
    test: picker(each.startsAt),
    tag: tagOf(each.startsAt),
    end: each.endsAt === undefined ? undefined : picker(each.endsAt),
  };
}

export function planOnly(only: Field['only'], { picker }: Compiler): FieldPlan['only'] {
  return only === undefined ? undefined : { test: picker(only), tag: tagOf(only) };
}

export function planTable(header: Field['header'], isRagged = false): TablePlan | undefined {
  if (!header) return undefined;
  const join = typeof header === 'object' && 'rows' in header ? header.join : undefined;
  return { height: headerHeight(header), join, isRagged, hasLayers: false, names: undefined };
}

/** `calculations.ts` sets the source of a field with a formula. */
export function planSource(
  { from, headerRow, template, type }: Pick<Field, 'from' | 'headerRow' | 'template' | 'type'>,
  { earlier }: Compiler,
): FieldSource {
  if (template !== undefined) {
    const parts = templateParts(template)!.map((part) => ('name' in part ? earlier(part.name) : part.text));
    return { kind: 'template', parts };
  }
  if (from === 'header') return { kind: from, row: headerRow };
  return from === 'line' || from === 'index' || from === 'page'
    ? { kind: from, isUntyped: type === undefined }
    : { kind: from ?? 'cells' };
}

/** Only for a match that plainly says where the tag is: one word that opens the row, or `is`. */
function tagOf(match: Match): Tag | undefined {
  if (typeof match === 'string')
    return tokensOf(match).length === 1 && /^[\p{L}\d]+$/u.test(match) ? { kind: 'column', column: 0 } : undefined;
  if (!('is' in match)) return undefined;
  return match.chars ? { kind: 'chars', range: match.chars } : { kind: 'column', column: match.col ?? 0 };
}

function wordsOfMatch(match: Match): Words {
  const texts = asList<Match>(match).map((one) =>
    typeof one === 'string' ? one : 'contains' in one ? one.contains : '',
  );
  return wordsOfTexts(texts);
}

function wordsOfTexts(texts: string[]): Words {
  const words = texts.map((text) => asciiWords(fold(text)));
  return words.some(({ length }) => length === 0) ? undefined : words;
}
