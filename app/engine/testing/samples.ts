// A layout together with a file for it.
import fc from 'fast-check';
import { readLayout } from '../layout/read-layout.ts';
import { toBytes } from '../text/bytes.ts';
import { damages, drafts, fileOf, noise } from './files.ts';
import format from './format.json';
import { layouts } from './layouts.ts';
import origins from './origins.json';

/** A failing sample prints in a form that can be pasted into a test. */
const sample = (layout, bytes) => ({
  layout,
  bytes,
  [fc.toStringMethod]: () =>
    `${JSON.stringify(layout)}, latin1 ${JSON.stringify(Buffer.from(bytes).toString('latin1'))}`,
});

export const generatedSamples = fc
  .tuple(layouts, drafts)
  .map(([layout, draft]) => sample(layout, fileOf(draft, layout.split)));

const noisySamples = fc.tuple(layouts, noise).map(([layout, bytes]) => sample(layout, bytes));

export const validCases = [...format, ...origins].filter(({ invalid }) => !invalid);

/** The format's cases reach corners that chance seldom does. */
const damagedCases = fc
  .tuple(fc.constantFrom(...validCases), damages)
  .map(([{ layout, input }, damage]) => sample(readLayout(layout), toBytes(damage(input))));

export const samples = fc.oneof({ weight: 6, arbitrary: generatedSamples }, noisySamples, damagedCases);
