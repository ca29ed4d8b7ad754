import { lazy, Suspense, useCallback, useMemo, useState } from 'react';
import { worker } from '../../worker/client.ts';
import type { FlaggedCut, View } from '../../worker/protocol.ts';
import { showAsText } from '../actions/selection.ts';
import { layoutOf, shownSheet } from '../model/selectors.ts';
import { dispatch, useStore } from '../model/store.ts';
import { useAnswer } from '../ui/use-answer.ts';
import { RefusedFile } from './RefusedFile.tsx';
import { SampleFoot } from './SampleFoot.tsx';
import { FindBar, FindButton } from './find/FindBar.tsx';
import { FileSettings } from './menus/FileSettings.tsx';
import { PageView } from './page/PageView.tsx';
import { CutsBar, FlagBar } from './ruler/CutsBar.tsx';
import { fixedSplitOf } from './ruler/cutting.ts';
import { AddressBox } from './selection/AddressBox.tsx';
import { ShownValue } from './selection/ShownValue.tsx';
import { SheetTabs } from './sheets/SheetTabs.tsx';
import { Grid } from './view/Grid.tsx';
import './view/grid.css';
import './pane.css';
import './ruler/ruler.css';

const FormulaBar = lazy(() => import('../formulas/FormulaBar.tsx'));

const OfferBar = lazy(() => import('./OfferBar.tsx'));

const NO_FLAGS: FlaggedCut[] = [];

export function SamplePane({ fileId }: { fileId: number }) {
  const view = useStore((state) => state.view);
  const document = view?.grid.document;
  return (
    <div className="pane sample">
      {document?.kind === 'refused' ? (
        <RefusedFile fileId={fileId} {...document} />
      ) : view ? (
        <Sample fileId={fileId} view={view} />
      ) : (
        <header className="pane-head" />
      )}
    </div>
  );
}

function Sample({ fileId, view }: { fileId: number; view: View }) {
  const isText = useStore((state) => state.isText);
  const mode = useStore(({ mode }) => (mode?.kind === 'offer' || mode?.kind === 'formula' ? mode : undefined));
  const { document } = view.grid;
  const isPage = useStore((state) => state.isPage) && document?.kind === 'pdf';
  const sheet = useStore(shownSheet);
  const isFinding = useStore((state) => state.find.isOpen);
  const [accepted, setAccepted] = useState<number[]>([]);
  const found = useFlags(fileId, view);
  const flags = useMemo(() => found.filter(({ at }) => !accepted.includes(at)), [found, accepted]);
  return (
    <>
      <header className="pane-head">
        <AddressBox fileId={fileId} grid={view.grid} />
        <FindButton />
        <div className="switch" role="group" aria-label="Show the sample as">
          <button aria-pressed={!isText && !isPage} onClick={() => showAsText(false)}>
            Grid
          </button>
          <button
            aria-pressed={isText}
            title="Plain text, in which characters can be selected"
            onClick={() => showAsText(true)}
          >
            Text
          </button>
          {document?.kind === 'pdf' && (
            <button
              aria-pressed={isPage}
              title="The pages as they are printed"
              onClick={() => dispatch({ type: 'show-as-page' })}
            >
              Page
            </button>
          )}
        </div>
        {sheet && <ShownValue fileId={fileId} view={view} />}
        <FileSettings fileId={fileId} grid={view.grid} />
      </header>
      {isFinding && <FindBar />}
      {isText && !document && <CutsBar />}
      {isPage ? (
        <PageView fileId={fileId} view={view} facts={document} />
      ) : (
        <Grid key={sheet && `${sheet.name} ${!sheet.rows}`} fileId={fileId} view={view} isText={isText} flags={flags} />
      )}
      <SampleFoot>
        {document?.kind === 'workbook' && <SheetTabs sheets={document.sheets} />}
        {flags.length > 0 && (
          <FlagBar flags={flags} isText={isText} onAccept={(at) => setAccepted([...accepted, at])} />
        )}
        <Suspense>
          {mode?.kind === 'offer' && <OfferBar mode={mode} />}
          {mode?.kind === 'formula' && <FormulaBar calculation={mode} />}
        </Suspense>
      </SampleFoot>
    </>
  );
}

/** The flagged cuts of the current split. Stale flags are dropped, since their repair would move the wrong cut. */
function useFlags(fileId: number, { grid }: View): FlaggedCut[] {
  const split = useStore((state) => JSON.stringify(fixedSplitOf(state)));
  const rules = useStore((state) => JSON.stringify([layoutOf(state).ignore, layoutOf(state).skipLines]));
  const question = split && JSON.stringify([split, rules, grid.key, grid.isComplete]);
  const answer = useAnswer(
    useCallback(
      async () => (question ? { question, flags: await worker.flaggedCuts(fileId) } : undefined),
      [fileId, question],
    ),
  );
  return (answer?.question === question && answer?.flags) || NO_FLAGS;
}
