import { useEffect, useState } from 'react';
import type { FieldNode, FieldPath } from '../../engine/layout/tree.ts';
import { useStore } from '../store/store.ts';
import { useFocusWish } from './actions.ts';

/** A wider table starts folded, since every row that is shown slows every step of the focus. */
const MOST_SHOWN = 100;

const idOf = (path: FieldPath) => path.join('\n');

/** Which fields show those inside them. One that is added, moved or inspected is never left folded away. */
export function useFolding() {
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  useEffect(() => {
    function reveal(path: FieldPath | undefined, before: FieldPath | undefined) {
      if (!path || path === before) return;
      const outer = path.slice(1).map((_, level) => idOf(path.slice(0, level + 1)));
      // Most are open already, and a change would draw the whole tree again.
      setChosen((now) =>
        outer.every((id) => now.get(id)) ? now : new Map([...now, ...outer.map((id) => [id, true] as const)]),
      );
    }
    const stops = [
      useFocusWish.subscribe(({ path }, before) => reveal(path, before.path)),
      useStore.subscribe(({ added, inspected }, before) => {
        reveal(added, before.added);
        reveal(inspected, before.inspected);
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, []);
  const isOpen = ({ path, children }: FieldNode) => chosen.get(idOf(path)) ?? children.length <= MOST_SHOWN;
  return {
    isOpen,
    setOpen(node: FieldNode, open: boolean) {
      if (open !== isOpen(node)) setChosen((now) => new Map(now).set(idOf(node.path), open));
    },
  };
}
