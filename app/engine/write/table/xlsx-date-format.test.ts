import { expect, test } from 'vitest';
import { excelDateFormat } from './xlsx-date-format.ts';

test.each([
  ['dd.MM.yyyy HH:mm', 'dd.mm.yyyy hh:mm'],
  ['HH:mm:ss,SSS', 'hh:mm:ss.000'],
  ['HH:mm:ss.SSSSSS', 'hh:mm:ss.000'],
  ['yyyyMMddHHmmssSSS', 'yyyymmddhhmmss.000'],
  ['EEE, d MMM y', 'ddd\\, d mmm yyyy'],
  ['h:mm a', 'h:mm AM/PM'],
  ['mm:ss', 'mm:ss'],
])('%s is %s', (pattern, code) => expect(excelDateFormat(pattern)).toBe(code));

test.each(['mm', 'HH MM/dd', 'MM ss', 'hh:mm', 'HH:mm a', 'HH:mm:ss:SSS'])(
  'a spreadsheet would misread %s',
  (pattern) => expect(excelDateFormat(pattern)).toBeUndefined(),
);
