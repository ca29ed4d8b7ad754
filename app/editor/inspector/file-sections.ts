// What the inspector shows of the whole file.
import {
  backward,
  box,
  choice,
  flag,
  form,
  NO_NUMBER,
  numberOf,
  optionalWhole,
  options,
  part,
  parts,
  rare,
  usual,
  whole,
} from './control.ts';
import { among, optionalMatch, splits } from './rows.ts';
import { checksSetting, setting, sheetChoice, type Section, type Subject } from './subject.ts';
import { valueSettings } from './values.ts';

const encodings = among(
  ...options(
    ['detected', undefined],
    ['UTF-8', 'utf-8'],
    ['UTF-16', 'utf-16le'],
    ['Western (1252)', 'windows-1252'],
    ['Central European (1250)', 'windows-1250'],
    ['Cyrillic (1251)', 'windows-1251'],
    ['Japanese (Shift_JIS)', 'shift_jis'],
    ['Chinese (GBK)', 'gbk'],
  ),
);

const foldMark = box({ look: 'short', placeholder: 'any' });
const unfolding = choice(
  form('none', undefined),
  form(
    'joined to the line above',
    { starts: ' ' },
    parts(
      part(
        'starts',
        among(...options(['anything', undefined], ['a space', ' '], ['a tab', '\t'])),
        'If it starts with',
      ),
      part('ends', foldMark, 'The line above ends in'),
      rare('join', box({ look: 'short', placeholder: 'nothing' }), 'Put between them'),
    ),
    { is: (value: unknown) => value !== undefined },
  ),
);

const page = choice({ ...form('page', 1, whole(1)), is: (value: number) => !(value < 0) }, backward('from the end'));
const pages = choice(form('all', undefined), form('some', [1, -1], parts(part(0, page, 'From'), part(1, page, 'To'))));

const points = box({ look: 'short', empty: NO_NUMBER, parse: numberOf });
const SIDES = ['Left', 'Top', 'Right', 'Bottom'];
const area = choice(
  form('the whole page', undefined),
  form(
    'a part, in points',
    SIDES.map(() => NO_NUMBER),
    parts(...SIDES.map((side, index) => part(index, points, side))),
  ),
);

const ofText = ({ document }: Subject) => ({ suits: !document });

export const fileSections = (subject: Subject): Section[] => [
  {
    title: '',
    settings: [
      setting('split', 'Split by', splits(subject.layout.fields.length > 0 ? 'spaces, as usual' : 'what is detected')),
      setting('sheet', 'Sheet', sheetChoice(subject, 'the first that is visible'), {
        suits: subject.document?.kind === 'workbook',
      }),
      setting('pages', 'Pages', pages, { suits: subject.document?.kind === 'pdf' }),
      setting('area', 'Area', area, {
        suits: subject.document?.kind === 'pdf',
        hint: 'Or drag over it in the Page view.',
      }),
      setting('encoding', 'Encoding', encodings, ofText(subject)),
      setting('preferUnicode', 'Except in Unicode files', flag(), {
        ...ofText(subject),
        hint: 'UTF-8 and UTF-16 files are read as such.',
      }),
      setting('ignore', 'Ignore', optionalMatch('no row', 'a row that')),
      setting('skipLines', 'Lines to skip at the top', optionalWhole(0, '0')),
      setting('lineLength', 'Line length', optionalWhole(1, 'any'), {
        ...ofText(subject),
        hint: 'For files that have no line ends.',
      }),
      setting('lineEnd', 'Rows end at', box({ look: 'short', placeholder: 'line ends' }), {
        ...ofText(subject),
        hint: 'A mark such as ~ in EDI.',
      }),
      setting('unfold', 'Folded lines', unfolding, ofText(subject)),
    ],
  },
  {
    title: 'Checks',
    settings: [
      checksSetting(subject),
      setting('when', 'Meant for', optionalMatch('any file', 'files with a row that'), {
        hint: 'The first 100 rows are looked at.',
      }),
      setting(
        'onError',
        'A bad value',
        choice(usual('is left empty', 'null'), ...options(['drops its record', 'skip'])),
      ),
      setting(
        'complete',
        'Text that a field leaves',
        choice(
          ...options(['is an error only just below a list', undefined], ['is an error', true], ['is fine', false]),
        ),
      ),
      setting(
        'unread',
        'Unread rows are',
        choice(...options(['fine', undefined], ['a warning', 'warning'], ['an error', 'error'])),
      ),
    ],
  },
  {
    title: 'Defaults for every field',
    isDefaults: true,
    settings: [
      setting('optional', 'May be absent', flag()),
      ...Object.values(valueSettings(subject, undefined, true)).flat(),
    ],
  },
  { title: 'About this layout', settings: [setting('name', 'Name', box()), setting('description', 'Note', box())] },
];
