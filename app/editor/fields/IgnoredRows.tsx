import { X } from 'lucide-react';
import { asList } from '../../engine/layout/tree.ts';
import { matchNoun } from '../../engine/layout/words.ts';
import { correct } from '../store/corrections.ts';
import { useStore } from '../store/store.ts';
import { IconButton } from '../ui/controls.tsx';

export function IgnoredRows() {
  const ignore = useStore(({ layout }) => layout.ignore);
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
              onPress={() => void correct({ kind: 'heed', index })}
            >
              <X />
            </IconButton>
          </li>
        ))}
      </ul>
    </div>
  );
}
