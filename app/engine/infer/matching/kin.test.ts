import { expect, test } from 'vitest';
import { kinOf } from './kin.ts';

const sales = (store, header = 'Amount') => `Weekly sales report\nStore: ${store}\nDate;Product;${header}\n`;
const note = (town) => `DELIVERY NOTE\nDate: today\nCarrier ${town}\nitem,crates\n`;
const FOLDER = [note('Alby'), sales('Crag'), note('Dale'), sales('Edge', 'Total'), note('Fell')];

test('files of another kind are no kin, but one with a renamed header is', () => {
  expect(kinOf(sales('Brook'), FOLDER)).toEqual([1, 3]);
  expect(kinOf(note('Brook'), FOLDER)).toEqual([0, 2, 4]);
});

test('where words tell nothing, all files are kin', () => {
  expect(kinOf('coast\n7 12\n', ['hills\n9 14\n', '1 2\n'])).toEqual([0, 1]);
});
