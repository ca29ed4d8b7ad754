import { useRef } from 'react';
import type { FieldNode } from '../../engine/layout/tree.ts';
import { rename } from '../store/history.ts';

export function NameBox({ node, onDone }: { node: FieldNode; onDone: () => void }) {
  const isDone = useRef(false);
  function finish(input: HTMLInputElement, isAccepted: boolean, staysInTree: boolean) {
    if (isDone.current) return;
    const name = input.value.trim();
    if (isAccepted && name !== node.field.name && !rename(node.path, name) && staysInTree) return;
    isDone.current = true;
    if (staysInTree) input.closest<HTMLElement>('[role=row]')?.focus();
    onDone();
  }
  return (
    <input
      ref={(input) => {
        if (!input) return;
        // The tree takes arrows, blanks and letters for itself, some before they reach React's handlers here.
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
      defaultValue={node.field.name}
      spellCheck={false}
      autoFocus
      onFocus={({ currentTarget }) => currentTarget.select()}
      onBlur={({ currentTarget }) => finish(currentTarget, true, false)}
      onPointerDown={(event) => event.stopPropagation()}
      onClick={(event) => event.stopPropagation()}
    />
  );
}
