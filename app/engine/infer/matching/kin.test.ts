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

const statement = (header) => `Account;12\nOpening balance;5\n${header}\n2031-01-02;Harbour rent;-3;2\n`;

test('the statements of another bank are no kin, though they have the same words', () => {
  const headers = ['Date;Details;Paid out;Paid in;Balance', 'Date;Party;Amount;Balance', 'Balance;Date;Party;Sum'];
  expect(kinOf(statement(headers[1]), headers.map(statement))).toEqual([1, 2]);
});

test('headers tell nothing where each file has its own', () => {
  expect(kinOf(statement('Day;Ash;Elm;Oak'), ['Day;Fir;Yew;Box', 'Day;Lime;Pine;Teak'].map(statement))).toEqual([0, 1]);
});
