import { Group, Panel, Separator } from 'react-resizable-panels';
import { FieldsPane } from '../fields/FieldsPane.tsx';
import { FileInputs } from '../files/FileInputs.tsx';
import { FileTabs } from '../files/FileTabs.tsx';
import { Welcome } from '../files/Welcome.tsx';
import { SamplePane } from '../grid/SamplePane.tsx';
import { PreviewPane } from '../preview/PreviewPane.tsx';
import { ProblemsPane } from '../problems/ProblemsPane.tsx';
import { useStore } from '../store/store.ts';
import { NoticeBox } from './NoticeBox.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import './shell.css';

export function App() {
  const activeId = useStore((state) => state.activeId);
  return (
    <div className="app">
      <TopBar />
      {activeId === undefined ? <Welcome /> : <Workspace fileId={activeId} />}
      <StatusBar />
      <FileInputs />
      <NoticeBox />
    </div>
  );
}

function Workspace({ fileId }: { fileId: number }) {
  return (
    <main className="workspace">
      <FileTabs />
      <Group orientation="horizontal">
        <Panel defaultSize="21%" minSize={250}>
          <FieldsPane />
        </Panel>
        <Separator className="divider" aria-label="Width of the fields" />
        <Panel minSize={400}>
          <SamplePane key={fileId} fileId={fileId} />
        </Panel>
        <Separator className="divider" aria-label="Width of the preview" />
        <Panel defaultSize="28%" minSize={320}>
          <Group orientation="vertical">
            <Panel minSize={120}>
              <PreviewPane key={fileId} />
            </Panel>
            <Separator className="divider" aria-label="Height of the problems" />
            <Panel defaultSize="27%" minSize={42}>
              <ProblemsPane />
            </Panel>
          </Group>
        </Panel>
      </Group>
    </main>
  );
}
