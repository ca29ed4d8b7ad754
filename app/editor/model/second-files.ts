// Second files, in which a layout looks values up. They serve other files, and so add no rows to a merged table.
import { asInput } from '../../engine/layout/edit/look-up.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { chooseLayout } from './files.ts';
import { nextLayoutId, withNew } from './layouts.ts';
import { layoutsInUse } from './selectors.ts';
import type { LayoutId, State } from './state.ts';

export const fileOfInput = ({ files }: Pick<State, 'files'>, name: string) =>
  files.find(({ inputName }) => inputName === name);

/** Changes whenever the values that are looked up may have. */
export const inputsKey = ({ files }: State) =>
  JSON.stringify(files.flatMap(({ inputName, id, revision }) => (inputName ? [inputName, id, revision] : [])));

export const readsAlike = (a: Layout, b: Layout) => JSON.stringify(asInput(a)) === JSON.stringify(asInput(b));

function secondFiles(state: State) {
  const names = layoutsInUse(state).flatMap(({ present }) => Object.keys(present.layout.inputs ?? {}));
  return names.flatMap((name) => fileOfInput(state, name) ?? []);
}

function secondLayoutIds(state: State): LayoutId[] {
  const ids = secondFiles(state).flatMap(
    ({ id, chosenLayout }) => chosenLayout ?? state.verdicts.get(id)?.layoutId ?? [],
  );
  // A file that has lost its own layout may be read by the one that looks values up in it.
  return ids.filter((id) => !state.layouts.get(id)?.present.layout.inputs);
}

export function layoutsToMerge(state: State) {
  const second = secondLayoutIds(state);
  return layoutsInUse(state).filter(({ id }) => !second.includes(id));
}

export function filesToMerge(state: State) {
  const [files, layoutIds] = [secondFiles(state), secondLayoutIds(state)];
  if (files.length === 0) return state.files;
  return state.files.filter(
    (file) => !files.includes(file) && !layoutIds.includes(state.verdicts.get(file.id)?.layoutId ?? ''),
  );
}

export const secondFileTransactions = {
  /** Makes a file the second file of this name. It gets `layout` as its own too, so that it can be seen and edited. */
  'use-as-input'(state: State, { fileId, name, layout }: { fileId: number; name: string; layout: Layout }): State {
    if (!state.files.some(({ id }) => id === fileId)) return state;
    const files = state.files.map((file) =>
      file.id === fileId || file.inputName === name
        ? { ...file, inputName: file.id === fileId ? name : undefined }
        : file,
    );
    const known = layoutsInUse(state).find(({ present }) => readsAlike(present.layout, layout));
    const layoutId = known?.id ?? nextLayoutId(state);
    const sample = files.find(({ id }) => id === fileId)!.name;
    const next = known ? state : { ...withNew(state, layout, { sample }), order: [...state.order, layoutId] };
    return { ...chooseLayout({ ...next, files }, fileId, layoutId), ...(state.activeId === fileId && { layoutId }) };
  },
};
