// Using several layouts on one folder. The editor assigns files by how well they fit, but the command needs a `when`.
import { matchNoun } from '../../engine/layout/describe/words.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { worker } from '../../worker/client.ts';
import type { Cause } from '../../worker/protocol.ts';
import { ask } from '../actions/ask.ts';
import { showFile } from '../files/showing.ts';
import { layoutsToMerge } from '../model/second-files.ts';
import { hasFields, layoutsInUse, titleOf } from '../model/selectors.ts';
import type { LayoutEntry, LayoutId, State } from '../model/state.ts';
import { dispatch, getState, notify, until } from '../model/store.ts';

export const saysOtherKind = ({ code }: Cause) => code === 'other-kind' || code === 'wrong-layout';

/** The files in which a layout finds all its fields, though some values may be bad. */
const filesOf = ({ verdicts }: State, layoutId: LayoutId) =>
  [...verdicts.values()]
    .filter((one) => one.layoutId === layoutId && !one.causes.some(({ code }) => code.startsWith('missing')))
    .map(({ fileId }) => fileId);

/** Gives a layout a `when` that its own files meet and the others, above all `fileId`, do not. Returns a message. */
async function narrow({ id, present }: LayoutEntry, fileId?: number): Promise<string> {
  const when = await ask(
    ({ layouts }) => [layouts.get(id)?.present],
    (state) => {
      const others = [...state.verdicts.values()].filter(
        (one) => one.layoutId !== id || one.causes.some(saysOtherKind),
      );
      const own = filesOf(state, id).filter((other) => other !== fileId);
      return worker.whenFor(present.layout, own, [
        ...(fileId === undefined ? [] : [fileId]),
        ...others.map((one) => one.fileId),
      ]);
    },
  );
  const entry = getState().layouts.get(id);
  if (!entry) return '';
  if (when === undefined)
    return `No words tell the files of “${titleOf(entry)}” from the others. For the command, say in its settings which it is for.`;
  dispatch({ type: 'narrow', layoutId: id, when });
  return `“${titleOf(entry)}” is now only for files with ${matchNoun(when)}.`;
}

/** The layouts that have files but no `when`. The command can work with only one such layout. */
export const withoutWhen = (state: State) =>
  layoutsToMerge(state).filter(({ id, present }) => !present.layout.when && filesOf(state, id).length > 0);

/** Returns a message for each layout that had no `when`. */
export async function giveEachAWhen(): Promise<string[]> {
  const lines = [];
  for (const entry of withoutWhen(getState())) lines.push(await narrow(entry));
  return lines;
}

export const tellLayoutsApart = async () =>
  notify({ tone: 'info', title: 'Which files each layout is for', lines: await giveEachAWhen() });

export async function addLayoutFor(fileId: number): Promise<void> {
  showFile(fileId);
  const state = await until(({ wanted }) => !wanted);
  if (state.activeId !== fileId) return;
  const holders = layoutsInUse(state).filter(
    (entry) => entry.id === state.layoutId || withoutWhen(state).includes(entry),
  );
  if (hasFields(state)) dispatch({ type: 'start-layout', keepsCurrent: true });
  const lines = [];
  for (const entry of holders) lines.push(await narrow(entry, fileId));
  notify({ tone: 'info', title: 'Started a layout for this kind of file', lines });
}

export function addVariant(layoutId: LayoutId, layout: Layout): void {
  dispatch({ type: 'add-variant', layoutId, layout });
  const lines = ['It is a layout of its own: later changes to one do not reach the other.'];
  notify({ tone: 'info', title: `“${layout.name}” reads the files with ${matchNoun(layout.when!)}`, lines });
}
