// Chooses a file's layout among those in use. The grid, the list of files and the exports all ask here, so they agree.
import { BY_POSITION, rankOf, resembles } from '../engine/infer/matching/kind.ts';
import { readLayout } from '../engine/layout/read-layout.ts';
import { compilePlan, withoutConverters } from '../engine/plan/compile.ts';
import type { Plan, Supplies } from '../engine/plan/plan.ts';
import { chooseByWhen } from '../engine/read/choose.ts';
import { headOf } from './head.ts';
import { runJob } from './job.ts';
import type { OpenFile } from './open-file.ts';
import type { LayoutInUse } from './protocol.ts';
import { suppliesFor } from './second-files.ts';

export type Candidate = LayoutInUse & { plan: Plan; supplies: Supplies };

const candidateOf = (one: LayoutInUse, supplies: Supplies) => ({
  ...one,
  supplies,
  plan: compilePlan(readLayout(one.layout), supplies),
});

/** Without their second files, which the choice of a layout does not depend on. */
export const compile = (layouts: LayoutInUse[]): Candidate[] =>
  layouts.map((one) => candidateOf(one, withoutConverters(one.layout)));

export const compileWithInputs = (layouts: LayoutInUse[]): Promise<Candidate[]> =>
  Promise.all(layouts.map(async (one) => candidateOf(one, await suppliesFor(one.layout))));

export async function rankIn(file: OpenFile, { layout, fingerprint }: LayoutInUse): Promise<number> {
  const head = await headOf(file.file, layout);
  return rankOf(layout, head.held, head.isWhole, fingerprint && resembles(fingerprint, await file.fingerprint()));
}

/**
 * The layout that the user has chosen for the file, if the file meets its `when`. Otherwise the first layout that
 * either has a `when` that is met and reads something, or fits the file fully; else the best partial fit. A file that
 * resembles the sample of no layout gets none.
 */
export async function choose(file: OpenFile, all: Candidate[], chosenId?: string): Promise<Candidate | undefined> {
  const isMet = async (one: Candidate) => !one.plan.when || !!(await runJob(file.file, chooseByWhen([one]))).chosen;
  const chosen = all.find(({ id }) => id === chosenId);
  // A chosen layout that has no fields yet is not in `all`. The file is then left without a layout.
  if (chosenId !== undefined && (!chosen || (await isMet(chosen)))) return chosen;

  let best: { candidate?: Candidate; rank: number } = { rank: 0 };
  for (const candidate of all) {
    if (!(await isMet(candidate))) continue;
    const rank = await rankIn(file, candidate);
    if (rank === BY_POSITION + 1 || (rank > 0 && candidate.plan.when)) return candidate;
    if (rank > best.rank) best = { candidate, rank };
  }
  return best.candidate;
}
