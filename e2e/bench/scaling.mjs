// Times each split and each record shape on two inputs, one ten times the other, and prints the ratios: about 10 is
// linear, and about 100 is quadratic. Run by hand, after `npm run build`:
//   node e2e/bench/scaling.mjs [--size N] [PATTERN]
// It counts processor time, so that other work on the machine matters less. The exit status is 1 if a ratio is too high.
import { log } from 'node:console';
import process from 'node:process';
import { parseArgs } from 'node:util';
import { parse } from '../../dist/library/index.js';

const MAX_RATIO = 25;
const MIN_MILLISECONDS = 500;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (make) => (size) => `${times(size, make).join('\n')}\n`;
const layout = (fields, settings) => ({ gridpick: 1, ...settings, fields });
const list = (keys, settings) => layout([{ name: 'list', ...keys }], settings);

const ID = { name: 'id', type: 'integer' };
const PAIR = [ID, { name: 'name', col: 1 }];
const BELOW = [ID, { name: 'name', row: 1 }];
const CSV = { by: 'delimited', separator: ',' };
const rows = (split) => list({ each: 'row', fields: PAIR }, { split });
const records = (each, fields, keys) => list({ each, fields, ...keys });
const spaced = lines((i) => `${i} name${i}`);
const padded = lines((i) => `${String(i).padEnd(10)}näme${i}`);
const wide = (height, perColumn) => (size) => lines(() => times(size / perColumn, String).join(' '))(height);

const sections = (size) => lines((i) => `PART ${i}\n1\n2`)(size / 20);
const manyLists = (rowOf) => (size) =>
  layout(
    times(size / 20, (i) => ({ name: `list${i}`, row: rowOf(i), rows: 2, type: 'integer' })),
    { complete: true },
  );

/** By name: the layout, or what makes it, and what makes the input, each from a size. */
const CASES = {
  'split whitespace': [rows({ by: 'whitespace' }), spaced],
  'split delimited': [rows(CSV), lines((i) => `${i},name${i}`)],
  'split delimited, quoted lines': [rows(CSV), lines((i) => `${i},"a ""name""\n${i}"`)],
  'split fixed': [rows({ by: 'fixed', widths: [10] }), padded],
  'split aligned': [rows({ by: 'aligned' }), padded],
  'split pair': [rows({ by: 'pair' }), lines((i) => `${i} = name${i}`)],
  'split pattern': [rows({ by: 'pattern', pattern: '(\\d+) (.*)' }), spaced],
  'split none': [list({ rows: 'rest' }, { split: { by: 'none' } }), spaced],
  lineLength: [list({ rows: 'rest' }, { lineLength: 10 }), (size) => '123456789 '.repeat(size)],

  list: [list({ rows: 'rest', type: 'integer' }), spaced],
  matrix: [list({ rows: 'rest', cols: 'rest', type: 'number' }), lines((i) => `${i} ${i}.5 -1`)],
  'matrix, wrapped': [list({ rows: 'rest', cols: 3, wrap: true }), spaced],
  join: [list({ rows: 'rest', join: ' ' }), spaced],
  'each row, header': [records('row', [ID, { name: 'name' }], { header: true }), (size) => `id name\n${spaced(size)}`],
  'each row, keyBy': [records('row', PAIR, { keyBy: 'name' }), spaced],
  'each row, wrapped': [records('row', PAIR, { wrap: true, cols: 2 }), spaced],
  'each rows': [records({ rows: 2 }, BELOW), spaced],
  'each paragraph': [records('paragraph', BELOW), lines((i) => `${i}\nname\n`)],
  'each startsAt': [records({ startsAt: { type: 'integer' } }, BELOW), lines((i) => `${i}\nname`)],
  'each endsAt': [records({ endsAt: 'END' }, BELOW), lines((i) => `${i}\nname\nEND`)],
  'each fit': [records('fit', [ID, { name: 'names', row: 1, rows: { count: 'id' } }]), lines(() => '2\na\nb')],
  'each fit, absent label': [records('fit', [ID, { name: 'note', label: 'NOTE', optional: true }]), spaced],
  'each fit, absent row': [records('fit', [ID, { name: 'note', row: { find: 'NOTE' }, optional: true }]), spaced],
  'each fit, empty list': [records('fit', [ID, { name: 'notes', rows: 'rest', only: 'NOTE' }]), spaced],
  'each col, more rows': [records('col', [{ name: 'values', rows: 'rest' }]), spaced],
  'each col, more columns': [records('col', [{ name: 'values', rows: 'rest' }]), wide(500, 100)],
  'each cols, under headers': [
    records('row', [{ name: 'pairs', cols: 'others', each: { cols: 2 }, fields: PAIR }], { header: true }),
    wide(3, 1),
  ],

  'each indent': [records('indent', BELOW), lines((i) => `${i}\n name`)],
  'one record that continues': [
    records('row', PAIR, { continues: { indented: true } }),
    (size) => `1 a\n${' b\n'.repeat(size)}`,
  ],
  'one line, unfolded': [list({ cols: 'rest' }, { unfold: { starts: '+' } }), (size) => `a\n${'+ b\n'.repeat(size)}`],
  lineEnd: [list({ rows: 'rest' }, { lineEnd: '~' }), (size) => 'a b~'.repeat(size)],
  'brackets that never close': [
    list({ cols: 'rest' }, { split: { by: 'whitespace', brackets: '[]' } }),
    (size) => '[a '.repeat(size),
  ],
  'pairs in one row': [list({ cols: 'rest' }, { split: { by: 'pair', between: ' ' } }), (size) => 'a="b '.repeat(size)],
  'from parent': [records('row', [{ name: 'up', from: 'parent' }]), (size) => `top\n${' b\n'.repeat(size)}`],
  LOOKUP: [
    layout([
      { name: 'keys', each: 'row', fields: PAIR },
      { name: 'list', each: 'row', fields: [ID, { name: 'name', formula: 'LOOKUP(id, keys.id, keys.name)' }] },
    ]),
    spaced,
  ],
  'one row, longer': [list({ cols: 'rest', type: 'integer' }), wide(1, 0.1)],
  'one row, aligned': [
    list({ rows: 'rest', cols: 'rest', split: { by: 'aligned' } }),
    (size) => wide(2, 10)(size).replaceAll(' ', '  '),
  ],
  'one row, wrapped': [
    list({ wrap: true, cols: 'rest', fields: [{ name: 'all', cols: 'rest', type: 'decimal' }] }),
    spaced,
  ],
  'a quote that never closes': [rows({ ...CSV, multilineLimit: 1e12 }), (size) => `1,"a\n${'2,b\n'.repeat(size)}`],
  'stray quotes': [rows(CSV), lines((i) => `${i},"a"b,"c`)],
  'a pattern built to backtrack': [list({ pattern: '(a+)+$' }), (size) => `${'a'.repeat(10 * size)}b`],
  'every cell bad': [list({ rows: 'rest', cols: 'rest', type: 'integer' }), lines(() => 'x y')],
  'every number in doubt': [list({ rows: 'rest', type: 'number' }), lines(() => '1,234')],
  'lists, each with a find': [manyLists((i) => ({ find: `PART ${i}`, offset: 1 })), sections],
  'lists, each after the last': [manyLists((i) => (i ? { after: `list${i - 1}`, offset: 1 } : 1)), sections],
  'lists, each at its row': [manyLists((i) => 3 * i + 1), sections],
  'fields in the layout': [(size) => layout(times(size / 10, (i) => ({ name: `field${i}` }))), () => '1'],
};

/** Milliseconds for one reading: the mean of as many as fit in a moment, so that garbage is paid for at both sizes. */
function time([layoutFor, inputFor], size) {
  const [layout, input] = [typeof layoutFor === 'function' ? layoutFor(size) : layoutFor, inputFor(size)];
  const start = process.cpuUsage();
  let [readings, total] = [0, 0];
  for (; total < MIN_MILLISECONDS; readings++) {
    // Under a new name each time, since the library keeps the last layout compiled unless it is huge.
    parse({ ...layout, name: `reading ${readings}` }, input);
    const { user, system } = process.cpuUsage(start);
    total = (user + system) / 1000;
  }
  return total / readings;
}

const { values, positionals } = parseArgs({
  options: { size: { type: 'string', default: '20000' } },
  allowPositionals: true,
});
const size = Number(values.size);
const print = (name, ...cells) => log(name.padEnd(32) + cells.map((cell) => cell.padStart(12)).join(''));

print('milliseconds at', String(size), String(10 * size), 'ratio');
for (const [name, one] of Object.entries(CASES)) {
  if (!new RegExp(positionals[0] ?? '').test(name)) continue;
  // Once in vain, so that neither is timed on cold code.
  time(one, size);
  const [large, small] = [time(one, 10 * size), time(one, size)];
  print(name, small.toFixed(1), large.toFixed(1), (large / small).toFixed(1));
  if (large / small > MAX_RATIO) process.exitCode = 1;
}
