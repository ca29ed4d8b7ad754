import { FileDown } from 'lucide-react';
import { useEffect, useState, type ChangeEvent } from 'react';
import { notifyOfFailure } from '../actions/ask.ts';
import { IDS } from '../commands.ts';
import { useStore } from '../model/store.ts';
import { count } from '../ui/text.ts';
import { droppedFiles, pickedFiles } from './folders.ts';
import { openFiles, openLayout, stopOpening } from './opening.ts';
import './files.css';

const SLOW_TO_OPEN = 100;

/** Takes the input's files and empties it, so that the same file can be chosen again. */
function take({ currentTarget }: ChangeEvent<HTMLInputElement>): File[] {
  const files = [...(currentTarget.files ?? [])];
  currentTarget.value = '';
  return files;
}

/** The pickers behind the Open commands, and the whole page as a place to drop files. */
export function FileInputs() {
  const isOver = useFileDrop();
  const { done, total } = useStore((state) => state.opening) ?? { done: 0, total: 0 };
  return (
    <>
      <input
        id={IDS.files}
        type="file"
        aria-label="Open files"
        multiple
        hidden
        onChange={(event) => void openFiles(take(event))}
      />
      <input
        id={IDS.folder}
        type="file"
        aria-label="Open folder"
        {...{ webkitdirectory: '' }}
        hidden
        onChange={(event) => void openFiles(pickedFiles(take(event)))}
      />
      <input
        id={IDS.layout}
        type="file"
        aria-label="Open layout"
        accept=".json,application/json"
        hidden
        onChange={(event) => take(event).forEach((file) => void openLayout(file))}
      />
      {total > SLOW_TO_OPEN && (
        <div className="notice">
          <label className="meter">
            Opening {count(total, 'file')} <progress value={done} max={total} />
          </label>
          <button className="button small" onClick={stopOpening}>
            Cancel
          </button>
        </div>
      )}
      {isOver && (
        <div className="drop-cover">
          <FileDown />
          Drop to open
        </div>
      )}
    </>
  );
}

function useFileDrop(): boolean {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragleave' | 'dragover' | 'drop', handle?: (transfer: DataTransfer) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle?.(event.dataTransfer);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragenter', () => setDepth((now) => now + 1));
    on('dragleave', () => setDepth((now) => Math.max(0, now - 1)));
    on('dragover');
    on('drop', (transfer) => {
      setDepth(0);
      droppedFiles(transfer).then(openFiles, notifyOfFailure);
    });
    return () => listening.abort();
  }, []);
  return depth > 0;
}
