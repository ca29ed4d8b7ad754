import { expect, test } from 'vitest';
import { layoutOf } from '../../testing/read.ts';
import { JAVA_NAMING, javaReader } from '../java/java.ts';
import { PYTHON_NAMING, pythonReader } from '../python/python.ts';
import { modelOf } from './model.ts';
import { memberNames, singular } from './names.ts';

test.each([
  ['Unit price', 'unit_price', 'unitPrice'],
  ['HTTPStatus', 'http_status', 'httpStatus'],
  ['date', 'date', 'date'],
  ['list', 'list_', 'list'],
  ['class', 'class_', 'class_'],
  ['toString', 'to_string', 'toString_'],
  ['2024', 'field_2024', 'field2024'],
  ['%', 'field', 'field'],
  ['Größe', 'größe', 'größe'],
  ['名前', '名前', '名前'],
])('%j is %s in Python and %s in Java', (name, python, java) => {
  expect([...memberNames([name], PYTHON_NAMING), ...memberNames([name], JAVA_NAMING)]).toEqual([python, java]);
});

test('of names that collide, one that needs no change keeps its spelling', () => {
  expect(memberNames(['a-b', 'a_b', 'a b 2', 'ﬁ', 'fi'], PYTHON_NAMING)).toEqual([
    'a_b_3',
    'a_b',
    'a_b_2',
    'fi_2',
    'fi',
  ]);
});

test('a record is named in the singular', () => {
  const names = ['Sites', 'Entries', 'Batches', 'Addresses', 'Status', 'TimeSeries', 'Gas'];
  expect(names.map(singular)).toEqual(['Site', 'Entry', 'Batch', 'Address', 'Status', 'TimeSeries', 'Gas']);
});

test('a class takes no name that is in use, in any case', () => {
  const fields = ['networks', 'lists', 'a b', 'ab', '名前'].map((name) => ({ name, each: 'row', fields: [] }));
  const { classes } = modelOf(layoutOf(fields), JAVA_NAMING, { name: 'Network' });
  expect(classes.map(({ name }) => name)).toEqual(['NetworkNetwork', 'NetworkList', 'AB', 'NetworkAb', 'Item']);
  expect(javaReader(layoutOf([], { name: 'path' })).name).toBe('PathData');
});

test.each([
  [{ type: 'integer' }, 'BigInteger'],
  [{ type: 'integer', min: 0 }, 'BigInteger'],
  [{ type: 'integer', min: 0, max: 99 }, 'long'],
  [{ type: 'integer', min: 0, max: 1e19 }, 'BigInteger'],
  [{ from: 'page' }, 'long'],
  [{ type: 'datetime' }, 'Temporal'],
  [{ type: 'datetime', format: "yyyy-MM-dd'X'HH" }, 'LocalDateTime'],
  [{ type: 'datetime', format: 'unix-ms' }, 'OffsetDateTime'],
  [{ type: 'time', format: ['HH:mm', 'HH:mmX'] }, 'Temporal'],
  [{ type: 'date', format: 'dd.MM.yyyy', default: '2000-01-01' }, 'LocalDate'],
  [{ type: 'number', default: 'none' }, 'Object'],
])('%j is a %s in Java', (keys, type) => {
  expect(javaReader(layoutOf([{ name: 'a', required: true, ...keys }])).code).toContain(`Data(\n    ${type} a\n)`);
});

test('each second file is a parameter of read, and reaches the command under its own name', () => {
  const layout = layoutOf([{ name: 'a' }], { inputs: { map: layoutOf([]), path: layoutOf([]) } });
  const python = pythonReader(layout).code;
  expect(python).toMatch(/def read\(path: [^,]+, \*, map: [^,]+, path_2: [^,]+\) -> Data:/);
  expect(python).toContain('_file(path), "--with", "map=" + _file(map), "--with", "path=" + _file(path_2))');
  const java = javaReader(layout).code;
  expect(java).toContain('Data read(Path path, Path map, Path path_2)');
  expect(java).toContain('"--with", "map=" + Gridpick.file(map), "--with", "path=" + Gridpick.file(path_2))');
});

test('a set takes the second files and the converters of all its layouts, each once', () => {
  const [plain, converted] = [layoutOf([]), layoutOf([{ name: 'a', convert: [{ use: 'hex' }] }])];
  const layouts = [{ map: plain }, { rates: converted, map: plain }].map((inputs) => layoutOf([], { inputs }));
  expect(javaReader({ gridpick: 1, layouts }).code).toContain(
    'List<Data> read(Path path, Path map, Path rates, Path converters)',
  );
});
