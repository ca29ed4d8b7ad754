// The wording of problems: what was expected, what was found, and what would mend it.
import { hasMinutesForMonth } from '../../layout/date-pattern.ts';
import { labelWords } from '../../layout/describe/words.ts';
import { plural, quoted } from '../../layout/message.ts';
import type { Match } from '../../layout/schema/layout.ts';
import { asList, isNumeric, isTemporal } from '../../layout/tree.ts';
import type { CheckPlan, FieldPlan, ValuePlan } from '../../plan/plan.ts';
import type { FileDefect } from '../../split/rows/page.ts';
import type { Place } from '../../split/rows/row.ts';
import { optionFor, patternOf } from '../../values/date.ts';
import type { Decimal } from '../../values/decimal.ts';
import { textOf, type Filled } from '../../values/operand.ts';
import { typeReader } from '../../values/reader.ts';
import type { Reading } from '../../values/type.ts';
import type { Evidence } from '../value/format-choices.ts';
import { lookalike, type Around } from './lookalike.ts';
import type { Finding } from './problem.ts';

const MAY_BE_ABSENT = 'If it may be absent, make the field "optional".';

/** A match as the end of "a row that …". */
export function matchWords(match: Match): string {
  if (typeof match === 'string') return `starts with ${quoted(match)}`;
  if (Array.isArray(match)) return match.map(matchWords).join(' or ');
  if ('not' in match) return `is not one that ${matchWords(match.not)}`;
  if ('blank' in match) return match.blank ? 'is blank' : 'is not blank';
  if ('indented' in match) return match.indented ? 'is indented' : 'is not indented';
  if ('contains' in match) return `holds ${quoted(match.contains)}`;
  if ('pattern' in match) return `meets /${match.pattern}/`;
  const where = match.chars ? `at character ${match.chars[0] + 1}` : `in ${cellWords(match.col ?? 0)}`;
  return `has ${'is' in match ? asList(match.is).map(quoted).join(' or ') : typeReader({ type: match.type }).expected} ${where}`;
}

const cellWords = (col: number) => (col < 0 ? `cell ${-col} from the end` : `cell ${col + 1}`);

export function missingRow({ node }: FieldPlan): Finding {
  const { row = 0 } = node.field;
  let wanted = 'a row here';
  if (typeof row === 'number') wanted = row < 0 ? `row ${-row} from the end` : `row ${row + 1} of the block`;
  else if ('find' in row)
    wanted = `${row.offset ? `a row ${Math.abs(row.offset)} ${row.offset < 0 ? 'above' : 'below'} one` : 'a row'} that ${matchWords(row.find)}`;
  else wanted = `a row after “${row.after}”`;
  return { code: 'missing-row', message: `Expected ${wanted}, found none.`, hint: MAY_BE_ABSENT };
}

export const missingLabel = ({ node }: FieldPlan): Finding => ({
  code: 'missing-label',
  message: `Expected the label ${labelWords(node.field.label!).map(quoted).join(' or ')}, found none.`,
  hint: 'Add this file\'s spelling to "label", or make the field "optional".',
});

export const missingCell = (column: number, count: number): Finding => ({
  code: 'missing-cell',
  message: `Expected at least ${plural(Math.max(column, count) + 1, 'cell')} in this row, found ${count || 'none'}.`,
  hint: MAY_BE_ABSENT,
});

export const FAILS_PATTERN: Finding = {
  code: 'no-match',
  message: 'Expected a row that meets the pattern of the split, found one that does not.',
  hint: 'Widen the pattern, or "skip" such rows.',
};

export const tooFew = (
  code: 'too-few-rows' | 'too-few-cols',
  noun: string,
  wanted: number,
  found: number,
): Finding => ({
  code,
  message: `Expected ${plural(wanted, noun)}, found ${Math.max(0, found) || 'none'}.`,
});

export const rowLength = (width: number, found: number): Finding => ({
  code: 'row-length',
  message: `Expected ${plural(width, 'cell')}, as in the header, found ${Math.max(0, found)}.`,
  hint: 'If rows may differ in length, make the table "ragged".',
});

const WANTS_A_PART = 'If you want only this part, set "complete": false on the field.';

const moreData = (message: string, advice: string): Finding => ({
  code: 'more-data',
  message: `${message} No field reads this.`,
  hint: `${advice} ${WANTS_A_PART}`,
});

export const longRow = (width: number, found: number): Finding => ({
  ...rowLength(width, found),
  hint: 'A value may hold the separator, and so need quotes. If rows may differ in length, make the table "ragged".',
});

export const moreRows = (name: string) =>
  moreData(
    `Expected “${name}” to have ended, found what looks like more of it.`,
    'Check what ended the list: a count, a blank row or a closing word.',
  );

export const droppedRecord = (name: string) =>
  moreData(
    `Expected no rows of “${name}” in a block that it leaves out, found some.`,
    'Check whether the first word or the indent of this block has changed.',
  );

export const cutInTwo = (name: string): Finding => ({
  code: 'more-data',
  message: `This looks like more of “${name}”, but was taken for another list.`,
  hint: UNREAD_DATA.hint,
});

export const moreCells = (name: string) =>
  moreData(`Expected “${name}” to end before this cell, which looks like more of it.`, 'Check "cols".');

export const textAfter = (name: string) =>
  moreData(`Expected nothing after “${name}”, found more text.`, 'Add a field for it, or "join" it to the value.');

export const labelAgain = (name: string, line: number) =>
  moreData(`Expected the label of “${name}” once, as on line ${line}, found it again.`, 'Make the field a list.');

export const leftInRecord = (name: string) =>
  moreData(`Expected nothing more in this record of “${name}”, found more text.`, 'Add a field for it.');

export const leftInParts = (name: string) =>
  moreData(`Expected no more parts in “${name}”, found another.`, 'Add a field for it.');

export function failedCheck({ name, comparison }: CheckPlan, values?: Filled[], difference?: Decimal): Finding {
  const shown = (value: Filled) => (typeof value === 'string' ? quoted(value) : textOf(value));
  const sides = comparison?.sides.flatMap(({ text, isConstant }, side) =>
    isConstant ? [] : `${text} is ${shown(values![side]!)}`,
  );
  const found = sides?.length ? `, but ${sides.join(' and ')}` : ', but it does not';
  return {
    code: 'failed-check',
    message: `Expected ${quoted(name)} to hold${found}.${difference ? ` The difference is ${difference}.` : ''}`,
  };
}

export const totalsRow = (name: string): Finding => ({
  code: 'totals-row',
  message: `Expected only items in “${name}”, found the total of those above.`,
  hint: '"skip" this row. If it is data after all, set "complete": false on the list.',
});

export const UNREAD_ROW: Finding = {
  code: 'unread',
  message: 'Expected every row to be read, found one that no field reads.',
  hint: 'Add a field for it, or "ignore" such rows.',
};

export const UNREAD_DATA: Finding = {
  code: 'unread',
  message: 'This looks like data, but no field was found for it.',
  hint: 'Make a layout by pointing, with "gridpick edit".',
};

export const HEADER_AGAIN: Finding = {
  code: 'repeated-header',
  message: 'Expected a record, found the header again.',
  hint: '"skip" such rows.',
};

export const REORDERED_HEADER: Finding = {
  code: 'repeated-header',
  message: 'Expected a record, found the header again in another order. The rows below are read by this one.',
  hint: 'If several files were joined into this one, read each on its own.',
};

export const SWALLOWED_ROWS: Finding = {
  code: 'ambiguous',
  message: 'These lines may be one record with a line break in a quoted cell, or a record each.',
  hint: 'If this file quotes nothing, set "quote": null in the split. If it is one record, set "complete": false on the table.',
};

export const dataInHeader = (name: string) =>
  moreData(
    `Expected the rest of the header of “${name}”, found what looks like a record.`,
    'Check "rows" in its "header".',
  );

export const cutShort = (text: string, length: number): Finding => ({
  code: 'bad-value',
  message: `Expected a number that fills ${plural(length, 'character')}, found ${quoted(text)} and the end of the row.`,
  hint: 'The row seems to be cut short. Get the file again.',
});

export const duplicateKey = (key: string): Finding => ({
  code: 'duplicate',
  message: `Expected each key once, found ${quoted(key)} again. The first stays.`,
});

export const MISSING_KEY: Finding = {
  code: 'required',
  message: 'Expected a key, found none. The record is left out.',
};

export const duplicateValue = (text: string): Finding => ({
  code: 'duplicate',
  message: `Expected each value once in this list, found ${quoted(text)} again.`,
});

/** `text` is undefined for a calculated value. */
export const required = (text: string | undefined): Finding => ({
  code: 'required',
  message: `Expected a value, found ${text === undefined ? 'none' : text === '' ? 'an empty cell' : `${quoted(text)}, which stands for none`}.`,
});

export function badValue({ reader, options }: ValuePlan, text: string, around?: Around): Finding {
  const { type, negative, format } = options;
  const reads = (changes: Partial<ValuePlan['options']>) =>
    typeReader({ ...options, ...changes })
      .read(text)
      .find(({ isBad }) => !isBad);
  const bracketed = isNumeric(type) && !negative && text.includes('(') && reads({ negative: 'brackets' });
  if (bracketed) {
    const message = `${quoted(text)} may be ${bracketed.value} or ${String(bracketed.value).replace('-', '')}: brackets are a minus only in some files.`;
    return { code: 'ambiguous', message, hint: 'If they are a minus here, set "negative": "brackets".' };
  }
  const like = lookalike(text, around);
  if (like)
    return {
      code: 'bad-value',
      message: `Expected ${reader.expected}, found ${quoted(text)}, ${like.words}.`,
      hint: like.hint,
    };
  let hint = `If ${quoted(text)} stands for no value, add it to "nulls".`;
  if (type === 'integer' && reader.read(text).length > 0)
    hint = 'If the values may have decimals, make the type "number".';
  else if (isNumeric(type) && options.decimalMark && reads({ decimalMark: undefined }))
    hint = 'This file has another decimal mark: change "decimalMark", or leave it to each file.';
  else if (isNumeric(type) && /^[-+]?[\d.,]+ ?[^\d.,]+$/.test(text))
    hint = `If ${quoted(text.replace(/^[-+]?[\d.,]+ ?/, ''))} is a unit, add it as an "affix".`;
  else if (isNumeric(type) && /^\p{L}[\p{L}_-]*\d/u.test(text)) hint = 'If these are codes, make the type "text".';
  else if (asList(format).some(hasMinutesForMonth)) hint = 'In "format", write the month as "MM": "mm" is the minute.';
  else if (isTemporal(type) && /^\d{5}([.,]\d+)?$/.test(text))
    hint = 'If it is a spreadsheet\'s number for a day, add "excel" to "format".';
  else if (isTemporal(type) && /\d/.test(text)) hint = patternHint(text, options);
  return { code: 'bad-value', message: `Expected ${reader.expected}, found ${quoted(text)}.`, hint };
}

/** The hint for a date that could not be read. It suggests a pattern only if that pattern does read the text. */
function patternHint(text: string, options: ValuePlan['options']): string {
  const patterns = [patternOf(text, ['dd', 'MM']), patternOf(text, ['MM', 'dd'])].filter(
    (format) => format !== undefined && typeReader({ ...options, format }).read(text).length > 0,
  );
  const example = patterns.length > 0 ? `, such as ${patterns.map((one) => `"${one}"`).join(' or ')}` : '';
  return options.format ? `Add its pattern to "format"${example}.` : `Give its pattern as "format"${example}.`;
}

export const inexact = (text: string): Finding => ({
  code: 'bad-value',
  message: `Expected a number, found ${quoted(text)}, which has more digits than that type holds.`,
  hint: 'To keep every digit, make the type "integer", "decimal" or "text".',
});

export const likeCode = (text: string): Finding => ({
  code: 'bad-value',
  message: `Expected a number, found ${quoted(text)}, which looks like a code and would change as a number.`,
  hint: 'If these are codes, make the type "text". If they are numbers, set "rejectCodes": false.',
});

export const otherCurrency = (text: string, first: { sign: string; line: number }): Finding => ({
  code: 'bad-value',
  message: `Expected an amount in ${first.sign}, as on line ${first.line}, found ${quoted(text)}.`,
  hint: 'To keep each amount with its sign, make the type "text". To drop the signs, list them as "affix".',
});

export function speltOtherwise(text: string, { choice, line }: Evidence): Finding {
  const habit = choice.question === 'decimalMark' ? `the decimal mark “${choice.answer}”` : choice.answer;
  return {
    code: 'bad-value',
    message: `Expected ${habit}, as on line ${line}, found ${quoted(text)}.`,
    hint: 'A file keeps to one spelling in a field. Correct the cell.',
  };
}

export const ambiguous = (text: string, readings: Reading[]): Finding => ({
  code: 'ambiguous',
  message: `${quoted(text)} may be ${readings.map(({ value, isBad, unscaled }) => (isBad ? unscaled : value)).join(' or ')}, and nothing near it in the file tells which. Set ${readings.map(({ choice }) => choice && optionFor(choice, text)).join(' or ')}.`,
});

export function describeDefect(
  { code, message: own, row, offset }: FileDefect,
  encoding = 'utf-8',
): [Finding, Place | undefined] {
  if (own !== undefined || code === 'not-text')
    return [{ code, message: own! }, row.own && { row, start: offset, end: offset }];
  const texts: Record<typeof code, [message: string, hint: string]> = {
    'stray-quote': [
      'Expected the cell to end at its closing quote, found more text. The quotes are kept as text.',
      'If this file quotes nothing, set "quote": null in the split.',
    ],
    'unclosed-quote': [
      'Expected a closing quote at the end of this cell, found none. The quote is kept as text.',
      'Close the quote, or check "quote", "escape" and "multilineLimit" in the split.',
    ],
    'bad-encoding': [
      `Expected ${encoding}, found bytes that are not valid in it.`,
      'Set "encoding" to the one that the file was saved in.',
    ],
    'too-large': [
      'Expected a row of at most 64 MB, found a longer one. The file is read up to here.',
      'If the file has no line ends, set "lineLength".',
    ],
  };
  const [message, hint] = texts[code];
  return [
    { code, message, hint },
    { row, start: offset, end: row.advance(offset, 1) },
  ];
}
