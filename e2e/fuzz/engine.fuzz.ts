// The properties of the tests, on new inputs until the time is up. A finding is shrunk, and belongs in a test.
import fc from 'fast-check';
import { test } from 'vitest';
import { layoutProperties, readingProperties } from '../../app/engine/testing/properties.ts';
import { valueProperties } from '../../app/engine/testing/value-properties.ts';

const RUNS_IN_BATCH = 200;
const { FUZZ_SEED, FUZZ_SECONDS } = process.env;

for (const [name, property] of Object.entries({ ...readingProperties, ...valueProperties, ...layoutProperties })) {
  test(name, async ({ annotate }) => {
    const end = Date.now() + 1000 * Number(FUZZ_SECONDS);
    let batch = 0;
    // In batches, so that the time limit never cuts the shrinking of a finding short.
    do await fc.assert(property, { seed: Number(FUZZ_SEED) * 1000 + batch++, numRuns: RUNS_IN_BATCH });
    while (Date.now() < end);
    await annotate(`${batch * RUNS_IN_BATCH} inputs`);
  });
}
