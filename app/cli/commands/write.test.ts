import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AWKWARD, AWKWARD_FILES } from '../testing/awkward.ts';
import { isWindows, jsonLines, Workspace } from '../testing/command.ts';

const PARTS = {
  gridpick: 1,
  split: { by: 'delimited', separator: ';' },
  fields: [
    {
      name: 'parts',
      each: 'row',
      header: true,
      fields: [
        { name: 'part', required: true },
        { name: 'price', type: 'decimal' },
      ],
    },
  ],
};
const spaceWith = (files = {}) => new Workspace({ 'parts.json': PARTS, ...files });

describe('write', () => {
  test.each(['json', 'ndjson'])('what parse gives as %s is written back as it was read', async (format) => {
    const space = new Workspace(AWKWARD_FILES);
    const { stdout } = await space.run(`parse -l odd.json odd.csv -o data.${format}`);
    expect(await space.run(`write -l odd.json data.${format} -o again.csv`)).toMatchObject({
      status: 0,
      stdout,
      stderr: '',
    });
    await space.run(`parse -l odd.json again.csv -o again.${format}`);
    expect(space.read(`again.${format}`)).toBe(space.read(`data.${format}`));
  });

  test('an array keeps the zeros of its decimals', async () => {
    const { stdout } = await spaceWith().run('write -l parts.json -', {
      input: '[\n{"part": "a],", "price": 1.50},\n{"part": "b"}]',
    });
    expect(stdout).toBe('part;price\na],;1.50\nb;\n');
  });

  test('a bad line is an error with its place, and the others are written', async () => {
    const input = '{"part": "a"}\n{"part": "cut\n\n{"price": 1}\n7\n{"part": "b"}';
    const { status, stdout, stderr } = await spaceWith().run('write -l parts.json - --problems json', { input });
    expect([status, stdout]).toEqual([1, 'part;price\na;\nb;\n']);
    expect(
      jsonLines(stderr)
        .map(({ line, code }) => `${line} ${code}`)
        .sort(),
    ).toEqual(['2 bad-value', '4 required', '5 bad-value']);
  });

  test.each([
    ['a record', `${'['.repeat(100_000)}${']'.repeat(100_000)}`],
    ['a value', `{"part": ${'{"a":'.repeat(100_000)}1.50${'}'.repeat(100_001)}`],
    ['an unfinished record', '['.repeat(100_000)],
  ])('%s that is nested without end is an error with its place', async (_, deep) => {
    const input = `{"part": "a"}\n${deep}\n`;
    const { status, stdout, stderr } = await spaceWith().run('write -l parts.json -', { input });
    expect([status, stdout]).toEqual([1, 'part;price\na;\n']);
    expect(stderr).toMatch(/^<stdin>:2: error: Expected JSON that is nested at most 200 deep.*\n$/);
  });

  test('an array that is cut short is an error, and --strict leaves no file', async () => {
    const space = spaceWith();
    const { status } = await space.run('write -l parts.json - -o out.csv --strict', {
      input: '[{"part": "a"}, {"part": "b"}',
    });
    expect([status, space.list()]).toEqual([1, ['parts.json', 'stock.json']]);
  });

  test("it is in the layout's encoding, and refuses what that lacks", async () => {
    const space = spaceWith({ 'parts.json': { ...PARTS, encoding: 'windows-1252' } });
    const { stderr } = await space.run('write -l parts.json - -o out.csv', { input: '{"part": "é€"}\n{"part": "東"}' });
    expect([...readFileSync(space.path('out.csv')).subarray(11)]).toEqual([0xe9, 0x80, 0x3b, 0x0a]);
    expect(stderr).toContain('<stdin>:2: error');
  });

  test('another format gives the bytes that parse does', async () => {
    const space = new Workspace({
      ...AWKWARD_FILES,
      'odd.json': { ...AWKWARD, exports: { some: { columns: [{ field: 'count' }, { field: 'day' }] } } },
    });
    for (const words of [
      'parse -l odd.json odd.csv -o data.ndjson',
      'parse -l odd.json odd.csv -o a.parquet',
      'write -l odd.json data.ndjson --export some -o b.parquet',
    ])
      await space.run(words);
    expect(readFileSync(space.path('b.parquet'))).toEqual(readFileSync(space.path('a.parquet')));
  });
});

describe('--append', () => {
  const files = { 'a.csv': 'part;price\nbolt;1\n', 'b.csv': 'price;part\n2;nut\n' };

  test.each([
    ['all.csv', 'part,price\nbolt,1\nnut,2\n'],
    ['all.ndjson', '{"part":"bolt","price":"1"}\n{"part":"nut","price":"2"}\n'],
  ])('it makes %s, and then adds to it', async (name, text) => {
    const space = spaceWith(files);
    for (const input of Object.keys(files)) await space.run(`parse -l parts.json ${input} -o ${name} --append`);
    expect(space.read(name)).toBe(text);
  });

  test('write adds in the same way, below a last line with no end', async () => {
    const space = spaceWith({ 'all.csv': '\uFEFFpart;price\nbolt;1' });
    await space.run('write -l parts.json - -o all.csv --append', { input: '{"part": "nut"}' });
    expect(space.read('all.csv')).toBe('\uFEFFpart;price\nbolt;1\nnut;\n');
  });

  test.each([
    ['all.csv', 'part,price,note\n', 'expected the header “part,price”, found “part,price,note”'],
    ['all.csv', 'part,price\r\n', 'another line end'],
    ['all.ndjson', '{"part":"x"}\n', 'expected records with the keys part, price, found part'],
    ['all.xlsx', 'x', 'cannot be added to'],
  ])('%s with %j is left as it is', async (name, text, message) => {
    const space = spaceWith({ ...files, [name]: text });
    const { status, stderr } = await space.run(`parse -l parts.json a.csv -o ${name} --append`);
    expect([status, stderr, space.read(name)]).toEqual([2, expect.stringContaining(message), text]);
  });

  test.each([
    ['shift_jis', Buffer.from('part;price\n'), 'it is in shift_jis, and the rows would be in utf-8'],
    ['utf-8', Buffer.from('\uFEFFpart;price\n', 'utf16le'), 'it is in utf-16le, and the rows would be in utf-8'],
    ['latin1', Buffer.from('\uFEFFpart;price\n'), 'it is in utf-8, and the rows would be in windows-1252'],
  ])('under the encoding %s, no file gets a second one', async (encoding, bytes, message) => {
    const space = spaceWith({ 'parts.json': { ...PARTS, encoding }, 'all.csv': bytes });
    const { status, stderr } = await space.run('write -l parts.json - -o all.csv --append', { input: '{"part": "é"}' });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(readFileSync(space.path('all.csv'))).toEqual(bytes);
  });

  test('write adds to the UTF-8 that it made in place of a wide encoding', async () => {
    const space = spaceWith({ 'parts.json': { ...PARTS, encoding: 'shift_jis' } });
    for (const part of '東西')
      await space.run('write -l parts.json - -o all.csv --append', { input: JSON.stringify({ part }) });
    expect(space.read('all.csv')).toBe('\uFEFFpart;price\n東;\n西;\n');
  });

  test.skipIf(isWindows)('rows that fit only in part are taken out again', async () => {
    // The limit is 512 or 1,024 bytes, as the shell has it.
    for (const size of [500, 1012]) {
      const old = 'part,price\n'.padEnd(size, '\n');
      const space = spaceWith({ 'a.csv': `part;price\n${'bolt;1\n'.repeat(9)}`, 'all.csv': old });
      const { status } = await space.run('parse -l parts.json a.csv -o all.csv --append', { fileSizeLimit: 1 });
      expect([0, 2]).toContain(status);
      expect(space.read('all.csv')).toBe(status === 0 && size === 500 ? old + 'bolt,1\n'.repeat(9) : old);
    }
  });

  test('under --strict, an error adds nothing', async () => {
    const space = spaceWith({ 'a.csv': 'part;price\nbolt;1\nnut;lost\n', 'all.csv': 'part,price\n' });
    await space.run('parse -l parts.json a.csv -o all.csv --append --strict');
    expect(space.read('all.csv')).toBe('part,price\n');
  });
});

test('types prints TypeScript, JSON Schema and the table that SQL output fills', async () => {
  const space = spaceWith({ 'a.csv': 'part;price\n' });
  const printed = async (words) => (await space.run(`types -l parts.json${words}`)).stdout;
  expect(await printed('')).toContain('price: string | null;');
  expect(JSON.parse(await printed(' --format json-schema')).properties.parts.items.required).toEqual(['part', 'price']);
  const table = await printed(' --format sql');
  expect(table).toBe('CREATE TABLE "parts" (\n  "part" TEXT,\n  "price" NUMERIC\n);\n');
  expect((await space.run('parse -l parts.json a.csv --format sql')).stdout).toContain(table);
});

test.each(['parse a.csv', 'write a.csv', 'types'])('%s makes no SQL table with no column', async (words) => {
  const fields = [{ name: 'parts', each: 'row', fields: [{ name: 'part', hidden: true }] }];
  const space = spaceWith({ 'parts.json': { ...PARTS, fields }, 'a.csv': '' });
  const ending = await space.run(`${words} -l parts.json --format sql`);
  expect(ending).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('no column') });
});
