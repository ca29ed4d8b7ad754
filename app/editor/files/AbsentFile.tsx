import { FileClock } from 'lucide-react';
import { commands } from '../commands.ts';
import type { OpenedFile } from '../model/state.ts';
import { useStore } from '../model/store.ts';
import { MAX_SAMPLE_MB } from '../storage/samples.ts';
import { bytesText, count } from '../ui/text.ts';

/** Shown in place of the grid, for a file that must be opened again. */
export function AbsentFile({ file: { name, size, source } }: { file: OpenedFile }) {
  const others = useStore(({ files }) => files.filter((file) => typeof file.source === 'string').length - 1);
  const reason =
    size > MAX_SAMPLE_MB * 2 ** 20
      ? `is too large to be kept in the browser (${bytesText(size)})`
      : 'was not kept in the browser';
  return (
    <div className="empty wide">
      <FileClock />
      <p role="alert">
        <b>{name}</b> {source === 'changed' ? 'has changed on disk' : reason}. Pick it again, or drop it here, and it
        takes its old place.
        {others > 0 && ` The same holds for ${count(others, 'other file')}.`}
      </p>
      <button className="button primary" onClick={commands.openFiles.run}>
        Open it again
      </button>
    </div>
  );
}
