import { describe, expect, test } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { lines, Pointer } from '../testing/pointer.ts';

const at = (name, line, from, to) => ({ name, line, from, to });

describe('a printed report whose pages end anywhere', () => {
  const page = (number) => [
    `QUAY CHANDLERS        OPEN ORDERS        Page ${number}`,
    '',
    '  Order    Item              Net      Gross',
    '-------------------------------------------',
  ];
  const order = (id, item, net, gross) => `  ${id}   ${item.padEnd(14)}${net.padStart(7)}${gross.padStart(11)}`;
  const total = (label, net, gross) => order('      ', `${label} total`, net, gross);
  const sample = lines(
    ...page(1),
    'Customer: Skua',
    order('SO1041', 'Rope', '41.17', '49.40'),
    order('SO1047', 'Paint', '18.32', '21.98'),
    total('Customer', '59.49', '71.38'),
    '',
    'Customer: Tern',
    order('SO1052', 'Anchor', '212.83', '255.40'),
    order('SO1053', 'Chain', '77.09', '92.51'),
    ...page(2),
    order('SO1060', 'Shackle', '6.45', '7.74'),
    total('Customer', '296.37', '355.65'),
    '',
    'Customer: Gull',
    order('SO1071', 'Oar', '33.61', '40.33'),
    order('SO1078', 'Flare', '12.24', '14.69'),
    total('Customer', '45.85', '55.02'),
    '',
    total('Report', '401.71', '482.05'),
  );
  const ORDERS = [
    ['SO1041', 'SO1047'],
    ['SO1052', 'SO1053', 'SO1060'],
    ['SO1071', 'SO1078'],
  ];
  const ordersOf = (layout) => {
    const { value, problems } = parse(layout, sample);
    expect(problems).toEqual([]);
    return value.customers.map(({ rows }) => rows.map(({ order }) => order));
  };

  test('keeps each group whole under Suggest, and its totals prove it', () => {
    const layout = suggestLayout(sample);
    expect(ordersOf(layout)).toEqual(ORDERS);
    expect(parse(layout, sample.replace('6.45', '6.95')).problems).toMatchObject([{ code: 'failed-check' }]);
  });

  test('keeps each group whole when one is selected, with no field for the head of a page', () => {
    const { layout } = new Pointer(sample).name('5:8');
    expect(ordersOf(layout)).toEqual(ORDERS);
    expect(JSON.stringify(layout.fields)).not.toMatch(/quay/i);
  });

  test('puts examples from one group into one record', () => {
    const examples = [at('customer', 5, 11, 14), at('order', 6, 3, 8), at('net', 6, 28, 32)];
    expect(ordersOf(suggestLayout(sample, { examples }))).toEqual(ORDERS);
  });
});

describe('a log whose entries have labelled lines below them', () => {
  const entry = (second, level, text, pump, took) => [
    `2031-03-14 09:10:${second} ${level} ${text}`,
    `    pump: ${pump}`,
    `    took: ${took} ms`,
  ];
  const sample = lines(
    ...entry(11, 'INFO', 'valve is open', 'north', 80),
    ...entry(24, 'ERROR', 'no answer from the gauge', 'south', 1350),
    ...entry(31, 'INFO', 'trying once more', 'south', 12),
    ...entry(47, 'WARN', 'valve is slow to close', 'east', 640),
  );
  const SECOND = { time: '2031-03-14T09:10:24', level: 'ERROR', pump: 'south', took: 1350 };
  const secondOf = (layout) => parse(layout, sample).value.records[1];

  test('gives a record for each entry, however it is asked for', () => {
    const examples = [at('time', 1, 1, 19), at('level', 1, 21, 24), at('pump', 2, 11, 15), at('took', 3, 11, 12)];
    expect(secondOf(suggestLayout(sample))).toMatchObject(SECOND);
    expect(secondOf(new Pointer(sample).name('1:3').layout)).toMatchObject(SECOND);
    expect(secondOf(suggestLayout(sample, { examples }))).toEqual(SECOND);
  });
});
