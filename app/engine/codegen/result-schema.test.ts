import Ajv from 'ajv/dist/2020';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutConverters } from '../plan/compile.ts';
import { layoutOf, read } from '../testing/read.ts';
import { generatedSamples } from '../testing/samples.ts';
import { plainJson } from '../write/json/text.ts';
import { jsonSchemaOf } from './result-schema.ts';

const ajv = new Ajv({ allowUnionTypes: true, ownProperties: true });
const validatorOf = (layout) => ajv.compile(JSON.parse(JSON.stringify(jsonSchemaOf(layout))));

test('whatever a layout reads from a file is valid under its schema', () => {
  for (const { layout, bytes } of fc.sample(generatedSamples, { seed: 2, numRuns: 200 })) {
    const { value } = read(layout, bytes, withoutConverters(layout));
    // The validator passes over a key of this name.
    if (value === null || JSON.stringify(layout).includes('__proto__')) continue;
    const validate = validatorOf(layout);
    expect(validate(JSON.parse(plainJson(value))) || validate.errors, JSON.stringify(layout)).toBe(true);
  }
});

test('a wrong type, a missing key and an added one are not', () => {
  const validate = validatorOf(
    layoutOf([
      { name: 'n', type: 'integer' },
      { name: 'side', oneOf: ['N', 'S'] },
    ]),
  );
  const values = [
    { n: 1, side: null },
    { n: 1.5, side: 'N' },
    { n: 1, side: 'E' },
    { n: 1 },
    { n: 1, side: 'N', more: 1 },
  ];
  expect(values.map((value) => validate(value))).toEqual([true, false, false, false, false]);
});
