// The records that the browser keeps.
import type { Session } from '../model/session.ts';
import type { LayoutEntry } from '../model/state.ts';

export interface StoredLayout {
  id: string;
  /** Counts its changes, so that a tab can tell whether another has made one. */
  revision: number;
  updated: number;
  /** Undefined once the layout is deleted. The record stays, so that a deletion is not mistaken for cleared storage. */
  entry?: LayoutEntry;
}

export interface StoredSession extends Session {
  id: string;
  updated: number;
}
