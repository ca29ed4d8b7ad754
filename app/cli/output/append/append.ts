// `--append`. The rows are gathered in a temporary file, and added at the end of the run: all together or not at all.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure } from '../../failure.ts';
import { systemPath } from '../../system/file-names.ts';
import { statsOf } from '../../system/identity.ts';
import { atExit, inScratch, removeAtExit, scratchPath } from '../../system/temporary.ts';
import { followLinks, writeFailure, type Destination } from '../destination.ts';
import { chunksFrom, sizeOf } from './bytes.ts';
import { checkRows, checkStart, missingLineEnd, type TableForm } from './fit.ts';
import { Journal } from './journal.ts';
import { takeLock } from './lock.ts';

/** A destination that appends on `commit`. It writes the head too, if the file is missing or empty at that moment. */
export async function appendTo(path: string, form: TableForm): Promise<Destination> {
  // Check the encoding and the header now as well, so that a mismatch does not show only after a long run.
  if (statsOf(path)) await whileLocked(path, (file) => checkStart(path, file, form));

  const draftPath = scratchPath();
  removeAtExit(draftPath);
  const draft = inScratch(() => fs.openSync(draftPath, 'wx+', 0o600));
  async function append(file: number, journal: Journal): Promise<void> {
    const isNew = sizeOf(file) === 0;
    if (!isNew && sizeOf(draft) === 0) return;
    checkStart(path, file, form);
    if (!isNew) await checkRows(path, file, draft, form);
    const lead = form.encode(isNew ? form.head : missingLineEnd(file));
    await journal.append(lead, chunksFrom(draft, 0));
  }
  return {
    write: (data) => inScratch(() => fs.writeFileSync(draft, data)),
    close() {},
    commit: () => whileLocked(path, append),
    async commitAfter(finish) {
      const isMissing = !statsOf(path);
      await whileLocked(path, async (file, journal) => {
        // Opening the file has created it, and a run that fails or is interrupted must not leave it empty.
        const removeIfEmpty = () => void (isMissing && sizeOf(file) === 0 && fs.rmSync(systemPath(followLinks(path))));
        const cancel = atExit(removeIfEmpty);
        let isAppended = false;
        try {
          isAppended = await finish(sizeOf(file) > 0 ? file : undefined);
          if (isAppended) await append(file, journal);
        } finally {
          cancel();
          if (!isAppended) removeIfEmpty();
        }
      });
    },
  };
}

/** Takes the lock, opens or creates the file, undoes any half append that a killed run left, and calls `work`. */
async function whileLocked(path: string, work: (file: number, journal: Journal) => unknown): Promise<void> {
  let release, file;
  try {
    const target = followLinks(path);
    release = await takeLock(hiddenBeside(target, 'lock'));
    file = fs.openSync(systemPath(target), 'a+');
    const journal = new Journal(hiddenBeside(target, 'journal'), target, file);
    journal.recover();
    await work(file, journal);
  } catch (error) {
    throw error instanceof Failure ? error : writeFailure(path, error);
  } finally {
    if (file !== undefined) fs.closeSync(file);
    await release?.();
  }
}

/**
 * The path of a hidden file beside `path`. The name is shortened, so a hash keeps it unique. The hash is of the
 * lower-case name, since some file systems ignore case.
 */
function hiddenBeside(path: string, extension: string): string {
  const name = basename(path);
  const hash = createHash('sha256').update(systemPath(name.toLowerCase())).digest('hex');
  return join(dirname(path), `.${name.slice(0, 40)}.${hash.slice(0, 8)}.${extension}`);
}
