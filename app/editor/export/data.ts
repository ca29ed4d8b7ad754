// Exports data to a download or to the clipboard, and then shows a notice of any problems.
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { callback, worker } from '../../worker/client.ts';
import type { Exported, ExportRequest } from '../../worker/protocol.ts';
import { notifyOfFailure } from '../actions/ask.ts';
import { overlapsOf, rowsIn } from '../combine/overlaps.ts';
import { filesToMerge, layoutsToMerge } from '../model/second-files.ts';
import { activeFile, fileInUse, forWorker, layoutOf, layoutsInUse, shownPath } from '../model/selectors.ts';
import type { Notice, State } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { copyText } from '../ui/clipboard.ts';
import { withoutExtension } from '../ui/text.ts';
import { downloadBlob } from './download.ts';
import { noticeOf } from './outcome.ts';

type Asked = Omit<ExportRequest, 'files'>;

const MAX_COPIED_BYTES = 2 ** 25;

const filesOf = (state: State, { form }: Pick<Asked, 'form'>) =>
  form === 'single' ? [activeFile(state)!] : filesToMerge(state);

export const requestOf = (state: State, asked: Asked): ExportRequest => ({
  ...asked,
  files: filesOf(state, asked).map((file) => ({ ...fileInUse(file), name: shownPath(file) })),
});

/** The layouts in use, with `layout` in place of the one on screen. */
export const layoutsWith = (state: State, layout: Layout) =>
  layoutsInUse(state)
    .map(forWorker)
    .map((one) => (one.id === state.layoutId ? { ...one, layout } : one));

/** How many files a merge would take: in all, and of the layout on screen. Unchecked files count as that layout's. */
export function mergedCounts(state: State): { all: number; own: number } {
  const owners = filesToMerge(state)
    .filter(({ source }) => source instanceof File)
    .map(({ id }) => (state.verdicts.has(id) ? state.verdicts.get(id)!.layoutId : state.layoutId));
  return { all: owners.filter(Boolean).length, own: owners.filter((id) => id === state.layoutId).length };
}

export const cancelExport = () => void worker.cancelExport().catch(notifyOfFailure);

async function run(state: State, asked: Asked, layout: Layout): Promise<Exported | undefined> {
  const layouts = layoutsWith(state, layout);
  // The file on screen may have no layout, and the others can be merged all the same.
  const eligible = asked.form === 'single' ? layouts : layoutsToMerge(state);
  const { id: layoutId } = eligible.find(({ id }) => id === state.layoutId) ?? eligible[0]!;
  const report = (exporting: number | undefined) => dispatch({ type: 'report-exporting', exporting });
  let isDone = false;
  report(0);
  try {
    const answer = await worker.export(
      requestOf(state, asked),
      layoutId,
      layouts,
      callback((share: number) => isDone || report(share)),
    );
    if (answer && 'faults' in answer) {
      const lines = [`That is because ${answer.faults[0]!.message}.`];
      const title = asked.form === 'merged' ? 'The files cannot be one table' : 'The data cannot be exported';
      return void notify({ tone: 'error', title, lines });
    }
    if (answer) dispatch({ type: 'note-output', layoutId, digest: answer.digest });
    return answer;
  } catch (error) {
    notifyOfFailure(error);
  } finally {
    isDone = true;
    report(undefined);
  }
}

/** The name for an export of several files: their common folder, or else “jan and others” after the first file. */
export function mergedStem(state: State): string {
  const files = filesToMerge(state);
  const folders = files[0]!.folder.split('/');
  const depth = folders.findLastIndex((_, at) =>
    files.every(({ folder }) => folder.startsWith(`${folders.slice(0, at + 1).join('/')}/`)),
  );
  return /[^.]/.test(folders[depth] ?? '') ? folders[depth]! : `${withoutExtension(files[0]!.name)} and others`;
}

/** How many rows of a merged table are there twice, because their files overlap. */
async function repeatedIn(state: State, { form, isOwnOnly }: Pick<Asked, 'form' | 'isOwnOnly'>, { dropped }: Exported) {
  if (form !== 'merged' || dropped > 0) return 0;
  const overlaps = await overlapsOf(state);
  return rowsIn(overlaps.filter(({ layoutId }) => !isOwnOnly || layoutId === state.layoutId));
}

export async function downloadData(asked: Asked): Promise<void> {
  const state = getState();
  const exported = await run(state, asked, layoutOf(state));
  if (!exported) return;
  const sample = asked.form === 'single' ? activeFile(state)!.name : undefined;
  // A CSV export of `jan.csv` is named `jan.data.csv`, so that it is not mistaken for the sample.
  const isTwin = sample?.toLowerCase().endsWith(`.${exported.extension}`);
  const name = [
    sample ? withoutExtension(sample) : mergedStem(state),
    (asked.export ?? asked.select) || (isTwin && 'data'),
    exported.extension,
  ]
    .filter(Boolean)
    .join('.');
  downloadBlob(exported.blob, name);
  // Called even with no notice, to clear the notice of an earlier export.
  notify(noticeOf(name, exported, filesOf(state, asked), await repeatedIn(state, asked, exported)));
}

export function copyTable(asked: Omit<Asked, 'format'>, layout = layoutOf(getState())): void {
  const state = getState();
  const files = filesOf(state, asked);
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_COPIED_BYTES)
    return notify({ tone: 'error', title: 'That is too much to copy', lines: ['Download it as an Excel workbook.'] });
  let notice: Notice | undefined;
  const text = run(state, { ...asked, format: 'tsv' }, layout).then(async (exported) => {
    notice = exported && noticeOf('The copied table', exported, files, await repeatedIn(state, asked, exported));
    return exported?.blob.text();
  });
  copyText(text, () => notify(notice ?? { tone: 'info', title: 'Copied. Paste it into your spreadsheet.' }));
}
