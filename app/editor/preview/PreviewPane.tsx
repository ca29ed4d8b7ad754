import { Braces, FileX } from 'lucide-react';
import { lazy, Suspense, type ComponentType } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { PreviewObject } from '../../worker/protocol.ts';
import { dispatch, useStore } from '../model/store.ts';
import { Empty } from '../ui/controls.tsx';
import { Checks } from './Checks.tsx';
import { JsonView } from './JsonView.tsx';
import { TreeView } from './TreeView.tsx';
import './preview.css';

const TableView = lazy(() => import('./table/TableView.tsx'));
const CodeView = lazy(() => import('./code/CodeView.tsx'));
const ChartView = lazy(() => import('./chart/ChartView.tsx'));
const LayoutView = lazy(() => import('./layout/LayoutView.tsx'));

const VIEWS = {
  Tree: <OfResult View={TreeView} />,
  Table: <OfResult View={TableView} />,
  Chart: <OfResult View={ChartView} />,
  JSON: <OfResult View={JsonView} />,
  Layout: <LayoutView />,
  Code: <CodeView />,
};

export function PreviewPane() {
  const tab = useStore((state) => state.previewTab);
  return (
    <section className="preview" aria-label="Preview">
      <Tabs
        className="pane"
        selectedKey={tab}
        onSelectionChange={(key) => dispatch({ type: 'show-preview-tab', previewTab: String(key) })}
      >
        <TabList className="pane-head tabs" aria-label="Form of the preview">
          {Object.keys(VIEWS).map((name) => (
            <Tab key={name} id={name}>
              {name}
            </Tab>
          ))}
        </TabList>
        {Object.entries(VIEWS).map(([name, content]) => (
          <TabPanel key={name} id={name} className="pane-body">
            <Suspense>{content}</Suspense>
          </TabPanel>
        ))}
        <Checks />
      </Tabs>
    </section>
  );
}

function OfResult({ View }: { View: ComponentType<{ result: PreviewObject }> }) {
  const view = useStore((state) => state.view);
  if (!view) return null;
  if (!view.result)
    return <Empty icon={<FileX />}>This layout is not for this file. Open another file, or another layout.</Empty>;
  if (view.result.entries.length === 0)
    return (
      <Empty icon={<Braces />}>Your data appears here as you name fields. Select some cells, and press Enter.</Empty>
    );
  return <View result={view.result} />;
}
