import { useStore } from '../store/store.ts';
import { AddressBox } from './AddressBox.tsx';
import { FileSettings } from './FileSettings.tsx';
import { Grid } from './Grid.tsx';
import './grid.css';

export function SamplePane({ fileId }: { fileId: number }) {
  const view = useStore((state) => state.view);
  return (
    <div className="pane sample">
      <header className="pane-head">
        {view && <AddressBox fileId={fileId} grid={view.grid} />}
        {view && <FileSettings fileId={fileId} grid={view.grid} />}
      </header>
      {view && <Grid key={view.grid.key} fileId={fileId} view={view} />}
    </div>
  );
}
