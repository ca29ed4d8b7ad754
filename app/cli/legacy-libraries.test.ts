import { expect, test } from 'vitest';
import { Workspace } from './testing/command.ts';

// In EUC-KR, with a syllable that Node's own decoder lacks.
const KOREAN = Buffer.from(
  'c0ccb8a72cb5b5bdc32cbcf6b7ae0ac4bfc7c799f62cbcadbfef2c330abbe7b0fa2cbacebbea2c31320a',
  'hex',
);

test('the built command detects and decodes a legacy encoding, and pins it', async () => {
  const space = new Workspace({ 'shops.csv': KOREAN });
  const cells = await space.runBuilt('cells shops.csv');
  expect([cells.stderr, JSON.parse(cells.stdout)[1]]).toEqual(['', ['커피숖', '서울', '3']]);
  const { stdout } = await space.runBuilt('suggest shops.csv');
  expect(JSON.parse(stdout)).toMatchObject({ encoding: 'euc-kr', preferUnicode: true });
});

test('bytes that are not valid in the encoding fail the run', async () => {
  const space = new Workspace({
    'shops.csv': KOREAN,
    'utf-8.json': { gridpick: 1, encoding: 'utf-8', fields: [{ name: 'a' }] },
  });
  expect(await space.runBuilt('parse -l utf-8.json shops.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad-encoding'),
  });
});
