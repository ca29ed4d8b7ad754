import type { ReactNode } from 'react';
import type { Unfinished } from '../../worker/protocol.ts';
import { Chooser } from '../ui/controls.tsx';
import { number } from '../ui/text.ts';
import type { ListChoice } from './use-list.ts';

/** Above a table or chart: which list it shows, and its own controls. */
export function ListBar({ choice, children }: { choice: ListChoice; children?: ReactNode }) {
  const { path, offered, titleOf, show } = choice;
  const title = titleOf(path);
  return (
    <div className="list-bar">
      {offered.length > 1 ? (
        <Chooser
          label={`List: ${title}`}
          options={offered.map((found, index) => ({ id: String(index), label: titleOf(found.path) }))}
          chosen={String(offered.findIndex((found) => found.path === path))}
          onChoose={(id) => show(offered[Number(id)]!.path)}
        >
          <span>{title}</span>
        </Chooser>
      ) : (
        <strong>{title}</strong>
      )}
      {children}
    </div>
  );
}

/** Below a table or chart: the worker's progress, and notes on what is shown. */
export function ListNote({ unfinished, children }: { unfinished: Unfinished | undefined; children: ReactNode }) {
  return (
    <div className="list-note">
      {unfinished && (
        <label>
          {unfinished.doing}…
          <progress value={unfinished.progress} />
        </label>
      )}
      {children}
    </div>
  );
}

export const limitText = (cutAt: number, noun: string) => `only the first ${number(cutAt)} ${noun}`;
