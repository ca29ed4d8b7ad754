// What the Export menu and its dialogs ask of the worker.
import { gatheringPart, type Part } from '../../engine/combine/parts.ts';
import { SharedTable } from '../../engine/combine/shared-table.ts';
import { LayoutError } from '../../engine/layout/error.ts';
import { compile, compileWithInputs } from '../choosing.ts';
import { checkLayout, orFaults } from '../intake.ts';
import { Lane } from '../job.ts';
import type { OpenFile } from '../open-file.ts';
import type { LayoutInUse } from '../protocol.ts';
import { membersOf, partsOf, partsRequestOf } from './options.ts';
import { mergePreviewOf, previewOf, type Shown } from './preview.ts';
import type { ExportRequest } from './protocol.ts';
import { runExport } from './run.ts';
import { setOf } from './set.ts';
import { removeOldSpools, Spool } from './spool.ts';

const TELL_MS = 100;

class Cancelled extends Error {}

type Owners = ReadonlyMap<number, string | undefined>;

export function exportApi(files: ReadonlyMap<number, OpenFile>) {
  const previews = new Lane();
  let isCancelled = false;
  const tidy = () => void removeOldSpools().catch(() => {});
  tidy();
  const shownOf = (request: ExportRequest, parts: Map<string, Part>, owners: Owners) =>
    request.files.flatMap(({ id, name }): Shown[] => {
      const [file, part] = [files.get(id)?.file, parts.get(owners.get(id) ?? '')];
      return file && part ? [{ name, file, part }] : [];
    });
  return {
    /** Returns undefined if the export is cancelled. */
    async export(request: ExportRequest, layoutId: string, layouts: LayoutInUse[], tell: (share: number) => void) {
      const all = await compileWithInputs(layouts);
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
        return error instanceof Cancelled ? undefined : faultsOrThrow(error);
      }
    },

    cancelExport: () => void (isCancelled = true),

    /** Previews the export from file `id` on. `owners` has the id of each file's layout. */
    async exportPreview(request: ExportRequest, layoutId: string, layouts: LayoutInUse[], owners: Owners, id: number) {
      const all = await compileWithInputs(layouts);
      const planned = orFaults(() => ({
        parts: partsOf(
          request,
          all.find((one) => one.id === layoutId)!,
          all,
        ),
      }));
      if ('faults' in planned) return planned;
      const shown = shownOf(request, planned.parts, new Map(owners).set(id, layoutId));
      const first = shown.find(({ file }) => file === files.get(id)?.file) ?? shown[0];
      if (!first) return { text: '', problem: undefined };
      return previewOf(previews, request, [first, ...shown.filter((one) => one !== first)]).catch(faultsOrThrow);
    },

    /** What these layouts make of all their files, as one table. They may be faulty. */
    async mergePreview(request: ExportRequest, layouts: LayoutInUse[], owners: Owners) {
      for (const { id, layout } of layouts) {
        const checked = checkLayout(layout);
        if ('faults' in checked) return { faults: checked.faults, layoutId: id };
      }
      const members = (await compileWithInputs(layouts)).map((one) => ({ ...one, choice: {} }));
      const planned = orFaults(() => ({ table: new SharedTable(members, partsRequestOf(request)) }));
      if ('faults' in planned) return { faults: planned.faults, layoutId: undefined };
      const parts = new Map(members.map(({ id, plan }, at) => [id, gatheringPart(plan, planned.table, at)]));
      const shown = shownOf(request, parts, owners);
      return shown.length > 0 ? mergePreviewOf(previews, parts, shown) : undefined;
    },

    /** `layouts` are those that have files. */
    exportSet(request: ExportRequest, layoutId: string, layouts: LayoutInUse[]) {
      const all = compile(layouts);
      const own = all.find(({ id }) => id === layoutId) ?? all[0]!;
      return orFaults(() => ({
        set: setOf(
          membersOf(request, own, all),
          all.map(({ id }) => id),
        ),
      }));
    },
  };
}

function faultsOrThrow(error: unknown) {
  if (error instanceof LayoutError) return { faults: error.faults };
  throw error;
}
