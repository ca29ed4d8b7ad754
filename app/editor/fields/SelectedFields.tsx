import { Button } from 'react-aria-components';
import { ancestors, descendants, type FieldNode } from '../../engine/layout/tree.ts';
import { startCalculating } from '../formulas/calculating.ts';
import { fieldAt } from '../model/fields.ts';
import { versionOf } from '../model/selectors.ts';
import type { State } from '../model/state.ts';
import { getState, useStore } from '../model/store.ts';
import { Chooser } from '../ui/controls.tsx';
import { count } from '../ui/text.ts';
import { group, remove, retype } from './actions.ts';
import { TYPES } from './types.ts';

/** In the order of the tree. */
export const selectedNodes = (state: State, root: FieldNode) =>
  descendants(root).filter(({ path }) => state.selectedFields.includes(fieldAt(versionOf(state), path)!.id));

/** The paths of the nodes that are not inside another of them. An inner field moves or goes with its parent. */
export const outermost = (nodes: FieldNode[]) =>
  nodes.filter((node) => !ancestors(node).some((outer) => nodes.includes(outer))).map(({ path }) => path);

/** What can be done to several fields at once, each as one step of undo. */
export function SelectedFields({ root }: { root: FieldNode }) {
  const mayCalculate = useStore(({ view, isAllShown }) => !!view && !isAllShown);
  if (useStore(({ selectedFields }) => selectedFields).length < 2) return null;
  const nodes = selectedNodes(getState(), root);
  const values = nodes.filter(({ field }) => !field.fields).map(({ path }) => path);
  return (
    <div className="suggestion-bar selected-fields" role="group" aria-label="Selected fields">
      <p>
        <strong>{count(nodes.length, 'field')} selected</strong>
      </p>
      {values.length > 0 && (
        <Chooser
          label="Type of the selected fields"
          options={TYPES}
          chosen={undefined}
          onChoose={(type) => retype(values, type)}
        >
          Type
        </Chooser>
      )}
      {values.length > 0 && mayCalculate && (
        <Button className="button small" onPress={() => startCalculating(values)}>
          Calculate…
        </Button>
      )}
      <Button className="button small" onPress={() => group(outermost(nodes))}>
        Group
      </Button>
      <Button className="button small" onPress={() => remove(outermost(nodes))}>
        Delete
      </Button>
    </div>
  );
}
