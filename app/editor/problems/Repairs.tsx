import { useCallback, useId } from 'react';
import { worker } from '../../worker/client.ts';
import type { Cause, Repair } from '../../worker/protocol.ts';
import { targetAt } from '../actions/edits.ts';
import { inspect } from '../fields/actions.ts';
import { addLayoutFor, addVariant, saysOtherKind } from '../layouts/alongside.ts';
import { showLayout } from '../layouts/library.ts';
import { openExamples } from '../model/examples.ts';
import { cardOf, filesOfLayout } from '../model/selectors.ts';
import { dispatch, getState, useStore } from '../model/store.ts';
import { singleClick } from '../ui/clicks.ts';
import { useAnswer } from '../ui/use-answer.ts';
import type { FileCause } from './file-cause.ts';
import { impactWords, plainHint } from './wording.ts';

/** A repair needs only the first few problems. They stay the same as a large file is read, so one request serves. */
const PROBLEMS_SENT = 20;

export function Repairs({ fileCause: { fileId, layoutId, cause } }: { fileCause: FileCause }) {
  const layout = useStore(({ layouts }) => layouts.get(layoutId!)?.present.layout);
  // While the card is open, the problems may be those of its draft.
  const isDraft = useStore((state) => !!cardOf(state));
  const hasOthers = useStore(({ files }) => files.length > 1);
  // After an edit, the problems on show are the old ones until the file is read again.
  const isStale = useStore(({ activeId, isAllShown, view, viewRevision, verdicts }) =>
    fileId === activeId && !isAllShown ? view?.revision !== viewRevision : !!verdicts.get(fileId)?.isStale,
  );
  const revision = useStore((state) => state.verdictRevision);
  const asked = JSON.stringify({ ...cause, count: 0, problems: cause.problems.slice(0, PROBLEMS_SENT) });
  const answer = useAnswer(
    useCallback(async () => {
      if (!layout || isDraft || isStale) return undefined;
      const repairs = await worker.repairs(
        fileId,
        layout,
        JSON.parse(asked) as Cause,
        filesOfLayout(getState(), layoutId!),
        openExamples(getState(), layoutId),
      );
      return repairs && { layout, revision, repairs };
    }, [fileId, layoutId, layout, asked, isDraft, isStale, revision]),
  );
  const isCurrent = answer?.layout === layout && answer?.revision === revision;

  /** Shows the cause's layout, so that Undo applies to it. */
  const takeUp = () => layoutId && showLayout(layoutId, fileId);
  function apply(repair: Repair) {
    takeUp();
    if (repair.isVariant) addVariant(layoutId!, repair.layout);
    else
      dispatch({
        type: 'edit',
        ...targetAt(cause.field),
        layoutId: layoutId!,
        base: answer!.layout,
        layout: repair.layout,
        undo: 'step',
      });
    // The pressed button vanishes with its problem, so the focus moves to the pane.
    document.querySelector<HTMLElement>('.problems')?.focus({ preventScroll: true });
  }

  const hint = answer?.repairs.length === 0 && plainHint(cause.problems[0]!);
  if (isDraft) return null;
  return (
    <div className="repairs" aria-busy={!!layout && !isCurrent}>
      {hint && <p className="hint">{hint}</p>}
      {layout && !answer && <p className="hint">Trying repairs on all the files…</p>}
      {answer?.repairs.map((repair) => (
        <RepairButton
          key={repair.label}
          label={repair.label}
          effect={impactWords(repair.impact, cause.code === 'more-data')}
          onApply={isCurrent ? () => apply(repair) : undefined}
        />
      ))}
      {hasOthers && (saysOtherKind(cause) || cause.code === 'missing-header') && (
        <button className="button small" onClick={() => void addLayoutFor(fileId)}>
          Make another layout for such files
        </button>
      )}
      {layout && cause.severity !== 'note' && (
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

/** Disabled while the repair's effect is being counted again. */
function RepairButton({
  label,
  effect,
  onApply,
}: {
  label: string;
  effect: string;
  onApply: (() => void) | undefined;
}) {
  const id = useId();
  return (
    <div className="repair">
      <button
        className="button small"
        aria-describedby={id}
        disabled={!onApply}
        onClick={onApply && singleClick(onApply)}
      >
        {label}
      </button>
      <span id={id} className="hint">
        {onApply ? effect : 'Counting…'}
      </span>
    </div>
  );
}
