// What the schema cannot say: which keys go together, and whether names lead to fields of the right kind.
import { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
import { datePatternFault, ISO_MOMENT, repeatedPartFault } from '../date-pattern.ts';
import { MAX_FAULTS, type Fault } from '../error.ts';
import { nearest } from '../nearest.ts';
import { references, type Reference } from '../references.ts';
import { columnsOf, listOfExport } from '../tables.ts';
import { templateParts } from '../template.ts';
import * as tree from '../tree.ts';
import {
  ancestors,
  asList,
  isList,
  isNumeric,
  isSingle,
  isTemporal,
  VALUE_KEYS,
  type FieldNode,
  type JsonPath,
  type ValueKey,
} from '../tree.ts';
import type { Field, Layout, Split, ValueOptions, ValueType } from './layout.ts';

export const PLACE_KEYS = ['row', 'col', 'chars', 'label', 'rows', 'cols', 'wrap', 'join', 'split', 'fields'] as const;

const MAX_SPLITS = 32;
const MAX_HEADER_ROWS = 1000;
/** Limits the work for "did you mean": the most names that are compared, over all faults. */
const MAX_NAMES_WEIGHED = 100_000;

export function ruleFaults(layout: Layout): Fault[] {
  const faults: Fault[] = [];
  for (const fault of allFaults(layout)) if (faults.push(fault) === MAX_FAULTS) break;
  return faults;
}

function* allFaults(layout: Layout): Iterable<Fault> {
  const root = tree.fieldTree(layout);
  const nodes = tree.descendants(root);
  yield* under([], layoutFaults(layout));
  yield* under(['split'], splitFaults(layout.split));
  yield* under(['defaults'], optionFaults(layout.defaults ?? {}));
  for (const node of nodes) {
    yield* under(node.at, keyFaults(node));
    yield* under(node.at, valueFaults(node, layout));
    yield* under([...node.at, 'split'], splitFaults(node.field.split));
  }
  const names = new Set(nodes.flatMap((node) => [node.field.name, node.path.join('.')]));
  let weighed = 0;
  const unknown = (name: string) => {
    const near = (weighed += names.size) <= MAX_NAMES_WEIGHED ? nearest(name, [...names]) : undefined;
    return `no field is named "${name}"${near === undefined ? '' : `; did you mean "${near}"?`}`;
  };
  for (const reference of references(layout, root)) {
    const { at, name, target } = reference;
    const message = target || names.has(name) ? referenceFault(reference, layout) : unknown(name);
    if (message) yield { at, message };
  }
  yield* exportFaults(layout, root);
}

type KeyFaults = Iterable<[key: string, message: string]>;

const under = (at: JsonPath, faults: KeyFaults): Fault[] =>
  [...faults].map(([key, message]) => ({ at: [...at, key], message }));

function* layoutFaults({ encoding }: Layout): KeyFaults {
  // The standard has labels for encodings that it refuses to decode, and calls them all "replacement".
  if (encoding && (normalizeEncoding(encoding) ?? 'replacement') === 'replacement') {
    yield ['encoding', `expected a WHATWG label such as "utf-8" or "windows-1252", found "${encoding}"`];
  }
}

function* splitFaults(split: Split | undefined): KeyFaults {
  if (split?.by !== 'delimited') return;
  const quote = split.quote === undefined ? '"' : split.quote;
  if (quote && split.separator?.includes(quote)) yield ['separator', 'the separator cannot hold the quote'];
  if (split.escape && split.separator?.includes(split.escape))
    yield ['escape', 'the escape cannot be in the separator'];
}

function* keyFaults(node: FieldNode): KeyFaults {
  const { field } = node;
  const has = (key: keyof Field) => field[key] !== undefined && field[key] !== false;
  // Under `wrap`, cells no longer line up with a header, so a `wrap` between the field and its table hides the table.
  const inTable = ancestors(node).find((outer) => outer.field.header || outer.field.wrap)?.field.header;
  function* needs(key: keyof Field, ...others: (keyof Field)[]): KeyFaults {
    if (has(key) && !others.some(has))
      yield [key, `"${key}" needs ${others.map((other) => `"${other}"`).join(' or ')} beside it`];
  }
  function* refuse(keys: readonly (keyof Field)[], what: string): KeyFaults {
    for (const key of keys.filter(has)) yield [key, `"${key}" does not go with ${what}`];
  }

  if (node.parent?.named.get(field.name) !== node) {
    yield ['name', `there is already a field named "${field.name}" here`];
  }
  yield* needs('each', 'fields');
  yield* needs('keyBy', 'each');
  yield* needs('header', 'each');
  yield* needs('ragged', 'header');
  yield* needs('only', 'rows', 'fields', 'wrap');
  yield* needs('skip', 'rows', 'fields', 'wrap');
  yield* needs('wrap', 'rows', 'cols', 'fields');
  if (field.fields) yield* refuse(['join'], '"fields"');
  if (field.wrap) yield* refuse(['header'], '"wrap"');
  if (field.wrap && tree.picksColumns(field)) yield ['wrap', '"wrap" does not go with columns chosen by header'];
  if (field.template !== undefined) yield* refuse([...PLACE_KEYS, 'from'], '"template", which reads no cell');
  else if (field.from) {
    const keys = PLACE_KEYS.filter((key) => key !== 'col' || field.from !== 'header');
    yield* refuse(keys, '"from", which reads no cell');
  }
  if (asList(field.label).some((label) => typeof label === 'object' && 'before' in label)) {
    yield* refuse(['col', 'chars', 'rows', 'cols', 'fields'], 'a label "before", which takes one cell');
  }
  if (typeof field.col === 'object') yield* refuse(['chars', 'label'], 'a column chosen by header');
  if (typeof field.header === 'object' && field.header.rows > MAX_HEADER_ROWS) {
    yield ['header', `a header may take ${MAX_HEADER_ROWS} rows at most`];
  }
  if (!templateParts(field.template ?? '')) yield ['template', 'a brace stands alone; write {{ or }} for a brace'];

  const outsideTable = 'needs an enclosing table: a list of records with "header"';
  if (!inTable && typeof field.col === 'object') yield ['col', `"header" ${outsideTable}`];
  if (!inTable && typeof field.cols === 'object' && 'headers' in field.cols)
    yield ['cols', `"headers" ${outsideTable}`];
  if (!inTable && field.from === 'header') yield ['from', `"header" ${outsideTable}`];
  if (field.from === 'index' && !ancestors(node).some(isList))
    yield ['from', '"index" needs an enclosing list of records'];
}

function* valueFaults(node: FieldNode, layout: Layout): KeyFaults {
  const { field } = node;
  const options = tree.valueOptions(field, layout.defaults);
  for (const key of Object.keys(VALUE_KEYS) as ValueKey[]) {
    if (field[key] === undefined) continue;
    if (field.fields) yield [key, `"${key}" is for values, and this field holds fields`];
    else if (!VALUE_KEYS[key](options.type)) yield [key, `"${key}" does not suit the type "${options.type}"`];
  }
  if (field.fields) return;
  const isRepeated = !isSingle(node) || ancestors(node).some(isList);
  for (const key of ['fillDown', 'unique'] as const) {
    if (field[key] && !isRepeated) yield [key, `"${key}" is for values in a list`];
  }
  yield* optionFaults(field, options.type);
}

function* optionFaults(options: ValueOptions, type?: ValueType): KeyFaults {
  for (const format of asList(options.format)) {
    const message = datePatternFault(format, isTemporal(type) ? type : undefined) ?? repeatedPartFault(format);
    if (message) yield ['format', message];
  }
  if ((options.convert ?? []).filter((step) => 'splitAt' in step).length > MAX_SPLITS) {
    yield ['convert', `"splitAt" may nest lists ${MAX_SPLITS} deep at most`];
  }
  if (options.locale && !isKnownLocale(options.locale)) {
    yield ['locale', `expected a language tag such as "de" or "pt-BR", found "${options.locale}"`];
  }
  for (const key of ['min', 'max'] as const) {
    const bound = options[key];
    if (bound === undefined) continue;
    const isNumber = typeof bound === 'number' || /^-?\d+(\.\d+)?$/.test(bound);
    if (isNumeric(type) && !isNumber) yield [key, `expected a number, found "${bound}"`];
    if (!type && !isNumber && !ISO_MOMENT.test(String(bound))) {
      yield [key, `expected a number, or a date or time in ISO 8601, found "${bound}"`];
    }
    const opening = type === 'time' ? /^\d\d:\d\d/ : /^\d{4}-\d\d-\d\d/;
    if (isTemporal(type) && !(opening.test(String(bound)) && ISO_MOMENT.test(String(bound)))) {
      yield [key, `expected a ${type} in ISO 8601, found ${JSON.stringify(bound)}`];
    }
  }
}

function isKnownLocale(locale: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

export function referenceFault(
  { kind, name, target }: Pick<Reference, 'kind' | 'name' | 'target'>,
  layout: Layout,
): string | undefined {
  if (!target) {
    if (kind === 'keyBy' || kind === 'column') return `"${name}" is not a field of these records`;
    if (kind === 'from') return `"${name}" needs its whole path`;
    return `"${name}" cannot be named from here: it must come earlier, and not lie inside another list`;
  }
  if (kind === 'after') return;
  if (kind === 'from' || kind === 'column') {
    if (!tree.isShown(target)) return `"${name}" is hidden`;
    return kind === 'from' && !isList(target) ? `"${name}" is not a list` : undefined;
  }
  if (kind !== 'count') return isSingle(target) ? undefined : `"${name}" is not a single value`;
  const { type } = tree.valueOptions(target.field, layout.defaults);
  const countsNothing = target.shape === 'object' || (isSingle(target) && !isNumeric(type) && type !== 'text');
  return countsNothing ? `"${name}" is neither a number nor a list` : undefined;
}

function exportFaults(layout: Layout, root: FieldNode): Fault[] {
  return Object.entries(layout.exports ?? {}).flatMap(([name, table]) => {
    const list = listOfExport(root, table);
    if (!list || !table.columns) return [];
    if (list.shape === 'matrix')
      return [{ at: ['exports', name, 'columns'], message: 'a matrix has no named columns' }];
    return table.columns.flatMap((written, index) => {
      const [column] = columnsOf(list, { columns: [written] });
      if (!column) return [];
      const { type } = column.node.field.fields
        ? { type: undefined }
        : tree.valueOptions(column.node.field, layout.defaults);
      const faults: [string, string][] = [];
      const formatFault =
        column.format && (isTemporal(type) ? datePatternFault(column.format) : '"format" is for dates and times');
      if (formatFault) faults.push(['format', formatFault]);
      if (column.places !== undefined && !isNumeric(type)) faults.push(['places', '"places" is for numbers']);
      if (column.join !== undefined && (isSingle(column.node) || !type))
        faults.push(['join', '"join" is for lists of values']);
      const holdsTheRows = column.node === list ? list.shape === 'records' : ancestors(list).includes(column.node);
      if (holdsTheRows) faults.push(['field', `"${written.field}" holds the rows of this table`]);
      return under(['exports', name, 'columns', index], faults);
    });
  });
}
