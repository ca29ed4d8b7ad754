import { expect, test, vi } from 'vitest';
import { worker, WorkerDied } from '../../worker/client.ts';
import { askAhead } from './ahead.ts';
import { openCard } from './card.ts';
import { getState, setState } from './store.ts';

vi.mock('../../worker/client.ts', () => ({ worker: { propose: vi.fn() }, WorkerDied: class extends Error {} }));

test('a proposal that died with its worker is asked for again by the card', async () => {
  const [cell, proposal] = [{ row: 0, col: 0 }, { shape: 'value' }];
  worker.propose.mockRejectedValueOnce(new WorkerDied()).mockResolvedValue(proposal);
  vi.useFakeTimers();
  askAhead();
  setState({
    view: { grid: { isComplete: true, rows: 1, split: { by: 'none' } } },
    selection: { anchor: cell, focus: cell },
  });
  await vi.runAllTimersAsync();
  openCard();
  await vi.runAllTimersAsync();
  expect(getState().card.proposal).toBe(proposal);
});
