import { useCallback, type KeyboardEvent } from 'react';
import { checkWords, hasChecks, isProved } from '../../engine/layout/proof.ts';
import { worker } from '../../worker/client.ts';
import type { Yield } from '../../worker/protocol.ts';
import { showOffers, takeOffer } from '../actions/offers.ts';
import { focusGrid } from '../commands.ts';
import { filesOfLayout, hasFields, layoutOf } from '../model/selectors.ts';
import type { Offers } from '../model/state.ts';
import { dispatch, getState } from '../model/store.ts';
import { classes, count, number } from '../ui/text.ts';
import { useAnswer } from '../ui/use-answer.ts';
import { focusAfterMenu } from '../ui/focus.ts';
import './offer.css';

interface Change {
  before: Yield | undefined;
  after: Yield;
}

function changeWords({ before, after: { records, errors, checks } }: Change): string {
  const was = (now: number, then: number | undefined) =>
    then === undefined || then === now ? '' : ` instead of ${number(then)}`;
  const problems = errors > 0 ? count(errors, 'problem') : 'no problems';
  const proof = hasChecks(checks) ? `; ${isProved(checks, errors) ? 'proved: ' : ''}${checkWords(checks)}` : '';
  return `${count(records, 'record')}${was(records, before?.records)}, ${problems}${was(errors, before?.errors)}${proof}.`;
}

function cancel(): void {
  dispatch({ type: 'leave-mode', kind: 'offer' });
  focusGrid();
}

/** What an action would do. The grid and the preview show the chosen layout meanwhile. */
export default function OfferBar({ mode: { title, offers, chosen } }: { mode: Offers }) {
  const offer = offers[chosen]!;
  const answer = useAnswer(
    useCallback(async () => {
      const state = getState();
      const changeIn = async (ids: number[]): Promise<Change> => ({
        before: hasFields(state) ? await worker.yieldOf(layoutOf(state), ids) : undefined,
        after: await worker.yieldOf(offer.layout, ids),
      });
      const others = filesOfLayout(state, state.layoutId).filter((id) => id !== state.activeId);
      return { offer, here: await changeIn([state.activeId!]), elsewhere: await changeIn(others) };
    }, [offer]),
  );
  const changes = answer ? [answer.here, answer.elsewhere] : [];

  function apply() {
    takeOffer(offer);
    focusGrid();
  }
  function onKeyDown({ key, target }: KeyboardEvent) {
    if (key === 'Escape') cancel();
    if (key === 'Enter' && target instanceof HTMLInputElement) apply();
  }

  return (
    <div
      className="offer-bar"
      role="alertdialog"
      aria-label={title}
      aria-busy={answer?.offer !== offer}
      onKeyDown={onKeyDown}
    >
      <strong>{title}</strong>
      {offers.map(({ words }, index) => (
        <label key={words}>
          <input
            type="radio"
            name="offer"
            hidden={offers.length === 1}
            checked={index === chosen}
            onChange={() => showOffers(title, offers, index)}
          />
          {words}
        </label>
      ))}
      <div className="foot">
        <div aria-live="polite">
          {changes.map(
            (change, index) =>
              change.after.files > 0 && (
                <p key={index} className={classes(change.after.errors > (change.before?.errors ?? 0) && 'worse')}>
                  {index === 0 ? 'This file' : count(change.after.files, 'other file')}: {changeWords(change)}
                </p>
              ),
          )}
        </div>
        <button className="button small" onClick={cancel}>
          Cancel
        </button>
        <button ref={focusAfterMenu} className="button small primary" onClick={apply}>
          Apply
        </button>
      </div>
    </div>
  );
}
