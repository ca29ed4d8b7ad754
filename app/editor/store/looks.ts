import { useMemo, type CSSProperties } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { ValuePath } from '../../worker/protocol.ts';
import { lookOf } from './card.ts';
import { useStore } from './store.ts';

export type Looks = (path: ValuePath) => ReturnType<typeof lookOf>;

/** Gives the name, colour and draft state of the top-level field that a value belongs to. */
export function useLooks(): Looks {
  const state = useStore(useShallow(({ card, colours, layout }) => ({ card, colours, layout })));
  return useMemo(() => (path) => lookOf(state, String(path[0])), [state]);
}

export const hueStyle = (hue: number) => ({ '--hue': hue }) as CSSProperties;
