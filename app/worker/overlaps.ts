// Looks for rows that the open files of each layout share.
import { OverlapFinder } from '../engine/infer/matching/overlap.ts';
import { compile } from './choosing.ts';
import { Lane } from './job.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type FileOverlap, type LayoutInUse } from './protocol.ts';

/** The rows are held in memory, so only this much of a layout's files is compared. */
const MAX_BYTES = 2 ** 24;

export function overlapsApi(files: ReadonlyMap<number, OpenFile>) {
  const lane = new Lane();
  return {
    /** Undefined if a newer call has stopped it. */
    async overlaps(groups: { layout: LayoutInUse; fileIds: number[] }[]): Promise<FileOverlap[] | undefined> {
      const found: FileOverlap[] = [];
      for (const { layout, fileIds } of groups.filter((group) => group.fileIds.length > 1)) {
        const finder = new OverlapFinder(compile([layout])[0]!.plan);
        const read: number[] = [];
        let bytes = 0;
        for (const id of fileIds) {
          const file = files.get(id)?.file;
          if (!file || bytes + file.size > MAX_BYTES) continue;
          bytes += file.size;
          read.push(id);
          const steps = (function* () {
            yield* finder.add(file.name);
            return true;
          })();
          if (!(await lane.run(file, steps).catch((error: Error) => isFileGone(error) || Promise.reject(error))))
            return;
        }
        const { files: indexes, ...overlap } = finder.result();
        found.push({
          ...overlap,
          layoutId: layout.id,
          fileIds: indexes.map((at) => read[at]!),
          isPartial: read.length < fileIds.length,
        });
      }
      return found;
    },
  };
}
