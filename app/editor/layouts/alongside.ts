// Files of another kind get a layout of their own. The layouts tell their files apart by `when`.
import { emptyLayout, withSettings } from '../../engine/layout/edits.ts';
import type { Layout } from '../../engine/layout/schema.ts';
import { matchNoun } from '../../engine/layout/words.ts';
import { worker } from '../../worker/client.ts';
import type { Cause, LayoutInUse } from '../../worker/protocol.ts';
import { showFile } from '../files/showing.ts';
import { useSurvey } from '../files/survey.ts';
import { replaceLayout } from '../store/history.ts';
import { getState, inspect, newId, notify, notifyOfFailure, setState } from '../store/store.ts';
import { layoutsInUse, save, show, switchTo, titleOf } from './library.ts';

export const saysOtherKind = ({ code }: Cause) => code === 'other-kind' || code === 'wrong-layout';

/** The files in which a layout finds all its fields, though some values may be bad. */
export const filesOf = (layoutId: string) =>
  [...useSurvey.getState().verdicts.values()]
    .filter((one) => one.layoutId === layoutId && !one.causes.some(({ code }) => code.startsWith('missing')))
    .map(({ fileId }) => fileId);

/** The layout with a `when` that keeps its own files and turns this one away. */
async function narrowed({ id, layout }: LayoutInUse, fileId: number): Promise<Layout | undefined> {
  const own = filesOf(id).filter((other) => other !== fileId);
  const others = [...useSurvey.getState().verdicts.values()].filter(({ causes }) => causes.some(saysOtherKind));
  const when = await worker.whenFor(layout, own, [fileId, ...others.map((one) => one.fileId)]);
  return when === undefined ? undefined : withSettings(layout, { when });
}

async function add(fileId: number, added: LayoutInUse): Promise<void> {
  const met = await worker.layoutOf(fileId, layoutsInUse(getState()));
  const holder = layoutsInUse(getState()).find(({ id, layout }) => id === met && layout.fields.length > 0);
  const layout = holder && (await narrowed(holder, fileId));
  if (holder) switchTo(holder.id);
  if (holder && !layout) {
    inspect([]);
    const lines = [
      filesOf(holder.id).some((id) => id !== fileId)
        ? 'They open with the same words.'
        : 'No other open file has all its fields.',
      'Say in its settings which files it is for, and try again.',
    ];
    return notify({ tone: 'error', title: `Nothing tells the files of “${titleOf(holder)}” from this one`, lines });
  }
  if (layout) replaceLayout(layout);
  const { layoutId, layout: current, alongside } = getState();
  if (current.fields.length > 0) save(layoutId, current);
  show(added.id, added.layout, [...alongside, layoutId]);
  await showFile(fileId);
  notify({
    tone: 'info',
    title: added.layout.fields.length > 0 ? 'Both layouts are in use' : 'Started a layout for this kind of file',
    lines: holder && layout ? [`“${titleOf(holder)}” is now only for files with ${matchNoun(layout.when!)}.`] : [],
  });
}

export const addLayoutFor = (fileId: number, added: LayoutInUse = { id: newId(), layout: emptyLayout() }) =>
  void add(fileId, added).catch(notifyOfFailure);

/** Its id sorts before that of the layout that it is a copy of, so it is tried first. */
export function addVariant(layout: Layout): void {
  const { layoutId, layout: current, alongside, activeId, isAllShown } = getState();
  const id = `0${newId()}`;
  save(layoutId, current);
  save(id, layout);
  setState({ alongside: [...alongside, id] });
  if (!isAllShown) void showFile(activeId!);
  const lines = ['It is a layout of its own: later changes to one do not reach the other.'];
  notify({ tone: 'info', title: `“${layout.name}” reads the files with ${matchNoun(layout.when!)}`, lines });
}
