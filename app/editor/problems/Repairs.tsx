import { useCallback } from 'react';
import { worker } from '../../worker/client.ts';
import type { Cause, Repair } from '../../worker/protocol.ts';

import { addLayoutFor, addVariant, saysOtherKind } from '../layouts/alongside.ts';
import { switchTo } from '../layouts/library.ts';
import { replaceLayout } from '../store/history.ts';
import { getState, inspect, useStore } from '../store/store.ts';
import { useAnswer } from '../ui/use-answer.ts';
import type { Sighting } from './CauseEntry.tsx';
import { plainHint } from './wording.ts';

/** The first few are all that a repair looks at, and they stay the same while a large file is read on. */
const PROBLEMS_SENT = 20;

export function Repairs({ sighting: { fileId, layoutId, cause } }: { sighting: Sighting }) {
  const layout = useStore((state) =>
    layoutId === state.layoutId ? state.layout : state.library.find(({ id }) => id === layoutId)?.layout,
  );
  // While the card is open, the problems may be those of its draft.
  const isDraft = useStore(({ card }) => !!card);
  const hasOthers = useStore(({ files }) => files.length > 1);
  const asked = JSON.stringify({ ...cause, count: 0, problems: cause.problems.slice(0, PROBLEMS_SENT) });
  const answer = useAnswer(
    useCallback(
      async () =>
        layout && !isDraft
          ? { layout, repairs: await worker.repairs(fileId, layout, JSON.parse(asked) as Cause) }
          : undefined,
      [fileId, layout, asked, isDraft],
    ),
  );
  const takeUp = () => layoutId && switchTo(layoutId);
  function apply(repair: Repair) {
    takeUp();
    if (getState().layout !== answer?.layout) return;
    if (repair.isVariant) addVariant(repair.layout);
    else replaceLayout(repair.layout);
    // The button goes with its problem.
    document.querySelector<HTMLElement>('.problems')?.focus({ preventScroll: true });
  }
  const hint = answer?.repairs.length === 0 && plainHint(cause.problems[0]!);
  if (isDraft) return null;
  return (
    <div className="repairs">
      {hint && <p className="hint">{hint}</p>}
      {answer?.repairs.map((repair) => (
        <button key={repair.label} className="button small" onClick={() => apply(repair)}>
          {repair.label}
        </button>
      ))}
      {hasOthers && saysOtherKind(cause) && (
        <button className="button small" onClick={() => addLayoutFor(fileId)}>
          Make another layout for such files
        </button>
      )}
      {cause.severity !== 'note' && (
        <button
          className="button small quiet"
          onClick={() => {
            takeUp();
            inspect(cause.field);
          }}
        >
          {cause.field.length > 0 ? `Edit “${cause.field.at(-1)}”` : 'Edit the settings'}
        </button>
      )}
    </div>
  );
}
