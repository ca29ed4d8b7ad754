// The transactions that open and close files.
import type { LayoutId, OpenedFile, State } from './state.ts';

function changeFiles(state: State, ids: number[], change: (file: OpenedFile) => OpenedFile): State {
  const changed = new Set(ids);
  const files = state.files.map((file) => (changed.has(file.id) ? change(file) : file));
  return files.every((file, at) => file === state.files[at]) ? state : { ...state, files };
}

export const chooseLayout = (state: State, fileId: number, chosenLayout: LayoutId) =>
  changeFiles(state, [fileId], (file) => (file.chosenLayout === chosenLayout ? file : { ...file, chosenLayout }));

/** Numbers the second and later files of one folder and name. */
function numbered(files: OpenedFile[]): OpenedFile[] {
  const seen = new Map<string, number>();
  return files.map((file) => {
    const count = (seen.get(file.folder + file.name) ?? 0) + 1;
    seen.set(file.folder + file.name, count);
    const ordinal = count > 1 ? count : undefined;
    return file.ordinal === ordinal ? file : { ...file, ordinal };
  });
}

function closeFiles(state: State, { ids }: { ids: number[] }): State {
  const closed = new Set(ids);
  const left = state.files.filter(({ id }) => !closed.has(id));
  if (left.length === state.files.length) return state;
  const files = left.map((file) => (closed.has(file.mayReplace!) ? { ...file, mayReplace: undefined } : file));
  const shownId = state.wanted?.fileId ?? state.activeId;
  const place = state.files.findIndex(({ id }) => id === shownId);
  const next = closed.has(shownId!) ? (files[place] ?? files.at(-1)) : undefined;
  return { ...state, files: numbered(files), wanted: next ? { fileId: next.id, keepsList: true } : state.wanted };
}

export const fileTransactions = {
  /** An opened file whose id is known replaces that file, as its next revision. */
  'open-files'(state: State, { opened }: { opened: Omit<OpenedFile, 'revision'>[] }): State {
    const files = new Map(state.files.map((file) => [file.id, file]));
    for (const file of opened) {
      const known = files.get(file.id);
      // A file whose contents have changed may be of another kind, so it loses its chosen layout.
      const isUnchanged = known && (known.digest ?? file.digest) === file.digest;
      const { chosenLayout = file.chosenLayout, mayReplace = file.mayReplace } = isUnchanged ? known : {};
      files.set(file.id, {
        ...known,
        ...file,
        isCopy: file.isCopy,
        chosenLayout,
        mayReplace,
        revision: (known?.revision ?? 0) + 1,
      });
    }
    // A reopened file's `mayReplace` may point to a file that is no longer open.
    const all = [...files.values()].map((file) =>
      file.mayReplace === undefined || files.has(file.mayReplace) ? file : { ...file, mayReplace: undefined },
    );
    return { ...state, files: numbered(all) };
  },

  'close-files': closeFiles,

  /** The worker can read these files in a way that it could not before. */
  'read-anew'(state: State, { ids }: { ids: number[] }): State {
    const next = changeFiles(state, ids, (file) => ({ ...file, revision: file.revision + 1 }));
    return state.activeId === undefined ? next : { ...next, wanted: { fileId: state.activeId, keepsList: true } };
  },

  /** Marks files as changed on disk, unless they have been opened again since the given revision. */
  'mark-changed'(state: State, { files }: { files: Pick<OpenedFile, 'id' | 'revision'>[] }): State {
    const revisions = new Map(files.map(({ id, revision }) => [id, revision]));
    return changeFiles(state, [...revisions.keys()], (file) =>
      typeof file.source === 'string' || file.revision !== revisions.get(file.id)
        ? file
        : { ...file, source: 'changed', revision: file.revision + 1 },
    );
  },

  'doubt-version': (state: State, { fileId, mayReplace }: { fileId: number; mayReplace: number }) =>
    state.files.some(({ id }) => id === mayReplace)
      ? changeFiles(state, [fileId], (file) => ({ ...file, mayReplace }))
      : state,

  /** The user's answer on files that may be newer versions of others: `replaces` closes the older ones. */
  'settle-namesakes'(state: State, { replaces }: { replaces: boolean }): State {
    const doubtful = state.files.filter(({ mayReplace }) => mayReplace !== undefined);
    const olderOf = ({ mayReplace }: OpenedFile) => state.files.find(({ id }) => id === mayReplace);
    const digestsOf = (file: OpenedFile | undefined): string[] =>
      file ? [file.digest ?? [], file.replaced ?? [], digestsOf(olderOf(file))].flat() : [];
    const settled = changeFiles(
      state,
      doubtful.map(({ id }) => id),
      (file) => ({
        ...file,
        mayReplace: undefined,
        replaced: replaces ? [...(file.replaced ?? []), ...digestsOf(olderOf(file))] : file.replaced,
      }),
    );
    return replaces ? closeFiles(settled, { ids: doubtful.map(({ mayReplace }) => mayReplace!) }) : settled;
  },
};
