// Walks the schema, and draws the inspector for a value of every form that each key may take.
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, test } from 'vitest';
import { jsonSchema } from '../../engine/layout/schema/layout.ts';
import { fieldTree, nodeAt } from '../../engine/layout/tree.ts';
import { Sections } from './Sections.tsx';

const schema = jsonSchema();
/** The control for `fields` is the tree, and `exports` and `inputs` have dialogs. */
const EXEMPT = ['$schema', 'gridpick', 'exports', 'inputs', 'fields'];
/** Values that equal their key's default. They are drawn the same as an unset key, so they are skipped. */
const USUAL =
  /"(trim|keepCR)":true|"(strictQuotes|ignoreQuotes)":false|"emptyIsNull":"both"|"unit":"char"|"escape":null|"whitespace","quote":null/;

/** Sample values that each differ in one thing and together cover every form, key and constant. The first is plain. */
function samples(node, depth = 0) {
  if (node.$ref) return depth > 1 ? ['one'] : samples(schema.$defs[node.$ref.split('/').at(-1)], depth + 1);
  const branches =
    node.anyOf ?? node.oneOf ?? node.allOf ?? (Array.isArray(node.type) && node.type.map((type) => ({ type })));
  if (branches) return branches.flatMap((branch) => samples(branch, depth));
  if (node.enum || 'const' in node) return node.enum ?? [node.const];
  const varied = (first, entries, put) => [
    first,
    ...entries.flatMap(([key, part]) => samples(part, depth).map((value) => put(key, value))),
  ];
  if (node.prefixItems) {
    const first = node.prefixItems.map((item) => samples(item, depth)[0]);
    return varied(first, [...node.prefixItems.entries()], (index, value) => first.with(index, value));
  }
  if (node.items) return samples(node.items, depth).map((item, _, [first]) => [first, item]);
  if (node.properties) {
    const required = (node.required ?? []).map((key) => [key, samples(node.properties[key], depth)[0]]);
    const first = Object.fromEntries(required);
    return varied(first, Object.entries(node.properties), (key, value) => ({ ...first, [key]: value }));
  }
  if (node.type === 'object') return samples(node.additionalProperties, depth).map((value) => ({ key: value }));
  const whole = node.minimum >= 0 ? [7, 8] : [7, 8, -3];
  return { string: ['one', 'two'], integer: whole, number: [7.5, 8.5], boolean: [true, false], null: [null] }[
    node.type
  ];
}

/** Texts in the samples may be references, so there are fields of those names. */
const NAMED = [{ name: 'one' }, { name: 'two' }];
const LISTS = NAMED.map((field) => ({ ...field, rows: 2 }));

function drawn(layout, path, document) {
  const subject = { layout, node: nodeAt(fieldTree(layout), path), document };
  return renderToStaticMarkup(createElement(Sections, { subject }));
}

const inTable = (field) =>
  drawn({ fields: [...NAMED, { name: 'table', each: 'row', header: true, fields: [field] }] }, ['table', field.name]);
const atTop = (field) => drawn({ fields: [...(field.header?.from ? LISTS : NAMED), field] }, [field.name]);

/** Extracts only the controls, since a folded section's count of set keys must not make two values look different. */
const controlsIn = (markup) => markup.match(/<input[^>]*>|<option[^>]*selected[^>]*>[^<]*/g).join('\n');
const settingsIn = (markup) => markup.match(/(?<=role="group" aria-label=")[^"]*/g);

const HOLDERS = {
  'the file': [schema.$defs.layout, (keys) => drawn({ fields: NAMED, ...keys }, [])],
  'the defaults': [schema.$defs.layout.properties.defaults, (defaults) => drawn({ fields: NAMED, defaults }, [])],
  'a field': [schema.$defs.field, (keys) => atTop({ name: 'x', ...('keyBy' in keys && { fields: NAMED }), ...keys })],
};

describe.each(Object.entries(HOLDERS))('%s', (_, [{ properties }, draw]) => {
  const keys = Object.keys(properties).filter((key) => !EXEMPT.includes(key) && key !== 'defaults');
  test.each(keys)('shows each form of %s in controls of its own', (key) => {
    const seen = new Map();
    const values = new Set(samples(properties[key]).map((value) => JSON.stringify(value)));
    for (const json of [...values].filter((json) => !USUAL.test(json))) {
      const controls = controlsIn(draw({ [key]: JSON.parse(json) }));
      expect(controls, json).not.toMatch(/choose…|object Object|NaN/);
      expect(seen.get(controls), `${json} looks like another value`).toBeUndefined();
      seen.set(controls, json);
    }
    expect(seen.size).toBeGreaterThan(1);
  });
});

test('every key of a field is offered on some kind of field before it is set', () => {
  const kinds = [
    ...['text', 'number', 'boolean', 'date'].map((type) => ({ type, rows: 2 })),
    {},
    { from: 'header' },
    { fields: [] },
    { fields: [], each: 'row', header: true },
  ];
  const onWorkbook = drawn({ fields: [{ name: 'x' }] }, ['x'], { kind: 'workbook', sheets: [] });
  const offered = new Set([
    ...kinds.flatMap((kind) => settingsIn(atTop({ name: 'x', ...kind }))),
    ...settingsIn(onWorkbook),
  ]);
  const { properties } = schema.$defs.field;
  const all = Object.keys(properties).filter((key) => !EXEMPT.includes(key));
  const everything = Object.fromEntries(all.map((key) => [key, samples(properties[key])[0]]));
  const shown = settingsIn(atTop({ ...everything, name: 'x' }));
  expect(shown).toHaveLength(all.length);
  expect(shown.filter((label) => !offered.has(label))).toEqual([]);
});

test('controls that do not suit a field are left out', () => {
  const column = inTable({ name: 'x', type: 'date' });
  expect(settingsIn(column)).toEqual(expect.arrayContaining(['Written as', 'Must not repeat']));
  expect(column).toContain('under the header');
  for (const label of ['Implied decimals', 'Header', 'Rows']) expect(settingsIn(column)).not.toContain(label);
  expect(atTop({ name: 'x' })).not.toContain('under the header');
});
