import { expect, test } from 'vitest';
import { runOnBytes } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import { toBytes } from '../../engine/text/bytes.ts';
import type { Seeking } from './protocol.ts';
import { Search } from './search.ts';

/** All the answers, as the page asks for them. */
function find(text: string, query: string, seeking: Partial<Seeking> = {}) {
  const bytes = toBytes(text);
  const rowSource = runOnBytes(openRows({ split: { by: 'delimited', separator: ',' } }, { chunkBytes: 32 }), bytes);
  const asked = { from: { row: 0, col: 0 }, isText: true, step: 0 as const, isFirstAsk: false, ...seeking };
  const answers = [];
  do answers.push(runOnBytes(Search.of(rowSource, query).find(asked), bytes));
  while (!answers.at(-1)!.isDone);
  return answers;
}

test('a long file is counted in instalments, and a step back from its top finds the last match', () => {
  const answers = find('one,two\nthree,four\n'.repeat(2000), 'FOUR', { step: -1 });
  expect(answers.length).toBeGreaterThan(2);
  expect(answers.at(-1)).toMatchObject({ hit: { row: 3999, col: 1, character: 6 }, nth: 2000, total: 2000 });
});

test.each([
  ['naïve,ÉTÉ', 'été', { col: 1, character: 6, length: 3 }],
  ['a,cafe\u0301', 'café', { col: 1, character: 2, length: 5 }],
  ['😀,1.5 (x)', '5 (', { col: 1, character: 4, length: 3 }],
  ['a,"say ""hi"""', 'y "h', { col: 1, character: 5, length: 5 }],
])('%s holds %s', (text, query, hit) => expect(find(text, query).at(-1)).toMatchObject({ hit, total: 1 }));

test('the only match is also the next one', () => {
  expect(find('a\nb\n', 'b', { from: { row: 1, col: 0 }, step: 1 }).at(-1)).toMatchObject({ hit: { row: 1 }, nth: 1 });
});
