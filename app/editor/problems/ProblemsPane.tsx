import { CircleCheck, Info } from 'lucide-react';
import { problemsIn } from '../files/verdicts.ts';
import { hasFields, layoutsInUse } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { classes, count, number } from '../ui/text.ts';
import { CauseEntry } from './CauseEntry.tsx';
import type { FileCause } from './file-cause.ts';
import { keyOf, useElsewhere } from './use-elsewhere.ts';
import './problems.css';

const MAX_CAUSES = 30;

export function ProblemsPane() {
  const isAllShown = useStore((state) => state.isAllShown);
  const view = useStore((state) => (state.isAllShown ? undefined : state.view));
  const fileId = useStore((state) => state.activeId!);
  const layoutId = useStore((state) => state.layoutId);
  const isReading = useStore((state) => (isAllShown ? layoutsInUse(state).length > 0 : hasFields(state)));
  const isChecking = useStore(({ checkProgress, verdicts }) => checkProgress !== undefined || verdicts.size === 0);
  const elsewhere = useElsewhere();
  const here = (view?.causes ?? []).map((cause) => [{ fileId, layoutId, cause }]);
  const verdicts = useStore((state) => state.verdicts);
  const counted = isAllShown ? [...verdicts.values()] : view ? [view] : [];
  const total = counted.reduce((sum, one) => sum + problemsIn(one), 0);
  return (
    <section className="pane" aria-label="Problems">
      <header className="pane-head">
        <h2>Problems{isAllShown && ' in all files'}</h2>
        {total > 0 && (
          <span className={classes('badge', counted.every(({ counts }) => counts.error === 0) && 'warning')}>
            {number(total)}
          </span>
        )}
      </header>
      <div className="pane-body problems" tabIndex={-1}>
        {view && view.converters.length > 0 && (
          <p className="all-clear">
            <Info /> The editor runs no converters, so the text of{' '}
            {view.converters.map((name) => `“${name}”`).join(', ')} is passed through.
          </p>
        )}
        {total === 0 && !isReading && (
          <p className="all-clear">
            <Info /> Once you name fields, whatever does not fit them is listed here.
          </p>
        )}
        {isReading && total === 0 && (isAllShown || view) && (
          <p className="all-clear">
            <CircleCheck className="ok" />{' '}
            {(view ? view.progress < 1 : isChecking)
              ? 'None so far.'
              : isAllShown
                ? 'None in any file.'
                : 'None in this file.'}
          </p>
        )}
        <Causes groups={here} isHere />
        {elsewhere.length > 0 && !isAllShown && <h3>In other files</h3>}
        <Causes groups={elsewhere} />
      </div>
    </section>
  );
}

function Causes({ groups, isHere = false }: { groups: FileCause[][]; isHere?: boolean }) {
  if (groups.length === 0) return null;
  return (
    <ul>
      {groups.slice(0, MAX_CAUSES).map((fileCauses) => (
        <CauseEntry key={fileCauses[0]!.layoutId + keyOf(fileCauses[0]!)} fileCauses={fileCauses} isHere={isHere} />
      ))}
      {groups.length > MAX_CAUSES && (
        <li className="all-clear">… and {count(groups.length - MAX_CAUSES, 'more cause')}.</li>
      )}
    </ul>
  );
}
