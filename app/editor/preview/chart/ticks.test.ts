import { expect, test } from 'vitest';
import { tickTexts } from './ticks.ts';

test.each([
  ['date', ['2030-01-01', '2031-01-01'], ['2030', '2031']],
  ['date', ['2031-01-01', '2031-02-01'], ['2031-01', '2031-02']],
  ['date', ['2031-01-01T00:00Z', '2031-01-01T12:00Z'], ['2031-01-01', '']],
  ['datetime', ['2031-05-01T22:00Z', '2031-05-01T23:00Z'], ['22:00\n2031-05-01', '23:00']],
  ['time', ['1970-01-01T08:00:00Z', '1970-01-01T08:00:30Z'], ['08:00:00', '08:00:30']],
])('%s ticks at %j read %j', (type, ticks, texts) => expect(tickTexts(ticks.map(Date.parse), type)).toEqual(texts));

test('whole numbers get no ticks between them, and tiny ones an exponent', () => {
  expect(tickTexts([0, 0.5, 2031, 25_000, 2.5e9], 'integer')).toEqual(['0', '', '2031', '25,000', '2.5B']);
  expect(tickTexts([0.1 + 0.2, 2e-9], 'number')).toEqual(['0.3', '2E-9']);
});
