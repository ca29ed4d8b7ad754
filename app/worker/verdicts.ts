// Reads many files under the layouts in use, for their counts and their problems.
import type { Steps } from '../engine/input/byte-source.ts';
import { evaluate } from '../engine/read/evaluate.ts';
import { toProblem } from '../engine/read/problems/problem.ts';
import { ListSink, selectList } from '../engine/read/sinks/list.ts';
import { Causes } from './causes.ts';
import { choose, compileWithInputs, type Candidate } from './choosing.ts';
import { runJob } from './job.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type FileInUse, type LayoutInUse, type Verdict } from './protocol.ts';
import { reportMissingInputs } from './second-files.ts';

/** A small file takes longer to fetch than to parse, so several are read at once. */
const AT_ONCE = 4;
const TELL_MS = 150;

class Stopped extends Error {}

const NO_LAYOUT = { code: 'wrong-layout', message: 'No layout is for this file.' } as const;

const unread = (fileId: number): Verdict => ({
  fileId,
  layoutId: undefined,
  records: 0,
  rows: { read: 0, total: 0 },
  counts: { error: 0, warning: 0 },
  checks: [],
  causes: [],
});

function withoutLayout(fileId: number, refusal: string | undefined): Verdict {
  const fault = refusal === undefined ? NO_LAYOUT : ({ code: 'not-text', message: refusal } as const);
  const problems = [toProblem(fault, '', undefined)];
  return {
    ...unread(fileId),
    counts: { error: 1, warning: 0 },
    causes: [{ code: fault.code, severity: 'error', field: [], count: 1, problems }],
  };
}

function* verdictOn(fileId: number, fileName: string, { id, plan, supplies }: Candidate): Steps<Verdict> {
  const problems = new Causes(plan, 1);
  reportMissingInputs(plan.layout, supplies, problems);
  const rows = { read: 0, total: 0 };
  let records = 0;
  const sink = new ListSink(selectList(plan, undefined), [], () => records++);
  sink.finish(yield* evaluate(plan, { sink, problems, fileName, tally: rows }));
  return {
    fileId,
    layoutId: id,
    records,
    rows,
    counts: problems.counts,
    checks: problems.checks.results,
    causes: problems.list(),
  };
}

export function verdictsApi(files: ReadonlyMap<number, OpenFile>) {
  let newest = 0;
  return {
    /**
     * Sends verdicts to `tell` in batches, with the bytes read so far, and returns the last batch. A newer call stops
     * it.
     */
    async checkFiles(wanted: FileInUse[], layouts: LayoutInUse[], tell: (verdicts: Verdict[], bytes: number) => void) {
      const own = ++newest;
      const candidates = await compileWithInputs(layouts);
      const queue = wanted.values();
      const verdicts: Verdict[] = [];
      let [bytes, due] = [0, performance.now() + TELL_MS];
      function goOn() {
        if (own !== newest) throw new Stopped();
        if (performance.now() < due) return;
        tell(verdicts.splice(0), bytes);
        due = performance.now() + TELL_MS;
      }
      async function read({ id, chosenLayout }: FileInUse, open: OpenFile): Promise<Verdict> {
        const { file } = open;
        let reached = 0;
        const reach = (offset: number) => {
          if (offset > reached) [bytes, reached] = [bytes + offset - reached, offset];
          goOn();
        };
        const verdict = await choose(open, candidates, chosenLayout)
          .then(async (layout) =>
            layout ? runJob(file, verdictOn(id, file.name, layout), reach) : withoutLayout(id, await open.refusal()),
          )
          .catch((error: Error) => (isFileGone(error) ? { ...unread(id), isGone: true } : Promise.reject(error)));
        reach(file.size);
        return verdict;
      }
      async function work() {
        for (const one of queue) if (files.has(one.id)) verdicts.push(await read(one, files.get(one.id)!));
      }
      try {
        await Promise.all(Array.from({ length: AT_ONCE }, work));
      } catch (error) {
        if (!(error instanceof Stopped)) throw error;
      }
      return verdicts;
    },

    stopChecking: () => void newest++,
  };
}
