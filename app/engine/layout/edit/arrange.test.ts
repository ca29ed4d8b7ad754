import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layouts } from '../../testing/layouts.ts';
import { faultsIn, layoutOf, read } from '../../testing/read.ts';
import { generatedSamples } from '../../testing/samples.ts';
import { readLayout } from '../read-layout.ts';
import { references } from '../references.ts';
import { ancestors, descendants, fieldTree, isShown, nodeAt, valueAt } from '../tree.ts';
import { duplicateField, groupField, moveField } from './arrange.ts';
import { changeField, EditError, removeField } from './edits.ts';
import { layoutAbove, placeField } from './place.ts';

const STOCK = readLayout(
  layoutOf(
    [
      { name: 'head', row: { find: 'HEAD' }, fields: [{ name: 'shop', row: 1, col: 1 }] },
      { name: 'size', row: { find: 'HEAD', offset: 2 }, type: 'integer' },
      {
        name: 'parts',
        row: { find: 'qty' },
        rows: { count: 'size' },
        header: true,
        each: 'row',
        keyBy: 'sku',
        fields: [{ name: 'sku' }, { name: 'qty', type: 'integer' }, { name: 'tag', template: '{sku}/{qty}' }],
      },
      { name: 'notes', row: { after: 'parts' }, each: 'row', fields: [{ name: 'word', col: 1 }] },
    ],
    { exports: { out: { from: 'parts', columns: [{ field: 'qty' }, { field: 'size' }] } } },
  ),
);
const TEXT = 'title\nHEAD\nshop Quay\n2\nqty sku\n4 bolt\n9 nut\na b\nc d\n';
const valuesOf = ({ layout }) => read(layout, TEXT).value;
const fieldOf = ({ layout, path }) => nodeAt(fieldTree(layout), path).field;
const move = (path, parent, index = 0) => moveField(STOCK, path, { parent, index });

describe('moveField', () => {
  test('reorders', () => {
    expect(Object.keys(valuesOf(move(['head'], [], 3)))).toEqual(['size', 'parts', 'head', 'notes']);
    expect(move(['size'], [], 2).layout).toBe(STOCK);
  });

  test('into a group, keeps the cell and respells the references', () => {
    const moved = move(['size'], ['head']);
    expect(fieldOf(moved)).toEqual({ name: 'size', row: 2, type: 'integer' });
    expect(moved.layout.fields[1].rows).toEqual({ count: 'head.size' });
    expect(moved.layout.exports.out.columns[1].field).toBe('head.size');
    expect(valuesOf(moved).head).toEqual({ size: 2, shop: 'Quay' });
  });

  test('out of a group or of plain records, keeps the cells', () => {
    expect(valuesOf(move(['head', 'shop'], [])).shop).toBe('Quay');
    expect(valuesOf(move(['notes', 'word'], [], 4)).word).toEqual(['b', 'd']);
  });

  test('says when the cells cannot be kept', () => expect(move(['head', 'shop'], ['notes']).isAdrift).toBe(true));

  test.each([
    [['size'], [], 3, '“parts” needs “size” above it'],
    [['size'], ['notes'], 0, '“parts” needs “size” above it'],
    [['parts', 'sku'], [], 0, '“parts” needs “sku” where it is'],
    [['head'], ['head'], 0, 'inside itself'],
    [['head'], ['size'], 0, '“size” holds no fields'],
  ])('refuses %j into %j at %i', (path, parent, index, why) => expect(() => move(path, parent, index)).toThrow(why));
});

test('a column bound by its own name is still read in a new group, and as a copy', () => {
  expect(valuesOf(groupField(STOCK, ['parts', 'qty'])).parts.nut).toEqual({ group: { qty: 9 }, tag: 'nut/9' });
  expect(valuesOf(duplicateField(STOCK, ['parts', 'qty'])).parts.nut).toMatchObject({ qty: 9, qty2: 9 });
});

test('an export stays with its list when another becomes the default', () => {
  const layout = { ...STOCK, exports: { out: { columns: [{ field: 'word' }] } } };
  expect(duplicateField(layout, ['notes']).layout.exports.out.from).toBe('notes');
});

test('a change leaves the other keys in their order', () => {
  const layout = { fields: [{ fields: [], row: 1, name: 'a' }], name: 'x', gridpick: 1 };
  expect(JSON.stringify(changeField(changeField(layout, ['a'], { row: 2 }), [], { name: 'y' }))).toBe(
    JSON.stringify(layout).replace('"row":1', '"row":2').replace('"x"', '"y"'),
  );
});

describe('placeField', () => {
  const place = (path, proposed) => fieldOf({ layout: placeField(STOCK, path, { name: 'x', ...proposed }), path });
  const table = (...names) => ({ row: 9, each: 'row', header: true, fields: names.map((name) => ({ name })) });

  test('keeps the name and the value options', () =>
    expect(place(['size'], { label: 'N', type: 'number' })).toEqual({ name: 'size', type: 'integer', label: 'N' }));

  test('keeps the columns of a table that has them', () =>
    expect(place(['parts'], table('QTY')).fields).toBe(STOCK.fields[2].fields));

  test('refuses a place that breaks a reference', () =>
    expect(() => place(['parts'], table('other'))).toThrow('In a saved export, no field is named “qty”'));
});

describe('on any layout', () => {
  const picks = fc.tuple(fc.nat(), fc.nat(), fc.nat(4));
  const check = (seed, arbitrary, body) => fc.assert(fc.property(arbitrary, picks, body), { seed, numRuns: 300 });

  function choose(layout, [field, holder, index]) {
    const root = fieldTree(layout);
    const nodes = descendants(root);
    const holders = [root, ...nodes.filter(({ field }) => field.fields)];
    const { path: parent, children } = holders[holder % holders.length];
    return { node: nodes[field % nodes.length], slot: { parent, index: Math.min(index, children.length) } };
  }

  function unlessRefused(edit) {
    try {
      return edit();
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
    }
  }

  test('an edit gives a valid layout, or refuses', () =>
    check(1, layouts, (layout, picked) => {
      const { node, slot } = choose(layout, picked);
      const results = [moveField, groupField, duplicateField].map(
        (edit) => unlessRefused(() => edit(layout, node.path, slot))?.layout,
      );
      results.push(
        unlessRefused(() => removeField(layout, node.path)),
        unlessRefused(() => layoutAbove(layout, node.path))?.layout,
      );
      results.push(unlessRefused(() => placeField(layout, node.path, layout.fields.at(-1))));
      expect(results.filter(Boolean).flatMap(faultsIn)).toEqual([]);
    }));

  test('a new group leaves each reference on its field', () =>
    check(2, layouts, (layout, picked) => {
      const grouped = unlessRefused(() => groupField(layout, choose(layout, picked).node.path))?.layout ?? layout;
      const targets = (one) =>
        references(one, fieldTree(one)).map(({ target }) => target.path.filter((name) => name !== 'group'));
      expect(targets(grouped)).toEqual(targets(layout));
    }));

  test('a value that is not said to be adrift is read as before', () => {
    let compared = 0;
    check(3, generatedSamples, ({ layout, bytes }, picked) => {
      const { node, slot } = choose(layout, picked);
      const moved = unlessRefused(() => (picked[2] === 4 ? groupField : moveField)(layout, node.path, slot));
      if (!moved || moved.isAdrift) return;
      const after = nodeAt(fieldTree(moved.layout), picked[2] === 4 ? [...moved.path, node.field.name] : moved.path);
      const isPlain = (one) =>
        isShown(one) && !one.field.fields && ancestors(one).every(({ shape }) => shape === 'object');
      const before = isPlain(node) && isPlain(after) ? valueAt(read(layout, bytes).value, node.path) : null;
      if (before === null || before === undefined) return;
      compared++;
      expect(valueAt(read(moved.layout, bytes).value, after.path)).toEqual(before);
    });
    expect(compared).toBeGreaterThan(20);
  });
});
