// What edits of a layout would do to all its open files.
import { impactOn, traceFile } from '../engine/infer/corrections/impact.ts';
import type { Line } from '../engine/infer/lines/line.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { placeName } from '../engine/read/problems/places.ts';
import { runJob } from './job.ts';
import type { OpenFile } from './open-file.ts';
import { COUNTED_BYTES, isFileGone, type Impact } from './protocol.ts';

/** A row that was read with no problem before an edit, and is no longer read after it. */
export interface LostRow {
  fileId: number;
  line: Line;
  /** In a workbook or a PDF. */
  place?: string;
}

interface Weighed {
  impact: Impact;
  lost: LostRow[];
}

/** Measures the impact of each edited layout on the files `ids`. Undefined if `signal` stops the counting. */
type Weigh = (ids: number[], before: Layout, edits: Layout[]) => Promise<Weighed[] | undefined>;

const SUMMED = ['changed', 'taken', 'dropped', 'newProblems', 'unread'] as const;

class Stopped extends Error {}

export function weigher(files: ReadonlyMap<number, OpenFile>, signal: AbortSignal): Weigh {
  return async (ids, before, edits) => {
    const goOn = () => {
      if (signal.aborted) throw new Stopped();
    };
    const all = edits.map((): Weighed => {
      const impact = { changed: 0, taken: 0, dropped: 0, newProblems: 0, unread: 0, files: 0, isPartial: false };
      return { impact, lost: [] };
    });

    async function addFile(fileId: number, whole: File) {
      // A part of a workbook or a PDF cannot be read.
      const part = (await files.get(fileId)!.isDocument()) ? whole : whole.slice(0, COUNTED_BYTES);
      const old = await runJob(part, traceFile(before), goOn);
      for (const [index, { impact, lost }] of all.entries()) {
        const now = old && (await runJob(part, traceFile(edits[index]!), goOn));
        if (!now) continue;
        const found = await runJob(part, impactOn(old, now), goOn);
        impact.isPartial ||= part.size < whole.size;
        if (found.changed + found.newProblems === 0) continue;
        impact.files++;
        for (const key of SUMMED) impact[key] += found[key];
        const { sections } = old.rowSource;
        lost.push(
          ...found.lost.map((line) => ({ fileId, line, place: sections && placeName(sections, line.row.line) })),
        );
      }
    }

    for (const id of edits.length > 0 ? ids : []) {
      try {
        goOn();
        if (files.has(id)) await addFile(id, files.get(id)!.file);
      } catch (error) {
        if (error instanceof Stopped) return undefined;
        if (!isFileGone(error)) throw error;
      }
    }
    return all;
  };
}
