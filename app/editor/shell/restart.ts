import { whenWorkerDies } from '../../worker/client.ts';
import { dispatch, notify } from '../model/store.ts';

const MAX_IN_A_MINUTE = 3;

/** The page holds all the work, so a new worker needs only to be handed the files. */
export function restartWorkerOnDeath(): void {
  const deaths: number[] = [];
  whenWorkerDies((restart) => {
    function run() {
      restart();
      dispatch({ type: 'restart-worker' });
    }
    deaths.push(Date.now());
    if (deaths.filter((time) => time > Date.now() - 60_000).length > MAX_IN_A_MINUTE) {
      const lines = [
        'Your layout is kept, and can be exported. Undo the last change, or close the file, and try again.',
      ];
      return notify({ tone: 'error', title: 'The reader keeps stopping', lines, action: { label: 'Try again', run } });
    }
    run();
    notify({ tone: 'info', title: 'The reader stopped, and was started again', lines: ['Your work is as it was.'] });
  });
}
