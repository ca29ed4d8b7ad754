import { Braces, FileX } from 'lucide-react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { useStore } from '../store/store.ts';
import { Empty } from '../ui/controls.tsx';
import { JsonView } from './JsonView.tsx';
import { TableView } from './TableView.tsx';
import { TreeView } from './TreeView.tsx';
import './preview.css';

const VIEWS = { Tree: TreeView, Table: TableView, JSON: JsonView };

export function PreviewPane() {
  const view = useStore((state) => state.view);
  const result = view?.result;
  return (
    <section className="preview" aria-label="Preview">
      <Tabs className="pane">
        <TabList className="pane-head tabs" aria-label="Form of the preview">
          {Object.keys(VIEWS).map((name) => (
            <Tab key={name} id={name}>
              {name}
            </Tab>
          ))}
        </TabList>
        {Object.entries(VIEWS).map(([name, Content]) => (
          <TabPanel key={name} id={name} className="pane-body">
            {view && !result && <Empty icon={<FileX />}>This layout is not for this file.</Empty>}
            {result?.entries.length === 0 && (
              <Empty icon={<Braces />}>Your data appears here as you name fields.</Empty>
            )}
            {result && result.entries.length > 0 && <Content result={result} />}
          </TabPanel>
        ))}
      </Tabs>
    </section>
  );
}
