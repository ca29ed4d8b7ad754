import { ListChecks } from 'lucide-react';
import { makeCorrection } from '../actions/corrections.ts';
import { focusGrid } from '../commands.ts';
import { dispatch, useStore } from '../model/store.ts';
import { impactWords } from '../problems/wording.ts';
import { focusAfterMenu } from '../ui/focus.ts';

function cancel(): void {
  dispatch({ type: 'leave-mode', kind: 'correction' });
  focusGrid();
}

/** Says what a correction would change, before it is made. */
export function CorrectionBar() {
  const pending = useStore(({ mode }) => (mode?.kind === 'correction' ? mode : undefined));
  if (!pending) return null;
  return (
    <div
      className="notice question"
      role="alertdialog"
      aria-label={pending.title}
      onKeyDown={({ key }) => key === 'Escape' && cancel()}
    >
      <ListChecks />
      <div>
        <strong>{pending.title}</strong>
        {[...pending.lines, impactWords(pending.impact), ...pending.dropped].map((line, index) => (
          <p key={index}>{line}</p>
        ))}
      </div>
      <button className="button small" onClick={cancel}>
        Cancel
      </button>
      <button
        ref={focusAfterMenu}
        className="button small primary"
        onClick={() => {
          makeCorrection(pending);
          focusGrid();
        }}
      >
        Apply
      </button>
    </div>
  );
}
