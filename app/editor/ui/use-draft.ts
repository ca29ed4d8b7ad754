import { createContext, use, useState } from 'react';
import { draftOf } from '../model/selectors.ts';
import type { LayoutId } from '../model/state.ts';
import { dispatch, getState, useStore } from '../model/store.ts';

/** The key under which the boxes inside store their drafts. Without a scope, a draft lasts only as long as its box. */
export const DraftScope = createContext<{ layoutId: LayoutId; key: string } | undefined>(undefined);

export function useInnerScope(name: string | number) {
  const scope = use(DraftScope);
  return scope && { ...scope, key: `${scope.key}/${name}` };
}

type Update<T> = T | undefined | ((now: T | undefined) => T | undefined);

/** Like `useState`, but it outlasts the component and a reload. */
export function useDraft<T extends object>(name: string): [T | undefined, (update: Update<T>) => void] {
  const scope = useInnerScope(name);
  const own = useState<T>();
  const kept = useStore((state) => scope && draftOf<T>(state, scope.layoutId, scope.key));
  if (!scope) return own;
  const set = (update: Update<T>) => {
    const draft = update instanceof Function ? update(draftOf(getState(), scope.layoutId, scope.key)) : update;
    dispatch({ type: 'set-draft', ...scope, draft });
  };
  return [kept, set];
}
