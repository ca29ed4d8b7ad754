import { expect, test } from 'vitest';
import { parse } from '../../index.ts';

test.each([
  ['PK\x03\x04\x14\0xl/workbook.xml', /workbook or a PDF.*openDocument/],
  ['\xd0\xcf\x11\xe0\xa1\xb1', /workbook or a PDF.*openDocument/],
  ['PK\x03\x04\x14\0notes.txt', /zip archive.*Unpack/],
  [`${'notes.txt'.padEnd(257, '\0')}ustar\x0000`, /tar archive.*Unpack/],
  [`${'notes.txt'.padEnd(257, '\0')}ustar  \0`, /tar archive/],
  [`${'notes.txt'.padEnd(100, '\0')}0000644\x000001750\x000001750\0`, /tar archive/],
  ['%PDF-1.7\n', /a PDF/],
  ['\x89PNG\r\n\x1a\n', /an image/],
  ['\x7fELF\x02\x01\x01\0\0\x03\x04\x05', /binary file/],
])('%j is named for what it is', (start, message) => {
  const { value, problems } = parse({ gridpick: 1, fields: [] }, Buffer.from(start, 'latin1'));
  expect(value).toBeNull();
  expect(problems).toMatchObject([{ code: 'not-text', message: expect.stringMatching(message) }]);
});
