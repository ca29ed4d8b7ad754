import { ArrowUp } from 'lucide-react';
import { useShallow } from 'zustand/react/shallow';
import { matchNoun } from '../../engine/layout/describe/words.ts';
import { isCombined } from '../../engine/layout/edit/combining.ts';
import { layoutsToCombine } from '../combine/members.ts';
import { commands } from '../commands.ts';
import { layoutsInUse, titleOf } from '../model/selectors.ts';
import { ROOT } from '../model/state.ts';
import { dispatch, useStore } from '../model/store.ts';
import { CommandButton, IconButton } from '../ui/controls.tsx';
import { count } from '../ui/text.ts';
import { tellLayoutsApart, withoutWhen } from './alongside.ts';
import { showLayout } from './library.ts';

/** The layouts in use, in the order in which they are tried. Shown above the list of all files. */
export function LayoutsInUse() {
  const layouts = useStore(useShallow(layoutsInUse));
  const layoutId = useStore((state) => state.layoutId);
  const verdicts = useStore((state) => state.verdicts);
  const canCombine = useStore(
    (state) =>
      layoutsToCombine(state).length > 1 && !layoutsToCombine(state).every(({ present }) => isCombined(present.layout)),
  );
  const areAlike = useStore((state) => withoutWhen(state).length > 1);
  if (layouts.every(({ id, present }) => id === layoutId && !present.layout.when)) return null;
  return (
    <ul className="layouts-in-use" aria-label="Layouts in use">
      {layouts.map((entry, index) => {
        const { id, present } = entry;
        const [{ when }, above] = [present.layout, layouts[index - 1]];
        return (
          <li key={id}>
            <button
              aria-current={id === layoutId}
              onClick={() => {
                showLayout(id);
                dispatch({ type: 'inspect', inspected: ROOT });
              }}
            >
              <b>{titleOf(entry)}</b>
              <span>{when ? `for files with ${matchNoun(when)}` : 'for the files that it fits'}</span>
              <span>{count([...verdicts.values()].filter((verdict) => verdict.layoutId === id).length, 'file')}</span>
            </button>
            <IconButton
              label={`Try ${titleOf(entry)} earlier`}
              isDisabled={!above || !above.present.layout.when !== !when}
              onPress={() => dispatch({ type: 'try-earlier', layoutId: id, before: above!.id })}
            >
              <ArrowUp />
            </IconButton>
          </li>
        );
      })}
      {canCombine && (
        <li className="hint">
          Each layout has its own columns. To get one table, match them.
          <CommandButton command={commands.combine} className="button small" />
        </li>
      )}
      {areAlike && (
        <li className="hint">
          For the command, each layout must say which files it is for. Exporting them as a set works that out too.
          <button className="button small" onClick={() => void tellLayoutsApart()}>
            Work that out
          </button>
        </li>
      )}
    </ul>
  );
}
