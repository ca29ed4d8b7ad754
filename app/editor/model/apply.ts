// Applies a transaction to the state. Every change of state goes through here.
import { fileTransactions } from './files.ts';
import { historyTransactions } from './history.ts';
import { layoutTransactions } from './layouts.ts';
import { modeTransactions } from './modes.ts';
import { navigationTransactions } from './navigation.ts';
import { reconcile } from './reconcile.ts';
import { screenTransactions } from './screen.ts';
import { secondFileTransactions } from './second-files.ts';
import { sessionTransactions } from './session.ts';
import type { Stamp, State } from './state.ts';

const TRANSACTIONS = {
  ...historyTransactions,
  ...layoutTransactions,
  ...fileTransactions,
  ...secondFileTransactions,
  ...navigationTransactions,
  ...modeTransactions,
  ...screenTransactions,
  ...sessionTransactions,
};

type Name = keyof typeof TRANSACTIONS;
type KeysOf<Type extends Name> = Parameters<(typeof TRANSACTIONS)[Type]> extends [State, infer Keys] ? Keys : object;

/** A transaction is its `type`, plus the arguments that the function of that name takes. */
export type Transaction = { [Type in Name]: { type: Type } & Omit<KeysOf<Type>, keyof Stamp> }[Name];

/** Pure. Returns the same state if what the transaction is about has changed or gone. */
export function apply(state: State, transaction: Transaction & Stamp): State {
  const next = TRANSACTIONS[transaction.type](state, transaction as never);
  return next === state ? state : reconcile(next, state);
}
