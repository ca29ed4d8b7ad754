import { expect, test } from 'vitest';
import { identify } from './identity.ts';

/** `year/jan.csv=a` is a file with the contents `a`. */
function file(text, more = {}) {
  const [, folder, name, digest] = /^(.*?)([^/]+)=(.*)$/.exec(text);
  return { folder, name, digest: digest || undefined, lastModified: 1, origin: 'disk', id: text, batch: 1, ...more };
}

/** The files that are open afterwards. A `?` marks a file about which the user is asked. */
function after(known, status, offered, more) {
  const old = known.map((one) => ({ ...(typeof one === 'string' ? file(one, more) : one), status }));
  const { offers, missing } = identify(
    old,
    offered.map((text) => file(text, more)),
  );
  const left = old.filter((one) => !missing.includes(one) && !offers.some(({ is }) => is === one));
  return [...left.map(({ id }) => id), ...offers.map(({ offer, mayBe }) => offer.id + (mayBe ? '?' : ''))];
}

test.each([
  ['a file, then its folder', ['jan=a'], 'live', ['y/jan=a', 'y/feb=b'], ['y/jan=a', 'y/feb=b']],
  ['a folder, then the one around it', ['q1/jan=a'], 'live', ['y/q1/jan=a', 'y/apr=b'], ['y/q1/jan=a', 'y/apr=b']],
  ['a folder, then one inside it', ['y/q1/jan=a', 'y/apr=b'], 'unknown', ['q1/jan=a'], ['y/apr=b', 'q1/jan=a']],
  ['a file and its folder at once', [], 'live', ['jan=a', 'y/jan=a'], ['y/jan=a']],
  ['equal files in two folders', ['north/d=a'], 'live', ['south/d=a'], ['north/d=a', 'south/d=a']],
  ['a namesake of a file that is still there', ['d=a'], 'live', ['d=b'], ['d=a', 'd=b']],
  ['a namesake of a copy', ['d=a'], 'unknown', ['d=b'], ['d=a', 'd=b?']],
  ['a file that has changed', ['d=a'], 'gone', ['d=b'], ['d=b']],
  ['a file of which only the name is known', ['d='], 'unknown', ['d=b'], ['d=b']],
  ['a renamed file', ['y/jan=a'], 'gone', ['y/01=a'], ['y/01=a']],
  ['a renamed file, on a later visit', ['y/jan=a'], 'unknown', ['y/01=a'], ['y/01=a']],
  [
    'a folder that has changed since the last visit',
    ['y/a=1', 'y/b=2', 'y/c=3'],
    'unknown',
    ['y/a=1', 'y/b=9'],
    ['y/a=1', 'y/b=9'],
  ],
  ['another folder of the same name', ['y/a=1', 'y/b=2'], 'unknown', ['y/a=8'], ['y/a=1', 'y/b=2', 'y/a=8?']],
  [
    'one of two folders of the same name',
    ['y/a=1', file('y/b=2', { batch: 2 })],
    'unknown',
    ['y/a=1'],
    ['y/b=2', 'y/a=1'],
  ],
])('%s', (_, known, status, offered, expected) => {
  expect(after(known, status, offered)).toEqual(expected);
});

test('the command’s list of files is the whole truth about them', () => {
  const now = after(['n/d=a', 's/d=b', 'w/d=c'], 'unknown', ['n/d=a', 's/d=z'], { origin: 'served' });
  expect(now).toEqual(['n/d=a', 's/d=z']);
});
