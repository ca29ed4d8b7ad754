import fc from 'fast-check';
import { RE2JS } from 're2js';
import { expect, test } from 'vitest';
import { toBytes } from '../text/bytes.ts';
import { GAVE_UP, MATCHED, simplePattern } from './simple-pattern.ts';

const { constantFrom: pick } = fc;
const step = fc
  .tuple(
    pick('a', 'b', ' ', '1', '.', '\\d', '\\S', '\\s', '\\w', '\\W', '\\.', '\\pL', '[ab]', '[^a]', '[a-c\\]]', '-'),
    pick('', '', '*', '+', '?', '{2}', '{1,}', '{0,2}', '*?', '+?', '??', '{1,3}?'),
  )
  .map((parts) => parts.join(''));
const { sequence } = fc.letrec((tie) => ({
  sequence: fc.array(fc.oneof({ maxDepth: 2 }, step, tie('group')), { maxLength: 4 }).map((parts) => parts.join('')),
  group: fc.tuple(pick('(', '(', '(?:'), tie('sequence')).map(([open, inner]) => `${open}${inner})`),
}));
const patterns = fc.tuple(pick('', '^'), sequence, pick('', '$')).map((parts) => parts.join(''));
const texts = fc.string({ unit: pick(...'aab 1.-]\t\n'), maxLength: 12 });

test('a simple pattern finds the same match and groups as RE2', () => {
  let compared = 0;
  const property = fc.property(patterns, texts, (source, text) => {
    const simple = simplePattern(source);
    // The bytes around the range must not count.
    const outcome = simple.find(toBytes(`a${text}a`), 1, text.length + 1);
    if (outcome === GAVE_UP) return;
    const matcher = RE2JS.compile(source).matcher(text);
    expect(outcome === MATCHED).toBe(matcher.find());
    for (let group = 0; outcome === MATCHED && group <= matcher.groupCount(); group++, compared++)
      expect([simple.start(group) - 1, simple.end(group) - 1]).toEqual([matcher.start(group), matcher.end(group)]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(compared).toBeGreaterThan(1000);
});

test.each([
  'a|b',
  '(?i)a',
  '(ab)+',
  '(a)?',
  '\\ba',
  'é',
  'a$b',
  'a^',
  '[[:alpha:]]',
  '[]a]',
  'a{,2}',
  '\\x41',
  '\\Qa\\E',
])('%s is left to RE2', (source) => expect(simplePattern(source)).toBeUndefined());

test('it gives up on a pattern that would backtrack without end', () => {
  const bytes = toBytes('a'.repeat(5000));
  expect(simplePattern('a*a*a*a*a*b').find(bytes, 0, bytes.length)).toBe(GAVE_UP);
});
