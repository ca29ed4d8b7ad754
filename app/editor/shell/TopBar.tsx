import { Keyboard, Redo2, Sparkles, Undo2 } from 'lucide-react';

import { setName } from '../../engine/layout/edits.ts';
import { commands } from '../commands.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { sampleOf, titleOf } from '../layouts/library.ts';
import { LayoutsMenu } from '../layouts/LayoutsMenu.tsx';
import { SavingState } from '../storage/SavingState.tsx';
import { edit } from '../store/history.ts';
import { useStore } from '../store/store.ts';
import { CommandButton } from '../ui/controls.tsx';
import { ThemeSwitch } from './ThemeSwitch.tsx';

export function TopBar() {
  const hasWork = useStore(
    ({ files, past, layout }) => files.length > 0 || past.length > 0 || layout.fields.length > 0,
  );
  return (
    <header className="top-bar" data-pane>
      <h1 className="brand">
        <img src="./icon.svg" alt="" />
        gridpick
      </h1>
      {hasWork && <LayoutName />}
      {hasWork && <SavingState />}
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
        <CommandButton command={commands.shortcuts} isIcon>
          <Keyboard />
        </CommandButton>
        <ThemeSwitch />
        {hasWork && (
          <CommandButton command={commands.suggest}>
            <Sparkles />
          </CommandButton>
        )}
        <LayoutsMenu />
        {hasWork && <ExportMenu />}
      </div>
    </header>
  );
}

function LayoutName() {
  const name = useStore(({ layout }) => layout.name ?? '');
  const title = useStore((state) => titleOf({ layout: state.layout, sample: sampleOf(state) }));
  return (
    <input
      key={name}
      className="layout-name"
      aria-label="Layout name"
      placeholder={title}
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
