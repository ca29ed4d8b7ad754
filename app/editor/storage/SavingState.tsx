import { Check, TriangleAlert } from 'lucide-react';
import { downloadLayout } from '../export/download.ts';
import { hasFields } from '../model/selectors.ts';
import type { StorageFault } from '../model/state.ts';
import { useStore } from '../model/store.ts';

const REASONS: Record<StorageFault, string> = {
  full: 'This browser’s storage is full',
  closed: 'This browser’s storage is closed to the page',
};

const isFault = (state: string | undefined): state is StorageFault => state === 'full' || state === 'closed';

export function SavingState() {
  const states = Object.values(useStore((state) => state.saving));
  const isPersistent = useStore((state) => state.isPersistent);
  const caveat = isPersistent ? '' : ', which may clear it when the disk runs low. Download the layouts that matter.';
  if (states.some(isFault)) return null;
  return (
    <span className="saving" title={`Your work is kept in this browser${caveat}`}>
      {states.includes('busy') ? (
        'Saving…'
      ) : (
        <>
          <Check /> Saved
        </>
      )}
    </span>
  );
}

export function SavingFault() {
  const { layouts, session, samples } = useStore((state) => state.saving);
  const canDownload = useStore(hasFields);
  const fault = [layouts, session, samples].find(isFault);
  if (!fault) return null;
  return (
    <section className="banner warning" aria-label="Storage">
      <TriangleAlert />
      <p role="alert">
        <b>{REASONS[fault]}.</b>{' '}
        {isFault(layouts)
          ? 'Your work is not being saved: download the layout before you leave.'
          : 'Your layouts are saved, but the files must be opened again next time.'}
      </p>
      {canDownload && (
        <button className="button small" onClick={downloadLayout}>
          Download the layout
        </button>
      )}
    </section>
  );
}
