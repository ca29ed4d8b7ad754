import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLayout } from '../../../engine/layout/read-layout.ts';
import { jsonSchema } from '../../../engine/layout/schema/layout.ts';
import { placed } from './faults.ts';
import { formatted } from './json-text.ts';
import { suggestionsAt } from './suggestions.ts';

test('any JSON is written so that it reads back the same', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => JSON.stringify(JSON.parse(formatted(value))) === JSON.stringify(value)),
  );
});

function marked(json) {
  try {
    readLayout(json);
  } catch ({ faults }) {
    return placed(json, faults).map(({ from, to }) => json.slice(from, to));
  }
}

test.each([
  ['{"gridpick":1,"fields":[{"name":"a"},{"name":"b","lable":"x"}]}', ['"lable":"x"']],
  ['{"gridpick":1,"fields":[{"name":"a","rows":{"count":"n"}}]}', ['"count":"n"']],
  ['{"gridpick":1,"fields":[],"exports":{"a.b[0]":{"bom":3}}}', ['"bom":3']],
  ['{"gridpick":1,"fields":[],"split":{"by":"fixed"}}', ['"split":{']],
  ['{"gridpick":1,"name":"a"\n\n"fields":[]}', ['"a"']],
  ['{"gridpick":1,"name":oops,"fields":[]}', ['oops']],
  ['{"gridpick":1,"fields":[],\n}', [',']],
  ['', ['']],
])('the fault of %j is marked at %j', (json, texts) => expect(marked(json)).toEqual(texts));

/** `|` is the cursor. */
function suggested(text) {
  const json = text.replace('|', '');
  const { from, to, options } = suggestionsAt(json, text.indexOf('|'), jsonSchema());
  return { replaced: json.slice(from, to), options: options.map((option) => JSON.parse(option.json)) };
}

test.each([
  ['{"fields":[{"row":{|}}]}', '', ['find', 'offset', 'nth', 'after']],
  ['{"fields":[{"rows":{"count":"n","|"}}]}', '""', ['plus']],
  ['{"split":{"s|e", "by":"pair"}}', '"se"', ['comment', 'separator', 'between']],
  ['{"fields":[{"fields":[{"each": "r|, "x": 1\n}]}]}', '"r, "', ['row', 'col', 'paragraph', 'fit', 'indent', 'sheet']],
  ['{"fields":[{"hidden": t|}]}', 't', [true, false]],
  ['{"fields":[{"convert":[{"case": "u|\n}]}]}', '"u', ['lower', 'upper']],
  ['{"exports":{"mine":{"formulas":|}}}', '', ['escape', 'keep']],
  ['{"fields":[{"name":"a"},{"name":"b","fields":[{"name":"c"},{"rows":{"count":|}},{"name":"e"}]}]}', '', ['a', 'c']],
  ['{"fields":[{"name":"a"},{"name":"b","keyBy":|,"fields":[{"name":"c"}]}]}', '', ['c']],
])('at %j, %j may become one of %j', (text, replaced, options) =>
  expect(suggested(text)).toEqual({ replaced, options }),
);
