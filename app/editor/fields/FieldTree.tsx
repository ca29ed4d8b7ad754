import { memo, type KeyboardEvent, type MouseEvent } from 'react';
import { DropIndicator, Tree, useDragAndDrop, type Key } from 'react-aria-components';
import { descendants, type FieldNode } from '../../engine/layout/tree.ts';
import { MODIFIER } from '../commands.ts';
import { fieldAt } from '../model/fields.ts';
import { versionOf } from '../model/selectors.ts';
import { dispatch, getState, useStore } from '../model/store.ts';
import { useFieldStyles } from '../ui/field-styles.ts';
import { classes } from '../ui/text.ts';
import { FieldItem } from './FieldItem.tsx';
import { outermost, selectedNodes } from './SelectedFields.tsx';
import { actionsOn, moveTo, remove, showField, slotBeside, startRenaming } from './actions.ts';
import { useDoubleClick } from './use-double-click.ts';
import { useFolding } from './use-folding.ts';

const ARROWS: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' };
const DRAG_TYPE = 'application/x-gridpick-field';

const renameRow = (key: string) => startRenaming(Number(key));

function openMenu(event: MouseEvent): void {
  const row = (event.target as Element).closest('.field:not(:has(input))');
  if (row) event.preventDefault();
  row?.querySelector<HTMLElement>('.field-actions [aria-haspopup]')?.click();
}

const keysOf = ({ key, altKey, ctrlKey, metaKey }: KeyboardEvent) =>
  altKey ? `Alt+${ARROWS[key]}` : ctrlKey || metaKey ? MODIFIER + key.toUpperCase() : undefined;

/** Mounted even with no fields, so that its code has loaded by the time the first is added. */
export default memo(function FieldTree({ root }: { root: FieldNode }) {
  return root.children.length > 0 && <FilledTree root={root} />;
});

function FilledTree({ root }: { root: FieldNode }) {
  const version = useStore(versionOf);
  const selected = useStore((state) => state.selectedFields);
  const idOf = ({ path }: FieldNode) => fieldAt(version, path)!.id;
  const { isOpen, setOpen } = useFolding(idOf);
  useDoubleClick(renameRow);
  const nodes = descendants(root);
  const byId = new Map(nodes.map((node) => [idOf(node), node]));
  const nodeOf = (key: Key | undefined) => byId.get(Number(key));
  const styles = useFieldStyles();

  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ [DRAG_TYPE]: String(key) })),
    acceptedDragTypes: [DRAG_TYPE],
    shouldAcceptItemDrop: ({ key }) => !!nodeOf(key)?.field.fields,
    renderDropIndicator: (target) => <DropIndicator target={target} className="drop-line" />,
    onMove({ keys, target: { key, dropPosition } }) {
      const target = nodeOf(key)!;
      const inside = { parent: target.path, index: target.children.length };
      const paths = outermost(nodes.filter((node) => keys.has(idOf(node))));
      moveTo(paths, dropPosition === 'on' ? inside : slotBeside(target, dropPosition === 'after' ? 1 : 0));
    },
  });

  function onKeyDown(event: KeyboardEvent) {
    const node = nodeOf((event.target as HTMLElement).dataset.key);
    if (!node) return;
    const action = actionsOn(node).find(({ keys }) => keys && keys === keysOf(event));
    if (event.key === 'F2') startRenaming(idOf(node));
    else if (event.key === 'Delete')
      remove(selected.includes(idOf(node)) ? outermost(selectedNodes(getState(), root)) : [node.path]);
    else if (action) action.run?.();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="field-keys" onKeyDownCapture={onKeyDown} onContextMenu={openMenu}>
      <Tree
        className={classes('pane-body field-tree', selected.length > 1 && 'several')}
        aria-label="Fields"
        selectionMode="multiple"
        selectionBehavior="replace"
        selectedKeys={selected}
        onSelectionChange={(keys) =>
          dispatch({ type: 'select-fields', selectedFields: [...(keys === 'all' ? byId.keys() : keys)].map(Number) })
        }
        onAction={(key) => showField(nodeOf(key)!)}
        dragAndDropHooks={dragAndDropHooks}
        expandedKeys={nodes.filter(isOpen).map(idOf)}
        onExpandedChange={(open) => nodes.forEach((node) => setOpen(node, open.has(idOf(node))))}
      >
        {root.children.map((node) => (
          <FieldItem key={idOf(node)} node={node} styles={styles} version={version} />
        ))}
      </Tree>
    </div>
  );
}
