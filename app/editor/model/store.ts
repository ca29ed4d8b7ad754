// The Zustand store. Nothing outside this file can set its state.
import { createStore, useStore as useZustand } from 'zustand';
import { apply, type Transaction } from './apply.ts';
import { initialState } from './session.ts';
import type { Notice, State } from './state.ts';

export const newId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 10)}`;

const store = createStore<State>(() => initialState(newId()));

export const { getState, subscribe } = store;

export const useStore = <T>(select: (state: State) => T) => useZustand(store, select);

/** Tells whether the transaction changed anything. */
export function dispatch(transaction: Transaction): boolean {
  const before = getState();
  const next = apply(before, { ...transaction, time: Date.now() });
  store.setState(next, true);
  return next !== before;
}

export const notify = (notice: Notice | undefined) => void dispatch({ type: 'notify', notice });

/** Calls the listener whenever one of the selected values changes. */
export function onChange(select: (state: State) => unknown[], listener: (state: State) => void): () => void {
  let known = select(getState());
  return subscribe((state) => {
    const now = select(state);
    if (now.every((value, at) => value === known[at])) return;
    known = now;
    listener(state);
  });
}

/** Resolves with the first state, from the present one on, for which `isReached` is true. */
export function until(isReached: (state: State) => unknown): Promise<State> {
  return new Promise((resolve) => {
    const check = (state: State) => isReached(state) && (stop(), resolve(state));
    const stop = subscribe(check);
    check(getState());
  });
}
