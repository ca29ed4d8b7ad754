// Reads many files under the layouts in use, for their counts and their problems.
import { evaluateSheet } from '../engine/read/evaluate.ts';
import { ListSink, selectList } from '../engine/read/list-sink.ts';
import type { Steps } from '../engine/text/source.ts';
import { Causes } from './causes.ts';
import { choose, compile, type Candidate } from './choosing.ts';
import { runJob } from './job.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type LayoutInUse, type Verdict } from './protocol.ts';

/** A small file takes longer to fetch than to read, so several are under way at once. */
const AT_ONCE = 4;
const TELL_MS = 150;

class Stopped extends Error {}

function* judge(fileId: number, fileName: string, candidates: Candidate[]): Steps<Verdict> {
  const { id, plan, sheet, isMet } = yield* choose(candidates);
  const problems = new Causes(plan, 1);
  const rows = { read: 0, total: 0 };
  let records = 0;
  const sink = new ListSink(selectList(plan, undefined), [], () => records++);
  const root = yield* evaluateSheet(plan, sheet, { sink, problems, fileName, tally: rows });
  sink.finish(root);
  return {
    fileId,
    layoutId: isMet ? id : undefined,
    records,
    rows,
    counts: problems.counts,
    causes: problems.list(),
  };
}

export function surveying(files: ReadonlyMap<number, OpenFile>) {
  let newest = 0;
  return {
    /** Tells the verdicts a few at a time, with the bytes read so far. A newer survey ends it. */
    async survey(ids: number[], layouts: LayoutInUse[], tell: (verdicts: Verdict[], bytes: number) => void) {
      const own = ++newest;
      const candidates = compile(layouts);
      const queue = ids.values();
      const verdicts: Verdict[] = [];
      let [bytes, due] = [0, performance.now() + TELL_MS];
      function goOn() {
        if (own !== newest) throw new Stopped();
        if (performance.now() < due) return;
        tell(verdicts.splice(0), bytes);
        due = performance.now() + TELL_MS;
      }
      async function read(fileId: number, file: File): Promise<Verdict> {
        let reached = 0;
        const reach = (offset: number) => {
          if (offset > reached) [bytes, reached] = [bytes + offset - reached, offset];
          goOn();
        };
        const verdict = await runJob(file, judge(fileId, file.name, candidates), reach).catch((error: unknown) => {
          if (!isFileGone(error)) throw error;
          return {
            fileId,
            layoutId: undefined,
            records: 0,
            rows: { read: 0, total: 0 },
            counts: { error: 0, warning: 0 },
            causes: [],
            isGone: true,
          };
        });
        reach(file.size);
        return verdict;
      }
      async function work() {
        for (const id of queue) if (files.has(id)) verdicts.push(await read(id, files.get(id)!.file));
      }
      try {
        await Promise.all(Array.from({ length: AT_ONCE }, work));
      } catch (error) {
        if (!(error instanceof Stopped)) throw error;
      }
      return verdicts;
    },

    stopSurvey: () => void newest++,

    /** The id of the layout that a file meets. */
    async layoutOf(id: number, layouts: LayoutInUse[]): Promise<string | undefined> {
      const chosen = files.has(id) ? await runJob(files.get(id)!.file, choose(compile(layouts))) : undefined;
      return chosen?.isMet ? chosen.id : undefined;
    },
  };
}
