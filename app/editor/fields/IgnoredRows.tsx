import { X } from 'lucide-react';
import { matchNoun } from '../../engine/layout/describe/words.ts';
import { asList } from '../../engine/layout/tree.ts';
import { correct } from '../actions/corrections.ts';
import { layoutOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { singleClick } from '../ui/clicks.ts';
import { IconButton } from '../ui/controls.tsx';

export function IgnoredRows() {
  const ignore = useStore((state) => layoutOf(state).ignore);
  const hasFile = useStore(({ view }) => !!view);
  if (ignore === undefined) return null;
  return (
    <div className="ignored-rows">
      <h3>Ignored rows</h3>
      <ul>
        {asList(ignore).map((match, index) => (
          <li key={index}>
            {matchNoun(match)}
            <IconButton
              label={`Stop ignoring ${matchNoun(match)}`}
              isDisabled={!hasFile}
              onClick={singleClick(() => correct({ kind: 'heed', index }))}
            >
              <X />
            </IconButton>
          </li>
        ))}
      </ul>
    </div>
  );
}
