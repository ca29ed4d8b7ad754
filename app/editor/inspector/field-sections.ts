// What the inspector shows of a field.
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import { PLACE_KEYS } from '../../engine/layout/schema/rules.ts';
import { ancestors, headersOf, isList, isSingle, readsNoCell } from '../../engine/layout/tree.ts';
import {
  backward,
  box,
  choice,
  flag,
  form,
  fromOne,
  keyed,
  list,
  NO_NUMBER,
  NO_TEXT,
  onlyIf,
  optionalWhole,
  options,
  part,
  rare,
  usual,
  whole,
  type Form,
} from './control.ts';
import { among, cellTexts, characters, lettered, match, optionalMatch, splits, words } from './rows.ts';
import {
  checksSetting,
  fieldChoice,
  formulaBox,
  namesFor,
  setting,
  sheetChoice,
  type Section,
  type Subject,
} from './subject.ts';
import { valueSettings } from './values.ts';

const size = whole(1);
const counted = (label: string) =>
  form(label, NO_NUMBER, size, { is: (value: unknown) => typeof value === 'number' && !(value < 0) });
const nth = choice(usual('the first', 1), form('the last', -1), counted('number'), {
  ...backward('from the end'),
  start: -2,
});
const offset = part(
  'offset',
  choice(usual('no rows', 0), { ...counted('down by'), start: 1 }, backward('up by')),
  'Then move',
);
const joiners = (apart: string) =>
  among(
    ...options(
      [apart, undefined],
      ['with a space', ' '],
      ['with a comma', ', '],
      ['with a line end', '\n'],
      ['with nothing', ''],
    ),
  );

// Its add button says “spelling”, because it stands beside the “or” button of `labels`.
const labelWords = list(words, 'spelling', NO_TEXT, { isBare: true, isNeeded: true });
const labels = list(
  choice(
    form('none', undefined),
    form('starts the row', NO_TEXT, words),
    keyed('anywhere before it', 'contains', NO_TEXT, labelWords),
    keyed('follows the value', 'before', NO_TEXT, labelWords),
  ),
  'or',
  NO_TEXT,
  { isBare: true, isNeeded: true },
);

const records = ({ node, document }: Subject) =>
  choice(
    ...options(
      ['one group', undefined],
      ['a record a row', 'row'],
      ['a record a column', 'col'],
      ['a record a paragraph', 'paragraph'],
      ['a record a row, with those indented under it', 'indent'],
    ),
    keyed(
      'records that start at a row that',
      'startsAt',
      NO_TEXT,
      match,
      rare('endsAt', optionalMatch('the next start', 'a row that'), 'And end at'),
    ),
    keyed('records that end at a row that', 'endsAt', NO_TEXT, match),
    keyed('records of so many rows', 'rows', NO_NUMBER, size),
    keyed('records of so many columns', 'cols', NO_NUMBER, size),
    form('records as long as their fields', 'fit'),
    onlyIf(document?.kind === 'workbook' && node.path.length === 1, form('a record a sheet', 'sheet')),
  );

const headers = (subject: Subject) =>
  choice(
    usual('none', false),
    form('one row', true),
    keyed('several rows', 'rows', 2, size, part('join', joiners('from the first row'), 'Names')),
    onlyIf(
      namesFor(subject, 'header').length > 0,
      keyed('none: the names are in', 'from', NO_TEXT, fieldChoice(subject, 'header')),
    ),
  );

function reach(subject: Subject, noun: 'row' | 'cell', ...more: Form[]) {
  const { field } = subject.node;
  const count = keyed(
    'as many as a field says',
    'count',
    NO_TEXT,
    fieldChoice(subject, 'count'),
    part('plus', optionalWhole(undefined, '0'), 'Plus'),
  );
  const isWhole = field.fields || (noun === 'cell' && field.join !== undefined && field.rows === undefined);
  return choice(
    ...(isWhole ? [usual('all to the end', 'rest')] : options(['one', undefined], ['all to the end', 'rest'])),
    form('exactly', NO_NUMBER, whole(0)),
    onlyIf(namesFor(subject, 'count').length > 0, count),
    keyed(`until a ${noun} that`, 'until', NO_TEXT, match),
    keyed(`while each ${noun}`, 'while', NO_TEXT, match),
    ...more,
  );
}

export function fieldSections(subject: Subject): Section[] {
  const { node, layout, document } = subject;
  const { field, path } = node;
  const [isTop, isHolder, isMade] = [path.length === 1, !!field.fields, readsNoCell(field)];
  const inTable = !!ancestors(node).find(({ field }) => field.header || field.wrap || field.parts)?.field.header;
  const inList = ancestors(node).some(isList);
  const inOneRow = ancestors(node).some(({ field }) => (field.each === 'row' && !field.wrap) || field.parts);
  const hasRows = !isMade && !inOneRow && (isHolder || field.rows !== undefined || !!field.wrap);
  const isUnplaced = PLACE_KEYS.every((key) => field[key] === undefined);
  const isUnderName = headersOf({ ...node, field: { ...field, col: undefined } }).length > 0;
  const values = valueSettings(subject, isHolder ? undefined : optionsOf(node, layout).type, inList || !isSingle(node));

  const row = choice(
    form(field.header ? 'where its header is' : field.label ? 'wherever the label is' : 'the first', undefined),
    fromOne(isTop ? 'line number' : 'row number'),
    backward('from the end'),
    keyed(
      'a row that',
      'find',
      NO_TEXT,
      match,
      offset,
      rare('nth', nth, 'Which one'),
      rare('after', fieldChoice(subject, 'after', 'the top'), 'Search from'),
    ),
    onlyIf(
      namesFor(subject, 'after').length > 0,
      keyed('below another field', 'after', NO_TEXT, fieldChoice(subject, 'after'), offset),
    ),
  );
  const col = choice(
    form(isUnderName ? 'under its own name' : 'the first', undefined),
    field.label ? fromOne('value after the label') : isTop ? lettered('lettered') : fromOne('number'),
    backward('from the end'),
    onlyIf(inTable, keyed('under the header', 'header', field.name, cellTexts, rare('nth', nth, 'Which one'))),
  );
  const cols = reach(
    subject,
    'cell',
    onlyIf(inTable, keyed('each whose header', 'headers', NO_TEXT, match)),
    form('all that no other field reads', 'others'),
  );
  const facts = choice(
    ...options(['a cell', undefined], ['the file’s name', 'file'], ['the line number', 'line']),
    onlyIf(document?.kind === 'workbook', form('the sheet’s name', 'sheet')),
    onlyIf(document?.kind === 'pdf', form('the page number', 'page')),
    form('whether its place is there', 'found'),
    onlyIf(inList, form('the less indented row above', 'parent')),
    onlyIf(inList, form('the record’s number, from 0', 'index')),
    onlyIf(inTable, form('the header above it', 'header')),
  );
  const template = box({
    inserts: namesFor(subject, 'template'),
    placeholder: 'any text',
    empty: isMade ? '' : undefined,
  });
  const source = [
    setting('from', 'Holds', facts, { suits: !isHolder && (field.template ?? field.formula) === undefined }),
    setting('headerRow', 'Row of the header', choice(form('all of it', undefined), fromOne('number')), {
      suits: field.from === 'header',
    }),
    setting('formula', 'Formula', formulaBox(subject, 'formula', { placeholder: 'such as credit - debit' }), {
      suits: isUnplaced && !field.from && field.template === undefined,
    }),
    setting('template', 'Made as', template, {
      suits: isUnplaced && !field.from && field.formula === undefined,
      hint: 'A field’s name in { } stands for its value.',
    }),
  ];
  const checks = { title: 'Checks', settings: [checksSetting(subject), ...values.checks] };
  const item = field.each === 'sheet' ? 'sheet' : 'row';
  const isInRow = !isMade && typeof field.col !== 'object';

  return [
    {
      title: '',
      settings: [
        setting('name', 'Name', box({ empty: '', parse: (text) => text.trim() })),
        ...(isMade || field.from ? source : []),
        ...values.value,
        setting('each', 'Gives', records(subject), { suits: isHolder && !field.parts }),
        setting('parts', 'Split its text by', splits('nothing'), { suits: isHolder && !field.each }),
        setting('header', 'Header', headers(subject), { suits: !!field.each && !field.wrap }),
        setting('optional', 'May be absent', flag(), { suits: !isMade }),
      ],
    },
    ...(isHolder ? [checks] : []),
    {
      title: 'Starts',
      isOpen: true,
      settings: [
        setting('sheet', 'Sheet', sheetChoice(subject, 'the layout’s'), {
          suits:
            isTop && document?.kind === 'workbook' && field.each !== 'sheet' && (!isMade || field.from === 'sheet'),
        }),
        setting('label', 'Label', labels, { suits: isInRow && !isUnderName }),
        setting('row', 'Row', row, { suits: !isMade && !inOneRow }),
        setting('col', 'Column', col, { suits: !isMade || field.from === 'header' }),
        setting('chars', 'Characters', characters('the whole cell'), { suits: isInRow && !isHolder }),
      ],
    },
    {
      title: 'Takes',
      isOpen: node.shape !== 'value',
      settings: [
        setting('rows', 'Rows', reach(subject, 'row', form('the first, and those indented under it', 'indented')), {
          suits: !isMade && !inOneRow,
        }),
        setting('cols', 'Columns', cols, { suits: !isMade }),
        setting(
          'complete',
          'Wants',
          choice(
            ...options(
              ['the same as around it', undefined],
              ['all there is of its kind', true],
              ['only this part', false],
            ),
          ),
          {
            suits: !isMade && (node.shape !== 'value' || !inList),
            hint: 'If it wants all, text that it leaves is an error.',
          },
        ),
        setting('only', 'Keep', optionalMatch(`every ${item}`, `only a ${item} that`), { suits: hasRows }),
        setting('skip', 'Skip', optionalMatch(`no ${item}`, `a ${item} that`), { suits: hasRows }),
        setting('continues', 'Join to the row above', optionalMatch('no row', 'a row that'), {
          suits: field.each === 'row' && !field.wrap,
        }),
        setting('leadsInto', 'Join to the row below', optionalMatch('no row', 'a row that'), {
          suits: field.each === 'row' && !field.wrap,
        }),
        setting('where', 'Only records where', formulaBox(subject, 'where', { placeholder: 'such as amount > 100' }), {
          suits: !!field.each,
        }),
        setting('join', 'Join the cells', joiners('no'), { suits: !isMade && (!isHolder || !!field.parts) }),
        setting('wrap', 'Values run on across lines', flag(), { suits: node.shape !== 'value' && !field.header }),
        setting('ragged', 'Rows may be of any length', flag(), { suits: !!field.header }),
      ],
    },
    { title: 'Empty values', settings: values.empty },
    { title: 'Cleaning', settings: values.cleaning },
    ...(isHolder ? [] : [checks]),
    {
      title: 'More',
      settings: [
        setting('keyBy', 'File the records by', fieldChoice(subject, 'keyBy', 'nothing: a list'), {
          suits: !!field.each,
        }),
        setting('split', 'Split its rows by', splits('the same as around it'), { suits: !isMade }),
        ...(isMade || field.from ? [] : source),
        setting('hidden', 'Leave it out of the result', flag()),
        setting('description', 'Note', box()),
      ],
    },
  ];
}
