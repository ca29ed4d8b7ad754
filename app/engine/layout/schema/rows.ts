// The keys that say how a file is cut and which rows are meant: splits and matches.
import * as z from 'zod';
import { patternFault } from '../pattern.ts';
import { character, charRange, key, mark, object, oneOrMore, positive, valueType, words } from './parts.ts';

export const pattern = z.string().superRefine((source, context) => {
  const message = patternFault(source);
  if (message) context.addIssue({ code: 'custom', message });
});

const by = <Name extends string>(name: Name, description: string) => ({
  by: z.literal(name).describe(description),
  comment: key(mark, 'From this mark on, outside quotes, a row has no cells.'),
});

export const split = z
  .discriminatedUnion('by', [
    object({
      ...by('whitespace', 'Cells are runs of non-blanks.'),
      gap: key(positive, 'The least number of blanks between cells (1). A tab always splits.'),
      also: key(mark, 'More characters that count as blanks.'),
      limit: key(positive, 'The most cells in a row; the last takes the rest.'),
      quote: key(character.nullable(), 'A character that may enclose a cell with blanks in it (none).'),
      brackets: key(
        z.string().regex(/^(\S\S)+$/u, 'expected pairs of characters, such as []()'),
        'Pairs of characters that may enclose a cell with blanks in it, such as []().',
      ),
    }),
    object({
      ...by('delimited', 'CSV and its kin.'),
      separator: key(mark, 'The text between cells (detected for each file).'),
      quote: key(character.nullable(), 'The character that encloses a cell ("), or null for none.'),
      escape: key(character.nullable(), 'Protects a quote, a separator or itself. A doubled quote always works.'),
      trim: key(z.boolean(), 'Whether blanks around unquoted cells are dropped (true).'),
      strictQuotes: key(z.boolean(), 'Drops text outside quotes.'),
      ignoreQuotes: key(z.boolean(), "Quotes protect nothing, and are stripped from a cell's ends."),
      keepCR: key(z.boolean(), 'False makes every line end in a cell LF (true).'),
      multilineLimit: key(positive, 'The most lines in one row (10,000).'),
      emptyIsNull: key(z.enum(['both', 'unquoted', 'quoted', 'neither']), 'Which empty text cells are null (both).'),
    }),
    object({
      ...by('fixed', 'Cells are ranges of characters.'),
      widths: z.array(positive).describe('The width of each cell.'),
      repeat: key(z.array(positive).min(1), 'More widths, in whole rounds to the end of the row.'),
      unit: key(z.enum(['char', 'byte', 'display']), 'What a width counts (char: code points).'),
    }),
    object(by('aligned', 'Columns line up under a header, wherever they fall in this file.')),
    object({
      ...by('pair', 'A key and a value, cut at the first separator.'),
      separator: key(mark, 'The text between key and value (the first = or :).'),
      between: key(
        mark,
        'The text between the pairs of a row that holds several; a blank stands for any run of blanks.',
      ),
    }),
    object({
      ...by('pattern', 'Cells are the groups of a regular expression.'),
      pattern: pattern.describe('A regular expression in RE2 syntax, with a group for each cell.'),
    }),
    object(by('none', 'The whole row is one cell.')),
  ])
  .meta({ id: 'split' });

const cell = {
  col: key(z.int(), "The cell to test, from the row's start (0); negative counts from its end."),
  chars: key(charRange, 'The characters to test, start and length, in place of a cell.'),
};

const plainMatches = [
  words,
  object({ contains: words.describe('The row holds these words.') }),
  object({ pattern: pattern.describe('The row meets this regular expression (RE2 syntax; case counts).') }),
  object({ ...cell, is: oneOrMore(z.string()).describe('The cell is this text, or one of these.') }),
  object({ ...cell, type: valueType.describe('The cell reads as this type.') }),
  object({ blank: z.boolean().describe('The row is blank.') }),
  object({ indented: z.boolean().describe('The row starts with a blank.') }),
] as const;

export type Match = z.infer<(typeof plainMatches)[number]> | { not: Match } | Match[];
export type Split = z.infer<typeof split>;

const innerMatch: z.ZodType<Match> = z.lazy(() => match);

export const match: z.ZodType<Match> = z
  .union([
    ...plainMatches,
    object({ not: innerMatch.describe('The row fails this match.') }),
    z.array(innerMatch).min(1),
  ])
  .meta({
    id: 'match',
    description: 'A test of a row: its first words, an object, or a list of which any may be met.',
  });
