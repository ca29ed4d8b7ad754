// What the preview asks of the worker.
import { jsonSchema } from '../../engine/layout/schema/layout.ts';
import type { Analysis } from '../analysis.ts';
import type { OpenFile } from '../open-file.ts';
import type { ValuePath } from '../protocol.ts';
import { chartOf } from './chart.ts';
import type { Chart, ChartChoice, Stretch, TableQuestion } from './protocol.ts';
import { listPlan, Records } from './records.ts';
import { replayedRows, Table } from './table.ts';
import { Latest, oneTurn, type Labour } from './work.ts';

/** Only one list at a time is held in memory, and only for as long as its analysis lives. */
const held = new WeakMap<Analysis, { table: Latest<Table>; chart: Latest<Chart> }>();

function heldFor(analysis: Analysis) {
  if (!held.has(analysis)) held.set(analysis, { table: new Latest(), chart: new Latest() });
  return held.get(analysis)!;
}

const tableOf = (analysis: Analysis, path: ValuePath) =>
  heldFor(analysis).table.for(path, function* () {
    return new Table(yield* new Records(analysis.plan, listPlan(analysis.plan, path)!).read(analysis, path));
  });

export function previewApi(files: ReadonlyMap<number, OpenFile>) {
  /** Answers undefined if the list is not in the worker's newer layout, or the reading has not begun. */
  const aboutList = <T>(id: number, path: ValuePath, question: (analysis: Analysis) => Labour<T>) =>
    files.get(id)?.ask(function* (analysis) {
      if (listPlan(analysis.plan, path) && analysis.summary().result) return yield* oneTurn(question(analysis));
    });

  return {
    items: (id: number, stretch: Stretch) => files.get(id)?.ask((analysis) => analysis.items(stretch)),

    table: (id: number, question: TableQuestion) =>
      aboutList(id, question.path, function* (analysis) {
        const { sorting, columnFilters, globalFilter } = question.query;
        const isArranged = sorting.length + columnFilters.length + globalFilter.trim().length > 0;
        if (!isArranged && !question.withFigures) return yield* replayedRows(analysis, question);
        const whole = yield* (yield* tableOf(analysis, question.path)).answer(question);
        // A list too long to hold is cut. If only figures were asked for, the rows are replayed so that all still show.
        if (isArranged || !whole.cutAt) return whole;
        return { ...(yield* replayedRows(analysis, question)), figures: whole.figures, cutAt: whole.cutAt };
      }),

    chart: (id: number, path: ValuePath, choice: ChartChoice) =>
      aboutList(id, path, function* (analysis) {
        const { records } = yield* tableOf(analysis, path);
        return yield* heldFor(analysis).chart.for([path, choice], () => chartOf(records, choice));
      }),

    /** What `layout.schema.json` holds. */
    layoutSchema: jsonSchema,
  };
}
