import { ChevronRight, CircleAlert, Info, TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import type { Problem } from '../../worker/protocol.ts';
import { showProblem } from '../actions/selection.ts';
import { visit } from '../files/visit.ts';
import { fileOf, shownName, tellingFolder } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { count, number } from '../ui/text.ts';
import { Repairs } from './Repairs.tsx';
import type { FileCause } from './file-cause.ts';
import { placeAsTitle, placeOf, plainMessage } from './wording.ts';

const MAX_LISTED = 100;
const ICONS = {
  error: <CircleAlert role="img" aria-label="Error" />,
  warning: <TriangleAlert role="img" aria-label="Warning" />,
  note: <Info role="img" aria-label="Note" />,
};

/** One cause in the problems pane: its first problem, its repairs, and the other problems on request. */
export function CauseEntry({ fileCauses, isHere }: { fileCauses: FileCause[]; isHere: boolean }) {
  const [isOpen, setOpen] = useState(false);
  const [first, ...rest] = fileCauses
    .slice(0, MAX_LISTED)
    .flatMap(({ fileId, cause }) => cause.problems.map((problem) => ({ fileId, problem })));
  const { severity } = fileCauses[0]!.cause;
  const more = fileCauses.reduce((sum, { cause }) => sum + cause.count, -1);
  const others = fileCauses.length > 1 ? `, in ${count(fileCauses.length - 1, 'other file')}` : '';
  return (
    <li className={`cause ${severity}`}>
      {ICONS[severity]}
      <Place {...first!} isHere={isHere} />
      <Repairs fileCause={fileCauses[0]!} />
      {more > 0 && (
        <button className="others" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ChevronRight /> {number(more)} more like this{others}
        </button>
      )}
      {isOpen && more > 0 && (
        <ul>
          {rest.map((one, index) => (
            <li key={index}>
              <Place {...one} isHere={isHere} />
            </li>
          ))}
          {more > rest.length && (
            <li className="hint">
              {isHere ? `The first ${rest.length + 1} are listed.` : 'Open a file to see all of its own.'}
            </li>
          )}
        </ul>
      )}
    </li>
  );
}

function Place({ fileId, problem, isHere }: { fileId: number; problem: Problem; isHere: boolean }) {
  const fileName = useStore((state) => {
    const file = isHere ? undefined : fileOf(state, fileId);
    return file && tellingFolder(state, file) + shownName(file);
  });
  const { line, path } = problem;
  const place =
    line === undefined
      ? (fileName ?? 'In this file')
      : isHere
        ? placeAsTitle(problem)
        : `${fileName}, ${placeOf(problem)}`;
  const content = (
    <>
      <strong>{place}</strong> <code>{path}</code> <span className="message">{plainMessage(problem)}</span>
    </>
  );
  if (isHere && line === undefined) return <div className="problem">{content}</div>;
  return (
    <button
      className="problem"
      title={isHere ? undefined : plainMessage(problem)}
      onClick={() => (isHere ? showProblem(problem) : void visit(fileId, problem))}
    >
      {content}
    </button>
  );
}
