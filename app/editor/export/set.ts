// Downloads the layouts in use as one set, with which the command writes the table that the editor merges.
import { worker } from '../../worker/client.ts';
import { ask } from '../actions/ask.ts';
import { layoutsToCombine } from '../combine/members.ts';
import { giveEachAWhen } from '../layouts/alongside.ts';
import { forWorker, titleOf } from '../model/selectors.ts';
import { getState, notify } from '../model/store.ts';
import { mergedStem, requestOf } from './data.ts';
import { downloadBlob } from './download.ts';

export async function downloadSet(): Promise<void> {
  const lines = await giveEachAWhen();
  const [, second] = layoutsToCombine(getState()).filter(({ present }) => !present.layout.when);
  if (second)
    return notify({
      tone: 'error',
      title: `The set cannot tell which files are for “${titleOf(second)}”`,
      lines: [...lines, 'Open a file of each kind, or say in the layout’s settings which files it is for.'],
    });
  const made = await ask(
    ({ verdictRevision }) => [verdictRevision],
    (state) =>
      worker.exportSet(
        requestOf(state, { format: 'csv', form: 'merged' }),
        state.layoutId,
        layoutsToCombine(state).map(forWorker),
      ),
  );
  if (!made) return;
  if ('faults' in made)
    return notify({
      tone: 'error',
      title: 'The layouts cannot be one set',
      lines: [`That is because ${made.faults[0]!.message}.`],
    });
  const name = `${mergedStem(getState()).replace(/\s+/g, '-')}.set.json`;
  downloadBlob(new Blob([`${JSON.stringify(made.set, null, 2)}\n`], { type: 'application/json' }), name);
  notify({ tone: 'info', title: `Give ${name} to the command with -l, or open it here`, lines });
}
