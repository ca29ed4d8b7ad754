// One small file with all that trips a writer, and its values.

export const AWKWARD = {
  gridpick: 1,
  split: { by: 'delimited', separator: ',' },
  fields: [
    {
      name: 'odd rows',
      each: 'row',
      header: true,
      fields: [
        { name: 'note' },
        { name: 'count', type: 'integer' },
        { name: 'ratio', type: 'number' },
        { name: 'amount', type: 'decimal' },
        { name: 'done', type: 'boolean' },
        { name: 'day', type: 'date' },
        { name: 'clock', type: 'time' },
        { name: 'seen', type: 'datetime' },
      ],
    },
  ],
};

export const NOTES = [
  'He said "no", it\'s \\ 50%',
  'two\nlines\r\nand a CR',
  '東京 مرحبا Ωμέγα 🙂',
  '007',
  '=1+1',
  "'); DROP TABLE x; --",
  ' <a> & _x0041_ ',
  null,
];

export const FIRST = {
  count: 9007199254740993n,
  ratio: 0.1,
  amount: '-1204.50',
  done: true,
  day: '2031-03-04',
  clock: '08:15:30',
  seen: '2031-03-04T23:59:58.125',
};

const cell = (note) => (note === null ? '' : `"${note.replaceAll('"', '""')}"`);
const rest = (index) => (index === 0 ? Object.values(FIRST).join() : `${index},,,,,,`);

export const AWKWARD_FILES = {
  'odd.json': AWKWARD,
  'odd.csv': `note,${Object.keys(FIRST)}\n${NOTES.map((note, index) => `${cell(note)},${rest(index)}\n`).join('')}`,
};
