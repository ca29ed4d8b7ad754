import { expect, test } from 'vitest';
import { readLayout } from '../../index.ts';
import { toBytes } from '../../text/bytes.ts';
import { BY_POSITION, fingerprintOf, rankOf, resembles } from './kind.ts';

const table = (header, ...fields) =>
  readLayout({ gridpick: 1, split: { by: 'delimited' }, fields: [{ name: 'rows', each: 'row', header, fields }] });
const rank = (layout, sample, text) =>
  rankOf(layout, toBytes(text), true, sample && resembles(fingerprintOf(sample), fingerprintOf(text)));

const SALES = 'item,region,qty\nbolt,North,4\nnut,South,7\n';
const BY_HEADER = table(true, { name: 'item' }, { name: 'region' }, { name: 'qty', type: 'integer' });
const STAFF = 'name,dept,age\nAnn,Ops,31\n';

test('a file with none of the headers is of another kind, however alike its rows are', () => {
  expect(rank(BY_HEADER, SALES, STAFF)).toBe(0);
});

test('so is one that lacks half of them, as another bank’s does', () => {
  const layout = table(true, ...['date', 'payee', 'sum', 'state'].map((name) => ({ name })));
  const rows = '2031-03-04,Quay Bakery,4,Posted\n2031-03-05,Mill Lane,7,Posted\n';
  expect(rank(layout, `date,payee,sum,state\n${rows}`, `date,text,sum,note\n${rows}`)).toBe(0);
});

test('a sibling is one with bad values, a renamed column, or no rows, and a whole fit ranks highest', () => {
  const [whole, ...others] = [SALES, 'item,region,qty\nbolt,North,many\n', 'item,region,qty\n'].map((text) =>
    rank(BY_HEADER, SALES, text),
  );
  const renamed = rank(BY_HEADER, SALES, 'item,area,qty\npin,East,1\n');
  expect(others).toEqual([whole, whole]);
  expect([renamed > BY_POSITION, renamed < whole]).toEqual([true, true]);
});

test('where the only label is missing, the look of the file decides', () => {
  const layout = readLayout({ gridpick: 1, fields: [{ name: 'size', label: 'DIMENSION:' }] });
  const sample = 'NAME: ring\nDIMENSION: 4\n1 2 3\n4 5 6\n';
  expect(rank(layout, sample, 'NAME: hill\nDIM: 9\n7 8 9\n')).toBeGreaterThan(0);
  expect(rank(layout, sample, STAFF)).toBe(0);
});

test('a layout that reads by position takes files that look like its sample, or whose values all suit it', () => {
  const sample = '2031-03-04,bolt,4\n2031-03-05,nut,7\n';
  const [texts, typed] = ['text', 'date'].map((type) => table(false, { name: 'day', type }, { name: 'item', col: 1 }));
  expect(rank(texts, sample, '2031-04-01,pin,1\n')).toBeGreaterThan(0);
  expect(rank(texts, sample, STAFF)).toBe(0);
  expect(rank(typed, sample, '2031-04-01,X7,a note\n')).toBe(BY_POSITION);
  expect(rank(typed, undefined, STAFF)).toBe(0);
});
