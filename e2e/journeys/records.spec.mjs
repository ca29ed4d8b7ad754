// Nested records by pointing alone. Each layout is made on one text, and then reads a sibling.
import { expect, test } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';

const lines = (...rows) => `${rows.join('\n')}\n`;

test('a fixed-width file with record types', async ({ editor }) => {
  const rows = (...all) => all.map((row) => row.padEnd(30));
  const sample = rows(
    '1000000417HARBOUR BANK',
    '5000000001QUAY CAFE',
    '6000004117ANN REED    00012550',
    '7000000001RENT FOR MARCH',
    '6000004168BO LI       00000900',
    '8000000002000000013450',
    '9000000001000000013450',
  );
  await editor.open({ 'pay.txt': lines(...sample) });
  await editor.addField('2:6', 'batches');
  await editor.addField('3:4', 'entries');
  await editor.addField('4', 'notes');
  await editor.press('Text');
  await editor.addField('1.11:1.30', 'bank');
  await editor.addField('2.11:2.30', 'company');
  await editor.addField('3.11:3.22', 'payee');
  await editor.addField('4.11:4.30', 'text');
  await editor.openCard('3.23:3.30');
  await editor.card.getByLabel('Type').selectOption('integer');
  await editor.accept('cents');
  await editor.openCard('6.11:6.22');
  await editor.card.getByLabel('Type').selectOption('number');
  await editor.accept('total');
  const inspector = new Inspector(editor);
  await inspector.open('total');
  await inspector.pick('Implied decimals', '12345 is 123.45');
  await inspector.open('bank');
  await inspector.control('checkbox', 'May be absent').check();

  const sibling = rows(
    '1000000418MILL BANK',
    '5000000001DOCK STORE',
    '6000000001CY DIAZ     00000100',
    '8000000001000000000100',
    '5000000002FERRY CO',
    '6000000002DI EVANS    00000200',
    '7000000001TICKET',
    '7000000002AND BIKE',
    '8000000001000000000200',
    '9000000002000000000300',
  );
  expect(await editor.readWithLayout(lines('1000000418', ...sibling.slice(1)))).toMatchObject({ bank: null });
  // With no line ends at all.
  expect(await editor.readWithLayout(sibling.join(''))).toEqual({
    bank: 'MILL BANK',
    batches: [
      { company: 'DOCK STORE', total: 1, entries: [{ payee: 'CY DIAZ', cents: 100, notes: [] }] },
      {
        company: 'FERRY CO',
        total: 2,
        entries: [{ payee: 'DI EVANS', cents: 200, notes: [{ text: 'TICKET' }, { text: 'AND BIKE' }] }],
      },
    ],
  });
});

test('a printed report with page headers', { tag: '@core' }, async ({ editor }) => {
  const page = (number) => ['', `  Page ${number}                 Harbour gauges`, ''];
  const table = (time, again = '') => [
    `  Levels at ${time} hrs:${again}`,
    '  -----------------------',
    '  Gauge     Height   Flow',
    '  -----------------------',
  ];
  const row = (name, height, flow) =>
    `  ${name.padEnd(8)}${height.toFixed(2).padStart(8)}${flow.toFixed(1).padStart(7)}`;
  const report = (...parts) => lines(...parts.flat());
  await editor.open({
    'tides.rpt': report(
      page(1),
      table('6:00'),
      row('quay', 1.5, 2),
      row('mill', 2.5, 3),
      '',
      table('7:00'),
      row('quay', 1.75, 4),
      page(2),
      table('7:00', ' (continued)'),
      row('mill', 2.75, 5),
    ),
  });
  await editor.correct('A2', 'Ignore rows like this');
  await editor.correct('A19', 'Ignore rows like this');
  await editor.addField('4:9', 'periods');

  const sibling = report(
    page(1),
    table('9:00'),
    row('quay', 1, 2),
    page(2),
    table('9:00', ' (continued)'),
    row('mill', 3, 4),
    row('weir', 5, 6),
    '',
    table('10:00'),
    row('quay', 7, 8),
  );
  const { periods } = await editor.readWithLayout(sibling);
  expect(periods.map(({ levelsAt, rows }) => [levelsAt, rows.map(({ gauge, flow }) => `${gauge} ${flow}`)])).toEqual([
    ['9:00', ['quay 2', 'mill 4', 'weir 6']],
    ['10:00', ['quay 8']],
  ]);
});

test('repeated reports, each with values and a table', async ({ editor }) => {
  const report = (busy, ...belts) => [
    'load:  %busy  %idle',
    `       ${busy}  ${100 - busy}`,
    '',
    'Belt    crates   kg/s',
    ...belts,
    '',
  ];
  await editor.open({
    'belts.txt': lines(
      'Packer 2.1 (hall-a)',
      '',
      ...report(12.5, 'east       14   2.50', 'west        3   0.25'),
      ...report(40.5, 'east        9   1.50', 'west        1   0.75'),
    ),
  });
  await editor.addField('3:8', 'reports');
  await editor.openCard('B7:B8');
  await editor.card.getByRole('radio', { name: 'every record of reports' }).check();
  await editor.accept('loads');
  const { reports } = await editor.readWithLayout(
    lines('Packer 3.0 (hall-b)', '', ...report(1.5, 'north       7   4.00')),
  );
  expect(reports).toEqual([
    { busy: 1.5, idle: 98.5, rows: [{ belt: 'north', crates: 7, kgS: 4 }], loads: [{ crates: 7 }] },
  ]);
});

test('paragraphs that end in free text', async ({ editor }) => {
  await editor.open({
    'talk.txt': lines(
      '1',
      '00:00:01,500 --> 00:00:03,000',
      'Mind the gap.',
      '',
      '2',
      '00:00:04,000 --> 00:00:06,250',
      'Next stop:',
      'the old town.',
    ),
  });
  await editor.addField('1:3', 'cues');
  for (const [from, to] of [
    ['value', 'number'],
    ['value2', 'start'],
    ['value3', 'end'],
  ]) {
    await editor.onField('Rename', from);
    await editor.page.keyboard.type(`${to}\n`);
  }
  expect(await editor.readWithLayout(lines('7', '00:01:00,000 --> 00:01:02,000', '42', 'is the answer'))).toEqual({
    cues: [{ number: 7, start: '00:01:00.000', end: '00:01:02.000', text: '42\nis the answer' }],
  });
});

test('frames that state their own length', async ({ editor }) => {
  await editor.open({
    'buoys.txt': lines('2', 'at dawn', 'red 1.5 2.5', 'green 3.5 4.5', '1', 'at noon', 'red 5.5 6.5'),
  });
  await editor.addField('1:4', 'frames');
  const { frames } = await editor.readWithLayout(
    lines('1', '', 'blue 0 1', '3', '12', 'red 1 2', 'red 3 4', 'green 5 6'),
  );
  expect(frames.map(({ count, text, rows }) => [count, text, rows.map(Object.values)])).toEqual([
    [1, null, [['blue', 0, 1]]],
    [
      3,
      '12',
      [
        ['red', 1, 2],
        ['red', 3, 4],
        ['green', 5, 6],
      ],
    ],
  ]);
});
