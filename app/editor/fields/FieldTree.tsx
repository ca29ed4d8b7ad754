import { useState, type KeyboardEvent } from 'react';
import { DropIndicator, Tree, useDragAndDrop, type Key } from 'react-aria-components';
import { descendants, type FieldNode } from '../../engine/layout/tree.ts';
import { MODIFIER } from '../commands.ts';
import { useLooks } from '../store/looks.ts';
import { useStore } from '../store/store.ts';
import { actionsOn, moveTo, remove, showField, slotBeside, useFocusWish } from './actions.ts';
import { FieldItem, keyOf } from './FieldItem.tsx';

const ARROWS: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' };
const DRAG_TYPE = 'application/x-gridpick-field';

const keysOf = ({ key, altKey, ctrlKey, metaKey }: KeyboardEvent) =>
  altKey ? `Alt+${ARROWS[key]}` : ctrlKey || metaKey ? MODIFIER + key.toUpperCase() : undefined;
const pathOf = ({ path }: Pick<FieldNode, 'path'>) => `${path.join('\n')}\n`;

export function FieldTree({ root }: { root: FieldNode }) {
  const [folded, setFolded] = useState<string[]>([]);
  const [renaming, setRenaming] = useState<string>();
  const nodes = descendants(root);
  const byKey = new Map(nodes.map((node): [Key | undefined, FieldNode] => [keyOf(node), node]));
  const nodeOf = (key: Key | undefined) => byKey.get(key);
  const looks = useLooks();

  // A field that was just added or moved is never folded away.
  const [added, wished] = [useStore((state) => state.added), useFocusWish((wish) => wish.path)];
  const [unfoldedFor, setUnfoldedFor] = useState(added);
  const wanted = wished ?? added;
  if (wanted !== unfoldedFor) {
    setUnfoldedFor(wanted);
    if (wanted) setFolded(folded.filter((path) => !pathOf({ path: wanted.slice(0, -1) }).startsWith(path)));
  }

  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ [DRAG_TYPE]: String(key) })),
    acceptedDragTypes: [DRAG_TYPE],
    shouldAcceptItemDrop: ({ key }) => !!nodeOf(key)?.field.fields,
    renderDropIndicator: (target) => <DropIndicator target={target} className="drop-line" />,
    onMove({ keys: [key], target: { key: targetKey, dropPosition } }) {
      const [node, target] = [nodeOf(key)!, nodeOf(targetKey)!];
      const inside = { parent: target.path, index: target.children.length };
      moveTo(node.path, dropPosition === 'on' ? inside : slotBeside(target, dropPosition === 'after' ? 1 : 0));
    },
  });

  function onKeyDown(event: KeyboardEvent) {
    const node = nodeOf((event.target as HTMLElement).dataset.key);
    if (!node) return;
    const action = actionsOn(node).find(({ keys }) => keys && keys === keysOf(event));
    if (event.key === 'F2') setRenaming(keyOf(node));
    else if (event.key === 'Delete') remove(node);
    else if (action) action.run?.();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="field-keys" onKeyDownCapture={onKeyDown}>
      <Tree
        className="pane-body field-tree"
        aria-label="Fields"
        onAction={(key) => showField(nodeOf(key)!)}
        dragAndDropHooks={dragAndDropHooks}
        expandedKeys={nodes.filter((node) => !folded.includes(pathOf(node))).map(keyOf)}
        onExpandedChange={(open) => setFolded(nodes.filter((node) => !open.has(keyOf(node))).map(pathOf))}
      >
        {root.children.map((node) => (
          <FieldItem key={keyOf(node)} node={node} looks={looks} renaming={renaming} onRenaming={setRenaming} />
        ))}
      </Tree>
    </div>
  );
}
