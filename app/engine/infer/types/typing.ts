// Gives a new field, and those in it, the types of the values that they take.

import { once } from 'es-toolkit';
import { groupBy } from '../../layout/collections.ts';
import type { Phrase } from '../../layout/describe/words.ts';
import type { Field, ValueType } from '../../layout/schema/layout.ts';
import { asList, isNumeric, isTemporal } from '../../layout/tree.ts';
import { DOTTED_DATE } from '../../read/value/format-choices.ts';
import { compileStep } from '../../values/steps.ts';
import type { Context } from '../samples/context.ts';
import { compactDates, ordersOf } from './dates.ts';
import { markFor, marksShownBy, type Habits } from './decimal-marks.ts';
import type { Line } from '../lines/line.ts';
import { isCountName } from './names.ts';
import { kindOfText } from '../lines/tokens.ts';
import { textOf, type Taken } from '../samples/trial.ts';
import { isMergedDown } from './merged.ts';
import { asStored } from './stored.ts';
import { guessType, isInBrackets, isNumber, isUnusual, nullMarks, valueInDoubt, type TypeGuess } from './guess.ts';

/** What the user has said about the values. */
export interface Answers {
  type?: ValueType;
  nulls?: string[];
  spelling?: string;
  /** Nobody will be asked, so what plainly stands for no value is taken as such. */
  isUnasked?: boolean;
}

export interface Typed {
  field: Field;
  /** The texts that may stand for no value. */
  nullMarks: string[];
  /** The readings of a value that has two. */
  spellings: Spelling[];
}

interface Spelling {
  id: string;
  words: Phrase;
  keys: Partial<Field>;
}

const MAX_TEXTS = 2000;
const MAX_NULL_MARKS = 3;
const PLAINLY_NO_VALUE = /^(nan|n\.?\/?a\.?|null|nil|none|-+|\.)$/i;

/** `taken` has a list for each file. */
export function withTypes(
  context: Context,
  field: Field,
  taken: Taken[][],
  answers: Answers = {},
  depth = context.path.length + 1,
): Typed {
  const byField = taken.map((inFile) => groupBy(inFile, ({ path }) => path.slice(depth).join('\n')));
  const marks = new Set<string>();
  let spellings: Spelling[] = [];
  const habits: Habits = {
    separator: context.excerpt.source.cutter.separator,
    hasDottedDates: context.excerpt
      .under(context.layout)
      .lines.slice(0, MAX_TEXTS)
      .some(({ text }) => DOTTED_DATE.test(text.slice(0, 1000))),
  };
  let shownMarks: ReturnType<typeof marksShownBy> | undefined;
  const marksBeside = () =>
    (shownMarks ??= marksShownBy([
      ...taken.flatMap((inFile) => inFile.slice(0, MAX_TEXTS).map(textOf)),
      ...numbersIn(context.fileSample(0).lines),
    ]));

  // A printed statement writes a minus, and no value, in one way, though a column of the sample may have neither.
  const printedAmongNumbers = once(() =>
    context.excerpt.source.sections?.kind !== 'pdf'
      ? []
      : byField
          .flatMap((inFile) => [...inFile.values()].map((own) => own.slice(0, MAX_TEXTS).map(textOf)))
          .flatMap((own) =>
            2 * own.filter(isNumber).length > own.length ? own.filter((text) => !isNumber(text)) : [],
          ),
  );

  const isMerged = (path: string[]) => byField.some((inFile) => isMergedDown(inFile.get(path.join('\n')) ?? []));

  function typed(one: Field, path: string[], isInRow = context.isRow): Field {
    if (one.fields)
      return { ...one, fields: one.fields.map((child) => typed(child, [...path, child.name], one.each === 'row')) };
    if (one.type || one.from) return one;
    const byFile = byField.map((inFile) => textsOf(one, inFile.get(path.join('\n')) ?? []));
    const texts = byFile.flat();
    const isSingle = one.rows === undefined && one.cols === undefined && !isInRow;
    const isCounted = isCountName(one.name) && ((isSingle && !answers.isUnasked) || !/[^s]s$/.test(one.name));
    const own = byField.flatMap((inFile) => inFile.get(path.join('\n')) ?? []);
    const { isStored, ...guess }: TypeGuess & { isStored?: boolean } = one.affix
      ? { type: 'number' }
      : isPaddedAsText(one, own)
        ? { type: 'text' }
        : asStored(own, guessType(texts, isCounted, one.name), !!one.convert);
    const { type = guess.type } = path.length === 0 ? answers : {};
    const isKin = (isNumeric(type) && isNumeric(guess.type)) || type === guess.type;
    const options: TypeGuess = isKin ? { ...guess, type } : { type };
    if (isNumeric(type) && printedAmongNumbers().some(isInBrackets)) options.negative = 'brackets';
    const decimalMark =
      isNumeric(type) && type !== 'integer' && !isStored ? markFor(byFile, marksBeside, habits) : undefined;
    if (decimalMark) options.decimalMark = decimalMark;
    const ownMarks = nullMarks([...texts, ...(isNumeric(type) ? printedAmongNumbers() : [])], options);
    ownMarks.forEach((mark) => marks.add(mark));
    const nulls = ownMarks.filter(
      (mark) => answers.nulls?.includes(mark) || (answers.isUnasked && type !== 'text' && PLAINLY_NO_VALUE.test(mark)),
    );
    const ofDigits = isKin ? [] : readingsOfDigits(texts, type, !!one.chars);
    const doubted = isStored ? [] : readingsOf(valueInDoubt(texts, options, habits), options);
    const readings = ofDigits.length > 0 ? ofDigits : doubted;
    const shown =
      ofDigits.length === 1
        ? ofDigits[0]!.id
        : doubted.length > 0 && isTemporal(type)
          ? orderShown(context)
          : undefined;
    if (spellings.length === 0 && !shown) spellings = readings;
    const result = {
      ...one,
      ...options,
      ...readings.find(({ id }) => id === (shown ?? answers.spelling))?.keys,
      ...(nulls.length > 0 && { nulls }),
      ...(isInRow && isMerged(path) && { fillDown: true }),
    };
    // Without the word beside it, an afternoon would be read as a morning.
    const isOneCell = !one.chars && one.rows === undefined && one.cols === undefined;
    if (type === 'time' && one.join === undefined && own.some(isBeforeHalfOfDay))
      Object.assign(result, isOneCell ? { cols: 2, join: ' ' } : { type: 'text' });
    if (!isNumeric(result.type)) delete result.affix;
    if (result.type === (context.layout.defaults?.type ?? 'text')) delete (result as Field).type;
    return result;
  }

  return { field: typed(field, []), nullMarks: [...marks].slice(0, MAX_NULL_MARKS), spellings };
}

const numbersIn = (lines: Line[]) =>
  lines
    .flatMap((line) =>
      line.cutter.separator === undefined ? line.tokens.map(({ text }) => text) : line.cells.slice(0, 100),
    )
    .filter((text) => /^-?\d[\d.,]*\d$/.test(text) && kindOfText(text) === 'number');

const isBeforeHalfOfDay = ({ row, end }: Taken) => /^ [AP]M(\s|$)/i.test(row.text(end, row.advance(end, 4)));

/** In a fixed place, a number stands at the right. Long digits at the left are a code, such as an account. */
function isPaddedAsText({ chars }: Field, taken: Taken[]): boolean {
  const [from = 0, length] = chars ?? [];
  return (
    length !== undefined &&
    taken.some(
      (one) =>
        /^\d{6,}$/.test(textOf(one)) &&
        textOf(one).length < length &&
        one.start === one.row.advance(one.row.start, from),
    )
  );
}

/** What bare digits may mean, once the user has said that they are a date or a number. */
function readingsOfDigits(texts: string[], type: ValueType, isByPlace: boolean): Spelling[] {
  const filled = texts.filter(Boolean);
  const text = filled.find((one) => /[1-9]/.test(one));
  if (text === undefined || !filled.every((one) => /^\d+$/.test(one))) return [];
  if (type === 'date')
    return compactDates(filled).map(({ format, first }) => ({
      id: format,
      words: [`${filled[0]} is ${first}`],
      keys: { format },
    }));
  return isByPlace && (type === 'number' || type === 'decimal')
    ? [
        { id: 'whole', words: [`${text} is ${BigInt(text)}`], keys: {} },
        {
          id: 'cents',
          words: [`${text} is ${BigInt(text) / 100n}.${text.padStart(2, '0').slice(-2)}`],
          keys: { scale: 2 },
        },
      ]
    : [];
}

/** As the type will get them: joined, and past the steps. */
function textsOf({ join, rows, convert = [] }: Field, taken: Taken[]): string[] {
  const some =
    taken.length > MAX_TEXTS && join === undefined
      ? [
          ...taken.slice(0, MAX_TEXTS / 2),
          ...taken.filter((_, index) => index % Math.ceil(taken.length / (MAX_TEXTS / 2)) === 0),
          ...taken.filter((one) => isUnusual(textOf(one))).slice(-MAX_TEXTS / 2),
        ]
      : taken;
  if (join !== undefined && rows !== undefined) return ['text'];
  const texts =
    join === undefined
      ? some.map(textOf)
      : [...groupBy(some, ({ row }) => row.number).values()].map((cells) => cells.map(textOf).join(join));
  const steps = convert.map((step) => compileStep(step, () => (text) => text));
  return texts.flatMap((text) => {
    const result = steps.reduce<unknown>((value, step) => (typeof value === 'string' ? step(value) : value), text);
    return typeof result === 'string' ? result.trim() : [];
  });
}

/** Whether the other dates of the file all have the day first, or all the month. */
function orderShown({ excerpt, layout }: Context): 'day' | 'month' | undefined {
  const dates = excerpt
    .under(layout)
    .lines.slice(0, 3000)
    .flatMap(({ text }) => [...text.slice(0, 2000).matchAll(/(?<![\d./-])(\d\d?)([-/.])(\d\d?)\2(19|20)\d\d(?!\d)/g)]);
  const orders = new Set(dates.flatMap(([, first, , second]) => (+first! > 12 ? 'day' : +second! > 12 ? 'month' : [])));
  return orders.size === 1 ? [...orders][0] : undefined;
}

function readingsOf(text: string | undefined, { type, format }: TypeGuess): Spelling[] {
  if (text === undefined) return [];
  const rule = (id: string, words: string, keys: Partial<Field>): Spelling => ({ id, words: [words] as Phrase, keys });
  const yearFirst = asList(format).find((one) => /^yy\W/.test(one));
  if (yearFirst) {
    const without = (left: string) => ({ format: asList(format).filter((one) => one !== left) });
    return [
      rule('year last', `${text} has the year last`, without(yearFirst)),
      rule('year first', `${text} has the year first`, without(asList(format)[0]!)),
    ];
  }
  if (isTemporal(type)) {
    const [dayFirst, monthFirst] = ordersOf(text) ?? [];
    return dayFirst && monthFirst
      ? [rule('day', `${text} has the day first`, dayFirst), rule('month', `${text} has the month first`, monthFirst)]
      : [];
  }
  return (['.', ','] as const).map((decimalMark) => {
    const value = Number(text.replace(decimalMark === '.' ? /[^-\d.]/g : /[^-\d,]/g, '').replace(',', '.'));
    return rule(
      decimalMark,
      `${text} is ${Number.isInteger(value) ? `the whole number ${value}` : `about ${Math.round(value)}, with decimals`}`,
      { decimalMark },
    );
  });
}
