import type { Problem } from '../../worker/protocol.ts';
import { showProblem } from '../actions/selection.ts';
import { getState, notify } from '../model/store.ts';

const placeOf = ({ line = 0, column = 0 }: Problem) => line * 2 ** 20 + column;

let last: { fileId: number | undefined; place: number } | undefined;

/** Selects the next or previous problem of the file in view, wrapping around. */
export function showNextProblem(step: 1 | -1): void {
  const { view, activeId } = getState();
  const problems = (view?.causes ?? [])
    .flatMap(({ severity, problems }) => (severity === 'note' ? [] : problems))
    .filter(({ line }) => line !== undefined)
    .sort((a, b) => step * (placeOf(a) - placeOf(b)));
  const from = last?.fileId === activeId ? last?.place : undefined;
  const next = problems.find((problem) => from === undefined || step * (placeOf(problem) - from) > 0) ?? problems[0];
  if (!next) return notify({ tone: 'info', title: 'No cell of this file has a problem' });
  last = { fileId: activeId, place: placeOf(next) };
  showProblem(next);
}
