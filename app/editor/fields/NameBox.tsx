import { useEffect, useRef, useState } from 'react';
import { commitName, typeName, useTypedName } from '../actions/names.ts';
import type { FieldId } from '../model/state.ts';
import { dispatch, getState } from '../model/store.ts';

export function NameBox({ name, fieldId }: { name: string; fieldId: FieldId }) {
  const [target] = useState(() => ({ layoutId: getState().layoutId, fieldId }));
  const typed = useTypedName(target);
  const isDone = useRef(false);
  function finish(input: HTMLInputElement, isAccepted: boolean, staysInTree: boolean) {
    if (isDone.current) return;
    if (!isAccepted) typeName(target, undefined);
    if (!commitName(target) && staysInTree) return;
    isDone.current = true;
    if (staysInTree) input.closest<HTMLElement>('[role=row]')?.focus();
    dispatch({ type: 'leave-mode', kind: 'renaming' });
  }
  // Commits on unmount, since another layout may come on screen while the box has the focus.
  useEffect(() => () => void (isDone.current || commitName(target)), [target]);
  return (
    <input
      ref={(input) => {
        if (!input) return;
        // Keys are captured on the window, since the tree would take arrows, spaces and letters before this input.
        const onKey = (event: globalThis.KeyboardEvent) => {
          if (event.target !== input) return;
          event.stopPropagation();
          if (event.key === 'Enter' || event.key === 'Escape') finish(input, event.key === 'Enter', true);
        };
        addEventListener('keydown', onKey, true);
        return () => removeEventListener('keydown', onKey, true);
      }}
      className="text-box"
      aria-label="New name"
      value={typed ?? name}
      onChange={(event) => typeName(target, event.target.value)}
      spellCheck={false}
      autoFocus
      onFocus={({ currentTarget }) => currentTarget.select()}
      onBlur={({ currentTarget }) => finish(currentTarget, true, false)}
      onPointerDown={(event) => event.stopPropagation()}
      onClick={(event) => event.stopPropagation()}
    />
  );
}
