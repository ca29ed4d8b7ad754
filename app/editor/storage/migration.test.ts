import { expect, test } from 'vitest';
import { fromVersion1 } from './migration.ts';

const layoutOf = (...names) => ({ gridpick: 1, fields: names.map((name) => ({ name })) });
const saved = (id, layout, revision = 1) => ({ id, layout, revision, sample: 'a.csv', updated: 5 });
const oldSession = (more) => ({
  ...{
    id: 'desk',
    updated: 9,
    layoutId: 'm',
    revision: 1,
    layout: layoutOf('a', 'b'),
    past: [layoutOf(), layoutOf('a')],
  },
  ...{ future: [], alongside: [], colours: new Map(), files: [], ...more },
});
const stepsOf = ({ past, present, future }) =>
  [past, [present], future].map((all) => all.map(({ fields }) => fields.map(({ path }) => path).join('')));

test('a layout gets its tab’s history and colours, and its fields keep one id throughout', () => {
  const old = oldSession({ future: [layoutOf('a', 'c')], colours: new Map([['b', 140]]) });
  const [{ entry }] = fromVersion1([saved('m', layoutOf('a', 'b'))], [old]).layouts;
  expect(stepsOf(entry)).toEqual([['', 'a'], ['ab'], ['ac']]);
  expect(entry.future[0].fields[1]).toEqual({ ...entry.present.fields[1], path: ['c'], hue: 140 });
});

test('an edit that only the tab had is kept, and so is one that another tab made since', () => {
  const migrated = (record) => stepsOf(fromVersion1([record], [oldSession()]).layouts[0].entry);
  expect(migrated(saved('m', layoutOf('a')))).toEqual([['', 'a'], ['ab'], []]);
  expect(migrated(saved('m', layoutOf('z'), 2))).toEqual([['', 'a', 'ab'], ['z'], []]);
});

test('an untouched example stays unsaved, and the layouts in use keep the order of their ids', () => {
  const { layouts, sessions } = fromVersion1(
    [saved('z', layoutOf('a')), saved('0z', layoutOf('a'))],
    [oldSession({ past: [], alongside: ['z', '0z'] })],
  );
  expect(layouts.map(({ id }) => id)).toEqual(['z', '0z']);
  expect(sessions).toMatchObject([{ order: ['0z', 'm', 'z'], layouts: [{ id: 'm', isSaved: false }] }]);
});
