// Repairs and corrections, each tried on all the files of the layout before the page hears of it.
import { correct, selectedLine, type Correction } from '../engine/infer/corrections/correct.ts';
import { holdsStill, type FieldExample } from '../engine/infer/examples/example.ts';
import { likenessTo } from '../engine/infer/corrections/likeness.ts';
import type { Line } from '../engine/infer/lines/line.ts';
import { repairsOf } from '../engine/infer/repairs/repairs.ts';
import type { Selection } from '../engine/infer/selection/selected.ts';
import { EditError } from '../engine/layout/edit/edits.ts';
import { LayoutError } from '../engine/layout/error.ts';
import { quoted } from '../engine/layout/message.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { filesWithExamples } from './examples.ts';
import { weigher, type LostRow } from './impact.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type Cause, type Impact, type Repair } from './protocol.ts';

import { onSheetOf } from './sheets.ts';

/** At most so many times is a rule inferred. If it would drop good rows, the next try is told to spare them. */
const MAX_TRIES = 3;

const MAX_SHOWN = 3;

/** `dropped` describes the first few rows that the correction removes. */
type Corrected = { layout: Layout; impact: Impact; dropped: string[]; examples: FieldExample[] } | { refusal: string };

export function repairing(files: ReadonlyMap<number, OpenFile>) {
  let counting = new AbortController();

  async function repairs(id: number, layout: Layout, cause: Cause, ids: number[], examples: FieldExample[] = []) {
    const weigh = weigher(files, counting.signal);
    const excerpt = await files.get(id)?.excerptAtLine(layout, cause.problems[0]!.line ?? 1);
    if (!excerpt) return [];
    const asksSiblings = ['unread-header', 'bad-value'].includes(cause.code);
    const { excerpts, indexed } = await filesWithExamples(files, { id, excerpt }, layout, examples, asksSiblings);
    const onSheet = onSheetOf(excerpts, layout, cause.problems[0]!.line);
    const keepsExamples = (one: Repair) => one.isVariant || holdsStill(excerpts, layout, one.layout, indexed(examples));
    const spared: Line[] = [];
    for (let tries = 1; ; tries++) {
      const found = repairsOf(excerpt, onSheet.layout, cause, excerpts.slice(1), spared)
        .map((one) => ({ ...one, layout: onSheet.back(one.layout) }))
        .filter(keepsExamples);
      const weighed = await weigh(
        ids,
        layout,
        found.map((one) => one.layout),
      );
      if (!weighed) return undefined;
      const safe = found.flatMap((one, at) =>
        weighed[at]!.lost.length > 0 ? [] : { ...one, impact: weighed[at]!.impact },
      );
      if (safe.length === found.length || tries === MAX_TRIES) return safe;
      spared.push(...weighed.flatMap(({ lost }) => lost.map(({ line }) => line)));
    }
  }

  async function corrected(
    id: number,
    layout: Layout,
    selection: Selection,
    correction: Correction,
    ids: number[],
    given: FieldExample[] = [],
  ) {
    const weigh = weigher(files, counting.signal);
    const [range] = selection.ranges;
    const excerpt = await files.get(id)!.excerpt(layout, correction.kind === 'resize' ? range!.bottom - 1 : range?.top);
    const { excerpts, indexed, withId, unread } = await filesWithExamples(files, { id, excerpt }, layout, given);
    const spared: Line[] = [];
    const onSheet = onSheetOf(excerpts, layout, range && range.top + 1);
    const placeOf = ({ fileId, line, place = `line ${line.row.line}` }: LostRow) =>
      `${place} of ${files.get(fileId)?.file.name}`;
    for (let tries = 1, tried: string | undefined; ; tries++) {
      const { layout: made, examples } = correct(
        excerpts,
        onSheet.layout,
        selection,
        correction,
        indexed(given),
        spared,
      );
      const after = onSheet.back(made);
      const [weighed] = (await weigh(ids, layout, [after])) ?? [];
      if (!weighed) return undefined;
      const selected = () => selectedLine(excerpt, onSheet.layout, selection);
      const lost = unmeant(weighed.lost, correction, id, () =>
        likenessTo(selected(), excerpt.under(onSheet.layout).lines),
      );
      // Ignoring `Hand Tools (continued)` also drops `Wet Paint (continued)`. That is accepted if a second try finds no
      // narrower rule, and every dropped row has the shape of the selected one.
      const areTitles = tried === JSON.stringify(after) && lost.every(({ line }) => line.shape === selected().shape);
      if (lost.length === 0 || areTitles) {
        const dropped = weighed.lost
          .slice(0, MAX_SHOWN)
          .map((row) => `Drops ${placeOf(row)}: ${quoted(row.line.text)}`);
        return {
          layout: after,
          impact: weighed.impact,
          dropped,
          examples: [...unread(given), ...examples.map(withId)],
        };
      }
      if (correction.kind !== 'ignore' || tries === MAX_TRIES)
        throw new EditError(
          `That would also drop ${placeOf(lost[0]!)}, which reads well: ${quoted(lost[0]!.line.text)}.`,
        );
      tried = JSON.stringify(after);
      spared.push(...lost.map(({ line }) => line));
    }
  }

  return {
    /** `ids` are all the files of the layout. Undefined if the counting is stopped. */
    repairs: (...question: Parameters<typeof repairs>): Promise<(Repair & { impact: Impact })[] | undefined> =>
      // A sibling file may have changed on disk. The list of all files reports that, so no error is raised here.
      repairs(...question).catch((error: Error) => (isFileGone(error) ? [] : Promise.reject(error))),

    async correct(...question: Parameters<typeof corrected>): Promise<Corrected | undefined> {
      try {
        return await corrected(...question);
      } catch (error) {
        if (error instanceof LayoutError) return { refusal: error.faults[0]!.message };
        if (error instanceof EditError) return { refusal: error.message };
        throw error;
      }
    },

    impactOf: async (before: Layout, after: Layout, ids: number[]) =>
      (await weigher(files, counting.signal)(ids, before, [after]))?.[0]!.impact,

    /** Stops counting impacts, when the layout that they were asked for has changed. */
    stopCounting(): void {
      counting.abort();
      counting = new AbortController();
    },
  };
}

/** Of the rows that a correction drops, those that the user has not asked to be rid of. */
function unmeant(
  lost: LostRow[],
  { kind }: Correction,
  fileId: number,
  likeness: () => (line: Line) => boolean,
): LostRow[] {
  if (kind === 'resize' || kind === 'heed') return [];
  // A field that is moved to the selected place is meant to give up its old rows in this file.
  if (kind === 'here') return lost.filter((row) => row.fileId !== fileId);
  if (kind === 'take') return lost;
  const isLike = likeness();
  const ended = new Set<number>();
  return lost.filter(({ fileId, line }) => {
    if (!isLike(line)) return !ended.has(fileId);
    // The correction may end the list at such a row, so the rows below it are meant to go too.
    if (kind === 'drop') ended.add(fileId);
    return false;
  });
}
