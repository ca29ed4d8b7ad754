// What the Export menu and its dialog ask of the worker.
import { LayoutError } from '../../engine/layout/error.ts';
import { compile } from '../choosing.ts';
import { Lane } from '../job.ts';
import type { OpenFile } from '../open-file.ts';
import type { LayoutInUse } from '../protocol.ts';
import { isJsonArray, startOfArray } from './json-array.ts';
import { partsOf } from './options.ts';
import { previewOf } from './preview.ts';
import type { ExportRequest } from './protocol.ts';
import { runExport } from './run.ts';
import { removeOldSpools, Spool } from './spool.ts';

const TELL_MS = 100;

class Cancelled extends Error {}

export function exportApi(files: ReadonlyMap<number, OpenFile>) {
  const previews = new Lane();
  let isCancelled = false;
  const tidy = () => void removeOldSpools().catch(() => {});
  tidy();
  return {
    /** Returns undefined if the export is cancelled. */
    async export(request: ExportRequest, layoutId: string, layouts: LayoutInUse[], tell: (share: number) => void) {
      const all = compile(layouts);
      const sources = request.files.map((one) => ({ ...one, file: files.get(one.id) }));
      const total = sources.reduce((sum, { file }) => sum + (file?.file.size ?? 0), 1);
      const spool = new Spool();
      let [share, due] = [0, 0];
      function onProgress(bytes: number) {
        if (isCancelled) throw new Cancelled();
        share = Math.max(share, Math.min(1, bytes / total));
        if (performance.now() < due) return;
        tell(share);
        due = performance.now() + TELL_MS;
      }
      isCancelled = false;
      tidy();
      try {
        return await runExport(
          request,
          sources,
          { own: all.find(({ id }) => id === layoutId)!, all },
          spool,
          onProgress,
        );
      } catch (error) {
        await spool.discard();
        if (error instanceof LayoutError) return { faults: error.faults };
        if (!(error instanceof Cancelled)) throw error;
      }
    },

    cancelExport: () => void (isCancelled = true),

    /** Previews the export of file `id`, whose layout is `layouts[0]`. The others add columns to a merged table. */
    async exportPreview(request: ExportRequest, layouts: LayoutInUse[], id: number) {
      const [file, name] = [files.get(id)?.file, request.files.find((one) => one.id === id)?.name ?? ''];
      try {
        const used = compile(layouts);
        const { plan, optionsFor } = partsOf(request, used[0]!, used).parts.get(used[0]!.id)!;
        if (!file) return { text: '', problem: undefined };
        const preview = await previews.run(file, previewOf(plan, optionsFor(name), file.name));
        return preview && 'text' in preview && isJsonArray(request)
          ? { ...preview, text: startOfArray(preview.text) }
          : preview;
      } catch (error) {
        if (error instanceof LayoutError) return { faults: error.faults };
        throw error;
      }
    },
  };
}
