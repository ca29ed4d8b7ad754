// The header of a table: which row it is, and which column each field stands under.
import { quoted } from '../../layout/message.ts';
import { nearest } from '../../layout/nearest.ts';
import { headersOf } from '../../layout/tree.ts';
import { headerKeys, type FieldPlan } from '../../plan/plan.ts';
import { TABLE_SAMPLE_ROWS, type Cutter } from '../../split/cutter.ts';
import { meetsText } from '../../split/match.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import { findTokens, trimBlanks, wholeKey } from '../../text/words.ts';
import { isFilled, textOf } from '../../values/operand.ts';
import { readsAs } from '../../values/reader.ts';
import { dataInHeader } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Scope } from '../scope.ts';
import type { Task } from '../task.ts';
import type { Area, Header } from './area.ts';
import { RowCursor } from './block.ts';
import { otherColumns } from './edges.ts';
import { HeaderFinder } from './header-finder.ts';
import type { FirstRow } from './start.ts';

const ROWS_SEARCHED = 100;

/** The fields that find their columns in this table's header. */
function boundFields(table: FieldPlan): FieldPlan[] {
  return table.children.flatMap((child) => [child, ...(child.table ? [] : boundFields(child))]);
}

const hasHeader = ({ left }: FieldPlan) => left.kind === 'header';
const matchesHeaders = ({ cols }: FieldPlan) => cols.kind === 'headers';
const matchesName = ({ cols }: FieldPlan, name: string) => cols.kind === 'headers' && meetsText(cols.test, name);

/**
 * The rows of the header; none if the block has nothing but blank rows. A table with no start of its own takes, of its
 * first rows, the one that has most of the names that its fields ask for.
 */
export function* findHeaderRows(run: Run, table: FieldPlan, area: Area): Task<Row[]> {
  const { height } = table.table!;
  if (height === 0) return [];
  const asking =
    table.start.kind === 'top' && !table.label
      ? boundFields(table).filter((field) => hasHeader(field) || matchesHeaders(field))
      : [];
  const cursor = new RowCursor(run.window, area.block, area.start);
  const rows: Row[] = [];
  let best = { rows: [] as Row[], score: -1 };
  for (let index = 0; best.score < asking.length && (index < ROWS_SEARCHED || best.score < 0); index++) {
    for (
      let row;
      rows.length < height && (row = cursor.take() ?? (yield* cursor.wait((best.rows[0] ?? rows[0])?.number)));
    )
      rows.push(row);
    if (rows.length === 0) break;
    const score = area.isBlank(rows[0]!) ? -1 : countHeld(asking, table, area, rows);
    if (score > best.score) best = { rows: [...rows], score };
    rows.shift();
  }
  return best.rows;
}

function countHeld(asking: FieldPlan[], table: FieldPlan, area: Area, rows: Row[]): number {
  if (asking.length === 0) return 0;
  const names = namesIn(table, area, rows);
  const keys = new Set(names.map(wholeKey));
  // An aligned table has no cells until its header is known.
  const holds = (key: string) => (area.cutter.forTable ? !!findTokens(rows[0]!.folded, key.split(' ')) : keys.has(key));
  const isHeld = (field: FieldPlan) =>
    matchesHeaders(field) ? names.some((name) => matchesName(field, name)) : headerKeys(field).some(holds);
  return asking.filter(isHeld).length;
}

function namesIn(table: FieldPlan, area: Area, rows: Row[]): string[] {
  const { join, hasLayers } = table.table!;
  const layers = layersIn(area, join === undefined && !hasLayers ? rows.slice(0, 1) : rows);
  return (layers[0] ?? []).map((_, index) => {
    const texts = layers.flatMap((layer) => layer[index] || []);
    return join === undefined ? (texts[0] ?? '') : texts.join(join);
  });
}

/** The texts of the header's rows, each as wide as the widest. Above the last, an empty cell repeats the one to its left. */
function layersIn(area: Area, rows: Row[]): string[][] {
  const layers = rows.map((row) => {
    const strip = area.strip(row);
    return Array.from({ length: strip.filledCount }, (_, index) => trimBlanks(strip.text(index, row, area.cutter)));
  });
  const width = layers.reduce((most, { length }) => Math.max(most, length), 0);
  for (const upper of layers.slice(0, -1))
    for (let index = 0; index < width; index++) upper[index] ||= upper[index - 1] ?? '';
  return layers.map((layer) => Array.from({ length: width }, (_, index) => layer[index] ?? ''));
}

/**
 * Under a split such as `aligned`: the cutter for this table, from its header or else its first row, and the rows
 * below.
 */
export function* cutterForTable(
  run: Run,
  table: FieldPlan,
  area: Area,
  first: FirstRow,
  headerRows: Row[],
): Task<Cutter | undefined> {
  const cursor = new RowCursor(run.window, area.block, area.start);
  const rows: Row[] = [];
  // The header is yet to be read, so it must stay loaded.
  const keep = headerRows[0]?.number ?? area.start;
  for (let row; rows.length < TABLE_SAMPLE_ROWS && (row = cursor.take() ?? (yield* cursor.wait(keep)));)
    if (!area.isBlank(row)) rows.push(row);
  const header = headerRows[0] ?? rows.shift();
  if (!header) return undefined;
  const from = header.number === first.number && first.label ? first.label.end : header.start;
  const names = boundFields(table).flatMap(headerKeys);
  return area.cutter.forTable!({ header, from, below: headerRows[1] ?? rows[0], rows, names });
}

/** Finds each field's column in the header, and reports those that are missing. */
export function bindHeader(run: Run, table: FieldPlan, scope: Scope, area: Area, rows: Row[]): Header {
  const { names: listed, hasLayers } = table.table!;
  const names =
    listed && rows.length === 0
      ? scope.gathered(listed).values.map((name) => (isFilled(name) ? textOf(name) : ''))
      : namesIn(table, area, rows);
  const header: Header = {
    names,
    layers: hasLayers && !listed ? layersIn(area, rows) : undefined,
    strip: area.strip,
    columns: [],
    picks: [],
    isRagged: table.table!.isRagged,
    endsEmpty: rows.length > 0 && area.strip(rows[0]!).count > names.length,
    isForeign: false,
    finder: new HeaderFinder(names),
  };
  const twinsOf = new Map<string, number[]>();
  names.forEach((name, column) => twinsOf.get(wholeKey(name))?.push(column) ?? twinsOf.set(wholeKey(name), [column]));
  const fields = boundFields(table);
  const [first] = rows;
  const target = { plan: table, scope };
  const placeAt = (column: number) => first && area.strip(first).place(column, first);
  const missing: FieldPlan[] = [];

  for (const field of fields) {
    if (field.left.kind !== 'header') continue;
    const { keys, nth } = field.left;
    const twins = keys.map((key) => twinsOf.get(key)).find(Boolean) ?? [];
    const column = (header.columns[field.id] = twins.at(nth === undefined ? 0 : nth > 0 ? nth - 1 : nth));
    if (column === undefined && !field.isOptional) missing.push(field);
    if (nth === undefined && twins.length > 1) {
      const message = `Expected one column headed ${quoted(names[column!]!)}, found ${twins.length}. The first is read.`;
      run.report({ code: 'twin-header', message, hint: 'Say which with "nth".' }, target, placeAt(twins[1]!));
    }
  }
  for (const field of [...fields.filter(matchesHeaders), ...fields.filter(({ cols }) => cols.kind === 'others')]) {
    // Two fields may match the same headers; only "others" leaves out what they pick.
    const free = otherColumns(field, names.length, matchesHeaders(field) ? { ...header, picks: [] } : header);
    header.picks[field.id] = matchesHeaders(field) ? free.filter((column) => matchesName(field, names[column]!)) : free;
  }

  const hasColumn = ({ id }: FieldPlan) => header.columns[id] !== undefined;
  const hasMatches = fields.some((field) => matchesHeaders(field) && header.picks[field.id]!.length > 0);
  const asking = fields.filter(hasHeader);
  const needsHeader = missing.length > 0 || (asking.length > 0 && asking.length === table.children.length);
  header.isForeign = needsHeader && !asking.some(hasColumn) && !hasMatches;

  for (const row of rows) {
    run.read(row, table, scope);
    if (!header.isForeign && !area.isBlank(row)) run.coverage?.claim(row);
    run.trace?.mark('header', target, placeOf(row));
  }
  if (header.isForeign) scope.markBad(table);
  const hasUnreadRows = table.isComplete && !hasLayers && table.table!.join === undefined;
  const record = hasUnreadRows && rows.slice(1).find((row) => readsAsRecord(row, area, header, asking));
  if (record) run.report(dataInHeader(table.name), target, placeOf(record), false);
  if (missing.length > 0) run.report(missingHeaders(missing, header), target, first && placeOf(first), false);
  run.problems.noteHeader?.({
    table: table.node.path,
    unread: unreadColumns(table, header).map((column) => ({ name: names[column]!, place: placeAt(column) })),
    missing: missing.map(({ node }) => node.path),
  });
  return header;
}

/**
 * Whether a lower row of a header has values of its fields' types, and nothing else under them. If the sample had a row
 * of units there and this file has none, that row is the first record.
 */
function readsAsRecord(row: Row, area: Area, { columns }: Header, fields: FieldPlan[]): boolean {
  const strip = area.strip(row);
  const typed = fields.flatMap(({ id, value }) => {
    const text = columns[id] === undefined ? '' : trimBlanks(strip.text(columns[id], row, area.cutter));
    return text === '' || !value || value.options.type === 'text' ? [] : readsAs(value.reader, text);
  });
  return typed.length > 0 && typed.every(Boolean);
}

/** The named columns that no field takes. None, if a field's columns are known only as it reads. */
function unreadColumns(table: FieldPlan, header: Header): number[] {
  const isUnsure = ({ id, cols, chars, label, split, join, records }: FieldPlan) =>
    !header.picks[id] &&
    ('test' in cols || cols.kind === 'counted' || !!(chars ?? label ?? split ?? records) || join !== undefined);
  const [first] = table.children;
  if (!first || table.records?.kind === 'columns' || table.flatFields.some(isUnsure)) return [];
  return otherColumns(first, header.names.length, header).filter(
    (column) => header.names[column] !== '' && !header.picks.some((picked) => picked?.includes(column)),
  );
}

function missingHeaders(missing: FieldPlan[], { names, columns }: Header) {
  const wanted = missing.map(({ node }) => headersOf(node)[0]!);
  const unused = names.filter((name, column) => name !== '' && !columns.includes(column));
  const shown = names.slice(0, 12).map(quoted).join(', ') + (names.length > 12 ? ', …' : '');
  const near = wanted.length === 1 ? nearest(wanted[0]!, unused.slice(0, 200)) : undefined;
  return {
    code: 'missing-header' as const,
    message: `Expected the header${wanted.length > 1 ? 's' : ''} ${wanted.map(quoted).join(', ')}, found ${shown || 'no header'}.`,
    hint: near
      ? `If ${quoted(near)} is ${quoted(wanted[0]!)}, add it as another spelling; else make the field "optional".`
      : `${unused.length > 0 ? 'Add this file\'s spellings to "header". ' : ''}If a column may be absent, make its field "optional".`,
  };
}
