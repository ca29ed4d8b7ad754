// A field's place in plain words, for people who never see its JSON.
import { footnoteWords } from '../edit/footnote-steps.ts';
import { plural } from '../message.ts';
import type { Field, Match } from '../schema/layout.ts';
import type { Split } from '../schema/rows.ts';
import { asList, headerHeight } from '../tree.ts';
import { patternNoun } from './patterns.ts';

/** Plain text mixed with the names of fields, which the editor can style differently. */
export type Phrase = (string | { name: string })[];

const quote = (text: string) => `“${text}”`;
const oneOf = (texts: string | string[], empty: string) =>
  asList(texts)
    .map((text) => (text.trim() === '' ? empty : quote(text)))
    .join(' or ');

/** A, B, ... Z, AA, as in a spreadsheet. */
export function columnLetters(col: number): string {
  return (col < 26 ? '' : columnLetters(Math.floor(col / 26) - 1)) + String.fromCharCode(65 + (col % 26));
}

export const labelWords = (label: NonNullable<Field['label']>) =>
  asList(label).flatMap((one) => (typeof one === 'string' ? one : 'contains' in one ? one.contains : one.before));

export const HOLDS_A_DIGIT: Match = { pattern: '\\d' };
export const LONE_INTEGER: Match = { pattern: '^\\s*\\d+\\s*$' };
export const WORDS_ALONE: Match = { pattern: '^\\D*\\pL\\D*$' };

const PAGE = '(?i)\\b(page|seite|p[aá]gina)[\\s:.]*\\d+\\s*((of|von|de|/)\\s*\\d+)?';
/** Requires a number after the word, so that a payee called Michael Page does not match. */
export const PAGE_NUMBER_AT_END: Match = { pattern: `${PAGE}[\\s,;|"]*$` };
export const PAGE_NUMBER_ANYWHERE: Match = { pattern: `${PAGE}(\\s\\s|[\\s,;|"]*$)` };

/** Matches a row that has no letters apart from `words`, a regular expression. */
export const wordsAlone = (words: string): Match => ({ pattern: `^\\PL*${words}\\PL*$` });

const [MONTH, LATE_DAY] = ['(0?[1-9]|1[0-2])', '(1[3-9]|2\\d|3[01])'];
/** A date that can be read in only one order. */
export const DATES_IN_ORDER = {
  'day first': { pattern: `(^|[^-/.\\d])${LATE_DAY}[-/.]${MONTH}[-/.]\\d\\d` },
  'month first': { pattern: `(^|[^-/.\\d])${MONTH}[-/.]${LATE_DAY}[-/.]\\d\\d` },
} satisfies Record<string, Match>;

/** Plain words for the matches that inference writes, so that a user is never shown their regular expressions. */
const KNOWN_MATCHES = new Map(
  (
    [
      [HOLDS_A_DIGIT, 'numbers'],
      ...Object.entries(DATES_IN_ORDER).map(([order, match]) => [match, `a date with the ${order}`]),
      [LONE_INTEGER, 'a number alone on its line'],
      [{ not: { col: 1, is: '' } }, 'more than one cell'],
      [PAGE_NUMBER_AT_END, 'a page number'],
      [PAGE_NUMBER_ANYWHERE, 'a page number'],
      [WORDS_ALONE, 'a heading or a closing word'],
      [{ pattern: '^\\S' }, 'an unindented start'],
      [{ pattern: '^\\s' }, 'an indent'],
    ] as [Match, string][]
  ).map(([match, noun]) => [JSON.stringify(match), noun]),
);

/** Whether the words hold a regular expression that `matchNoun` found no words for. */
export const showsPattern = (words: Phrase) =>
  words.some((part) => typeof part === 'string' && /(^| )\/.*\/( |$)/.test(part.replace(/“.*?”/g, '')));

/** What a match picks out, as a noun. */
export function matchNoun(match: Match): string {
  const known = KNOWN_MATCHES.get(JSON.stringify(match));
  if (known) return known;
  if (typeof match === 'string') return quote(match);
  if (Array.isArray(match)) return match.map(matchNoun).join(' or ');
  const all = 'not' in match && Array.isArray(match.not) ? match.not : [];
  const needed = all.flatMap((one) => (typeof one === 'object' && 'not' in one ? [matchNoun(one.not)] : []));
  if (needed.length > 1 && needed.length === all.length) {
    const listed = (nouns: string[]) => `${nouns.slice(0, -1).join(', ')} and ${nouns.at(-1)}`;
    const empty = needed.flatMap((noun) => /^nothing in column ([A-Z]+)$/.exec(noun)?.[1] ?? []);
    return empty.length === needed.length ? `nothing in columns ${listed(empty)}` : listed(needed);
  }
  // Inference writes "A but not B" as `{ not: [{ not: A }, B] }`.
  const [first, spared] = 'not' in match && Array.isArray(match.not) && match.not.length === 2 ? match.not : [];
  if (typeof first === 'object' && 'not' in first) return `${matchNoun(first.not)} but not ${matchNoun(spared!)}`;
  if ('not' in match) return `anything but ${matchNoun(match.not)}`;
  if ('blank' in match) return match.blank ? 'a blank row' : 'a filled row';
  if ('indented' in match) return match.indented ? 'an indent' : 'an unindented start';
  if ('contains' in match) return quote(match.contains);
  if ('pattern' in match) return patternNoun(match.pattern) ?? `/${match.pattern}/`;
  const what =
    'is' in match
      ? oneOf(match.is, match.col === undefined && !match.chars ? 'an empty first cell' : 'nothing')
      : `${match.type === 'integer' ? 'an' : 'a'} ${match.type}`;
  if (match.chars) return `${what} at character ${match.chars[0] + 1}`;
  return match.col === undefined ? what : `${what} in ${columnNoun(match.col)}`;
}

const columnNoun = (col: number) =>
  col === -1 ? 'the last column' : col < 0 ? `column ${-col} from the end` : `column ${columnLetters(col)}`;

function joined(parts: Phrase[]): Phrase {
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index > 0 ? [', ', ...part] : part));
}

function rowWords({ row, label, header, only, each, fields }: Field, isTopLevel: boolean): Phrase {
  if (row === undefined && fields && !each) return [];
  if (row === undefined && (only || (typeof each === 'object' && 'startsAt' in each))) return [];
  if (row === undefined && (label || header || !isTopLevel))
    return headerHeight(header) > 0 && !label ? ['at its header'] : [];
  if (typeof row !== 'object') {
    if (row !== undefined && row < 0) return [row === -1 ? 'at the last line' : `at line ${-row} from the end`];
    return [`${label ? 'from' : isTopLevel ? 'at' : 'in'} ${isTopLevel ? 'line' : 'row'} ${(row ?? 0) + 1}`];
  }
  const { offset = 0 } = row;
  if (!('find' in row)) {
    const distance =
      offset === 0 ? '' : `${plural(Math.abs(offset), 'row')} ${offset < 0 ? 'above the first row ' : ''}`;
    return [`${distance}after `, { name: row.after }];
  }
  const side =
    offset === 0 ? 'at' : `${Math.abs(offset) > 1 ? `${Math.abs(offset)} rows ` : ''}${offset > 0 ? 'below' : 'above'}`;
  const { nth = 1, after } = row;
  const which = nth === 1 ? '' : nth === -1 ? 'the last ' : `number ${placeNumber(nth)} of `;
  const found = `${side} ${which}${matchNoun(row.find)}`;
  return after === undefined ? [found] : [`${found} after `, { name: after }];
}

const placeNumber = (nth: number) => (nth < 0 ? `${-nth} from the end` : String(nth));
const valueNoun = (col: number) => (col === -1 ? 'the last value' : `value ${placeNumber(col < 0 ? col : col + 1)}`);

const sheetNoun = (sheet: string | number) =>
  typeof sheet === 'number' ? `sheet ${sheet + 1}` : `the sheet ${quote(sheet)}`;

/** Where a field starts: *after “NAME:”*, *below “SITES”*, *at line 18*. */
export function startWords(field: Field, isTopLevel: boolean): Phrase {
  const { col, chars, label, from, headerRow, template, formula, sheet } = field;
  if (formula !== undefined) return [`= ${formula}`];
  if (template === '') return ['no text yet'];
  if (template !== undefined) return [`made as ${quote(template)}`];
  if (from === 'found') return ['whether there is anything ', ...startWords({ ...field, from: undefined }, isTopLevel)];
  if (headerRow !== undefined) return [`row ${headerRow + 1} of the header above it`];
  if (from)
    return [
      {
        parent: 'the less indented row above it',
        file: "the file's name",
        line: 'its line',
        index: 'its place in the list',
        header: 'the header above it',
        sheet: "its sheet's name",
        page: 'its page',
      }[from],
    ];
  const isBefore = asList(label).some((one) => typeof one === 'object' && 'before' in one);
  const across: Phrase[] = [];
  if (label)
    across.push([
      `${col ? `${valueNoun(Number(col))} ` : ''}${isBefore ? 'before' : 'after'} ${labelWords(label).map(quote).join(' or ')}`,
    ]);
  else if (typeof col === 'object') across.push([`under ${oneOf(col.header, 'an empty header')}`]);
  else if (col || (col === 0 && !isTopLevel))
    across.push([isTopLevel || col < 0 ? columnNoun(col) : `column ${col + 1}`]);
  if (chars)
    across.push([chars[1] ? `characters ${chars[0] + 1} to ${chars[0] + chars[1]}` : `from character ${chars[0] + 1}`]);
  const onSheet: Phrase = sheet === undefined ? [] : [`on ${sheetNoun(sheet)}`];
  return joined([onSheet, rowWords(field, isTopLevel), ...across]);
}

function sideWords(reach: Field['rows' | 'cols'], noun: string, rest: string): Phrase {
  if (reach === undefined) return [];
  if (typeof reach === 'number') return [plural(reach, noun)];
  if (typeof reach === 'string')
    return [{ rest, others: 'the other columns', indented: 'with the rows indented under it' }[reach]];
  if ('count' in reach)
    return [
      { name: reach.count },
      `${reach.plus ? ` ${reach.plus > 0 ? '+' : '−'} ${Math.abs(reach.plus)}` : ''} ${noun}s`,
    ];
  if ('headers' in reach) return [`columns headed ${matchNoun(reach.headers)}`];
  return ['until' in reach ? `${noun}s until ${matchNoun(reach.until)}` : `${noun}s with ${matchNoun(reach.while)}`];
}

/** How far a field reaches: *__nodes__ rows of __nodes__ values*, *rows until a blank row*. */
export function reachWords(field: Field): Phrase {
  const { rows, cols, each, only, skip, join, header, continues, leadsInto, where, parts, checks = [] } = field;
  const down = sideWords(only && rows === 'rest' ? undefined : rows, 'row', 'rows to the end');
  const across = sideWords(cols ?? (join !== undefined && !rows ? 'rest' : undefined), 'value', 'the rest of the row');
  const isCounted = (reach: Field['rows' | 'cols']) =>
    typeof reach === 'number' || (typeof reach === 'object' && 'count' in reach);
  const size =
    isCounted(rows) && isCounted(cols) ? [[...down, ' of ', ...across]] : [down, rows && cols === 'rest' ? [] : across];
  const record =
    typeof each === 'object'
      ? 'startsAt' in each
        ? `each from ${matchNoun(each.startsAt)}${each.endsAt ? ` to ${matchNoun(each.endsAt)}` : ''}`
        : 'endsAt' in each
          ? `each up to ${matchNoun(each.endsAt)}`
          : 'rows' in each
            ? `each ${plural(each.rows, 'row')}`
            : `each ${plural(each.cols, 'column')}`
      : each &&
        {
          row: '',
          col: 'each a column',
          paragraph: 'each a paragraph',
          fit: 'each as long as its fields',
          sheet: 'each a sheet',
          indent: 'each a row with those indented under it',
        }[each];
  return joined([
    ...size,
    record ? [record] : [],
    only ? [`${rows === undefined || rows === 'rest' ? 'every row' : 'only those'} with ${matchNoun(only)}`] : [],
    skip ? [`without ${matchNoun(skip)}`] : [],
    typeof header === 'object' && 'from' in header ? ['columns named by ', { name: header.from }] : [],
    continues ? [`rows with ${matchNoun(continues)} join the one above`] : [],
    leadsInto ? [`rows with ${matchNoun(leadsInto)} join the one below`] : [],
    where === undefined ? [] : [`only where ${where}`],
    parts ? [partsWords(parts)] : [],
    (field.convert ?? []).flatMap((step) => footnoteWords(step) ?? []).slice(0, 1),
    field.fillDown ? ['filled down'] : [],
    checks.length > 0 ? [`checked by ${checks.map(({ name, formula }) => quote(name ?? formula)).join(', ')}`] : [],
  ]);
}

function partsWords(split: Split): string {
  if (split.by === 'pair') return 'split into keys and values';
  return split.by === 'delimited'
    ? `split at ${quote(split.separator!)}`
    : split.by === 'whitespace'
      ? 'split at blanks'
      : 'split into parts';
}

export const placeWords = (field: Field, isTopLevel: boolean) =>
  joined([startWords(field, isTopLevel), reachWords(field)]);
