// Opening layout files.
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { worker } from '../../worker/client.ts';
import { isSameLayout } from '../model/history.ts';
import { nextLayoutId } from '../model/layouts.ts';
import { layoutsInUse, savedLayouts, titleOf } from '../model/selectors.ts';
import type { LayoutId, Notice } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { someOf } from '../ui/text.ts';
import { replaceShown } from './library.ts';

interface LayoutFile {
  name: string;
  layout: Layout;
}

/** A set gives several layouts, and a faulty file none. */
export async function readLayoutFile(file: File): Promise<Layout[]> {
  const read = await worker.readLayoutFile(file);
  if ('layouts' in read) return read.layouts;
  const lines = read.faults.map(({ path, message }) =>
    path ? `${path}: ${message}` : message.charAt(0).toUpperCase() + message.slice(1),
  );
  notify({ tone: 'error', title: `${file.name} cannot be opened as a layout`, lines: someOf(lines) });
  return [];
}

async function readAll(files: File[]): Promise<LayoutFile[]> {
  const read = await Promise.all(files.map(async (file) => ({ name: file.name, layouts: await readLayoutFile(file) })));
  return read.flatMap(({ name, layouts }) => layouts.map((layout) => ({ name, layout })));
}

/** Saves a layout file and returns its id. An equal saved layout is reused. */
function save({ name, layout }: LayoutFile): LayoutId {
  const twin = savedLayouts(getState()).find(({ present }) => isSameLayout(present.layout, layout));
  const layoutId = twin?.id ?? nextLayoutId(getState());
  if (!twin) dispatch({ type: 'save-layout', layout, sample: name.replace(/\.layout(?=\.json$)/i, '') });
  dispatch({ type: 'note-on-disk', layoutId, layout });
  return layoutId;
}

function putInUse(ids: LayoutId[], takesFile: boolean): void {
  replaceShown((shownId) => dispatch({ type: 'use-layouts', ids: [...new Set(ids)], replaces: [shownId], takesFile }));
}

/** Layouts that the user has picked. `isAlone` says that no samples came with them. */
export async function takeLayouts(files: File[], isAlone: boolean): Promise<LayoutId[]> {
  if (isAlone && files.length > 0) notify(undefined);
  const ids = (await readAll(files)).map(save);
  if (ids.length > 0) putInUse(ids, isAlone && ids.length === 1);
  return ids;
}

/** Opens layouts that were found in an opened folder. They may be old downloads, so none replaces the user's work. */
export async function takeFolderLayouts(files: File[]): Promise<Notice | undefined> {
  const found = await readAll(files.toSorted((a, b) => b.lastModified - a.lastModified));
  const successorOf = ({ layout }: LayoutFile) =>
    savedLayouts(getState()).find(
      ({ onDisk, past, present }) =>
        onDisk.includes(JSON.stringify(layout)) || [present, ...past].some((one) => isSameLayout(one.layout, layout)),
    );
  const isWorking = layoutsInUse(getState()).length > 0;
  const passedOver = found.filter((one) => {
    const successor = successorOf(one);
    return successor ? !isSameLayout(successor.present.layout, one.layout) : isWorking;
  });
  const lines = passedOver.map((one) => {
    const successor = successorOf(one);
    return successor
      ? `${one.name} is an earlier version of “${titleOf(successor)}”.`
      : `${one.name} is not one of your saved layouts.`;
  });
  const ids = found.flatMap((one) => successorOf(one)?.id ?? (isWorking ? [] : save(one)));
  const unused = [...new Set(ids)].filter((id) => !getState().order.includes(id));
  if (unused.length > 0)
    dispatch({
      type: 'use-layouts',
      ids: [...layoutsInUse(getState()).map(({ id }) => id), ...unused],
      replaces: [],
      takesFile: false,
    });
  if (passedOver.length === 0) return undefined;
  const action = { label: 'Use it instead', run: () => putInUse(passedOver.map(save), false) };
  return { tone: 'info', title: 'A layout file in the folder is not used', lines: someOf(lines), action };
}
