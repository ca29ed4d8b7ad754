import { Files, SearchX } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { isProved, totalOf } from '../../engine/layout/proof.ts';
import { OverlapBar } from '../combine/OverlapBar.tsx';
import { LayoutsInUse } from '../layouts/LayoutsInUse.tsx';
import { layoutsInUse, shownPath, titleOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { Empty } from '../ui/controls.tsx';
import { count, number } from '../ui/text.ts';
import { FileList, type Line } from './FileList.tsx';
import { closeWithNotice } from './showing.ts';
import { checkFiles, needsVerdict, problemsIn, stopChecking } from './verdicts.ts';
import './all-files.css';

const needsCare = ({ file, verdict }: Line) =>
  typeof file.source === 'string' || file.mayReplace !== undefined || (!!verdict && problemsIn(verdict) > 0);

export default function AllFiles() {
  const files = useStore((state) => state.files);
  const verdicts = useStore((state) => state.verdicts);
  const layouts = useStore(useShallow(layoutsInUse));
  const [sought, setSought] = useState('');
  const [isNarrowed, setNarrowed] = useState(false);
  const all = useMemo(() => files.map((file): Line => ({ file, verdict: verdicts.get(file.id) })), [files, verdicts]);
  const failing = all.filter(needsCare);
  const lines = (isNarrowed ? failing : all).filter(({ file }) =>
    shownPath(file).toLowerCase().includes(sought.toLowerCase()),
  );
  return (
    <section className="pane all-files" aria-label="All files">
      <header className="pane-head">
        <div className="switch" role="group" aria-label="Which files to list">
          <button aria-pressed={!isNarrowed} onClick={() => setNarrowed(false)}>
            All
          </button>
          <button aria-pressed={isNarrowed} onClick={() => setNarrowed(true)}>
            With problems {number(failing.length)}
          </button>
        </div>
        <input
          className="text-box"
          type="search"
          aria-label="Find a file"
          placeholder="Find a file"
          value={sought}
          onChange={({ target }) => setSought(target.value)}
        />
        <button
          className="button small"
          disabled={lines.length === 0}
          onClick={() => closeWithNotice(lines.map(({ file }) => file))}
        >
          {lines.length === all.length ? 'Close all' : `Close these ${number(lines.length)}`}
        </button>
      </header>
      {layouts.length > 0 ? (
        <Summary lines={all} failing={failing.length} />
      ) : (
        <p className="summary">
          <Files /> Open a file and name its fields. Each of the others is then read the same way.
        </p>
      )}
      <OverlapBar />
      <LayoutsInUse />
      {lines.length > 0 ? (
        <FileList lines={lines} titles={new Map(layouts.map((one) => [one.id, titleOf(one)]))} />
      ) : (
        <Empty icon={<SearchX />}>{sought === '' ? 'No file has a problem.' : 'No file has that in its name.'}</Empty>
      )}
    </section>
  );
}

function Summary({ lines, failing }: { lines: Line[]; failing: number }) {
  const progress = useStore((state) => state.checkProgress);
  const verdicts = useStore((state) => state.verdicts);
  const left = lines.filter(({ file }) => needsVerdict(file, verdicts)).length;
  const records = lines.reduce((sum, { verdict }) => sum + (verdict?.records ?? 0), 0);
  const proved = lines.filter(
    ({ verdict }) => verdict && isProved(totalOf(verdict.checks), verdict.counts.error),
  ).length;
  const hasAnyCheck = lines.some(({ verdict }) => verdict?.checks.length);
  const checked = `${number(lines.length - left)} of ${count(lines.length, 'file')} read`;
  const whole = `${count(lines.length, 'file')}, ${count(records, 'record')}: ${failing > 0 ? `${number(failing)} with problems` : 'no problems'}${hasAnyCheck ? `, ${number(proved)} proved` : ''}`;
  return (
    <div className="summary">
      <p className={left + failing === 0 ? 'ok' : undefined} aria-live={left === 0 ? 'polite' : 'off'}>
        {left > 0 ? checked : whole}
      </p>
      {progress !== undefined && <progress aria-label="Reading the files" value={progress} />}
      {left > 0 && (
        <button className="button small" onClick={() => (progress === undefined ? void checkFiles() : stopChecking())}>
          {progress === undefined ? 'Read the rest' : 'Cancel'}
        </button>
      )}
    </div>
  );
}
