// The layout format, version 1. This schema gives the validation, the types and `layout.schema.json`.
import * as z from 'zod';
import * as part from './parts.ts';
import { character, charRange, key, mark, natural, nth, object, oneOrMore, positive, words } from './parts.ts';
import { match, pattern, split } from './rows.ts';

const reference = z.string();
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const offset = key(z.int(), 'Rows to move on from there (0).');

const step = z.union([
  object({ slice: z.union([z.tuple([z.int()]), z.tuple([z.int(), z.int()])]).describe('Keeps from start to end.') }),
  object({ extract: pattern.describe('Keeps the first group of this regular expression.') }),
  object({ replace: z.tuple([pattern, z.string()]).describe('Replaces every match; $1 is a group.') }),
  object({ case: z.enum(['lower', 'upper']).describe('Changes the case of letters.') }),
  object({ map: z.record(z.string(), scalar.nullable()).describe('Exchanges whole texts; others pass.') }),
  object({ splitAt: z.string().min(1).describe('Makes a list; later steps and the type apply to each part.') }),
  object({ use: words.describe('Calls the converter of this name, which the caller supplies.') }),
]);

const nullFromField = object({ field: reference.describe('An earlier field whose value stands for no value.') });
const nullMark = z.union([z.string(), z.number(), nullFromField]);
const bound = z.union([z.number(), z.string()]);

const valueOptions = {
  type: key(part.valueType, 'What the text is read as (text).'),
  nulls: key(z.union([z.array(nullMark), nullFromField]), 'What stands for no value.'),
  convert: key(z.array(step), 'Steps on the text, before it is typed.'),
  decimalMark: key(part.decimalMark, "The mark before a number's decimals (settled by the file)."),
  scale: key(natural.max(100), 'Implied decimals, for numbers written without a mark.'),
  affix: key(oneOrMore(words), 'Exact text before or after a number, which is dropped.'),
  negative: key(
    z.union([
      z.enum(['brackets', 'overpunch']),
      object({
        marks: z.array(words).min(1).describe('Texts, such as DR, that make a number negative at either end.'),
      }),
    ]),
    'Another way in which the file writes a minus.',
  ),
  rejectCodes: key(z.boolean(), 'Digits that look like a code, such as 01234 or 3E2, are a bad value and no number.'),
  true: key(z.array(words), 'The words for true.'),
  false: key(z.array(words), 'The words for false.'),
  format: key(oneOrMore(words), 'A Unicode date pattern, a list of them, or unix, unix-ms or excel.'),
  locale: key(words, 'The language of the names of months and days (en).'),
  firstYear: key(natural.max(9900), 'The first of the hundred years that yy stands for (1969).'),
  default: key(z.union([scalar, z.null(), z.array(scalar)]), 'Stands for null, but not for a bad value.'),
  fillDown: key(z.boolean(), 'An empty cell takes the value of the record before.'),
  required: key(z.boolean(), 'Null is a problem.'),
  min: key(bound, 'The least value allowed.'),
  max: key(bound, 'The greatest value allowed.'),
  pattern: key(pattern, 'A regular expression that the whole text must meet.'),
  oneOf: key(z.array(scalar).min(1), 'The only values allowed.'),
  unique: key(z.boolean(), 'No value may come twice within one list.'),
  shown: key(z.boolean(), "Reads a workbook's cell as its number format shows it, and not its stored value."),
};
const optional = key(z.boolean(), 'The place may be absent, and the field is then null.');

const reaches = [
  object({
    count: reference.describe('An earlier field: its value, or its length if it is a list.'),
    plus: key(z.int(), 'Added to the count.'),
  }),
  object({ until: match.describe('Up to the first that meets this.') }),
  object({ while: match.describe('Up to the first that fails this.') }),
] as const;

const row = z.union([
  z.int(),
  object({
    find: match.describe('The first row that meets this.'),
    offset,
    nth: key(nth, 'Which of the rows that meet it: 2 is the second, -1 the last.'),
    after: key(reference, 'An earlier field, below which the search starts.'),
  }),
  object({ after: reference.describe('The first row that is not blank below this earlier field.'), offset }),
]);

const col = z.union([
  z.int(),
  object({
    header: oneOrMore(z.string()).describe('The header of the column, or its spellings.'),
    nth: key(nth, 'Which of several columns with this header: 2 is the second, -1 the last.'),
  }),
]);

const label = oneOrMore(
  z.union([
    words,
    object({ contains: oneOrMore(words).describe('Words anywhere in the row, left of the value.') }),
    object({ before: oneOrMore(words).describe('Words right of the value.') }),
  ]),
);

const each = z.union([
  z.enum(['row', 'col', 'paragraph', 'fit', 'indent', 'sheet']),
  object({ rows: positive.describe('A record is so many rows.') }),
  object({ cols: positive.describe('A record is so many columns.') }),
  object({
    startsAt: match.describe('A record runs from a row that meets this up to the next.'),
    endsAt: key(match, 'It also ends with the first later row that meets this.'),
  }),
  object({ endsAt: match.describe('A record runs up to and with a row that meets this.') }),
]);

const header = z.union([
  z.boolean(),
  object({
    rows: positive.describe('The rows that the header takes, blank or not.'),
    join: key(z.string(), 'Joins each name from all of them; without it the names are in the first.'),
  }),
  object({
    from: reference.describe(
      'An earlier list, or a field of its records, that has the names. The table then has no header row.',
    ),
  }),
]);

const headers = object({ headers: match.describe('Every column whose header meets this.') });

const sheet = z.union([z.string(), natural]);

const formula = z.string();
const checks = key(
  z.array(
    object({
      name: key(z.string(), 'What the check is called (its formula).'),
      formula: formula.describe('A formula that must be true, such as opening + SUM(rows.amount) = closing.'),
      tolerance: key(z.number().min(0), 'The most by which the sides of = may differ (0).'),
    }),
  ),
  'What must hold once the fields are read.',
);

const fieldKeys = {
  name: z.string().describe('The key of this field in the result.'),
  description: key(z.string(), 'A note for people.'),
  split: key(split, 'Cuts the same rows anew, for this field and those in it.'),
  sheet: key(sheet, "For a top-level field, its workbook's sheet: a name, or a number from 0 (the layout's)."),
  row: key(row, 'The row at which the block starts: an offset from 0, or a search.'),
  col: key(col, 'The column at which the block starts: an offset from 0, or a header.'),
  chars: key(charRange, 'Characters of the whole row: start and length.'),
  label: key(label, 'The block starts right of this label; a list gives other spellings.'),
  rows: key(z.union([natural, z.enum(['rest', 'indented']), ...reaches]), 'How far down the block reaches.'),
  cols: key(
    z.union([natural, z.literal('rest'), ...reaches, headers, z.literal('others')]),
    'How far across the block reaches.',
  ),
  only: key(match, 'Keeps just the rows that meet this.'),
  skip: key(match, 'Drops the rows that meet this.'),
  wrap: key(z.boolean(), 'Takes the cells in reading order, wherever the lines break.'),
  join: key(z.string(), "Makes one value of the block's filled cells, joined by this text."),
  each: key(each, 'Makes a list of records, and says what one is.'),
  continues: key(match, 'A row that meets this is added, cell by cell, to the record above.'),
  leadsInto: key(match, 'A row that meets this is put, cell by cell, in front of the record below.'),
  where: key(formula, 'Keeps the records for which this formula is true.'),
  checks,
  keyBy: key(reference, 'Makes an object of the records, keyed by this field of theirs.'),
  header: key(header, 'The first row holds the names of the columns.'),
  complete: key(
    z.boolean(),
    'Whether it takes all there is of its kind; false wants only a part (as the field around it).',
  ),
  ragged: key(z.boolean(), 'Rows may be shorter or longer than the header.'),
  from: key(
    z.enum(['file', 'line', 'index', 'header', 'parent', 'found', 'sheet', 'page']),
    'Takes this fact in place of a cell.',
  ),
  headerRow: key(natural, 'The row of a header of several rows that "from" takes, from 0.'),
  formula: key(formula, 'Calculates the value from earlier fields, such as credit - debit.'),
  parts: key(split, "Cuts the field's one text into a row of its own, for the fields in it."),
  template: key(z.string(), 'Makes the text from earlier fields, such as "{day} {clock}".'),
  hidden: key(z.boolean(), 'Read, but left out of the result.'),
  optional,
  ...valueOptions,
};

export interface Field extends z.infer<z.ZodObject<typeof fieldKeys, z.core.$strict>> {
  fields?: Field[];
}

const field: z.ZodType<Field> = object({
  ...fieldKeys,
  fields: key(z.array(z.lazy(() => field)), 'The fields inside this block, placed from its top left corner.'),
}).meta({ id: 'field' });

const exportColumn = object({
  field: reference.describe('A field of the record, or one further out.'),
  header: key(z.string(), "The column's header (the field)."),
  format: key(words, 'A Unicode date pattern, for dates and times.'),
  places: key(natural.max(100), 'Decimals to round a number to; a half goes away from zero.'),
  join: key(z.string(), 'Joins a list by this text, in place of JSON.'),
  width: key(positive, "The column's width in fixed-width output."),
  align: key(z.enum(['left', 'right']), 'The side that a value keeps to in fixed-width output.'),
});

const OUTPUT_FORMATS = ['json', 'ndjson', 'csv', 'tsv', 'fixed', 'xlsx', 'sql', 'parquet'] as const;

const sortKey = z.union([
  reference,
  object({
    by: reference.describe('The column to sort by.'),
    descending: key(z.boolean(), 'The greatest value comes first.'),
  }),
]);

const tableKeys = {
  columns: key(z.array(exportColumn).min(1), 'The columns, in order (all).'),
  same: key(
    z.union([z.literal(true), z.array(reference).min(1)]),
    'Rows of different files that agree in these columns are one row; true means all columns.',
  ),
  sort: key(z.array(sortKey).min(1), 'The columns to sort the rows by. Empty values come last.'),
  format: key(z.enum(OUTPUT_FORMATS), 'What it is written as, where no other format is asked for.'),
  fileColumn: key(z.boolean(), 'False adds no column for the name of the file when files are merged.'),
  header: key(z.boolean(), 'False writes no header row.'),
  separator: key(mark, 'The text between cells (a comma).'),
  quote: key(character.nullable(), 'The character that encloses a cell ("), or null for none.'),
  quoteAll: key(z.boolean(), 'Quotes every cell but nulls.'),
  escape: key(character.nullable(), 'Stands before a quote and itself; with no quote, before a separator.'),
  lineEnd: key(z.enum(['\n', '\r\n', '\r']), 'What ends each row (LF).'),
  null: key(z.string(), 'The text for null (none).'),
  decimalMark: key(part.decimalMark, "The mark before a number's decimals (a point)."),
  bom: key(z.boolean(), 'Starts the file with a byte-order mark.'),
  formulas: key(z.enum(['escape', 'keep']), 'Whether text that a spreadsheet would run gets an apostrophe (escape).'),
};

const tableExport = object({
  from: key(reference, 'The path of the list to write; "" is the result as a single row.'),
  ...tableKeys,
}).meta({ id: 'export' });

const fileKeys = {
  $schema: key(z.string(), 'Where an editor finds this schema.'),
  gridpick: z.literal(1).describe('The version of the format.'),
  name: key(z.string(), 'What it is called.'),
  description: key(z.string(), 'A note for people.'),
};

const layoutKeys = {
  ...fileKeys,
  encoding: key(words, 'A WHATWG label (detected). A byte-order mark overrules it.'),
  preferUnicode: key(z.boolean(), 'Reads a file that is UTF-8 or UTF-16 as such, and only the others in `encoding`.'),
  split: key(split, 'How rows are cut into cells (whitespace).'),
  lineLength: key(positive, 'The characters in a line, for a file with no line ends.'),
  lineEnd: key(mark, 'The text that ends a row, as in EDI. Real line ends are then dropped.'),
  unfold: key(
    object({
      starts: key(mark, 'A line that starts with this is added to the line above, without it.'),
      ends: key(mark, 'A line that ends with this loses it, and the next line is added to it.'),
      join: key(mark, 'Goes between the two lines (nothing).'),
    }),
    'Joins lines that were folded.',
  ),
  sheet: key(sheet, "A workbook's sheet: its name, or its number from 0 (the first that is visible)."),
  pages: key(z.tuple([nth, nth]), 'The first and last page of a PDF, from 1; negative counts from the end (all).'),
  area: key(
    z.tuple([z.number(), z.number(), z.number(), z.number()]),
    "The part of each page of a PDF that is read: left, top, right and bottom, in points from the page's top left.",
  ),
  skipLines: key(natural, 'Lines dropped unread from the top.'),
  ignore: key(match, 'Rows that do not exist for any field.'),
  when: key(match, 'One of the first 100 rows must meet this, else the layout is not for the file.'),
  defaults: key(object({ ...valueOptions, optional }), 'Value options for every field that they suit.'),
  complete: key(z.boolean(), 'Each field takes all there is of its kind, so text that it leaves behind is an error.'),
  fields: z.array(field).describe('The result is an object with a key for each, in this order.'),
  checks,
  onError: key(z.enum(['null', 'skip']), 'Whether a bad value becomes null or drops its record (null).'),
  unread: key(z.enum(['warning', 'error']), 'Reports the rows that no field reads.'),
  exports: key(z.record(z.string(), tableExport), 'Named table exports.'),
};

export const layoutSchema = object({
  ...layoutKeys,
  inputs: key(
    z.record(z.string(), object(layoutKeys)),
    'By name, the layouts of other files that are read first. Formulas can name their fields.',
  ),
}).meta({ id: 'layout', description: 'Says where the values of a family of files are.' });

export const setSchema = object({
  ...fileKeys,
  layouts: z.array(layoutSchema).min(1).describe('A file is read by the first of these whose "when" it meets.'),
  table: key(object(tableKeys), 'The table that the layouts share.'),
}).meta({ id: 'set', description: 'Holds several layouts, and the table that they share.' });

export type Layout = z.infer<typeof layoutSchema>;
export type LayoutSet = z.infer<typeof setSchema>;
export type ValueOptions = NonNullable<Layout['defaults']>;
export type ValueType = z.infer<typeof part.valueType>;
export type TypedOptions = ValueOptions & { type: ValueType };
export type Check = NonNullable<Layout['checks']>[number];
export type Step = z.infer<typeof step>;
export type TableExport = z.infer<typeof tableExport>;
export type ExportColumn = z.infer<typeof exportColumn>;
export type { Match, Split } from './rows.ts';

/** The content of `layout.schema.json`. */
export const jsonSchema = (): object =>
  z.toJSONSchema(z.union([layoutSchema, setSchema]).meta({ title: 'gridpick layout' }), { io: 'input' });
