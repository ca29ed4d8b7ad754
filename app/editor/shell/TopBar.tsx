import { Moon, Redo2, Sparkles, Sun, Undo2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { setName } from '../../engine/layout/edits.ts';
import { commands } from '../commands.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { edit } from '../store/history.ts';
import { useStore } from '../store/store.ts';
import { CommandButton, IconButton } from '../ui/controls.tsx';

export function TopBar() {
  const hasWork = useStore(({ files, past }) => files.length > 0 || past.length > 0);
  return (
    <header className="top-bar">
      <h1 className="brand">
        <img src="./icon.svg" alt="" />
        gridpick
      </h1>
      {hasWork && <LayoutName />}
      <div className="top-actions">
        {hasWork && (
          <>
            <CommandButton command={commands.undo} isIcon>
              <Undo2 />
            </CommandButton>
            <CommandButton command={commands.redo} isIcon>
              <Redo2 />
            </CommandButton>
          </>
        )}
        <ThemeSwitch />
        {hasWork && (
          <CommandButton command={commands.suggest}>
            <Sparkles />
          </CommandButton>
        )}
        {hasWork && <CommandButton command={commands.newLayout} />}
        <CommandButton command={commands.openLayout} />
        {hasWork && <ExportMenu />}
      </div>
    </header>
  );
}

function LayoutName() {
  const name = useStore(({ layout }) => layout.name ?? '');
  return (
    <input
      key={name}
      className="layout-name"
      aria-label="Layout name"
      placeholder="Untitled layout"
      defaultValue={name}
      spellCheck={false}
      onBlur={({ currentTarget: { value } }) =>
        value.trim() !== name && edit((layout) => setName(layout, value.trim()))
      }
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = name;
        if (key === 'Escape' || key === 'Enter') currentTarget.blur();
      }}
    />
  );
}

/** The page follows the system until this is pressed. */
function ThemeSwitch() {
  const [chosen, choose] = useState<'light' | 'dark'>();
  const [system] = useState(() => matchMedia('(prefers-color-scheme: dark)'));
  const [isSystemDark, setSystemDark] = useState(system.matches);
  useEffect(() => {
    const follow = () => setSystemDark(system.matches);
    system.addEventListener('change', follow);
    return () => system.removeEventListener('change', follow);
  }, [system]);
  useEffect(() => document.documentElement.setAttribute('data-theme', chosen ?? 'system'), [chosen]);
  const isDark = chosen ? chosen === 'dark' : isSystemDark;
  return (
    <IconButton label={isDark ? 'Light theme' : 'Dark theme'} onPress={() => choose(isDark ? 'light' : 'dark')}>
      {isDark ? <Sun /> : <Moon />}
    </IconButton>
  );
}
