// The actions on a selection, and what a layout that one offers makes of the open files.

import { offersFor, type ActionKind } from '../engine/infer/actions/index.ts';
import type { Selection } from '../engine/infer/selection/selected.ts';
import type { Steps } from '../engine/input/byte-source.ts';
import { EditError } from '../engine/layout/edit/edits.ts';
import { totalOf } from '../engine/layout/proof.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { compilePlan, withoutConverters } from '../engine/plan/compile.ts';
import { evaluate } from '../engine/read/evaluate.ts';
import { CheckTally } from '../engine/read/problems/check-tally.ts';
import { ProblemCounter } from '../engine/read/problems/problem.ts';
import { ListSink, selectList } from '../engine/read/sinks/list.ts';
import { runJob } from './job.ts';
import type { OpenFile } from './open-file.ts';
import { COUNTED_BYTES, isFileGone, type Offer, type Yield } from './protocol.ts';
import { onSheetOf } from './sheets.ts';
import { siblingFilesOf, spread } from './sibling-files.ts';

const MAX_FILES = 50;

function* yieldOf(layout: Layout): Steps<Yield> {
  const plan = compilePlan(layout, withoutConverters(layout));
  const problems = new ProblemCounter(0, () => {});
  problems.checks = new CheckTally(plan);
  let records = 0;
  const sink = new ListSink(selectList(plan, undefined), [], () => records++);
  sink.finish(yield* evaluate(plan, { sink, problems }));
  return { files: 1, records, errors: problems.counts.error, checks: totalOf(problems.checks.results) };
}

export function actionsApi(files: ReadonlyMap<number, OpenFile>) {
  return {
    async offers(
      id: number,
      layout: Layout,
      selection: Selection,
      kind: ActionKind,
    ): Promise<Offer[] | { refusal: string }> {
      const excerpt = await files.get(id)!.excerpt(layout, selection.ranges[0]!.top);
      try {
        const siblings = [...(await siblingFilesOf(files, id, layout)).values()];
        const onSheet = onSheetOf([excerpt, ...siblings], layout, selection.ranges[0]!.top + 1);
        return offersFor(kind, excerpt, onSheet.layout, selection, siblings).map((offer) => ({
          ...offer,
          layout: onSheet.back(offer.layout),
        }));
      } catch (error) {
        if (error instanceof EditError) return { refusal: error.message };
        throw error;
      }
    },

    /** Over some of these files. A part of a file would fail its checks, so the large ones are left out. */
    async yieldOf(layout: Layout, ids: number[]): Promise<Yield> {
      const small = ids.flatMap((id) => files.get(id)?.file ?? []).filter(({ size }) => size <= COUNTED_BYTES);
      const all: Yield[] = [];
      for (const file of spread(small, MAX_FILES)) {
        const found = await runJob(file, yieldOf(layout)).catch((error: Error) =>
          isFileGone(error) ? [] : Promise.reject(error),
        );
        all.push(...[found].flat());
      }
      const sum = (key: 'records' | 'errors') => all.reduce((total, one) => total + one[key], 0);
      return {
        files: all.length,
        records: sum('records'),
        errors: sum('errors'),
        checks: totalOf(all.map(({ checks }) => checks)),
      };
    },
  };
}
