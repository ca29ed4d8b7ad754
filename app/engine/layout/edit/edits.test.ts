import { describe, expect, test } from 'vitest';
import { layoutOf, read, write } from '../../testing/read.ts';
import { readLayout } from '../read-layout.ts';
import {
  addField,
  EditError,
  emptyLayout,
  freeName,
  removeField,
  renameField,
  retypeField,
  setEncoding,
  setName,
  setSplit,
} from './edits.ts';

/** Frozen, so that an edit in place would throw. It has a reference of every kind. */
const SURVEY = readLayout(
  layoutOf(
    [
      {
        name: 'head',
        rows: 1,
        fields: [
          { name: 'size', type: 'integer' },
          { name: 'gap', col: 1 },
        ],
      },
      {
        name: 'sites',
        row: { after: 'head' },
        rows: { count: 'head.size' },
        each: 'row',
        header: true,
        keyBy: 'id',
        fields: [
          { name: 'id' },
          { name: 'load', type: 'number', min: 0, nulls: ['-', { field: 'head.gap' }] },
          { name: 'tag', template: '{{{id}}}:{load}' },
        ],
      },
    ],
    {
      defaults: { nulls: { field: 'head.gap' } },
      exports: { out: { from: 'sites', columns: [{ field: 'load', header: 'Load', places: 1 }] } },
    },
  ),
);
const SAMPLE = '2 NA\nload id\n1.25 a\nNA b\n';

describe('settings', () => {
  test('stand before the fields, and an empty one is taken out', () => {
    const layout = setName(setEncoding(setSplit(emptyLayout(), { by: 'pair' }), 'gbk'), 'Dump');
    expect(Object.keys(layout)).toEqual(['gridpick', 'name', 'complete', 'split', 'encoding', 'fields']);
    expect(setEncoding(setName(layout, ''), undefined)).toStrictEqual(
      layoutOf([], { complete: true, split: { by: 'pair' } }),
    );
  });
});

describe('addField', () => {
  test('adds at the end', () =>
    expect(addField(SURVEY, { name: 'id' }).fields).toEqual([...SURVEY.fields, { name: 'id' }]));

  test('needs a free name', () => {
    expect(() => addField(SURVEY, { name: 'head' })).toThrow(new EditError('There is already a field named “head”.'));
    expect(() => addField(SURVEY, { name: '' })).toThrow('A field needs a name.');
  });

  test.each([
    [[], 'a', 'a'],
    [['a', 'a2'], 'a', 'a3'],
    [['x1'], 'x1', 'x1_2'],
  ])('freeName(%j, %j) is %j', (taken, name, free) => expect(freeName(taken, name)).toBe(free));
});

describe('renameField', () => {
  test.each(['head', 'head.size', 'head.gap', 'sites', 'sites.id', 'sites.load', 'sites.tag'])(
    '%s reads the same under another name',
    (path) => {
      const renamed = renameField(SURVEY, path.split('.'), 'new.name');
      const before = JSON.stringify(read(SURVEY, SAMPLE)).replaceAll(`"${path.split('.').at(-1)}":`, '"new.name":');
      expect(JSON.stringify(read(renamed, SAMPLE))).toBe(before);
      expect(write(renamed, SAMPLE, { format: 'csv' }).text).toBe('Load\n1.3\n""\n');
    },
  );

  test('keeps a column under the header that its old name stood for', () => {
    expect(renameField(SURVEY, ['sites', 'id'], 'key').fields[1].fields[0]).toEqual({
      name: 'key',
      col: { header: 'id' },
    });
  });

  test('to the same name changes nothing', () => expect(renameField(SURVEY, ['head'], 'head')).toBe(SURVEY));

  test('refuses a name that is taken, or a field that is not there', () => {
    expect(() => renameField(SURVEY, ['sites', 'id'], 'load')).toThrow('There is already a field named “load”.');
    expect(() => renameField(SURVEY, ['sites', 'x'], 'y')).toThrow('There is no field “sites.x”.');
  });

  test('refuses a name that would hide another field from a reference', () => {
    const layout = layoutOf([
      { name: 'n' },
      { name: 'box', fields: [{ name: 'm' }, { name: 'list', rows: { count: 'n' } }] },
    ]);
    expect(() => renameField(layout, ['box', 'm'], 'n')).toThrow(
      'With the name “n”, “box.list” would no longer find “n”.',
    );
  });

  test('refuses a name that a template cannot spell', () => {
    expect(() => renameField(SURVEY, ['sites', 'id'], 'a}b')).toThrow(EditError);
  });
});

describe('retypeField', () => {
  const load = (layout) => readLayout(layout).fields[1].fields[1];

  test('keeps what suits the new type', () => {
    const layout = retypeField(SURVEY, ['sites', 'load'], { type: 'decimal', decimalMark: ',' });
    expect(load(layout)).toEqual({ ...load(SURVEY), type: 'decimal', decimalMark: ',' });
    expect(layout.exports).toEqual(SURVEY.exports);
  });

  test('drops what was for the old type, in the exports too', () => {
    const layout = retypeField(SURVEY, ['sites', 'load'], { type: 'date' });
    expect(load(layout)).toEqual({ name: 'load', type: 'date', nulls: load(SURVEY).nulls });
    expect(layout.exports.out.columns).toEqual([{ field: 'load', header: 'Load' }]);
  });

  test('writes the type only if it is not the default', () => {
    const numbers = layoutOf([{ name: 'a', type: 'date' }], { defaults: { type: 'number' } });
    expect(retypeField(numbers, ['a'], { type: 'number' }).fields).toEqual([{ name: 'a' }]);
    expect(retypeField(numbers, ['a'], { type: 'text' }).fields).toEqual([{ name: 'a', type: 'text' }]);
  });

  test('keeps the checks of a field that has its type from the defaults', () => {
    const numbers = layoutOf([{ name: 'a', min: 0 }], { defaults: { type: 'number' } });
    expect(retypeField(numbers, ['a'], { type: 'integer' }).fields).toEqual([{ name: 'a', min: 0, type: 'integer' }]);
  });

  test('keeps a count a number', () => {
    expect(() => retypeField(SURVEY, ['head', 'size'], { type: 'date' })).toThrow(
      '“size” must stay a number: “sites” is counted by it.',
    );
  });
});

describe('removeField', () => {
  test('takes out a field, with the references inside it', () => {
    expect(removeField(SURVEY, ['sites', 'tag']).fields[1].fields).toHaveLength(2);
    expect(removeField({ ...SURVEY, exports: {} }, ['sites']).fields).toEqual([SURVEY.fields[0]]);
  });

  test.each([
    [SURVEY, ['head'], '“head” cannot be deleted: “sites” needs it.'],
    [SURVEY, ['sites'], '“sites” cannot be deleted: the export “out” needs it.'],
    [layoutOf([{ name: 'a' }], { defaults: { nulls: { field: 'a' } } }), ['a'], 'a default of the layout needs it'],
  ])('says who needs it (%#)', (layout, path, message) => expect(() => removeField(layout, path)).toThrow(message));
});
