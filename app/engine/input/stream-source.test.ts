import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, type Layout } from '../index.ts';
import { parseSteps } from '../read/parse.ts';
import { runOnSource } from './byte-source.ts';
import { StreamSource } from './stream-source.ts';

const LAYOUT: Layout = {
  gridpick: 1,
  split: { by: 'delimited', separator: ',' },
  when: 'END',
  fields: [
    { name: 'signer', label: 'END' },
    {
      name: 'rows',
      rows: { until: 'END' },
      each: 'row',
      fields: [
        { name: 'note', col: 0 },
        { name: 'day', col: 1, type: 'date' },
      ],
    },
  ],
};

/** A stream that is hurried each time it has given one of its parts. */
function slowSource(bytes: Uint8Array, sizes: number[]): StreamSource {
  async function* parts() {
    for (let at = 0, index = 0; at < bytes.length; index++) {
      yield bytes.subarray(at, (at += sizes[index % sizes.length]!));
      source.hurry();
      source.hurry();
      await new Promise(setImmediate);
    }
  }
  const source = new StreamSource(parts());
  return source;
}

test('where a slow stream pauses changes nothing that is read', async () => {
  const note = fc.constantFrom('a', 'é 東', '"two\nlines"', '\u010a', '');
  const row = fc.tuple(note, fc.constantFrom('03/04/2031', '25/04/2031', 'soon', ''));
  const property = fc.asyncProperty(
    fc.array(row, { maxLength: 12 }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.constantFrom('utf8', 'utf16le'),
    fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
    fc.boolean(),
    async (rows, lineEnd, encoding, sizes, hasWhen) => {
      const layout = { ...LAYOUT, when: hasWhen ? LAYOUT.when : undefined };
      const bytes = Buffer.from(`\uFEFF${[...rows, 'END,Ada'].join(lineEnd)}`, encoding);
      expect(await runOnSource(parseSteps(layout, {}), slowSource(bytes, sizes))).toEqual(parse(layout, bytes));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});
