import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { Problem } from '../../worker/protocol.ts';
import { showProblem } from '../store/selection.ts';
import { useStore } from '../store/store.ts';
import { classes, count, number } from '../ui/text.ts';
import './problems.css';

const MOST_SHOWN = 200;

export function ProblemsPane() {
  const view = useStore((state) => state.view);
  const total = view ? view.counts.error + view.counts.warning : 0;
  const shown = view?.causes.flatMap(({ problems }) => problems).slice(0, MOST_SHOWN) ?? [];
  return (
    <section className="pane" aria-label="Problems">
      <header className="pane-head">
        <h2>Problems</h2>
        {total > 0 && (
          <span className={classes('badge', view!.counts.error > 0 ? 'error' : 'warning')}>{number(total)}</span>
        )}
      </header>
      <div className="pane-body problems">
        {view && view.converters.length > 0 && (
          <p className="all-clear">
            <Info /> The editor runs no converters, so the text of{' '}
            {view.converters.map((name) => `“${name}”`).join(', ')} is passed through.
          </p>
        )}
        {view && total === 0 && (
          <p className="all-clear">
            <CircleCheck className="ok" /> {view.progress < 1 ? 'None so far.' : 'None in this file.'}
          </p>
        )}
        <ul>
          {shown.map((problem, index) => (
            <li key={index}>
              <Entry problem={problem} />
            </li>
          ))}
        </ul>
        {total > shown.length && (
          <p className="all-clear">… and {count(total - shown.length, 'more problem')} like these.</p>
        )}
      </div>
    </section>
  );
}

function Entry({ problem }: { problem: Problem }) {
  const { severity, line, path, message, hint } = problem;
  const content = (
    <>
      {severity === 'error' ? (
        <CircleAlert aria-label="Error" role="img" />
      ) : (
        <TriangleAlert aria-label="Warning" role="img" />
      )}
      <span className="place">
        <strong>{line === undefined ? 'In this file' : `Line ${number(line)}`}</strong> <code>{path}</code>
      </span>
      <span className="message">{message}</span>
      {hint && <span className="message hint">{hint}</span>}
    </>
  );
  return line === undefined ? (
    <div className={`problem ${severity}`}>{content}</div>
  ) : (
    <button className={`problem ${severity}`} onClick={() => showProblem(problem)}>
      {content}
    </button>
  );
}
