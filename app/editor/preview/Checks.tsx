import { CircleCheck, CircleDashed, CircleX, ShieldCheck } from 'lucide-react';
import { checkWords, checkWordsInFull, isProved, totalOf } from '../../engine/layout/proof.ts';
import { descendants, fieldTree } from '../../engine/layout/tree.ts';
import type { CheckResult } from '../../worker/protocol.ts';
import { showProblem } from '../actions/selection.ts';
import { inspect } from '../fields/actions.ts';
import { layoutOf } from '../model/selectors.ts';
import { dispatch, useStore } from '../model/store.ts';
import { placeAsTitle, placeOf } from '../problems/wording.ts';
import { classes } from '../ui/text.ts';

const WHY_NOT_MADE =
  'A check is not made where a value that it needs is empty or bad, as the balance before the first row is.';

/** Below the preview: how each check of the layout fares in this file. */
export function Checks() {
  const view = useStore((state) => state.view);
  const layout = useStore(layoutOf);
  if (!view?.result || view.checks.length === 0) return null;
  const total = totalOf(view.checks);
  const isDone = view.progress === 1;
  const proved = isDone && isProved(total, view.counts.error);
  const reason = total.failed === 0 && total.held > 0 ? ', but the file has other problems' : '';
  const partial = descendants(fieldTree(layout)).find(({ field }) => field.each && field.complete === false);
  return (
    <section className={classes('checks', proved && 'proved')} aria-label="Checks">
      <p aria-live={isDone ? 'polite' : 'off'}>
        {proved && <ShieldCheck />}
        <span>
          <strong>{!isDone ? 'So far' : proved ? 'Proved' : 'Not proved'}:</strong> {checkWordsInFull(total)}
          {isDone && !proved && reason}
          {proved && partial && `. “${partial.field.name}” reads only a part of the data, and only that is proved.`}
        </span>
      </p>
      <ul>
        {view.checks.map((check) => (
          <CheckLine key={[...check.field, check.index].join('\n')} check={check} />
        ))}
      </ul>
    </section>
  );
}

function edit({ field }: CheckResult): void {
  dispatch({ type: 'fold-section', title: 'Checks', isOpen: true });
  inspect(field);
}

function CheckLine({ check }: { check: CheckResult }) {
  const { name, held, failed, first } = check;
  const Icon = failed > 0 ? CircleX : held > 0 ? CircleCheck : CircleDashed;
  return (
    <li className={failed > 0 ? 'failed' : held > 0 ? 'held' : undefined}>
      <Icon />
      <button className="name" title="Edit the check" onClick={() => edit(check)}>
        {name} <span title={check.notMade > 0 ? WHY_NOT_MADE : undefined}>{checkWords(check, true)}</span>
      </button>
      {first && (
        <button className="first" disabled={first.line === undefined} onClick={() => showProblem(first)}>
          {first.line !== undefined && <b>{failed > 1 ? `First at ${placeOf(first)}` : placeAsTitle(first)}: </b>}
          {first.message.replace(/^Expected “.*?” to hold, but /s, '')}
        </button>
      )}
    </li>
  );
}
