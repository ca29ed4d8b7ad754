// Plays random sequences of user actions and worker answers, and checks the state against a simple model.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupField, moveField } from '../../engine/layout/edit/arrange.ts';
import { addField, emptyLayout, removeField, renameField, setName } from '../../engine/layout/edit/edits.ts';
import { descendants, fieldTree } from '../../engine/layout/tree.ts';
import { fieldAt, pathOf } from './fields.ts';
import { activeFile, canRead, draftOf, entryOf, layoutOf, savedLayouts, underReview, versionOf } from './selectors.ts';
import { ROOT } from './state.ts';
import { Tab } from './testing/tab.ts';

const json = JSON.stringify;
const pick = (all, number) => all[number % all.length];

/** The digest's letter is the file's kind, `s` or `t`. Three of the files share a name. */
const DISK = [
  ['year/q1/', 'jan.csv', 's1'],
  ['year/q1/', 'feb.csv', 's2'],
  ['year/', 'staff.csv', 't1'],
  ['north/', 'data.csv', 's3'],
  ['south/', 'data.csv', 't2'],
  ['west/', 'data.csv', 's4'],
].map(([folder, name, digest]) => ({ folder, name, digest, lastModified: 1, origin: 'disk' }));

/** The model: each layout's expected history, each tab's expected files, and what was typed. */
class World {
  tabs = [new Tab(), new Tab()];
  histories = new Map();
  files = [new Set(), new Set()];
  typed = [new Map(), new Map()];
  /** Edits that were worked out and are not made yet. */
  late = [[], []];
  /** Field ids, by layout and by the field's `description`, which the test sets to a unique marker. */
  ids = new Map();
  names = 0;
  seen = new Set();

  historyOf(layoutId) {
    if (!this.histories.has(layoutId)) this.histories.set(layoutId, { steps: [json(emptyLayout())], at: 0 });
    return this.histories.get(layoutId);
  }

  edit(side, transaction) {
    const tab = this.tabs[side];
    const before = tab.state.layouts.get(transaction.layoutId);
    const history = this.historyOf(transaction.layoutId);
    const isDue = before?.present.layout === transaction.base && json(transaction.layout) !== json(transaction.base);
    expect(tab.dispatch(transaction)).toBe(isDue);
    if (isDue) history.steps.splice(++history.at, Infinity, json(transaction.layout));
    this.seen.add(isDue ? (transaction.layoutId === tab.state.layoutId ? 'edit' : 'edit off screen') : 'dropped edit');
  }

  /** Passes saved and deleted layouts to the other tab, as the layout store does after a write. */
  sync(side, before) {
    const [now, other] = [this.tabs[side].state, this.tabs[1 - side]];
    const saved = savedLayouts(now).filter((entry) => entry !== before.layouts.get(entry.id));
    const deleted = savedLayouts(before).flatMap(({ id }) => (now.layouts.get(id)?.isSaved ? [] : id));
    if (saved.length + deleted.length === 0) return;
    if (saved.some(({ id }) => id === other.state.layoutId)) this.seen.add('changed in another tab');
    other.dispatch({ type: 'sync-layouts', saved: structuredClone(saved), deleted });
  }
}

function changeOf(world, state, number) {
  const base = layoutOf(state);
  const [node, name] = [pick(descendants(fieldTree(base)), number >> 3), `f${world.names++}`];
  const changes = [
    () => addField(base, { name, description: name }),
    () => renameField(base, node.path, name),
    () => removeField(base, node.path),
    () =>
      (node.path.length > 1 ? moveField(base, node.path, { parent: [], index: 0 }) : groupField(base, node.path))
        .layout,
    () => setName(base, name),
    () => structuredClone(base),
  ];
  const layout = pick(node ? changes : changes.slice(0, 1), number)();
  const fieldId = node ? fieldAt(versionOf(state), node.path).id : ROOT;
  return { type: 'edit', layoutId: state.layoutId, fieldId, base, layout, undo: 'step' };
}

const canPoint = ({ view, isAllShown }) => view && !isAllShown;

function step(type) {
  return (world, side) => {
    const tab = world.tabs[side];
    const history = world.historyOf(tab.state.layoutId);
    const isUnderWay = ['card', 'moving', 'ruler'].includes(tab.state.mode?.kind);
    tab.dispatch({ type, layoutId: tab.state.layoutId });
    if (!isUnderWay)
      history.at = type === 'undo' ? Math.max(0, history.at - 1) : Math.min(history.steps.length - 1, history.at + 1);
  };
}

const ACTIONS = {
  open(world, side, number) {
    const file = pick(DISK, number);
    const root = file.folder.split('/').at(number & 8 ? 0 : -2);
    const inFolder = DISK.filter(({ folder }) => folder.includes(`${root}/`));
    const offered =
      number & 16
        ? [{ ...file, folder: '' }]
        : inFolder.map((one) => ({ ...one, folder: one.folder.slice(one.folder.indexOf(`${root}/`)) }));
    // After a reload the files are copies, of which nothing is known.
    world.tabs[side].open(offered, () => (number & 32 ? 'unknown' : 'live'));
    for (const { digest } of offered) world.files[side].add(digest);
  },
  close(world, side, number) {
    const file = pick(world.tabs[side].state.files, number);
    if (!file) return;
    world.tabs[side].dispatch({ type: 'close-files', ids: [file.id] });
    world.files[side].delete(file.digest);
  },
  reload(world, side) {
    world.tabs[side] = world.tabs[side].reloaded();
    world.late[side] = [];
  },
  showFile: ({ tabs }, side, number) =>
    tabs[side].dispatch({ type: 'show-file', fileId: pick(tabs[side].state.files, number)?.id }),
  showLayout: ({ tabs }, side, number) =>
    tabs[side].dispatch({ type: 'show-layout', layoutId: pick(tabs[side].state.order, number) }),
  showAll: ({ tabs }, side) => tabs[side].dispatch({ type: 'show-all' }),
  startLayout: ({ tabs }, side, number) =>
    tabs[side].dispatch({ type: 'start-layout', keepsCurrent: number % 2 === 0 }),
  useSaved({ tabs }, side, number) {
    const ids = [pick(savedLayouts(tabs[side].state), number)?.id];
    tabs[side].dispatch({ type: 'use-layouts', ids, replaces: [], takesFile: number % 2 === 0 });
  },
  deleteSaved({ tabs }, side, number) {
    if (number % 4 === 0)
      tabs[side].dispatch({ type: 'delete-layout', layoutId: pick(savedLayouts(tabs[side].state), number)?.id });
  },
  edit(world, side, number) {
    const { state } = world.tabs[side];
    if (canPoint(state) || canRead(entryOf(state))) world.edit(side, changeOf(world, state, number));
  },
  suggest(world, side) {
    const { state } = world.tabs[side];
    if (canPoint(state)) world.edit(side, { ...changeOf(world, state, 0), type: 'suggest' });
  },
  beginLateEdit(world, side, number) {
    const { state } = world.tabs[side];
    if (canRead(entryOf(state))) world.late[side].push(changeOf(world, state, number));
  },
  finishLateEdit: (world, side) => world.late[side].length > 0 && world.edit(side, world.late[side].pop()),
  undo: step('undo'),
  redo: step('redo'),
  enterMode({ tabs }, side, number) {
    const fieldId = pick(versionOf(tabs[side].state).fields, number >> 2)?.id;
    const modes = [{ kind: 'card' }, { kind: 'ruler' }, { kind: 'renaming', fieldId }];
    tabs[side].dispatch(
      number % 4 < 3 ? { type: 'enter-mode', mode: modes[number % 4] } : { type: 'start-moving', fieldId },
    );
  },
  type(world, side, number) {
    const { layoutId } = world.tabs[side].state;
    world.tabs[side].dispatch({ type: 'set-draft', layoutId, key: 'text', draft: `typed ${number}` });
    world.typed[side].set(layoutId, `typed ${number}`);
  },
  /** Delivers any one of the worker's pending answers, however old. */
  answerOne({ tabs, seen }, side, number) {
    const { answers } = tabs[side];
    if (answers.length > 0 && !tabs[side].dispatch(answers.splice(number % answers.length, 1)[0]))
      seen.add('stale answer');
  },
  answerAll: ({ tabs }, side) => tabs[side].answerAll(),
};

function checkRules(world, side, before) {
  const { state } = world.tabs[side];
  const { view, mode, layoutId, activeId } = state;
  const file = activeFile(state);

  // Each file counts once.
  expect(state.files.map(({ digest }) => digest).sort()).toEqual([...world.files[side]].sort());

  // The file, its layout and its view belong together.
  expect(state.order).toContain(layoutId);
  expect(!!file).toBe(activeId !== undefined);
  if (view) expect(view).toMatchObject({ activeId, digest: file.digest, layoutId });
  if (file && !state.isAllShown && canRead(entryOf(state)) && file.chosenLayout !== layoutId)
    expect(entryOf(state).fingerprint.kind).toBe(file.digest[0]);
  if (file && !canRead(entryOf(state)) && state.order.length > 1) world.seen.add('another kind');
  if (state.files.length > 0) expect(!!(file || state.wanted || state.isAllShown)).toBe(true);

  // Each layout's history matches the model, with one step for each edit, and a field keeps its id.
  for (const { id, past, present, future } of state.layouts.values()) {
    const versions = [...past, present, ...future];
    expect({ steps: versions.map(({ layout }) => json(layout)), at: past.length }).toEqual(world.historyOf(id));
    expect(new Set(present.fields.map((field) => field.id)).size).toBe(present.fields.length);
    for (const { field, path } of descendants(fieldTree(present.layout)).filter((one) => one.field.description)) {
      const key = `${id} ${field.description}`;
      if (!world.ids.has(key)) world.ids.set(key, fieldAt(present, path).id);
      expect(fieldAt(present, path).id).toBe(world.ids.get(key));
    }
  }

  // What was typed is kept for as long as its layout is.
  for (const [id, text] of world.typed[side]) {
    if (state.layouts.has(id)) expect(draftOf(state, id, 'text')).toBe(text);
    else world.typed[side].delete(id);
  }

  // No mode outlives its subject.
  if (mode) world.seen.add(mode.kind);
  if (mode) expect(layoutId).toBe(before.layoutId);
  if (mode?.kind === 'review') expect(underReview(state)).not.toEqual([]);
  if (mode && 'fieldId' in mode) expect(pathOf(versionOf(state), mode.fieldId)).toBeDefined();
  if (mode?.kind === 'card' || mode?.kind === 'ruler')
    expect([file?.id, file?.revision, versionOf(state)]).toEqual([
      before.activeId,
      activeFile(before).revision,
      versionOf(before),
    ]);
}

test('any sequence of transactions keeps the rules, and undoing everything gives the first layout', () => {
  const names = [...Object.keys(ACTIONS), 'edit', 'edit', 'edit', 'answerAll', 'answerAll', 'answerAll', 'showFile'];
  const move = fc.tuple(fc.constantFrom(...names), fc.constantFrom(0, 0, 0, 1), fc.noBias(fc.nat(255)));
  const seen = new Set();
  const property = fc.property(fc.array(move, { maxLength: 120, size: 'max' }), (moves) => {
    const world = Object.assign(new World(), { seen });
    for (const [name, side, number] of moves) {
      const before = world.tabs.map(({ state }) => state);
      ACTIONS[name](world, side, number);
      if (name !== 'reload') world.sync(side, before[side]);
      for (const one of [0, 1]) checkRules(world, one, before[one]);
    }
    const tab = world.tabs[0].reloaded();
    for (const { id, past, present } of tab.state.layouts.values()) {
      past.forEach(() => tab.dispatch({ type: 'undo', layoutId: id }));
      expect(tab.state.layouts.get(id)?.present.layout ?? emptyLayout()).toEqual(emptyLayout());
      if (!tab.state.order.includes(id)) continue;
      past.forEach(() => tab.dispatch({ type: 'redo', layoutId: id }));
      expect(tab.state.layouts.get(id).present).toEqual(present);
    }
  });
  fc.assert(property, { seed: 15, numRuns: 300 });
  const expected = [
    'edit',
    'edit off screen',
    'dropped edit',
    'stale answer',
    'changed in another tab',
    'another kind',
  ];
  expect([...seen]).toEqual(expect.arrayContaining([...expected, 'card', 'review', 'ruler', 'moving', 'renaming']));
});
