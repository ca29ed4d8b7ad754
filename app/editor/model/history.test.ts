import { expect, test } from 'vitest';
import { addField, renameField, setName, withSettings } from '../../engine/layout/edit/edits.ts';
import { entryOf, layoutOf, underReview } from './selectors.ts';
import { ROOT } from './state.ts';
import { Tab } from './testing/tab.ts';

function begun() {
  const tab = new Tab();
  const send = (type, more) => tab.dispatch({ type, layoutId: tab.state.layoutId, ...more });
  function edit(change, more) {
    const base = layoutOf(tab.state);
    send('edit', { fieldId: ROOT, base, layout: change(base), undo: 'step', ...more });
  }
  edit((layout) => addField(layout, { name: 'a' }));
  return { tab, send, edit, steps: () => entryOf(tab.state).past.length };
}

test('the edits of one group are one step, and none if they end where they began', () => {
  const { edit, steps } = begun();
  const name = (text, group) => edit((layout) => setName(layout, text), { undo: { group } });
  name('x', 'first');
  name('xy', 'first');
  expect(steps()).toBe(2);
  name('xyz', 'second');
  expect(steps()).toBe(3);
  name('xy', 'second');
  expect(steps()).toBe(2);
});

test('an amendment joins the last step', () => {
  const { tab, send, edit } = begun();
  edit((layout) => setName(layout, 'x'), { undo: 'amend' });
  send('undo');
  expect(layoutOf(tab.state)).toEqual({ gridpick: 1, complete: true, fields: [] });
});

test('a when that makes room for another layout stays through undo, and leaves no empty step', () => {
  const { tab, send, edit, steps } = begun();
  edit((layout) => withSettings(layout, { when: 'old' }));
  edit((layout) => addField(layout, { name: 'b' }));
  send('narrow', { when: 'new' });
  send('undo');
  expect([layoutOf(tab.state).when, layoutOf(tab.state).fields.length, steps()]).toEqual(['new', 1, 1]);
});

test('a review goes on through edits of its own fields, and ends at any other', () => {
  const { tab, edit } = begun();
  edit((layout) => addField(addField(layout, { name: 'b' }), { name: 'c' }), { type: 'suggest' });
  const [b, c] = underReview(tab.state);
  edit((layout) => renameField(layout, ['b'], 'x'), { fieldId: b });
  expect(underReview(tab.state)).toEqual([b, c]);
  edit((layout) => setName(layout, 'x'));
  expect(tab.state.mode).toBeUndefined();
});

test('a fork takes this tab’s place, drafts and history with it', () => {
  const { tab, send, steps } = begun();
  const old = tab.state.layoutId;
  send('set-draft', { key: 'text', draft: '{' });
  send('fork-layout');
  const { layoutId, order, drafts, layouts } = tab.state;
  expect([layouts.has(old), order, drafts, steps()]).toEqual([false, [layoutId], { [layoutId]: { text: '{' } }, 1]);
});

test('a file keeps the layout that was edited on it, until its contents change', () => {
  const { tab, edit } = begun();
  const open = (digest) => tab.open([{ name: 'a.csv', folder: '', digest }], () => 'gone');
  open('s1');
  tab.answerAll();
  edit((layout) => addField(layout, { name: 'b' }));
  open('s1');
  expect(tab.state.files).toMatchObject([{ chosenLayout: tab.state.layoutId }]);
  open('t1');
  expect(tab.state.files).toMatchObject([{ chosenLayout: undefined }]);
});
