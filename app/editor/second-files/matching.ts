// Works out how a second file's columns match a key, and makes the look-up.
import { freeName } from '../../engine/layout/edit/edits.ts';
import { withLookUp } from '../../engine/layout/edit/look-up.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { descendants, fieldTree, type FieldPath } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import type { KeyMatch, KeyMatching } from '../../worker/protocol.ts';
import { edit, editAsIs, withWayBack } from '../actions/edits.ts';
import { canRead, fileOf, filesOfLayout, layoutOf, layoutsInUse, ownersOf } from '../model/selectors.ts';
import { ROOT, type LayoutId, type OpenedFile, type State } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { count, withoutExtension } from '../ui/text.ts';

export interface Matching extends KeyMatching {
  fileId: number;
  /** The second file's layout, and its id unless it was suggested just now. */
  second: Layout;
  secondId: LayoutId | undefined;
}

/** The other open files, the likeliest second file first: one in use already, or else one of another kind. */
export function candidateFiles(state: State): OpenedFile[] {
  const owners = ownersOf(state);
  const rank = ({ id, inputName }: OpenedFile) => (inputName ? 0 : owners.get(id) !== state.layoutId ? 1 : 2);
  return state.files
    .filter(({ id, source }) => id !== state.activeId && source instanceof File)
    .sort((a, b) => rank(a) - rank(b));
}

export async function matchingOf(key: FieldPath, fileId: number): Promise<Matching> {
  const state = getState();
  const own = state.layouts.get(ownersOf(state).get(fileId) ?? '');
  const entry = own && own.id !== state.layoutId && canRead(own) && !own.present.layout.inputs ? own : undefined;
  const second = entry?.present.layout ?? (await worker.suggestAlone(fileId));
  const ids = filesOfLayout(state, state.layoutId).filter((id) => id !== fileId);
  const matched = await worker.matchKeys(layoutOf(state), key, ids, second, fileId);
  return { fileId, second, secondId: entry?.id, ...matched };
}

/** The name stands in formulas and in `--with`, so it is made of the file's first words: `plate_map` for `Plate map 7.csv`. */
function inputNameOf(state: State, { inputName, name }: OpenedFile): string {
  if (inputName) return inputName;
  const taken = layoutsInUse(state).flatMap(({ present: { layout } }) => [
    ...Object.keys(layout.inputs ?? {}),
    ...descendants(fieldTree(layout)).map(({ field }) => field.name),
  ]);
  const words = withoutExtension(name)
    .toLowerCase()
    .match(/\p{L}{2,}/gu) ?? ['second'];
  return freeName(taken, words.slice(0, 2).join('_'));
}

/** Adds the fields. Tells whether it could. */
export function lookUp(matching: Matching, match: KeyMatch, bring: FieldPath[], isRequired: boolean): boolean {
  const { fileId, secondId, ownKeys, secondKeys } = matching;
  const file = fileOf(getState(), fileId)!;
  const input = inputNameOf(getState(), file);
  let { second } = matching;
  const isMade = edit((layout) => {
    const made = withLookUp(layout, ownKeys[match.own]!.key, {
      input,
      layout: second,
      key: secondKeys[match.second]!.key,
      bring,
      isLoose: match.isLoose,
      isRequired,
    });
    second = made.second;
    return made.layout;
  });
  if (!isMade) return false;
  if (secondId !== undefined) editAsIs({ layoutId: secondId, fieldId: ROOT }, () => second);
  dispatch({ type: 'use-as-input', fileId, name: input, layout: second });
  notify({
    tone: 'info',
    title: `Added ${count(bring.length, 'column')} from ${file.name}`,
    lines: [`The command takes that file as --with ${input}=FILE.`],
    ...withWayBack('Undo'),
  });
  return true;
}
