import { lazy, type ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { FieldsPane } from '../fields/FieldsPane.tsx';
import { AbsentFile } from '../files/AbsentFile.tsx';
import { FileInputs } from '../files/FileInputs.tsx';
import { FileTabs } from '../files/FileTabs.tsx';
import { Namesakes } from '../files/Namesakes.tsx';
import { Welcome } from '../files/Welcome.tsx';
import { CorrectionBar } from '../grid/CorrectionBar.tsx';
import { SamplePane } from '../grid/SamplePane.tsx';
import { FitOffer } from '../layouts/FitOffer.tsx';
import { activeFile } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { PreviewPane } from '../preview/PreviewPane.tsx';
import { ProblemsPane } from '../problems/ProblemsPane.tsx';
import { SecondFileBars } from '../second-files/SecondFileBars.tsx';
import { SavingFault } from '../storage/SavingState.tsx';
import { Guard } from './Guard.tsx';
import { NoticeBox } from './NoticeBox.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';
import { useProblemsPanel } from './use-problems-panel.ts';
import './shell.css';

const AllFiles = lazy(() => import('../files/AllFiles.tsx'));
const ExportDialog = lazy(() => import('../export/ExportDialog.tsx'));
const LibraryDialog = lazy(() => import('../layouts/LibraryDialog.tsx'));
const ShortcutsDialog = lazy(() => import('./ShortcutsDialog.tsx'));
const CombineDialog = lazy(() => import('../combine/CombineDialog.tsx'));
const LookUpDialog = lazy(() => import('../second-files/LookUpDialog.tsx'));
const DIALOGS = {
  combine: <CombineDialog />,
  'look-up': <LookUpDialog />,
  export: <ExportDialog />,
  library: <LibraryDialog />,
  shortcuts: <ShortcutsDialog />,
};

export function App() {
  const hasFiles = useStore(({ files }) => files.length > 0);
  const isResumed = useStore((state) => state.isResumed);
  const dialog = useStore((state) => state.dialog);

  return (
    <div className="app">
      <div>
        <Guard name="The top bar">
          <TopBar />
          <SavingFault />
        </Guard>
        <Guard key={dialog} name="The dialog">
          {dialog && DIALOGS[dialog]}
        </Guard>
      </div>
      <Guard name="The page">{hasFiles ? <Workspace /> : isResumed ? <Welcome /> : <main />}</Guard>
      <Guard name="The status bar">
        <StatusBar />
      </Guard>
      <FileInputs />
      <NoticeBox />
      <CorrectionBar />
    </div>
  );
}

/** F6 moves the focus from one pane to the next. */
function Pane({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div className="pane" data-pane tabIndex={-1}>
      <Guard name={name}>{children}</Guard>
    </div>
  );
}

function Workspace() {
  // Undefined for a moment, while the worker chooses the next file's layout.
  const file = useStore(activeFile);
  const layoutId = useStore((state) => state.layoutId);
  const key = `${file?.id} ${layoutId}`;
  const isAllShown = useStore((state) => state.isAllShown);
  return (
    <main className="workspace">
      <div>
        <div data-pane>
          <FileTabs />
        </div>
        <Namesakes />
        <SecondFileBars />
        {file && !isAllShown && <FitOffer key={file.id} fileId={file.id} />}
      </div>
      <Group orientation="horizontal">
        <Panel defaultSize="21%" minSize={250}>
          <Pane name="The fields">
            <FieldsPane />
          </Pane>
        </Panel>
        <Separator className="divider" aria-label="Width of the fields" />
        <Panel minSize={400}>
          <Pane key={isAllShown ? 'all' : key} name={isAllShown ? 'The list of files' : 'The sample'}>
            {isAllShown ? (
              <AllFiles />
            ) : (
              file && (file.source instanceof File ? <SamplePane fileId={file.id} /> : <AbsentFile file={file} />)
            )}
          </Pane>
        </Panel>
        <Separator className="divider" aria-label="Width of the preview" />
        <Panel defaultSize="28%" minSize={320}>
          {isAllShown ? PROBLEMS : <Results subject={key} />}
        </Panel>
      </Group>
    </main>
  );
}

const PROBLEMS = (
  <Pane name="The problems">
    <ProblemsPane />
  </Pane>
);

function Results({ subject }: { subject: string }) {
  const problems = useProblemsPanel();
  return (
    <Group orientation="vertical">
      <Panel minSize={120}>
        <Pane key={subject} name="The preview">
          <PreviewPane />
        </Pane>
      </Panel>
      <Separator className="divider" aria-label="Height of the problems" />
      <Panel {...problems} minSize={42}>
        {PROBLEMS}
      </Panel>
    </Group>
  );
}
