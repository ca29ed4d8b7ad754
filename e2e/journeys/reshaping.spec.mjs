import { expect, test } from '../fixtures.mjs';
import { CONFIGURATION, LOG, plate, wellValue } from '../report-samples.mjs';

test('a plate of 96 wells becomes a long table that also reads one of 384', async ({ editor }) => {
  await editor.open({ 'plate.txt': plate(8, 12) });
  const offer = await editor.offerFor('B6:M13', 'Reshape', 'Make long');
  await expect(offer).toContainText('96 records, no problems');
  await editor.press('Apply');
  const csv = (await editor.exported('CSV')).trimEnd().split('\n');
  expect([csv.length, ...csv.slice(0, 2), csv.at(-1)]).toEqual([97, 'row,column,value', 'A,1,0.16', 'H,12,1.06']);

  const { rows } = await editor.readWithLayout(plate(16, 24));
  expect(rows.flatMap(({ cells }) => cells)).toHaveLength(384);
  expect([rows[15].row, rows[15].cells[23]]).toEqual(['P', { column: 24, value: +wellValue(15, 24).toFixed(2) }]);
});

test('an indented configuration gives its blocks', async ({ editor }) => {
  await editor.open({ 'quay.cfg': CONFIGURATION });
  await editor.act('A3', 'Reshape', 'Make blocks like this');
  expect((await editor.exported('JSON')).ports).toEqual([
    { name: 'ge1', note: 'Uplink to the office', netAddress: '10.0.0.1', mtu: 9000, disabled: false, allow: [] },
    { name: 'ge2', note: null, netAddress: null, mtu: null, disabled: true, allow: [20, 30] },
    { name: 'ge3', note: null, netAddress: '10.0.1.1', mtu: 1500, disabled: false, allow: [] },
  ]);
});

test('a log of keys and values gives a table', async ({ editor }) => {
  await editor.open({ 'pump.log': LOG });
  await editor.act('A1', 'Reshape', 'Read keys and values');
  expect(await editor.exported('CSV')).toBe(`column1,level,msg,ms,user
2031-03-14T08:00:01Z,info,pump started,12,
2031-03-14T08:00:07Z,warn,"slow, ms=3 expected",840,cron
2031-03-14T08:01:30Z,info,done,7,
`);
});

test('a cell is split into parts, and a name that wraps above its numbers is joined', async ({ editor }) => {
  await editor.open({ 'gear.csv': 'what,size,n\nRope,8 x 20,12\n"Nets, traps and",,\nother gear,3 x 4,7\n' });
  await editor.addField('A1:C4', 'rows');
  await editor.act('A3', 'Reshape', 'Belongs to the row below');
  const offer = await editor.offerFor('B2', 'Reshape', 'Split this cell');
  await offer.getByRole('radio', { name: /At “x”/ }).check();
  await editor.press('Apply');
  expect((await editor.exported('JSON')).rows).toEqual([
    { what: 'Rope', size: { part1: 8, part2: 20 }, n: 12 },
    { what: 'Nets, traps and other gear', size: { part1: 3, part2: 4 }, n: 7 },
  ]);
});
