// Fields for a whole file or record, with no click: its groups first, and then a field for each role of the other lines.
import { countBy, range } from 'es-toolkit';
import { withKeys } from '../../layout/edit/edits.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { isNumbers, type Line } from '../lines/line.ts';
import { linesBetween, type Sample } from '../lines/sample.ts';
import { SPLITS } from '../lines/splits.ts';
import type { Context, Count } from '../samples/context.ts';
import { firstGroups, type GroupRecord, type Groups } from '../structure/groups.ts';
import { titlesOver } from '../structure/headers.ts';
import type { Roles } from '../structure/roles.ts';
import { isLogEntry, type Run } from '../structure/runs.ts';
import { isBlock, type Table } from '../structure/tables.ts';
import { nameFrom, Names } from '../types/names.ts';
import { finished, type Work } from '../work.ts';
import { countedFields } from './counted-records.ts';
import { lineFields, type Occurrence } from './line-fields.ts';
import { entryFields, tableField, type Draft } from './table-field.ts';

const MAX_DEPTH = 3;
const MAX_FIELDS = 1000;
const MAX_IN_RECORD = 80;
const MAX_LINES_BEFORE_TEXT = 5;
const MAX_LISTS_OF_GROUPS = 12;
/** So many records of each file show what a list holds. */
const MAX_RECORDS = 150;

/** What makes some fields, once the counts above it are known, and where its first line is. */
interface Maker {
  order: number;
  make(counts: Count[]): Draft[];
}

export function* fieldsIn(context: Context, roles = unreadRoles(context), outerCounts = context.counts): Work<Field[]> {
  const grouped = new Set<Line['row']>();
  const isFree = (line: Line) => !grouped.has(line.row);
  const orderOf = (sample: Sample, line: Line) => line.number - sample.lines[0]!.number;
  const makers: Maker[] = [];
  for (
    let groups;
    makers.length < MAX_LISTS_OF_GROUPS &&
    context.path.length < MAX_DEPTH &&
    (groups = firstGroups(context, roles, isFree));
  ) {
    yield;
    const [found, { records }] = [groups, groups];
    for (const record of records) for (const { row } of record.lines) grouped.add(row);
    makers.push({
      order: orderOf(records[0]!.outer, records[0]!.lines[0]!),
      make: (counts) => groupField(context, roles, found, counts),
    });
  }

  const text = context.isFile ? undefined : freeTextFrom(context, roles);
  if (text !== undefined) {
    for (const { lines } of context.samples) for (const { row } of lines.slice(text)) grouped.add(row);
    const keys: Partial<Field> = {
      split: SPLITS.none,
      row: text,
      rows: 'rest',
      join: '\n',
      optional: true,
      type: 'text',
    };
    makers.push({ order: text, make: () => [{ title: undefined, usualName: 'text', keys }] });
  }

  const openings = context.samples.map(({ lines }) => lines[0]!);
  if (
    !context.isFile &&
    openings.length > 1 &&
    context.samples.every(({ lines }) => lines.findLastIndex(isLogEntry) === 0 && roles.has(lines[0]!.row))
  ) {
    for (const { row } of openings) grouped.add(row);
    makers.push({ order: 0, make: () => entryFields(context, openings) });
  }

  const tables = new Map<Table | string, Map<Sample, Run[]>>();
  const lines = new Map<string, Occurrence[]>();
  for (const sample of context.samples) {
    let blocks = 0;
    const seen = new Map<Table, number>();
    for (const [index, line] of sample.lines.entries()) {
      const role = isFree(line) ? roles.get(line.row) : undefined;
      if (role?.kind === 'row' && role.run!.rows[0]!.row === line.row) {
        // Blocks of numbers are told apart by their order alone.
        const isApart = role.run!.header && role.table!.runs.length <= 3 * context.samples.length && context.isFile;
        const nth = seen.set(role.table!, (seen.get(role.table!) ?? 0) + 1).get(role.table!)!;
        const key = isBlock(role.run!) ? `block ${blocks++}` : isApart ? `${role.key} ${nth}` : role.table!;
        const found = tables.get(key) ?? tables.set(key, new Map()).get(key)!;
        found.set(sample, [...(found.get(sample) ?? []), role.run!]);
      }
      const isText = role?.kind === 'words' && isValue(context, roles, sample, index);
      if (role?.kind !== 'values' && !isText) continue;
      const key =
        isText || (index === 0 && !context.isFile && role.key.startsWith('shape')) ? `text ${index}` : role.key;
      const slots = isText
        ? [
            {
              start: line.indent,
              end: line.plain.trimEnd().length,
              label: '',
              labelStart: line.indent,
              isExplicit: true,
            },
          ]
        : role.slots;
      (lines.get(key) ?? lines.set(key, []).get(key)!).push({ sample, line, slots });
    }
  }
  for (const found of tables.values()) {
    const [[sample, [run]]] = [...found] as [[Sample, [Run]]];
    makers.push({
      order: orderOf(sample, run.rows[0]!),
      make: (counts) => [tableField(context, found, counts) ?? []].flat(),
    });
  }
  for (const all of lines.values())
    if (isWorthAField(context, all))
      makers.push({ order: orderOf(all[0]!.sample, all[0]!.line), make: () => lineFields(context, all) });

  const names = new Names(context.names);
  const counts = [...outerCounts];
  const fields: Field[] = [];
  for (const { make } of makers.sort((a, b) => a.order - b.order)) {
    if (fields.length >= (context.isFile ? MAX_FIELDS : MAX_IN_RECORD)) break;
    yield;
    for (const { title, usualName, keys, count } of make(counts)) {
      const name = names.take(nameFrom(title ?? '') ?? usualName);
      fields.push(withKeys<Field>({ name }, keys));
      const hidden = counts.findIndex((one) => one.name === name);
      if (hidden >= 0) counts.splice(hidden, 1);
      if (count) counts.push({ name, valueIn: count });
      for (const reach of [keys.rows, keys.cols]) {
        const counter =
          typeof reach === 'object' && 'count' in reach && fields.find((field) => field.name === reach.count);
        if (counter && !counter.fields) counter.type = 'integer';
      }
    }
  }
  return fields;
}

/** The line from which all records are free text, of any number of lines that no other record has the like of. */
function freeTextFrom({ samples }: Context, roles: Roles): number | undefined {
  const keyOf = ({ row }: Line) => roles.get(row)?.key ?? '';
  const counts = countBy(
    samples.flatMap(({ lines }) => [...new Set(lines.map(keyOf))]),
    (key) => `.${key}`,
  );
  const isText = (line: Line) =>
    line.isBlank || (!roles.get(line.row)?.table && counts[`.${keyOf(line)}`]! <= Math.max(1, samples.length / 5));
  const from = range(1, MAX_LINES_BEFORE_TEXT).find(
    (row) =>
      shareOf(
        samples.flatMap(({ lines }) => lines.slice(row)),
        isText,
      ) > 0.9 && shareOf(samples, ({ lines }) => !!lines[row] && isText(lines[row])) > 0.9,
  );
  const texts = samples.flatMap(({ lines }) => lines.slice(from).filter(({ isBlank }) => !isBlank));
  const isProse =
    shareOf(
      texts,
      (line) =>
        !line.indent &&
        !/\d/.test(line.plain) &&
        !roles.get(line.row)?.slots.some(({ isExplicit, start, end }) => isExplicit && end > start),
    ) > 0.7;
  return from !== undefined && samples.length > 1 && texts.length > samples.length && isProse ? from : undefined;
}

/** A line of words alone is a value if it is the file's short title, or differs from record to record. */
function isValue(context: Context, roles: Roles, sample: Sample, index: number): boolean {
  const line = sample.lines[index]!;
  if (context.isFile)
    return (
      index === 0 &&
      line.tokens.length === 1 &&
      line.cells.length === 1 &&
      /^[\p{L}\p{N}].*[^:]$/u.test(line.plain.trim()) &&
      !sample.lines[1]?.isMarks
    );
  const texts = context.samples
    .slice(0, 30)
    .flatMap(({ lines }) => (lines[index] && roles.get(lines[index].row)?.kind !== 'header' ? lines[index] : []));
  const plain = texts.filter((one) => roles.get(one.row)?.slots.every(({ isExplicit }) => !isExplicit));
  return (
    index < 4 &&
    plain.length >= 0.8 * Math.min(30, context.samples.length) &&
    new Set(plain.map((one) => one.plain.trim())).size > 1 &&
    plain.filter((one) => roles.get(one.row)!.kind === 'words').length > plain.length / 2
  );
}

/** A label that never has a value is a heading, unless it is written as a setting is. A sentence that comes once is prose. */
function isWorthAField(context: Context, all: Occurrence[]): boolean {
  const [{ line, slots, sample }] = all as [Occurrence];
  const below = sample.lines[sample.lines.indexOf(line) + 1];
  if (below && isNumbers(below) && titlesOver(line, below).length > 0) return false;
  if (slots.length === 0) return true;
  if (all.every((one) => one.slots.every(({ start, end }) => start === end))) {
    const next = sample.lines[sample.lines.indexOf(line) + 1];
    return /(=|\s:|\.\.)\s*$/.test(line.plain) && (next?.indent ?? 0) <= line.indent;
  }
  // Nothing would name such a value, nor find it in the next file.
  const isNameless =
    slots.every(({ label }) => !label) &&
    !isNumbers(line) &&
    all.length === 1 &&
    sample.lines.indexOf(line) > MAX_LINES_BEFORE_TEXT &&
    !(line.tokens.length < 4 && context.roles.get(sample.lines[sample.lines.indexOf(line) - 1]!.row)?.kind === 'words');
  if (isNameless && context.isFile) return false;
  // A short word that opens one line of one record is more likely data than a label.
  if (
    !context.isFile &&
    all.length === 1 &&
    context.samples.length > 1 &&
    slots.every(({ isExplicit, label }) => !isExplicit && label.length < 4)
  )
    return false;
  const isProse =
    line.tokens.length > 16 ||
    (line.tokens.length > 7 &&
      line.tokens.filter(({ kind }) => kind === 'word').length > 0.8 * line.tokens.length &&
      (!/ is /.test(line.plain) || (line.tokens.length > 9 && !/\d/.test(line.plain))));
  return !context.isFile || all.length > 1 || slots.some(({ isExplicit }) => isExplicit) || !isProse;
}

export function groupField(
  context: Context,
  roles: Roles,
  { keys, records, counted }: Pick<Groups, 'keys' | 'records' | 'counted'>,
  counts: Count[],
): Draft[] {
  if (counted)
    return [
      { title: undefined, usualName: 'records', keys: { ...keys, fields: countedFields(context, records, counted) } },
    ];

  const seen = new Map<number, number>();
  // Where a part of a huge file is left out, a record is cut short.
  const isWhole = ({ file, lines }: Sample) => {
    const [excerpt, end] = [context.files[file]!, lines.at(-1)!.number + 2];
    return excerpt.isWhole || excerpt.leftOut(lines[0]!.number, end) === 0;
  };
  const whole = records.some(isWhole) ? records.filter(isWhole) : records;
  const some = whole.filter(({ file }) => seen.set(file, (seen.get(file) ?? 0) + 1).get(file)! <= MAX_RECORDS);
  const samples = some.map((record) => ({
    ...record,
    lines: linesBetween(record.outer.lines, record.lines[0]!.number, record.lines.at(-1)!.number + 1),
  }));
  const outer = counts.map(({ name, valueIn }) => ({
    name,
    valueIn: (sample: Sample) => valueIn((sample as GroupRecord).outer),
  }));
  const fields = finished(fieldsIn(context.inside(keys, samples), roles, outer));

  return fields.length > 0
    ? [
        {
          title: groupTitle(roles, records),
          usualName: context.isFile ? 'records' : 'groups',
          keys: { ...keys, fields },
        },
      ]
    : [];
}

/** The plural of the word that the records open with. */
export function groupTitle(roles: Roles, [first]: GroupRecord[]): string | undefined {
  const [slot] = roles.get(first!.lines[0]!.row)?.slots ?? [];
  const word =
    slot && slot.labelStart < slot.start
      ? /^[^\p{L}\p{N}]*(\p{L}{3,})\P{L}*$/u.exec(slot.label)?.[1]!.toLowerCase()
      : undefined;
  return /(ed|ing)$/.test(word ?? '') ? undefined : word?.replace(/[a-rt-z]$/, '$&s');
}

/** Of the lines that no field reads. */
function unreadRoles(context: Context): Roles {
  const roles = new Map(context.roles);
  for (const { file, lines } of context.samples)
    for (const line of lines) if (context.readIn(file, line).length > 0) roles.delete(line.row);
  return roles;
}
