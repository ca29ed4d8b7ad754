import { Check, FileClock, Files, FolderOpen, Plus, X } from 'lucide-react';
import { useState } from 'react';
import { commands } from '../commands.ts';
import { cardOf, hasFields, shownName, shownPath, tellingFolder } from '../model/selectors.ts';
import type { OpenedFile } from '../model/state.ts';
import { notify, useStore } from '../model/store.ts';
import { singleClick } from '../ui/clicks.ts';
import { CommandButton } from '../ui/controls.tsx';
import { keepInSight } from '../ui/scroll.ts';
import { classes, count, number } from '../ui/text.ts';
import { closeWithNotice, MAX_TABS, showAllFiles, showFile } from './showing.ts';
import { gaveNothing, problemsIn } from './verdicts.ts';

export function FileTabs() {
  const files = useStore((state) => state.files);
  const activeId = useStore((state) => state.activeId);
  const isAllShown = useStore((state) => state.isAllShown);
  const failing = useStore(
    ({ verdicts }) => [...verdicts.values()].filter((verdict) => problemsIn(verdict) > 0).length,
  );
  const [visited, setVisited] = useState<number[]>([]);
  if (!isAllShown && activeId !== undefined && !visited.includes(activeId))
    setVisited([...visited, activeId].slice(1 - MAX_TABS));
  const areMany = files.length > MAX_TABS;
  const tabs = areMany ? visited.flatMap((id) => files.find((file) => file.id === id) ?? []) : files;

  // With many files open, closing a tab only hides it. The file stays open, and stays in exports.
  function hide(file: OpenedFile) {
    setVisited(visited.filter((other) => other !== file.id));
    if (file.id === activeId) showAllFiles();
    notify({
      tone: 'info',
      title: `${shownName(file)} is still open`,
      lines: ['It stays in All files, and in exports of all files.'],
      action: { label: 'Close the file too', run: () => closeWithNotice([file]) },
    });
  }

  return (
    <nav className="file-tabs" aria-label="Files">
      {(files.length > 1 || isAllShown) && (
        <button
          className={classes('tab name all', isAllShown && 'active')}
          aria-current={isAllShown}
          onClick={showAllFiles}
        >
          <Files /> All files <span className="number">{number(files.length)}</span>
          {areMany && failing > 0 && <span className="badge">{number(failing)} with problems</span>}
        </button>
      )}
      <ul>
        {tabs.map((file) => {
          const isActive = file.id === activeId && !isAllShown;
          return (
            <li key={file.id} className={classes('tab', isActive && 'active')} ref={isActive ? keepInSight : undefined}>
              <button
                className="name"
                title={shownPath(file)}
                aria-current={isActive}
                onClick={() => showFile(file.id)}
              >
                <span className="folder">{tellingFolder({ files }, file)}</span>
                {shownName(file)}
              </button>
              <Tally file={file} />
              <button
                className="close"
                aria-label={`${areMany ? 'Hide the tab of' : 'Close'} ${shownName(file)}`}
                onClick={singleClick(() => (areMany ? hide(file) : closeWithNotice([file])))}
              >
                <X />
              </button>
            </li>
          );
        })}
      </ul>
      <CommandButton command={commands.openFiles} className="button quiet small">
        <Plus />
      </CommandButton>
      <CommandButton command={commands.openFolder} isIcon>
        <FolderOpen />
      </CommandButton>
    </nav>
  );
}

function Tally({ file: { id, source } }: { file: OpenedFile }) {
  const inView = useStore((state) =>
    id === state.activeId && state.view?.progress === 1 && hasFields(state) && !cardOf(state) ? state.view : undefined,
  );
  const latest = useStore(({ verdicts }) => verdicts.get(id));
  const known = latest && !latest.isStale ? latest : (inView ?? latest);
  if (typeof source === 'string') return <FileClock className="absent" role="img" aria-label="To be opened again" />;
  if (!known) return null;
  if (known === latest && latest.layoutId === undefined) return <span className="badge">No layout</span>;
  if (gaveNothing(known)) return <span className="badge">Nothing read</span>;
  const problems = problemsIn(known);
  return problems > 0 ? (
    <span className="badge">{count(problems, 'problem')}</span>
  ) : (
    <Check className="ok" role="img" aria-label="No problems" />
  );
}
