import { useEffect, useState } from 'react';
import type { FieldNode } from '../../engine/layout/tree.ts';
import { fieldAt, pathOf } from '../model/fields.ts';
import { versionOf } from '../model/selectors.ts';
import type { FieldId, State } from '../model/state.ts';
import { onChange } from '../model/store.ts';

/** A field with more children than this starts folded, since each visible row slows every move of the focus. */
const MAX_SHOWN = 100;

/** Which fields of the tree are unfolded. Adding, moving or inspecting a field unfolds its parents. */
export function useFolding(idOf: (node: FieldNode) => FieldId) {
  const [chosen, setChosen] = useState<ReadonlyMap<FieldId, boolean>>(new Map());
  useEffect(() => {
    const revealing = (select: (state: State) => FieldId | undefined) =>
      onChange(
        (state) => [select(state)],
        (state) => {
          const path = pathOf(versionOf(state), select(state)) ?? [];
          const outer = path.slice(1).map((_, level) => fieldAt(versionOf(state), path.slice(0, level + 1))!.id);
          // Most are open already, and a change would draw the whole tree again.
          setChosen((now) =>
            outer.every((id) => now.get(id)) ? now : new Map([...now, ...outer.map((id) => [id, true] as const)]),
          );
        },
      );
    const stops = [
      revealing((state) => state.fieldToFocus),
      revealing((state) => state.added?.fieldId),
      revealing((state) => state.inspected),
    ];
    return () => stops.forEach((stop) => stop());
  }, []);
  const isOpen = (node: FieldNode) => chosen.get(idOf(node)) ?? node.children.length <= MAX_SHOWN;
  return {
    isOpen,
    setOpen(node: FieldNode, open: boolean) {
      if (open !== isOpen(node)) setChosen((now) => new Map(now).set(idOf(node), open));
    },
  };
}
