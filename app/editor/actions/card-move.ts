// The card for a field that is being moved. Until it is accepted, the new place is shown as a draft beside the old.
import { EditError, freeName, requireNode } from '../../engine/layout/edit/edits.ts';
import { layoutAbove, placeField } from '../../engine/layout/edit/place.ts';
import { fieldTree, hasColumnRecords, type FieldNode, type FieldPath } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import type { Choices, Proposal, Selected, ShapeId } from '../../worker/protocol.ts';
import { layoutOf } from '../model/selectors.ts';
import type { Card, State } from '../model/state.ts';

function shapeIdOf({ shape, field }: FieldNode): ShapeId {
  if (shape === 'object') return 'matrix';
  if (shape !== 'records') return shape;
  return hasColumnRecords(field) ? 'series' : field.header ? 'table' : field.each === 'row' ? 'records' : 'groups';
}

export async function proposeMove(
  state: State,
  path: FieldPath,
  selected: Selected,
  choices: Choices,
  isQuick: boolean,
): Promise<Pick<Card, 'proposal' | 'moved' | 'refusal'>> {
  const layout = layoutOf(state);
  const node = requireNode(fieldTree(layout), path);
  const { name } = node.field;
  const { layout: above, owner } = layoutAbove(layout, path);
  const wishes = { ...choices, shape: choices.shape ?? shapeIdOf(node), owner: owner.join('.'), keepsComments: true };
  const found = await worker.propose(state.activeId!, above, selected, wishes, isQuick);
  if (!found) return { proposal: null, refusal: undefined };
  try {
    if (found.parent.join('.') !== wishes.owner)
      throw new EditError(
        `“${name}” belongs to “${owner.at(-1)}”, where no rule finds this. Select cells inside that, or set the place in the inspector.`,
      );
    if (JSON.stringify(found.layout.ignore) !== JSON.stringify(layout.ignore))
      throw new EditError('These rows are ignored. Bring them back first, in the file’s settings.');
    const moved = placeField(layout, path, found.field);
    const draftName = freeName([...node.parent!.named.keys()], `${name} (moved)`);
    const proposal: Proposal = {
      ...found,
      // With exports left in, the draft might become an export's default list.
      layout: { ...layout, exports: undefined },
      parent: path.slice(0, -1),
      field: { ...requireNode(fieldTree(moved), path).field, name: draftName },
      shapes: node.shape === 'object' ? [] : found.shapes,
      type: undefined,
      questions: found.questions.filter(
        ({ key }) =>
          key !== 'owner' &&
          key !== 'spelling' &&
          (key !== 'reach' || node.shape !== 'object' || node.field.rows !== undefined),
      ),
      // These were counted without the fields below the moved one, so they would mislead.
      rows: [],
      nullMarks: [],
      comment: undefined,
    };
    return { proposal, moved, refusal: undefined };
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    return { proposal: null, refusal: error.message };
  }
}
