import { Check, Plus, X } from 'lucide-react';
import { commands } from '../commands.ts';
import { useStore } from '../store/store.ts';
import { CommandButton } from '../ui/controls.tsx';
import { activate, closeFile } from './opening.ts';
import { count } from '../ui/text.ts';
import { useTallies } from './use-tallies.ts';
import { keepInSight } from '../ui/scroll.ts';

export function FileTabs() {
  const files = useStore((state) => state.files);
  const activeId = useStore((state) => state.activeId);
  const tallies = useTallies();
  return (
    <nav className="file-tabs" aria-label="Files">
      <ul>
        {files.map(({ id, name }) => (
          <li
            key={id}
            className={id === activeId ? 'active' : undefined}
            ref={id === activeId ? keepInSight : undefined}
          >
            <button className="name" title={name} aria-current={id === activeId} onClick={() => activate(id)}>
              {name}
            </button>
            <Tally problems={tallies.get(id)} />
            <button className="close" aria-label={`Close ${name}`} onClick={() => closeFile(id)}>
              <X />
            </button>
          </li>
        ))}
      </ul>
      <CommandButton command={commands.openFiles} className="button quiet small">
        <Plus />
      </CommandButton>
    </nav>
  );
}

function Tally({ problems }: { problems: number | undefined }) {
  if (problems === undefined) return null;
  return problems > 0 ? (
    <span className="badge">{count(problems, 'problem')}</span>
  ) : (
    <Check className="ok" role="img" aria-label="No problems" />
  );
}
