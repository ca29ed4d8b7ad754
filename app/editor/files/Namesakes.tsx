import { Files } from 'lucide-react';
import { useShallow } from 'zustand/react/shallow';
import { dispatch, useStore } from '../model/store.ts';
import { someOf } from '../ui/text.ts';

const settle = (replaces: boolean) => () => dispatch({ type: 'settle-namesakes', replaces });

/** Asks about files that may be newer versions of those kept from an earlier visit. */
export function Namesakes() {
  const names = useStore(
    useShallow(({ files }) => files.flatMap((file) => (file.mayReplace === undefined ? [] : file.folder + file.name))),
  );
  if (names.length === 0) return null;
  const isOne = names.length === 1;
  return (
    <section className="banner warning" aria-label="Files of the same name">
      <Files />
      <p role="alert">
        <b>{someOf(names).join(', ')}</b> {isOne ? 'was' : 'were'} open already, with other contents.{' '}
        {isOne ? 'Is this a newer version' : 'Are these newer versions'}?
      </p>
      <button className="button small" onClick={settle(true)}>
        Yes, close the old
      </button>
      <button className="button small" onClick={settle(false)}>
        No, keep both
      </button>
    </section>
  );
}
