import { MousePointerClick, Settings2 } from 'lucide-react';
import { lazy, Suspense, useMemo } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { fieldTree, nodeAt } from '../../engine/layout/tree.ts';
import { inspectedPath, layoutOf, movingPath } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { Empty } from '../ui/controls.tsx';
import { AddMenu } from './FieldMenus.tsx';
import { IgnoredRows } from './IgnoredRows.tsx';
import { MoveBar } from './MoveBar.tsx';
import { SelectedFields } from './SelectedFields.tsx';
import { SuggestionBar } from './SuggestionBar.tsx';
import { inspect } from './actions.ts';
import './fields.css';

const FieldTree = lazy(() => import('./FieldTree.tsx'));
const Inspector = lazy(() => import('../inspector/Inspector.tsx'));

export function FieldsPane() {
  const layoutId = useStore((state) => state.layoutId);
  const layout = useStore(layoutOf);
  const fieldId = useStore((state) => state.inspected);
  const inspected = useStore(inspectedPath);
  const moving = useStore(movingPath);
  const root = useMemo(() => fieldTree(layout), [layout]);
  const node = inspected && nodeAt(root, inspected);
  return (
    <Group orientation="vertical">
      <Panel id="tree" minSize={130}>
        <section className="pane" aria-label="Fields">
          <header className="pane-head fields-head">
            <h2>Fields</h2>
            <AddMenu holder={node?.field.fields ? node : (node?.parent ?? root)} />
            <button
              className="button small quiet"
              aria-label="File settings"
              aria-expanded={node === root}
              onClick={() => inspect(node === root ? undefined : [])}
            >
              <Settings2 /> Settings
            </button>
          </header>
          {moving ? <MoveBar name={moving.at(-1)!} /> : <SuggestionBar />}
          {root.children.length === 0 && (
            <Empty icon={<MousePointerClick />}>
              Click a cell, or drag over a table. Then press <kbd>Enter</kbd> to name it. Or let <b>Suggest fields</b>{' '}
              find them.
            </Empty>
          )}
          <Suspense>
            <FieldTree key={layoutId} root={root} />
          </Suspense>
          <SelectedFields root={root} />
          {!node && <IgnoredRows />}
        </section>
      </Panel>
      {node && <Separator className="divider" aria-label="Height of the inspector" />}
      {node && (
        <Panel id="inspector" defaultSize="62%" minSize={140}>
          <Suspense>
            <Inspector key={`${layoutId} ${fieldId}`} node={node} layoutId={layoutId} fieldId={fieldId!} />
          </Suspense>
        </Panel>
      )}
    </Group>
  );
}
