import { Lock } from 'lucide-react';
import { pathText } from '../../engine/layout/error.ts';
import { worker } from '../../worker/client.ts';
import { rangeOf } from '../actions/selection.ts';
import { cancelExport } from '../export/data.ts';
import { UnreadSteps } from '../grid/find/UnreadSteps.tsx';
import { hasFields, shownSheet } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { count, number } from '../ui/text.ts';

export function StatusBar() {
  const view = useStore((state) => (state.isAllShown ? undefined : state.view));
  const isAllShown = useStore((state) => state.isAllShown);
  const checkProgress = useStore((state) => state.checkProgress);
  const selection = useStore((state) => state.selection);
  const pointed = useStore((state) => state.pointed);
  const exporting = useStore((state) => state.exporting);
  const isSuggesting = useStore((state) => state.isSuggesting);
  const fileId = useStore((state) => (hasFields(state) ? state.activeId : undefined));
  const sheet = useStore(shownSheet);
  const range = selection && rangeOf(selection);
  const [rows, cols] = range ? [range.bottom - range.top, range.right - range.left] : [0, 0];
  const size = sheet
    ? `${count(sheet.rows ? sheet.rows.bottom - sheet.rows.top : 0, 'row')} in ${sheet.name}`
    : count(view?.grid.lines ?? 0, 'line');
  const facts = view && [
    view.grid.document?.kind === 'pdf' && count(view.grid.document.pages, 'page'),
    `${size}${view.grid.isComplete ? '' : ' so far'}`,
    rows * cols > 1 && `${number(rows)} × ${number(cols)} selected`,
    pointed && pathText(pointed),
  ];
  return (
    <footer className="status-bar">
      {fileId !== undefined && view?.result && <UnreadSteps key={fileId} fileId={fileId} view={view} />}
      <span className="facts">{facts?.filter(Boolean).join('  ·  ')}</span>
      {view && view.progress < 1 && <Meter label="Reading" share={view.progress} />}
      {!!checkProgress && !isAllShown && <Meter label="Reading the other files" share={checkProgress} />}
      {isSuggesting && (
        <>
          <span>Looking for fields…</span>
          <button className="cancel" onClick={() => void worker.stopSuggesting()}>
            Stop looking
          </button>
        </>
      )}
      {!!exporting && (
        <>
          <Meter label="Exporting" share={exporting} />
          <button className="cancel" onClick={cancelExport}>
            Cancel the export
          </button>
        </>
      )}
      <span className="promise">
        <Lock /> Your files stay on this computer
      </span>
    </footer>
  );
}

function Meter({ label, share }: { label: string; share: number }) {
  return (
    <label className="meter">
      {label} <progress value={share} /> {Math.floor(share * 100)}%
    </label>
  );
}
