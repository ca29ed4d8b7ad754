import { expect, test } from 'vitest';
import { parse, readLayout } from '../engine/index.ts';
import { OpenFile } from './open-file.ts';
import { repairing } from './repairing.ts';

const lines = (...all) => `${all.join('\n')}\n`;
const table = (fields, more, settings) =>
  readLayout({
    gridpick: 1,
    split: { by: 'delimited' },
    ...settings,
    fields: [{ name: 'rows', each: 'row', header: true, fields, ...more }],
  });
const LEDGER = table([{ name: 'date', type: 'date' }, { name: 'payee' }, { name: 'amount', type: 'decimal' }]);
const ledger = (...rows) => lines('date,payee,amount', ...rows);

const workerWith = (texts) =>
  repairing(new Map(texts.map((text, id) => [id, new OpenFile(new File([text], `${id}.csv`))])));

/** The repairs for the first problem in the first file. */
async function repairsOf(layout, ...texts) {
  const [problem] = parse(layout, texts[0]).problems;
  const cause = { code: problem.code, field: problem.path.replace(/\[\d+\]/g, '').split('.'), problems: [problem] };
  return workerWith(texts).repairs(0, layout, cause, [...texts.keys()]);
}

function corrected(layout, row, correction, ...texts) {
  const ranges = [{ top: row, bottom: row + 1, left: 0, right: 1 }];
  return workerWith(texts).correct(0, layout, { ranges, isText: false }, correction, [...texts.keys()]);
}

test('a repair counts the rows that it changes in all the files', async () => {
  const texts = [
    ledger('2031-03-01,a,n/a', '2031-03-02,b,1'),
    ledger('2031-04-01,a,2'),
    ledger('2031-05-01,a,n/a', '2031-05-02,a,n/a'),
  ];
  expect(await repairsOf(LEDGER, ...texts)).toMatchObject([
    { label: 'Treat “n/a” as empty', impact: { changed: 3, files: 2, dropped: 0, newProblems: 0 } },
    { label: 'Read “amount” as text', impact: { changed: 3 } },
  ]);
});

test('skipping a bad row drops no sound one, far below it or in another file', async () => {
  const filler = Array.from({ length: 600 }, () => '2031-03-02,Bakery,1.50');
  const sound = Array.from({ length: 5 }, () => '2031-03-09,Pharmacy,8.00');
  for (const texts of [
    [ledger(',Pharmacy,pending', ...filler, ...sound)],
    [ledger(',Pharmacy,pending', ...filler), ledger(...sound)],
  ]) {
    const { layout, impact } = (await repairsOf(LEDGER, ...texts)).find(({ label }) => label === 'Skip rows like this');
    expect(impact).toMatchObject({ changed: 1, dropped: 1 });
    expect(texts.flatMap((text) => parse(layout, text).value.rows)).toHaveLength(605);
  }
});

test('a total in a column of dates can only be skipped', async () => {
  for (const rows of [
    ['2031-03-01,a,1', '2031-03-02,b,2', 'Total,,3'],
    ['Total,,0'],
    ['2031-03-01,a,1', 'Total,1 payment,1'],
  ]) {
    const repairs = await repairsOf(LEDGER, ledger(...rows));
    expect(repairs.map(({ label }) => label)).toEqual(['Skip rows like this']);
    expect(parse(repairs[0].layout, ledger(...rows)).value.rows).toHaveLength(rows.length - 1);
  }
});

test('wanting only a part says how many rows stay unread', async () => {
  const layout = table([{ name: 'date' }, { name: 'payee' }, { name: 'amount' }], { rows: 2 }, { complete: true });
  const repairs = await repairsOf(layout, ledger(...[1, 2, 3, 4, 5].map((day) => `2031-03-0${day},a,1`)));
  expect(repairs.find(({ label }) => label === 'Want only this part').impact).toMatchObject({ unread: 3, taken: 0 });
});

const BOOKS = table([{ name: 'title' }, { name: 'town' }, { name: 'copies' }]);
const books = (...rows) => lines('title,town,copies', 'Emma,York,2', ...rows);

test.each([
  ['Page 2', 'Page Turner,Leeds,4'],
  ['Printed by clerk', 'Printed Matter,Leeds,4'],
])('ignoring “%s” spares “%s” in a sibling', async (furniture, data) => {
  const sibling = books(data, furniture.replace('2', '7'));
  const { layout, impact } = await corrected(BOOKS, 2, { kind: 'ignore' }, books(furniture, 'Kim,Hull,1'), sibling);
  expect(parse(layout, sibling)).toMatchObject({ problems: [], value: { rows: [{}, { town: 'Leeds' }] } });
  expect(impact).toMatchObject({ dropped: 2, files: 2 });
});

test('a correction that would drop a good row of a file that inference has not seen is refused', async () => {
  const texts = [books('Kim,Hull,1', 'Total,,3'), ...Array.from({ length: 60 }, () => books('Kim,Hull,1'))];
  texts[31] = books('Total,Leeds,4', 'Kim,Hull,1');
  const answer = await corrected(BOOKS, 3, { kind: 'drop', path: ['rows'] }, ...texts);
  expect(answer.refusal).toContain('line 3 of 31.csv');
});

test('a skipped record is told by its bad cell, so its payee is read in a file that is not open', async () => {
  const repairs = await repairsOf(LEDGER, ledger(',Pharmacy,pending', '2031-03-02,Bakery,1.50'));
  const { layout } = repairs.find(({ label }) => label === 'Skip rows like this');
  expect(parse(layout, ledger('2031-04-09,Pharmacy,8.00', ',Garage,pending'))).toMatchObject({
    problems: [],
    value: { rows: [{ payee: 'Pharmacy' }] },
  });
});

test('a title that is printed again is ignored whichever title it is, and the rows are shown first', async () => {
  const layout = readLayout({ gridpick: 1, split: { by: 'none' }, fields: [{ name: 'rows', rows: 'rest' }] });
  const text = lines(
    'Hand Tools',
    'saw',
    'Hand Tools (continued)',
    'file',
    'Wet Paint',
    'Wet Paint (continued)',
    'red',
  );
  const { dropped } = await corrected(layout, 2, { kind: 'ignore' }, text);
  expect(dropped).toEqual([
    'Drops line 3 of 0.csv: “Hand Tools (continued)”',
    'Drops line 6 of 0.csv: “Wet Paint (continued)”',
  ]);
});

test.each([{ kind: 'ignore' }, { kind: 'drop', path: ['rows'] }])(
  '$kind on a word of a record is about the records that have it',
  async (correction) => {
    const layout = table(['date', 'payee', 'sum', 'state'].map((name) => ({ name })));
    const month = (...rows) =>
      lines(
        'date,payee,sum,state',
        '01/02/2031,Quay,1,Posted',
        '01/03/2031,Mill,2,Posted',
        '01/04/2031,Dock,2,Posted',
        ...rows,
      );
    const texts = [month('01/28/2031,Quay,3,Pending', '01/27/2031,Mill,3,Posted'), month('02/27/2031,Ferry,4,Pending')];
    const ranges = [{ top: 4, bottom: 5, left: 3, right: 4 }];
    const answer = await workerWith(texts).correct(0, layout, { ranges, isText: false }, correction, [0, 1]);
    expect(answer.impact).toMatchObject({ dropped: 2, files: 2 });
    expect(parse(answer.layout, month('01/28/2031,Diner,5,Posted')).value.rows).toHaveLength(4);
  },
);

test.each([
  [{ kind: 'ignore' }, 2],
  [{ kind: 'drop', path: ['rows'] }, 2],
  [{ kind: 'ignore' }, 0],
])('%j from column %i spares a payee who has the word in their name', async (correction, col) => {
  const layout = table(['date', 'payee', 'ref', 'sum', 'left'].map((name) => ({ name })));
  const posted = [1, 2, 3, 4].map((day) => `0${day}/01/2031,Shell,R${day},-1,9`);
  const month = (...rows) => lines('date,payee,ref,sum,left', ...posted, ...rows);
  const sample = month('22/01/2031,Shell,PENDING,-8,', ...(col > 0 ? ['27/01/2031,Quay,PENDING,-7,'] : []));
  const ranges = [{ top: 5, bottom: 6, left: col, right: col + 1 }];
  const answer = await workerWith([sample]).correct(0, layout, { ranges, isText: false }, correction, [0]);
  const { rows } = parse(
    answer.layout,
    month('03/04/2031,Patent Pending Brewery,R9,-1,8', '04/04/2031,Mill,PENDING,-5,'),
  ).value;
  expect(rows.slice(4)).toMatchObject([{ payee: 'Patent Pending Brewery' }]);
});
