// What the schema cannot say: which keys go together, and whether names lead to fields of the right kind.
import { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
import { datePatternFault, ISO_MOMENT, repeatedPartFault } from '../date-pattern.ts';
import { MAX_FAULTS, type Fault } from '../error.ts';
import { formulaFaults } from '../formula/faults.ts';
import { optionsOf } from '../formula/typing.ts';
import { plural } from '../message.ts';
import { nearest } from '../nearest.ts';
import { references, type Reference } from '../references.ts';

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
import type { Field, Layout, LayoutSet, Split, ValueOptions, ValueType } from './layout.ts';
import { exportFaults, setTableFaults } from './table-rules.ts';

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
    yield* under([...node.at, 'parts'], splitFaults(node.field.parts));
    yield* formulaFaults(node, layout);
  }
  yield* formulaFaults(root, layout);
  const names = new Set(nodes.flatMap((node) => [node.field.name, node.path.join('.')]));
  let weighed = 0;
  const unknown = (name: string) => {
    const near = (weighed += names.size) <= MAX_NAMES_WEIGHED ? nearest(name, [...names]) : undefined;
    return `no field is named "${name}"${near === undefined ? '' : `; did you mean "${near}"?`}`;
  };
  for (const reference of references(layout, root)) {
    const { kind, at, name, target } = reference;
    if (kind === 'formula') continue;
    const message = target || names.has(name) ? referenceFault(reference, layout) : unknown(name);
    if (message) yield { at, message };
  }
  yield* exportFaults(layout, root);
  for (const [name, input] of Object.entries(layout.inputs ?? {})) {
    const at = ['inputs', name];
    if (!/^[^=]+$/.test(name)) yield { at, message: 'expected a name with no "=" in it' };
    if (root.named.has(name)) yield { at, message: `there is already a field named "${name}"` };
    yield* nested(at, ruleFaults(input));
  }
}

export function setFaults(set: LayoutSet): Fault[] {
  const faults = set.layouts.flatMap((layout, index) => nested(['layouts', index], ruleFaults(layout)));
  return (faults.length > 0 ? faults : setTableFaults(set)).slice(0, MAX_FAULTS);
}

const nested = (outer: JsonPath, faults: Fault[]) =>
  faults.map(({ at, message }) => ({ at: [...outer, ...at], message }));

type KeyFaults = Iterable<[key: string, message: string]>;

const under = (at: JsonPath, faults: KeyFaults): Fault[] =>
  [...faults].map(([key, message]) => ({ at: [...at, key], message }));

function* layoutFaults({ encoding, lineEnd, lineLength, unfold, pages, area }: Layout): KeyFaults {
  if (pages && pages[0] * pages[1] > 0 && pages[0] > pages[1]) yield ['pages', 'the first page comes after the last'];
  if (area && (area[0] >= area[2] || area[1] >= area[3]))
    yield ['area', 'expected left, top, right and bottom, with left less than right and top less than bottom'];
  if (lineEnd && lineLength) yield ['lineEnd', '"lineEnd" does not go with "lineLength"'];
  if (unfold && !unfold.starts && !unfold.ends) yield ['unfold', 'expected "starts" or "ends"'];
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
  // Under `wrap`, cells no longer line up with a header, so a `wrap` between the field and its table hides the table. So does `parts`.
  const inTable = ancestors(node).find(({ field }) => field.header || field.wrap || field.parts)?.field.header;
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
  const isAtTop = !node.parent?.parent;
  if (has('sheet') && !isAtTop) yield ['sheet', '"sheet" is for the layout and its top-level fields'];
  if (field.each === 'sheet' && !isAtTop) yield ['each', '"sheet" is for a top-level field'];
  if (field.each === 'sheet')
    yield* refuse(['sheet', 'row', 'label', 'rows', 'header', 'wrap'], '"each": "sheet", which takes whole sheets');
  yield* needs('keyBy', 'each');
  yield* needs('header', 'each');
  yield* needs('ragged', 'header');
  yield* needs('only', 'rows', 'fields', 'wrap');
  yield* needs('skip', 'rows', 'fields', 'wrap');
  yield* needs('wrap', 'rows', 'cols', 'fields');
  yield* needs('where', 'each');
  yield* needs('checks', 'fields');
  yield* needs('parts', 'fields');
  for (const key of ['continues', 'leadsInto'] as const)
    if (has(key) && field.each !== 'row') yield [key, `"${key}" needs "each": "row" beside it`];
  if ([node, ...ancestors(node)].some((one) => one.field.wrap)) yield* refuse(['continues', 'leadsInto'], '"wrap"');
  if (field.wrap && field.rows === 'indented') yield ['rows', '"indented" does not go with "wrap"'];
  if (field.wrap && field.each === 'indent') yield ['each', '"indent" does not go with "wrap"'];
  if (field.parts) yield* partsFaults(field);
  else if (field.fields) yield* refuse(['join'], '"fields"');
  if (field.wrap) yield* refuse(['header'], '"wrap"');
  if (field.wrap && tree.picksColumns(field)) yield ['wrap', '"wrap" does not go with columns chosen by header'];
  const placeKeys = PLACE_KEYS.filter((key) => key !== 'fields' || !field.parts);
  if (field.formula !== undefined) yield* refuse([...placeKeys, 'from', 'template'], '"formula", which reads no cell');
  else if (field.from === 'found') {
    yield* needs('from', 'row', 'col', 'chars', 'label');
    yield* refuse(
      [
        'rows',
        'cols',
        'wrap',
        'join',
        'fields',
        ...(Object.keys(VALUE_KEYS) as ValueKey[]).filter((key) => key !== 'type'),
      ],
      '"found", which is true or false',
    );
    if ((field.type ?? 'boolean') !== 'boolean') yield ['type', '"found" gives true or false'];
  } else if (field.template !== undefined) yield* refuse([...placeKeys, 'from'], '"template", which reads no cell');
  else if (field.from) {
    const keys = placeKeys.filter((key) => key !== 'col' || field.from !== 'header');
    yield* refuse(keys, '"from", which reads no cell');
  }
  if (asList(field.label).some((label) => typeof label === 'object' && 'before' in label)) {
    yield* refuse(
      ['col', 'chars', 'rows', 'cols', ...placeKeys.filter((key) => key === 'fields')],
      'a label "before", which takes one cell',
    );
  }
  if (typeof field.col === 'object') yield* refuse(['chars', 'label'], 'a column chosen by header');
  if (tree.headerHeight(field.header) > MAX_HEADER_ROWS) {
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
  if (field.from === 'parent') {
    const list = ancestors(node).find(
      (outer) => outer.field.wrap || (isList(outer) && !tree.hasColumnRecords(outer.field)),
    );
    if (!list || list.field.wrap) yield ['from', '"parent" needs an enclosing list of records in rows'];
  }
  if (field.headerRow === undefined) return;
  const height = tree.headerHeight(inTable);
  if (field.from !== 'header') yield ['headerRow', '"headerRow" needs "from": "header" beside it'];
  else if (inTable && field.headerRow >= Math.max(1, height))
    yield ['headerRow', `expected at most ${Math.max(0, height - 1)}, since the header has ${plural(height, 'row')}`];
}

function* partsFaults({ parts, each, rows, cols, join, convert = [] }: Field): KeyFaults {
  const oneText = '"parts", which cuts one text';
  if (each) yield ['each', `"each" does not go with ${oneText}`];
  if ((rows ?? cols) !== undefined && join === undefined)
    yield ['parts', '"parts" cuts one text, so several cells need "join"'];
  if (convert.some((step) => 'splitAt' in step)) yield ['convert', `"splitAt" does not go with ${oneText}`];
  if (parts!.by === 'aligned') yield ['parts', 'one text has no columns to align'];
  if (parts!.by === 'delimited' && parts!.separator === undefined) yield ['parts', 'expected a "separator"'];
}

function* valueFaults(node: FieldNode, layout: Layout): KeyFaults {
  const { field } = node;
  const options = optionsOf(node, layout);
  for (const key of Object.keys(VALUE_KEYS) as ValueKey[]) {
    if (field[key] === undefined || (field.parts && (key === 'convert' || key === 'nulls'))) continue;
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
  { kind, name, target, owner }: Pick<Reference, 'kind' | 'name' | 'target' | 'owner'>,
  layout: Layout,
): string | undefined {
  if (!target) {
    if (kind === 'keyBy' || kind === 'column' || kind === 'key') return `"${name}" is not a field of these records`;
    if (kind === 'from') return `"${name}" needs its whole path`;
    return `"${name}" cannot be named from here: it must come earlier, and not lie inside another list`;
  }
  if (kind === 'after' || kind === 'formula') return;
  if (kind === 'header') {
    const isInList =
      !isSingle(target) || ancestors(target).some((outer) => isList(outer) && !ancestors(owner!).includes(outer));
    return target.field.fields || !isInList
      ? `"${name}" is neither a list of values nor a field of a list's records`
      : undefined;
  }
  if (kind === 'from' || kind === 'column' || kind === 'key') {
    if (!tree.isShown(target)) return `"${name}" is hidden`;
    return kind === 'from' && !isList(target) ? `"${name}" is not a list` : undefined;
  }
  if (kind !== 'count') return isSingle(target) ? undefined : `"${name}" is not a single value`;
  const { type } = optionsOf(target, layout);
  const countsNothing = target.shape === 'object' || (isSingle(target) && !isNumeric(type) && type !== 'text');
  return countsNothing ? `"${name}" is neither a number nor a list` : undefined;
}
