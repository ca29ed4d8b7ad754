import { expect, test } from 'vitest';
import { readLayout } from '../../engine/index.ts';
import { exportDraft, inCase, tableOf, toggled, withColumns, withExport } from './draft.ts';

const rows = { name: 'links', each: 'row', fields: [{ name: 'name' }, { name: 'at', fields: [{ name: 'x' }] }] };
const LAYOUT = { gridpick: 1, fields: [{ name: 'name' }, { name: 'head', fields: [{ name: 'size' }] }, rows] };

test('the usual columns are not stored', () => {
  expect(tableOf(exportDraft(LAYOUT, 'a', { bom: true }))).toEqual({ from: 'links', bom: true });
});

test('changed columns keep their headers and their fields, less one that cannot be named', () => {
  const draft = exportDraft(LAYOUT, 'a', {});
  const table = tableOf({ ...draft, columns: draft.columns.toReversed() });
  expect(table.columns).toEqual([{ field: 'at.x' }, { field: 'name', header: 'links.name' }, { field: 'head.size' }]);
  expect(tableOf(exportDraft(readLayout(withExport(LAYOUT, 'a', table)), 'a', table))).toEqual(table);
});

test('a column that is unticked and ticked again keeps its place', () => {
  const { columns } = exportDraft(LAYOUT, 'a', {});
  for (const index of columns.keys()) expect(toggled(toggled(columns, index), index)).toEqual(columns);
});

test('sort follows a renamed column, and names an unticked one by its field', () => {
  const draft = exportDraft(LAYOUT, 'a', {
    columns: [{ field: 'name', header: 'Name' }, { field: 'at.x' }],
    sort: ['Name'],
  });
  const renamed = withColumns(
    draft,
    draft.columns.with(0, { ...draft.columns[0], column: { field: 'name', header: 'Link' } }),
  );
  expect(renamed.options.sort).toEqual(['Link']);
  expect(withColumns(renamed, toggled(renamed.columns, 0)).options.sort).toEqual(['name']);
});

test('an export that is changed keeps its place, and the last that is deleted leaves no key', () => {
  const two = { ...LAYOUT, exports: { a: {}, b: {} } };
  expect(Object.keys(withExport(two, 'a', {}).exports)).toEqual(['a', 'b']);
  expect(withExport(withExport(two, 'a'), 'b')).toEqual(LAYOUT);
});

test.each([
  ['unitPrice', 'Sentence case', 'Unit price'],
  ['head.XMLSize', 'snake_case', 'head_xml_size'],
  ['UNIT COST (€)', 'Title Case', 'Unit Cost (€)'],
  ['größe_max', 'camelCase', 'größeMax'],
])('%s in %s', (header, name, expected) => expect(inCase(header, name)).toBe(expected));
