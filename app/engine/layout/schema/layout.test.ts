import { expect, test } from 'vitest';
import { jsonSchema } from './layout.ts';

/** Every key that the schema declares, at any depth, with where it is declared. */
function declaredKeys(schema: unknown, at = '#'): { at: string; description?: string }[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const { properties = {} } = schema as { properties?: Record<string, { description?: string }> };
  return [
    ...Object.entries(properties).map(([key, { description }]) => ({ at: `${at}/properties/${key}`, description })),
    ...Object.entries(schema).flatMap(([key, part]) => declaredKeys(part, `${at}/${key}`)),
  ];
}

// To make it anew: npx vitest run app/engine/layout/schema --update
test('public/layout.schema.json is current', async () => {
  await expect(`${JSON.stringify(jsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    '../../../../public/layout.schema.json',
  );
});

test('every key has a description', () => {
  const keys = declaredKeys(jsonSchema());
  expect(keys.map(({ at }) => at)).toContain('#/$defs/field/properties/keyBy');
  expect(keys.filter(({ description }) => !description?.trim()).map(({ at }) => at)).toEqual([]);
});
