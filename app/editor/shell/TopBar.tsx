import { Keyboard, Redo2, Sparkles, Undo2 } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { commitName, typeName, useTypedName } from '../actions/names.ts';
import { commands } from '../commands.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { LayoutsMenu } from '../layouts/LayoutsMenu.tsx';
import { entryOf, hasFields, layoutOf, sampleOf, titleOf } from '../model/selectors.ts';
import { ROOT, type LayoutId } from '../model/state.ts';
import { useStore } from '../model/store.ts';
import { SavingState } from '../storage/SavingState.tsx';
import { CommandButton } from '../ui/controls.tsx';
import { ThemeSwitch } from './ThemeSwitch.tsx';

export function TopBar() {
  const layoutId = useStore((state) => state.layoutId);
  const hasWork = useStore((state) => state.files.length > 0 || entryOf(state).past.length > 0 || hasFields(state));
  return (
    <header className="top-bar" data-pane>
      <h1 className="brand">
        <img src="./icon.svg" alt="" />
        gridpick
      </h1>
      {hasWork && <LayoutName key={layoutId} layoutId={layoutId} />}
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

function LayoutName({ layoutId }: { layoutId: LayoutId }) {
  const target = useMemo(() => ({ layoutId, fieldId: ROOT }), [layoutId]);
  const name = useStore((state) => layoutOf(state).name ?? '');
  const title = useStore((state) => titleOf({ ...entryOf(state), sample: sampleOf(state) }));
  const typed = useTypedName(target);
  // Commits on unmount, since another layout may come on screen while the box has the focus.
  useEffect(() => () => void commitName(target), [target]);
  return (
    <input
      className="layout-name"
      aria-label="Layout name"
      placeholder={title}
      value={typed ?? name}
      spellCheck={false}
      onChange={(event) => typeName(target, event.target.value)}
      onBlur={() => commitName(target)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') typeName(target, undefined);
        if (key === 'Escape' || key === 'Enter') currentTarget.blur();
      }}
    />
  );
}
