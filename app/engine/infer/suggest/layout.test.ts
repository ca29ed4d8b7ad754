import { expect, test } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { lines } from '../testing/pointer.ts';

const suggested = (sample, sibling = sample) => parse(suggestLayout(sample), sibling);

test('a plain CSV becomes a typed table', () => {
  expect(suggested('Order,Sold on,Sum\n#1,14.03.2031,"1,5"\n#2,15.03.2031,2\n').value).toEqual({
    rows: [
      { order: '#1', soldOn: '2031-03-14', sum: 1.5 },
      { order: '#2', soldOn: '2031-03-15', sum: 2 },
    ],
  });
});

test('labels, a table and a matrix are found, and nothing else', () => {
  const file = (name, nodes, ...rest) =>
    lines('# export', `NAME : ${name}`, `NODES : ${nodes}`, '', 'SITES', 'id load', ...rest, 'END');
  const sample = file('ring', 3, '1 4', '2 5', '3 6', '', 'DISTANCES', '0 1 2', '1 0 3', '2 3 0');
  expect(suggested(sample, file('old town', 1, '1 2.5', '', 'DISTANCES', '0'))).toMatchObject({ problems: [] });
  expect(suggested(sample, file('old town', 1, '1 2.5', '', 'DISTANCES', '0')).value).toEqual({
    name: 'old town',
    nodes: 1,
    sites: [{ id: 1, load: 2.5 }],
    distances: [[0]],
  });
});

test('groups come with their fields', () => {
  const sample = lines('Pump: north', ' flow 12', ' head 3.5', 'Pump: south', ' flow 14', ' head 4');
  expect(suggested(sample, lines('Pump: east', ' head 1', ' flow 2')).value).toEqual({
    pumps: [{ pump: 'east', flow: 2, head: 1 }],
  });
});

test('several files widen the types, and make optional what some lack', () => {
  const files = [lines('Code: 12', 'Note: wet'), lines('Code: 007', 'Site: quay')];
  expect(parse(suggestLayout(files), files[1])).toMatchObject({ value: { code: '007', note: null }, problems: [] });
});

test.each([[''], ['\n\n'], [[]], [Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0, 0])]])('%j has no fields', (input) => {
  expect(suggestLayout(input).fields).toEqual([]);
});
