import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse, writeTable } from '../../index.ts';

const table = (fields, keys = { header: true }, settings = { split: { by: 'delimited', separator: ',' } }) => ({
  gridpick: 1,
  ...settings,
  fields: [{ name: 'rows', each: 'row', ...keys, fields }],
});

const textOf = (...args) => {
  const { value, problems } = writeTable(...args);
  expect(problems).toEqual([]);
  return value;
};

describe("in the layout's own form", () => {
  test('it has its split, headers, formats and words, and keeps formulas', () => {
    const layout = table(
      [
        { name: 'note', col: { header: ['Note', 'Remark'] } },
        { name: 'paid', type: 'boolean', true: ['ja'], false: ['nein'] },
        { name: 'due', type: 'date', format: 'dd.MM.yyyy' },
        { name: 'sum', type: 'decimal', decimalMark: ',' },
        { name: 'zones', type: 'integer', convert: [{ splitAt: '/' }] },
        { name: 'side', convert: [{ map: { N: 'north' } }] },
        { name: 'line', from: 'line' },
      ],
      { header: true },
      { split: { by: 'delimited', separator: ';' } },
    );
    const record = { note: '=1+1', paid: false, due: '2031-03-04', sum: '1.50', zones: [3, 5], side: 'north', line: 9 };
    expect(textOf(layout, [record])).toBe('Note;paid;due;sum;zones;side\n=1+1;nein;04.03.2031;1,50;3/5;N\n');
  });

  test('fixed width has its tag, implied decimals and overpunch', () => {
    const fields = [
      { name: 'payee', chars: [1, 6] },
      { name: 'amount', chars: [7, 6], type: 'decimal', scale: 2, negative: 'overpunch' },
    ];
    const layout = table(fields, { only: { chars: [0, 1], is: 'D' } }, { split: { by: 'none' } });
    expect(
      textOf(layout, [
        { payee: 'Ines', amount: '-12.51' },
        { payee: 'Tom', amount: 3 },
      ]),
    ).toBe('DInes  00125J\nDTom   00030{\n');
  });

  test('there is a column for each key of those matched by headers', () => {
    const years = {
      name: 'rain',
      cols: { headers: { pattern: '^\\d+$' } },
      each: 'col',
      keyBy: 'year',
      fields: [
        { name: 'year', from: 'header' },
        { name: 'mm', type: 'integer' },
      ],
    };
    const records = [
      { town: 'Alby', rain: { 2030: 610 } },
      { town: 'Crag', rain: { 2031: 702 } },
    ];
    expect(textOf(table([{ name: 'town' }, years]), records)).toBe('town,2030,2031\nAlby,610,\nCrag,,702\n');
  });

  test('a whole result may stand for its records, and the head can be left out', () => {
    const layout = table([{ name: 'a' }], { row: { find: 'PARTS', offset: 1 }, header: true });
    expect(textOf(layout, { rows: [{ a: 'x' }] })).toBe('PARTS\na\nx\n');
    expect(textOf(layout, [{ a: 'y' }], { header: false })).toBe('y\n');
  });

  test.each([
    ['required', { required: true }, null],
    ['bad-value', { type: 'integer' }, 'many'],
    ['bad-value', { nulls: ['n/a'] }, 'n/a'],
    ['bad-value', { type: 'datetime', format: 'yyyy-MM-dd HH:mm' }, '2031-03-04T10:00:30', '2031-03-04T10:00:00'],
    ['bad-value', { fillDown: true }, null],
    ['failed-check', { type: 'integer', max: 9 }, 10],
    ['duplicate', { unique: true }, '1'],
  ])('a record is left out as %s under %j', (code, options, bad, good = '1') => {
    const { value, problems } = writeTable(table([{ name: 'id' }, { name: 'v', ...options }]), [
      { id: 'a', v: good },
      { id: 'b', v: bad },
    ]);
    expect([value.split('\n').length, problems]).toMatchObject([3, [{ code, severity: 'error', path: '[1].v' }]]);
  });

  test('a key that the layout lacks is a warning, once', () => {
    expect(
      writeTable(table([{ name: 'a' }]), [
        { a: 'x', b: 1 },
        { a: 'y', b: 2 },
      ]).problems,
    ).toMatchObject([{ severity: 'warning', path: '[0].b' }]);
  });

  test('records that are not rows need an export', () => {
    expect(() => writeTable(table([{ name: 'a' }], { each: 'paragraph' }), [])).toThrow('name an export');
  });
});

test('an export repeats the values around its list', () => {
  const layout = {
    gridpick: 1,
    fields: [
      { name: 'shop' },
      {
        name: 'days',
        each: 'paragraph',
        fields: [
          { name: 'day', type: 'date' },
          { name: 'sales', row: 1, each: 'row', fields: [{ name: 'item' }] },
        ],
      },
    ],
    exports: {
      flat: { columns: [{ field: 'item', header: 'Item' }, { field: 'day', format: 'd.M.' }, { field: 'shop' }] },
    },
  };
  const result = { shop: 'Quay', days: [{ day: '2031-03-04', sales: [{ item: '=x' }, { item: 'rope' }] }] };
  expect(textOf(layout, result, { export: 'flat' })).toBe("Item,day,shop\n'=x,4.3.,Quay\nrope,4.3.,Quay\n");
  expect(textOf(layout, [{ Item: 'pin', day: '2031-03-05', shop: 'Mill' }], { export: 'flat', header: false })).toBe(
    'pin,5.3.,Mill\n',
  );
});

describe('whatever is written reads back equal', () => {
  const date = fc
    .date({ min: new Date('1970-01-02'), max: new Date('2060-01-01'), noInvalidDate: true })
    .map((one) => one.toISOString());
  const cents = fc.integer({ min: -1e9, max: 1e9 }).map((value) => (value / 100).toFixed(2));
  const kinds = (text) => [
    [{}, text],
    [{ type: 'integer' }, fc.oneof(fc.integer(), fc.bigInt({ min: 2n ** 54n, max: 2n ** 70n }))],
    [
      { type: 'number' },
      fc
        .oneof(
          fc.double({ noNaN: true, noDefaultInfinity: true }),
          fc.integer({ min: 1, max: 1e6 }).map((one) => one / 1000),
        )
        .filter((one) => !Object.is(one, -0)),
    ],
    [{ type: 'number', decimalMark: ',' }, cents.map(Number)],
    [{ type: 'decimal', scale: 2 }, cents],
    [{ type: 'decimal', scale: 2, negative: 'overpunch' }, cents],
    [{ type: 'boolean', true: ['J'], false: ['N'] }, fc.boolean()],
    [{ type: 'date', format: 'MM/dd/yy' }, date.map((iso) => iso.slice(0, 10))],
    [{ type: 'date', format: 'd MMMM yyyy', locale: 'de' }, date.map((iso) => iso.slice(0, 10))],
    [{ type: 'datetime' }, date],
  ];
  const awkward = fc.string({ unit: fc.constantFrom(...'ab,;"\'\\ \t\n=#é東'), minLength: 1, maxLength: 8 });
  const cases = (text) =>
    fc.array(fc.constantFrom(...kinds(text)), { minLength: 1, maxLength: 5 }).chain((chosen) =>
      fc.record({
        options: fc.constant(chosen.map(([options], index) => ({ name: `f${index}`, ...options }))),
        records: fc.array(
          fc.record({
            id: fc.constant('r'),
            ...Object.fromEntries(chosen.map(([, value], index) => [`f${index}`, fc.option(value)])),
          }),
          { maxLength: 6 },
        ),
      }),
    );
  const csv = fc.record({
    split: fc.constantFrom(
      {},
      { separator: ';' },
      { separator: '\t', quote: "'" },
      { separator: ',', escape: '\\', comment: '#' },
    ),
    header: fc.boolean(),
  });
  const csvLayout = (options, { split, header }) =>
    table(
      [{ name: 'id' }, ...options].map((field, col) => (header ? field : { ...field, col })),
      header ? { header } : {},
      { split: { by: 'delimited', ...split } },
    );
  const fixedLayout = (options, width) =>
    table(
      [{ name: 'id' }, ...options].map((field, index) => ({ ...field, chars: [index * width, width] })),
      {},
      { split: { by: 'none' } },
    );

  function expectReadBack(layout, records, mayRefuse) {
    const { value, problems } = writeTable(layout, records);
    const kept = records.filter((_, index) => !problems.some(({ path }) => path.startsWith(`[${index}]`)));
    expect(mayRefuse ? [] : problems).toEqual([]);
    expect(parse(layout, value)).toMatchObject({ value: { rows: kept }, problems: [] });
  }

  test('as CSV, and nothing is refused', () =>
    fc.assert(
      fc.property(cases(awkward), csv, ({ options, records }, form) =>
        expectReadBack(csvLayout(options, form), records),
      ),
      { seed: 7, numRuns: 300 },
    ));

  test('as fixed width, where all fits', () =>
    fc.assert(
      fc.property(cases(fc.stringMatching(/^[a-z=é][a-z ,"]{0,8}[a-z]$/)), ({ options, records }) =>
        expectReadBack(fixedLayout(options, 30), records),
      ),
      { seed: 7, numRuns: 150 },
    ));

  test('as fixed width, less what is refused', () =>
    fc.assert(
      fc.property(cases(awkward), ({ options, records }) => expectReadBack(fixedLayout(options, 11), records, true)),
      { seed: 7, numRuns: 150 },
    ));
});

test('a later batch of SQL commits nothing, since it begins nothing', () => {
  expect(textOf(table([{ name: 'part' }]), [{ part: 'nut' }], { format: 'sql', header: false })).toBe(
    `INSERT INTO "rows" ("part") VALUES\n('nut');\n`,
  );
});

test('lists nested deep in a value take no longer than flat ones', () => {
  const part = `${'['.repeat(60)}"nut"${']'.repeat(60)}`;
  const layout = { ...table([{ name: 'part' }]), exports: { bare: { quote: null, header: false } } };
  expect(textOf(layout, [{ part: JSON.parse(part) }], { export: 'bare' })).toBe(`${part}\n`);
});

test('a default that names a field outside the list does not stop the list from being written', () => {
  const layout = {
    gridpick: 1,
    split: { by: 'delimited', separator: ',' },
    defaults: { nulls: { field: 'none' } },
    fields: [
      { name: 'none', row: 0, nulls: [] },
      { name: 'parts', row: 1, each: 'row', fields: [{ name: 'part', col: 0 }] },
    ],
  };
  expect(writeTable(layout, [{ part: 'bolt' }])).toMatchObject({
    value: expect.stringContaining('bolt\n'),
    problems: [],
  });
});

test('marks of negative numbers and of row ends are written, and a calculated field is not', () => {
  const fields = [
    { name: 'sum', type: 'decimal', negative: { marks: ['DR'] } },
    { name: 'twice', formula: 'sum * 2' },
  ];
  const layout = table(fields, { header: true }, { lineEnd: '~', split: { by: 'delimited', separator: '*' } });
  expect(textOf(layout, [{ sum: '-1.50', twice: '-3.00' }])).toBe('sum~\n1.50DR~\n');
});

test.each([
  ['"parts"', { parts: { by: 'whitespace' }, fields: [{ name: 'first' }] }],
  ['"from": "parent"', { from: 'parent' }],
  ['the hidden field "debit"', { formula: '-debit' }],
])('a layout is refused by name for %s', (words, keys) => {
  const layout = table([
    { name: 'debit', type: 'decimal', hidden: true },
    { name: 'made', ...keys },
  ]);
  expect(() => writeTable(layout, [])).toThrow(words);
});
