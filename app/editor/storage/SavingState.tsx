import { Check, TriangleAlert } from 'lucide-react';
import { downloadLayout } from '../export/download.ts';
import { useStore } from '../store/store.ts';
import { useSaving, type Fault } from './database.ts';

const REASONS: Record<Fault, string> = {
  full: 'This browser’s storage is full',
  closed: 'This browser’s storage is closed to the page',
};

const isFault = (state: string | undefined): state is Fault => state === 'full' || state === 'closed';

export function SavingState() {
  const states = Object.values(useSaving());
  if (states.some(isFault)) return null;
  return (
    <span className="saving" title="Your work is kept in this browser">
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
  const { layouts, desk, samples } = useSaving();
  const hasFields = useStore(({ layout }) => layout.fields.length > 0);
  const fault = [layouts, desk, samples].find(isFault);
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
      {hasFields && (
        <button className="button small" onClick={downloadLayout}>
          Download the layout
        </button>
      )}
    </section>
  );
}
