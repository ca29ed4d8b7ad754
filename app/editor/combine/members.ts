import { mainList } from '../../engine/layout/tables.ts';
import { fieldTree } from '../../engine/layout/tree.ts';
import { layoutsToMerge } from '../model/second-files.ts';
import type { State } from '../model/state.ts';

/** A matrix has no columns by which it could meet another table. */
export const layoutsToCombine = (state: State) =>
  layoutsToMerge(state).filter(({ present: { layout } }) => mainList(layout, fieldTree(layout)).shape !== 'matrix');
