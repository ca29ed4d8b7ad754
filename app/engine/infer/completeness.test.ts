import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, suggestLayout } from '../index.ts';
import { removeField } from '../layout/edit/edits.ts';
import { withSampleSettled } from './completeness.ts';
import { readingOf } from './samples/reading.ts';
import { repairsOf } from './repairs/repairs.ts';
import { lines, Pointer } from './testing/pointer.ts';

const PARTS = lines('bolt 4 2.5 zinc', 'nut 17 0.5 brass', 'pin 9 1.5 steel');

describe('the sample raises no problem', () => {
  test('a list that leaves columns wants only a part, until it has them all', () => {
    const pointer = new Pointer(PARTS).name('A1:B3', 'parts');
    expect(pointer.layout).toMatchObject({ complete: true, fields: [{ complete: false }] });
    expect(pointer.read().parts).toHaveLength(3);
    pointer.name('C1:C3', 'price').name('D1:D3', 'metal', { reach: 'selection' });
    expect(pointer.layout.fields[0].complete).toBeUndefined();
    expect(pointer.read(`${PARTS}rod 2 7.5 oak CR\n`)).toMatchObject([{ code: 'more-data', line: 4 }]);
  });

  test('nor after a column is deleted', () => {
    const pointer = new Pointer(PARTS).name('A1:D3', 'parts');
    const without = removeField(pointer.layout, ['parts', 'columnD']);
    expect(withSampleSettled(pointer.excerptOf(PARTS), without, pointer.layout).fields[0].complete).toBe(false);
  });

  test('but a new field does not silence a problem that was on show', () => {
    const pointer = new Pointer(lines('Sum 5', 'Owner Ada')).name('B1', 'sum');
    pointer.texts = [lines('Sum 5 CR', 'Owner Ada')];
    expect(pointer.name('B2', 'owner').read()).toMatchObject([{ code: 'more-data', path: 'sum' }]);
  });

  test.each([',Total,64.55,', '2031-01-31,Total,64.55,x', '2031-01-31,All shops,64.55,x'])(
    '%j is left out',
    (total) => {
      const rows = ['2031-01-05,Mill,45.20,a', '2031-01-08,Total Marine,3.85,b', '2031-01-09,Quay,15.50,c'];
      const { rows: read } = new Pointer(lines('day,payee,amount,note', ...rows, total)).name('A1:D3', 'rows').read();
      expect(read.map(({ payee }) => payee)).toEqual(['Mill', 'Total Marine', 'Quay']);
    },
  );

  test('a plate runs to the last column of a wider sibling', () => {
    const layout = suggestLayout(lines(',1,2,3', 'A,51,62,53', 'B,81,92,63', 'C,71,52,93'));
    const { value, problems } = parse(layout, lines(',1,2,3,4', 'A,11,12,13,14'));
    expect([value.rows[0].series.map((cell) => cell.value), problems]).toEqual([[11, 12, 13, 14], []]);
  });
});

describe('what is skipped in the sample takes no data from a sibling', () => {
  test('a total, and a payee called just Total', () => {
    const rows = ['day,payee,amount', '2031-01-05,Mill,45.20', '2031-01-08,Forge,3.85', '2031-01-09,Quay,15.50'];
    const pointer = new Pointer(lines(...rows, ',Total,64.55')).name('A1:C3', 'rows');
    const sibling = lines(...rows, '2031-01-11,Total,8.00', ',Total,72.55');
    expect(pointer.read(sibling).rows.map(({ payee }) => payee)).toEqual(['Mill', 'Forge', 'Quay', 'Total']);
  });

  test('the head of a page, and names that share a word with it', () => {
    const report = (...names) =>
      lines(
        'DEBTS DUE               Page 1',
        '',
        'Supplier        Days    Amount',
        ...names.map((name, at) => `${name.padEnd(16)}  ${11 + 7 * at}     ${31 + 13 * at}.50`),
      );
    const names = ['Mill', 'Ida Page', 'Page & Sons', 'Supplier One', 'Quay'];
    const { value, problems } = parse(suggestLayout(report('Mill', 'Old Forge', 'Quay', 'Loom')), report(...names));
    expect([value.rows.map(({ supplier }) => supplier), problems]).toEqual([names, []]);
  });
});

describe('more-data is mended in two ways', () => {
  test('also where the rows to take have a fault of their own', () => {
    const pointer = new Pointer(`${PARTS}\nThe end.\n`).name('A1:D3', 'it');
    const sibling = `${PARTS}\nrod 2 7.5 oak\ncap 3 (1.5) tin\n\nThe end.\n`;
    const excerpt = pointer.excerptOf(sibling);
    const { problems } = readingOf(excerpt, pointer.layout);
    const [{ label, layout }] = repairsOf(excerpt, pointer.layout, { ...problems[0], problems });
    const result = parse(layout, sibling);
    expect([label, result.value.it.length, result.problems]).toMatchObject(['Take it too', 5, [{ line: 6 }]]);
  });

  test.each([
    ['a cell in a record', 'bolt 4 2.5\nnut 17 0.5\npin 9 1.5\n', 'A1:C3', 'bolt 4 2.5\nrod 2 7.5 CR\n', 'CR'],
    ['a cell after a value', 'Sum: 5\n', 'B1', 'Sum: 5 CR\n', 'CR'],
    ['a label again', 'Server: ns1\n', 'B1', 'Server: ns1\nServer: ns2\n', 'ns2'],
    ['rows past a stray line', `${PARTS}\nThe end.\n`, 'A1:D3', `${PARTS}\nrod 2 7.5 oak\n\nThe end.\n`, 'oak'],
    [
      'a row in a group',
      'Pump: A\nSpeed: 1\n\nPump: B\nSpeed: 2\n',
      '1:2',
      'Pump: A\nSpeed: 1\nAlarm: dry\n\nPump: B\nSpeed: 2\n',
      'dry',
    ],
  ])('%s', (_, sample, address, sibling, leftover) => {
    const pointer = new Pointer(sample).name(address, 'it');
    const excerpt = pointer.excerptOf(sibling);
    const { problems } = readingOf(excerpt, pointer.layout);
    const repairs = repairsOf(excerpt, pointer.layout, { ...problems[0], problems });
    expect(repairs.map(({ label }) => label)).toEqual(['Take it too', 'Want only this part']);
    const results = repairs.map(({ layout }) => parse(layout, sibling));
    expect(results.map(({ value }) => JSON.stringify(value).includes(leftover))).toEqual([true, false]);
    for (const { layout } of repairs)
      expect([sample, sibling].flatMap((text) => parse(layout, text).problems)).toEqual([]);
  });
});

// Files of our own kinds are spoilt, and read with the layout that is suggested for the clean one.
const { constantFrom: pick } = fc;
const entries = fc.array(
  fc.record({
    day: fc.integer({ min: 13, max: 28 }).map((day) => `2031-03-${day}`),
    payee: pick('Mill', 'Quay', 'Forge', 'Loom', 'Ferry', 'Kiosk'),
    amount: fc.integer({ min: 1001, max: 99_999 }).map((cents) => (cents / 100).toFixed(2)),
    till: pick('north', 'south', 'yard'),
  }),
  { minLength: 6, maxLength: 12 },
);
const KEYS = ['day', 'payee', 'amount', 'till'];
const padded = (cells) =>
  cells
    .map((cell) => cell.padEnd(12))
    .join('')
    .trimEnd();
const FORMS = [
  { join: (cells) => cells.join(','), hasHeader: true },
  { join: (cells) => cells.join(';'), hasHeader: true, head: ['Harbour dues', ''] },
  { join: (cells) => cells.join('\t'), hasHeader: true, foot: ['', 'Printed by the harbour office'] },
  { join: padded, hasHeader: true, head: ['Site: quay', ''], foot: ['END'] },
  { join: (cells) => cells.join(' '), hasHeader: false },
  { join: (cells) => cells.join(','), hasHeader: false },
];

/** Each changes the rows of cells at a row, and the entries that the file then holds. */
const SPOILS = {
  'a stray line': (rows, at) => void rows.splice(at, 0, ['LINK LOST']),
  'a blank line': (rows, at) => void rows.splice(at, 0, []),
  'a line doubled': (rows, at, held) => (rows.splice(at, 0, rows[at]), held.splice(at, 0, held[at])),
  'a line cut short': (rows, at, held) => {
    rows[at] = rows[at].slice(0, 1 + (at % 3));
    // Under aligned columns, where any cell may be empty, that is all that such a line says.
    held[at] = Object.fromEntries(KEYS.map((key, col) => [key, rows[at][col] ?? null]));
  },
  'a cell added': (rows, at) => void (rows[at] = rows[at].toSpliced(1 + (at % 4), 0, 'CR')),
  'a column moved': (rows, at, _, header) => [header, ...rows].forEach((row) => row.push(...row.splice(at % 3, 1))),
  'the header doubled': (rows, at, _, header) => void rows.splice(at, 0, [...header]),
};

test('a spoilt sibling is read right, or gives an error', () => {
  const property = fc.property(
    entries,
    pick(...FORMS),
    pick(...Object.keys(SPOILS)),
    fc.nat(),
    (held, form, spoil, place) => {
      const { join, hasHeader, head = [], foot = [] } = form;
      const [header, rows] = [[...KEYS], held.map((entry) => KEYS.map((key) => entry[key]))];
      const text = () => lines(...head, ...(hasHeader ? [join(header)] : []), ...rows.map(join), ...foot);
      const expected = [...held];
      const wanted = () => expected.map(({ day, payee, amount, till }) => [day, payee, amount && +amount, till]);
      const recordsOf = ({ value }) => Object.values(value).find(Array.isArray).map(Object.values);
      const layout = suggestLayout(text());
      const clean = parse(layout, text());
      expect([recordsOf(clean), clean.problems]).toEqual([wanted(), []]);

      SPOILS[spoil](rows, place % rows.length, expected, header);
      const spoilt = parse(layout, text());
      if (spoilt.counts.error === 0) expect(recordsOf(spoilt), text()).toEqual(wanted());
      // An added cell is in the file, and so must be in the result or in a problem.
      if (spoil === 'a cell added') expect(spoilt.counts.error, text()).toBeGreaterThan(0);
    },
  );
  fc.assert(property, { seed: 14, numRuns: 300 });
});
