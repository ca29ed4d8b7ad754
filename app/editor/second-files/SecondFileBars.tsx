import { FileSearch } from 'lucide-react';
import { withInput } from '../../engine/layout/edit/look-up.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { editChecked } from '../actions/edits.ts';
import { commands } from '../commands.ts';
import { fileOfInput, readsAlike } from '../model/second-files.ts';
import { layoutsInUse, shownName, shownPath, titleOf } from '../model/selectors.ts';
import { ROOT, type LayoutEntry } from '../model/state.ts';
import { dispatch, notify, useStore } from '../model/store.ts';
import { Chooser, CommandButton } from '../ui/controls.tsx';
import { useShallow } from 'zustand/react/shallow';

/** The files that are likeliest to be the second file come first, and a menu lists no more than this. */
const MAX_LISTED = 30;

/** For each second file of a layout in use: asks which file it is, or offers the changes made to its own layout. */
export function SecondFileBars() {
  const layouts = useStore(useShallow(layoutsInUse));
  return layouts.flatMap((entry) =>
    Object.entries(entry.present.layout.inputs ?? {}).map(([name, layout]) => (
      <Bar key={`${entry.id} ${name}`} {...{ entry, name, layout }} />
    )),
  );
}

interface Props {
  entry: LayoutEntry;
  name: string;
  layout: Layout;
}

function Bar({ entry, name, layout }: Props) {
  const file = useStore((state) => fileOfInput(state, name));
  const own = useStore(({ layouts }) => layouts.get(file?.chosenLayout ?? '')?.present.layout);
  if (!file) return <Missing {...{ entry, name, layout }} />;
  if (!own || own.inputs || own.fields.length === 0 || readsAlike(own, layout)) return null;
  async function takeOver() {
    const [fault] = await editChecked((now) => withInput(now, name, own!), { layoutId: entry.id, fieldId: ROOT });
    if (fault)
      notify({
        tone: 'error',
        title: `“${titleOf(entry)}” cannot use this version`,
        lines: [`That is because ${fault.message}.`],
      });
  }
  return (
    <section className="banner" aria-label="Second file">
      <FileSearch />
      <p aria-live="polite">
        The layout of {shownName(file)} has changed. <b>{titleOf(entry)}</b> still looks values up with the earlier one.
      </p>
      <button className="button small primary" onClick={() => void takeOver()}>
        Use this version
      </button>
    </section>
  );
}

function Missing({ entry, name, layout }: Props) {
  const files = useStore((state) => state.files);
  const verdicts = useStore((state) => state.verdicts);
  const isOwn = (id: number) => Number(verdicts.get(id)?.layoutId === entry.id);
  const isShown = useStore(({ layoutId }) => layoutId === entry.id);
  if (!isShown && !files.some(({ id }) => isOwn(id))) return null;
  const options = files
    .toSorted((a, b) => isOwn(a.id) - isOwn(b.id))
    .slice(0, MAX_LISTED)
    .map((file) => ({ id: String(file.id), label: shownPath(file) }));
  return (
    <section className="banner warning" aria-label="Second file">
      <FileSearch />
      <p role="alert">
        <b>{titleOf(entry)}</b> looks values up in a second file, “{name}”.
      </p>
      <Chooser
        label={`Choose the file for ${name}`}
        className="button small primary"
        options={options}
        chosen={undefined}
        onChoose={(id) => dispatch({ type: 'use-as-input', fileId: Number(id), name, layout })}
      >
        Choose the file
      </Chooser>
      <CommandButton command={commands.openFiles} className="button small" />
    </section>
  );
}
