import { useStore } from '../store/store.ts';
import { AddressBox } from './AddressBox.tsx';
import { FileSettings } from './FileSettings.tsx';
import { Grid } from './Grid.tsx';
import './grid.css';
import { showAsText } from '../store/selection.ts';

export function SamplePane({ fileId }: { fileId: number }) {
  const view = useStore((state) => state.view);
  const isText = useStore((state) => state.isText);
  return (
    <div className="pane sample">
      <header className="pane-head">
        {view && <AddressBox fileId={fileId} grid={view.grid} />}
        {view && (
          <div className="switch" role="group" aria-label="Show the sample as">
            <button aria-pressed={!isText} onClick={() => showAsText(false)}>
              Grid
            </button>
            <button
              aria-pressed={isText}
              title="Plain text, in which characters can be selected"
              onClick={() => showAsText(true)}
            >
              Text
            </button>
          </div>
        )}
        {view && <FileSettings fileId={fileId} grid={view.grid} />}
      </header>
      {view && <Grid key={view.grid.key} fileId={fileId} view={view} isText={isText} />}
    </div>
  );
}
