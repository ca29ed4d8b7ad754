// Finds files that repeat the rows of another open file: second downloads and exact copies.
import { groupBy } from '../../engine/layout/collections.ts';
import { worker } from '../../worker/client.ts';
import { shownPath } from '../model/selectors.ts';
import type { Notice, OpenedFile } from '../model/state.ts';
import { dispatch, getState } from '../model/store.ts';
import { count, someOf } from '../ui/text.ts';
import { closeWithNotice } from './showing.ts';

/** What a browser or a file manager adds to a name that is taken: `jan (1).csv`, `jan - Copy.csv`, `jan copy 2.csv`. */
const COPY_MARK = /( ?\(\d+\)|( -)? copy( \(?\d+\)?)?)(?=(\.[^.]*)?$)/i;
const MAX_COMPARED = 100;

/** Asks whether `jan (1).csv` replaces `jan.csv`. Lines are compared too, as a bank may reuse a name each month. */
export async function findSecondDownloads(added: Set<number>): Promise<void> {
  const readable = getState().files.filter(({ source }) => source instanceof File);
  const groups = groupBy(readable, ({ folder, name }) => folder + name.replace(COPY_MARK, ''));
  for (const group of groups.values()) {
    if (!group.some(({ id }) => added.has(id)) || group.every(({ name }) => name === group[0]!.name)) continue;
    const byAge = group
      .sort((a, b) => a.lastModified! - b.lastModified! || a.name.length - b.name.length)
      .slice(-MAX_COMPARED);
    const later = await worker.laterVersions(byAge.map(({ source }) => source as File));
    for (const [index, older] of byAge.entries()) {
      const newer = byAge[later[index]!];
      if (newer && (added.has(older.id) || added.has(newer.id)))
        dispatch({ type: 'doubt-version', fileId: newer.id, mayReplace: older.id });
    }
  }
}

/** A notice of added files that equal another. Both stay open, since two instruments may well write the same data. */
export function equalFilesNotice(added: Set<number>): Notice | undefined {
  const firsts = new Map<string | undefined, OpenedFile>();
  const copies: OpenedFile[] = [];
  for (const file of getState().files) {
    const first = firsts.get(file.digest);
    if (!first) firsts.set(file.digest, file);
    else if (added.has(file.id) && file.mayReplace !== first.id && first.mayReplace !== file.id) copies.push(file);
  }
  if (copies.length === 0) return undefined;
  return {
    tone: 'info',
    title: `${count(copies.length, 'file')} ${copies.length === 1 ? 'has' : 'have'} the same contents as another`,
    lines: someOf(copies.map((file) => `${shownPath(file)} equals ${shownPath(firsts.get(file.digest)!)}.`)),
    action: { label: copies.length === 1 ? 'Close it' : 'Close them', run: () => closeWithNotice(copies) },
  };
}
