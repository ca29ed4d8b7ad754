import { expect, test, vi } from 'vitest';
import { worker, WorkerDied } from '../../worker/client.ts';
import { cardOf } from '../model/selectors.ts';
import { dispatch, getState } from '../model/store.ts';
import { openCard } from './card.ts';
import { prefetchProposals } from './prefetch.ts';
import { select } from './selection.ts';

vi.mock('../../worker/client.ts', () => ({ worker: { propose: vi.fn() }, WorkerDied: class extends Error {} }));

test('a proposal that died with its worker is asked for again by the card', async () => {
  const [cell, proposal] = [{ row: 0, col: 0 }, { shape: 'value' }];
  worker.propose.mockRejectedValueOnce(new WorkerDied()).mockResolvedValue(proposal);
  vi.useFakeTimers();
  prefetchProposals();
  dispatch({ type: 'open-files', opened: [{ id: 1 }] });
  dispatch({ type: 'show-file', fileId: 1 });
  dispatch({ type: 'match-file', wanted: getState().wanted, isKnown: true });
  const grid = { isComplete: true, rows: 1, split: { by: 'none' } };
  dispatch({ type: 'take-view', view: { revision: getState().viewRevision, grid } });
  select({ anchor: cell, focus: cell });
  await vi.runAllTimersAsync();
  expect(worker.propose).toHaveBeenCalledOnce();
  openCard();
  await vi.runAllTimersAsync();
  expect(cardOf(getState()).proposal).toBe(proposal);
});
