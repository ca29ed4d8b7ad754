// Each format is read back by a reader that is not ours.
import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { AWKWARD, AWKWARD_FILES, FIRST, NOTES } from '../testing/awkward.ts';
import { jsonLines, Workspace } from '../testing/command.ts';

async function query(...statements) {
  const connection = await (await DuckDBInstance.create(':memory:')).connect();
  let result;
  for (const statement of statements) result = await connection.runAndReadAll(statement);
  return result.getRowObjectsJson();
}

async function written(name, words = '', files = AWKWARD_FILES) {
  const space = new Workspace(files);
  const ending = await space.run(`parse -l odd.json odd.csv --problems json -o ${name} ${words}`.trim());
  return { space, path: space.path(name), status: ending.status, problems: jsonLines(ending.stderr) };
}

const column = (options, exports) => ({
  gridpick: 1,
  split: { by: 'delimited', separator: '|' },
  fields: [{ name: 'rows', each: 'row', fields: [{ name: 'v', ...options }] }],
  exports,
});

const AS_READ = { ...FIRST, count: '9007199254740993', seen: '2031-03-04 23:59:58.125' };

test.each([
  ['out.csv', "read_csv('PATH', header = true, all_varchar = true, delim = ',', strict_mode = false)"],
  ['out.tsv', "read_csv('PATH', header = true, all_varchar = true, delim = '\t', escape = '\"', strict_mode = false)"],
  ['out.ndjson', "read_json('PATH')"],
])('%s', async (name, source) => {
  const { path } = await written(name);
  const rows = await query(`SELECT note, count FROM ${source.replace('PATH', path)}`);
  expect(rows.map(({ note }) => note)).toEqual(
    NOTES.map((note) => (note === '=1+1' && name !== 'out.ndjson' ? "'=1+1" : note)),
  );
  expect(rows[0].count).toBe('9007199254740993');
});

test('Parquet is typed from the layout', async () => {
  const { path, problems } = await written('out.parquet');
  const types = await query(`DESCRIBE FROM '${path}'`);
  expect(types.map(({ column_type }) => column_type)).toEqual([
    'VARCHAR',
    'BIGINT',
    'DOUBLE',
    'DECIMAL(38,9)',
    'BOOLEAN',
    'DATE',
    'TIME',
    'TIMESTAMP',
  ]);
  const rows = await query(`FROM '${path}'`);
  expect(rows.map(({ note }) => note)).toEqual(NOTES);
  expect(rows[0]).toMatchObject({ ...AS_READ, amount: '-1204.500000000' });
  expect([rows[1].day, problems]).toEqual([null, []]);
});

test('Parquet names each type in the old way and in the new', async () => {
  const { path } = await written('out.parquet');
  const schema = await query(`FROM parquet_schema('${path}') WHERE converted_type NOTNULL OR logical_type NOTNULL`);
  expect(schema.map((one) => [one.converted_type, /^\w+/.exec(one.logical_type)[0]])).toEqual([
    ['UTF8', 'StringType'],
    ['DECIMAL', 'DecimalType'],
    ['DATE', 'DateType'],
    ['TIME_MICROS', 'TimeType'],
    ['TIMESTAMP_MICROS', 'TimestampType'],
  ]);
});

test('Parquet keeps long headers that begin alike', async () => {
  const headers = ['a', 'b'].map((end) => 'x'.repeat(70) + end);
  const layout = column({}, { long: { columns: headers.map((header) => ({ field: 'v', header })) } });
  const { path } = await written('out.parquet', '', { 'odd.json': layout, 'odd.csv': '1\n' });
  expect(Object.keys((await query(`FROM '${path}'`))[0])).toEqual(headers);
});

test('the Parquet files of a folder are one data set, though a column of one is empty and another file has no row', async () => {
  const header = AWKWARD_FILES['odd.csv'].split('\n')[0];
  const space = new Workspace({ ...AWKWARD_FILES, 'empty.csv': `${header}\n`, 'nulls.csv': `${header}\nx,,,,,,,\n` });
  await space.run('parse -l odd.json empty.csv nulls.csv odd.csv --format parquet --out-dir out --jobs 2');
  expect(await query(`SELECT count(*) AS n, sum(amount) AS total FROM '${space.path('out/*.parquet')}'`)).toEqual([
    { n: '9', total: '-1204.500000000' },
  ]);
});

test('many row groups, merged from threads, keep every row in order', async () => {
  const lines = (from) => Array.from({ length: 30_000 }, (_, index) => `${from + index}|${'é'.repeat(100)}\n`).join('');
  const layout = column({ type: 'integer' });
  layout.fields[0].fields.push({ name: 'long', col: 1 });
  const space = new Workspace({ 'odd.json': layout, 'a.txt': lines(0), 'b.txt': lines(30_000) });
  await space.run('parse -l odd.json a.txt b.txt -o all.parquet --jobs 2');
  const path = space.path('all.parquet');
  const [{ sound }] = await query(
    `SELECT count(*) AS sound FROM read_parquet('${path}', file_row_number = true) WHERE v = file_row_number AND file = if(v < 30000, 'a.txt', 'b.txt') AND long = repeat('é', 100)`,
  );
  const [{ groups }] = await query(`SELECT num_row_groups AS groups FROM parquet_file_metadata('${path}')`);
  expect([sound, groups]).toEqual(['60000', '4']);
});

test('SQL makes a table named after the list', async () => {
  const { space } = await written('out.sql');
  const rows = await query(space.read('out.sql'), 'FROM "odd rows"');
  expect(rows.map(({ note }) => note)).toEqual(NOTES);
  expect(rows[0]).toMatchObject({ ...AS_READ, amount: '-1204.500' });
});

test('a workbook has real numbers, dates and booleans, no formula, and a frozen header', async () => {
  const { path, problems } = await written('out.xlsx');
  const [{ sheet, data }] = await readWorkbook(path, { trim: false });
  expect([sheet, data[0], problems]).toEqual(['odd rows', ['note', ...Object.keys(FIRST)], []]);
  // This reader leaves Excel's own escapes as they are.
  expect(data.slice(1).map(([note]) => note?.replace('_x005F_', '_') ?? null)).toEqual(NOTES);
  const [count, ratio, amount, done, ...moments] = data[1].slice(1);
  expect([count, ratio, amount, done, data[2][1]]).toEqual(['9007199254740993', 0.1, -1204.5, true, 1]);
  ['2031-03-04T00:00:00', '1899-12-30T08:15:30', FIRST.seen].forEach((iso, index) =>
    expect(Math.abs(moments[index] - Date.parse(`${iso}Z`))).toBeLessThanOrEqual(1),
  );
  const xml = strFromU8(unzipSync(readFileSync(path))['xl/worksheets/sheet1.xml']);
  expect([/<pane ySplit="1"[^>]*frozen/.test(xml), xml.includes('<f>')]).toEqual([true, false]);
});

test.each([
  [{ type: 'decimal' }, '12345678901234567.891'],
  [{ type: 'decimal' }, '1234567890.123456'],
  [{ type: 'integer' }, '1234567890123456'],
  [{ type: 'integer' }, '-4000000000000000'],
  [{ type: 'number' }, '1234567890123456'],
  [{ type: 'number' }, '1e-310'],
  [{ type: 'date' }, '1850-01-01'],
  [{ type: 'date' }, '1900-02-28'],
  [{ type: 'datetime' }, '2031-03-04T10:00:00+02:00'],
  [{ type: 'time' }, '10:00:00.000001'],
])('in a workbook, %j that Excel would change stays text', async (options, text) => {
  const { path } = await written('out.xlsx', '', { 'odd.json': column(options), 'odd.csv': text });
  expect((await readWorkbook(path))[0].data[1]).toEqual([text]);
});

test.each([
  [{ type: 'integer' }, '-999999999999999', '-999999999999999'],
  [{ type: 'decimal' }, '0.00123456789012345000', '0.00123456789012345'],
  [{ type: 'decimal' }, '0.00', '0'],
  [{ type: 'number' }, '0.30000000000000004', '0.30000000000000004'],
  [{ type: 'number' }, '6.02214076e23', '6.02214076e+23'],
  [{ type: 'date' }, '1900-03-01', '61'],
  [{ type: 'date' }, '9999-12-31', '2958465'],
  [{ type: 'time' }, '18:00:00', '0.75'],
  [{ type: 'datetime' }, '2000-01-01T06:00:00', '36526.25'],
])('in a workbook, %j %s is the number %s', async (options, text, number) => {
  const { path } = await written('out.xlsx', '', { 'odd.json': column(options), 'odd.csv': text });
  const xml = strFromU8(unzipSync(readFileSync(path))['xl/worksheets/sheet1.xml']);
  expect(/<c r="A2"[^>]*><v>(.*?)</.exec(xml)?.[1]).toBe(number);
});

test('in a workbook, a time shows its milliseconds if it has any', async () => {
  const files = { 'odd.json': column({ type: 'time' }), 'odd.csv': '23:59:59\n23:59:59.999\n' };
  const parts = unzipSync(readFileSync((await written('out.xlsx', '', files)).path));
  const found = (path, pattern) => [...strFromU8(parts[path]).matchAll(pattern)].map(([, one]) => one);
  const formatOfStyle = found('xl/styles.xml', /<xf numFmtId="(\d+)"/g).slice(1);
  const codeOf = (style) => found('xl/styles.xml', new RegExp(`"${formatOfStyle[style]}" formatCode="(.*?)"`, 'g'))[0];
  expect(found('xl/worksheets/sheet1.xml', /s="(\d+)"><v>/g).map(codeOf)).toEqual(['hh:mm:ss', 'hh:mm:ss.000']);
});

test("past Excel's last row, a workbook goes on in a new sheet", { tags: ['heavy'] }, async () => {
  const { path } = await written('out.xlsx', '', {
    'odd.json': column({ type: 'integer' }),
    'odd.csv': `${'1\n'.repeat(1_048_575)}2\n3\n`,
  });
  const parts = unzipSync(readFileSync(path));
  expect(strFromU8(parts['xl/worksheets/sheet1.xml'].subarray(-120))).toMatch(
    /<row r="1048576">.*<v>1<\/v><\/c><\/row><\/sheetData>/,
  );
  expect(await readWorkbook(path, { sheets: ['rows (2)'] })).toEqual([{ sheet: 'rows (2)', data: [['v'], [2], [3]] }]);
});

test('fixed width pads to the widths of an export, and else to widths by type', async () => {
  const columns = [
    { field: 'day', format: 'yyMMdd', width: 6 },
    { field: 'amount', places: 0, width: 7 },
    { field: 'done', width: 5, align: 'right' },
  ];
  const files = {
    ...AWKWARD_FILES,
    'odd.json': {
      ...AWKWARD,
      exports: { bank: { columns }, plain: { columns: [{ field: 'done' }, { field: 'day' }] } },
    },
  };
  const linesUnder = async (name) =>
    (await written('out.txt', `--format fixed --export ${name}`, files)).space.read('out.txt').split('\n').slice(0, 2);
  expect(await linesUnder('bank')).toEqual(['day    amount done', '310304  -1205 true']);
  expect(await linesUnder('plain')).toEqual(['done  day       ', 'true  2031-03-04']);
});

test.each([
  ['parquet', { type: 'integer' }, '9223372036854775808', 'at most 64 bits'],
  ['sql', { type: 'integer' }, '-9223372036854775809', 'at most 64 bits'],
  ['parquet', { type: 'decimal' }, '0.0000000001', '9 after it'],
  ['parquet', { type: 'datetime' }, '2031-03-04T10:00:00.0000001', 'to the microsecond'],
  ['sql', { type: 'time' }, '10:00+02:00', 'no zone'],
  ['sql', { type: 'decimal' }, '1234567890.123456', 'at most 15 digits'],
  ['sql', { type: 'decimal' }, '12345678901234567.00', 'at most 15 digits'],
  ['sql', {}, 'a\0b', 'no NUL'],
  ['parquet', { type: 'number', nulls: ['-'], default: 'none' }, '-', 'a number'],
  ['xlsx', {}, 'x'.repeat(32_768), '32,767 characters'],
  ['fixed', {}, 'x'.repeat(41), 'at most 40 characters'],
])('what %s cannot hold of %j is an error with its place', async (format, options, text, words) => {
  const { status, problems } = await written('out', `--format ${format}`, {
    'odd.json': column(options),
    'odd.csv': `${'\n'.repeat(200)}${text}\n`,
  });
  expect([status, problems]).toMatchObject([
    1,
    [{ code: 'bad-value', path: 'rows.v', line: 201, message: expect.stringContaining(words) }],
  ]);
});

test('a time with a zone is an instant if the layout says so, and else a warning', async () => {
  const under = async (options) => {
    const { path, problems } = await written('out.parquet', '', {
      'odd.json': column({ type: 'datetime', ...options }),
      'odd.csv': '2031-03-04 00:30+02:00',
    });
    const [{ type, seconds }] = await query(`SELECT typeof(v) AS type, epoch_ms(v) AS seconds FROM '${path}'`);
    return [type, new Date(Number(seconds)).toISOString(), problems.map(({ severity }) => severity)];
  };
  expect(await under({ format: 'yyyy-MM-dd HH:mmX' })).toEqual([
    'TIMESTAMP WITH TIME ZONE',
    '2031-03-03T22:30:00.000Z',
    [],
  ]);
  expect(await under({})).toEqual(['TIMESTAMP', '2031-03-03T22:30:00.000Z', ['warning']]);
});

test('a database gets a row for each cell of a matrix', async () => {
  const layout = { gridpick: 1, fields: [{ name: 'm', rows: 'rest', cols: 'rest', type: 'number' }] };
  const { path } = await written('out.parquet', '', { 'odd.json': layout, 'odd.csv': '1 2\n3\n' });
  expect((await query(`FROM '${path}'`)).map(Object.values)).toEqual([
    ['0', '0', 1],
    ['0', '1', 2],
    ['1', '0', 3],
  ]);
});

test('a binary format is not written to a terminal', async () => {
  const { status, stderr } = await new Workspace(AWKWARD_FILES).run('parse -l odd.json odd.csv --format xlsx', {
    terminal: ['stdout'],
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('Name a file with -o')]);
});
