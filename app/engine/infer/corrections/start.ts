// “It is here in this file”: edits of where a field starts.

import { uniqBy } from 'es-toolkit';
import { changeField } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { asList, headersOf } from '../../layout/tree.ts';
import { testsToLeaveOut } from '../candidates/matches.ts';
import type { Example, Takings } from '../examples/example.ts';
import { overlap } from '../lines/line.ts';
import { anyOf, meets } from '../lines/phrases.ts';
import { cutterOf, SPLITS } from '../lines/splits.ts';
import { WEIGHTS } from '../score/weights.ts';
import { facetOf } from '../selection/candidate.ts';
import { Selected } from '../selection/selected.ts';
import { shapesOf } from '../selection/shapes.ts';
import type { CorrectionContext, Edit } from './context.ts';

const MAX_STARTS = 6;
const distinct = <Item>(items: Item[]) => uniqBy(items, (item) => JSON.stringify(item));

/** Whether the field's first value, in the record at the selection, lies in the selection. */
export function startsHere({ node, context, sample, selection }: CorrectionContext, takings: Takings): boolean {
  const selected = Selected.in(context, sample, selection);
  const line = sample.lines.find(({ number }) => takings.rowsIn(0).has(number));
  if (!selected || line !== selected.first) return false;
  const [first] = takings.rowsIn(0).get(line.number)!;
  return !!node.field.fields || overlap(line.spanOf(first!.start, first!.end), selected.spansIn(line)[0]!);
}

export function withStartHere(scene: CorrectionContext, examples: Example[]): Layout | undefined {
  const { node, context, sample, selection, root, before } = scene;
  const selected = Selected.in(context, sample, selection);
  if (!selected) return undefined;

  const isColumn = headersOf(node).length > 0;
  const placesIn = (takings: Takings, file: number) =>
    [...takings.rowsIn(file)].map(([row, [first]]) => `${row} ${first && first.start - first.row.start}`);
  const changeCost = (after: Takings) => {
    const isHere =
      node.field.header || (isColumn && !context.isRow)
        ? sample.lines.some(({ number }) => after.rowsIn(0).has(number))
        : startsHere(scene, after);
    const moved = root.files.flatMap((_, file) => {
      const now = new Set(placesIn(after, file));
      return placesIn(before, file).filter((place) => !now.has(place));
    });
    return isHere ? WEIGHTS.row.max * moved.length + WEIGHTS.problem.absent * after.errors : Infinity;
  };
  return scene.cheapest(isColumn ? otherHeader(scene, selected) : otherStarts(scene, selected), examples, changeCost);
}

function otherHeader(scene: CorrectionContext, selected: Selected): Edit[] {
  const { node, root } = scene;
  const { first } = selected;
  const { run, kind } = root.roles.get(first.row) ?? {};
  const table = node.parent!.field;
  const header = kind === 'header' || !run?.header ? first : run.header;
  const cutter = table.split && table.split.by !== 'aligned' ? cutterOf(table.split) : first.cutter;
  const [span] = selected.spansIn(first);
  const col = first.under(cutter).spans.findIndex((one) => overlap(one, span!));
  const over = header.under(cutterOf(SPLITS.gaps));
  const names = [
    selected.sample.names?.[col],
    header.under(cutter).cells[col],
    over.cells[over.spans.findIndex((one) => overlap(one, span!))],
  ];

  // A table that skips its titles where a page repeats them must skip this file's wording too.
  const titles =
    table.skip && run?.header && !meets(table.skip)(run.header)
      ? testsToLeaveOut(run.header, run.rows[0]).find(({ match }) => !run.rows.some(meets(match)))
      : undefined;
  const more = (layout: Layout) =>
    titles ? changeField(layout, node.parent!.path, { skip: anyOf([...asList(table.skip), titles.match]) }) : layout;
  const old = typeof node.field.col === 'object' && node.field.col;
  return names.flatMap((name, cost) =>
    name === undefined ? [] : { keys: { col: { ...old, header: distinct([...headersOf(node), name]) } }, cost, more },
  );
}

/** The starts that the selection would get alone: beside the field's own words, or in their place. */
function otherStarts({ node }: CorrectionContext, selected: Selected): Edit[] {
  const { field, shape } = node;
  const shapes = shapesOf(selected);
  const id =
    shape === 'records'
      ? field.header
        ? 'table'
        : field.each === 'row'
          ? 'records'
          : 'groups'
      : shape === 'object'
        ? 'value'
        : shape;
  const candidates = (shapes.find((one) => one.id === id) ?? shapes[0]!).candidates();
  const findOf = (row: Field['row']) => (typeof row === 'object' && 'find' in row ? row : undefined);

  return uniqBy(candidates, (one) => facetOf(one, 'start'))
    .slice(0, MAX_STARTS)
    .flatMap(({ keys: { row, label, col, chars, split, join, cols, convert }, cost: own }): Edit[] => {
      const cost = own - candidates[0]!.cost;
      const [old, found] = [findOf(field.row), findOf(row)];
      const place =
        shape === 'value'
          ? {
              row,
              label,
              col,
              chars,
              split,
              join,
              cols,
              ...((convert || field.convert?.every((step) => 'extract' in step)) && { convert }),
            }
          : { row, label };
      return [
        ...(field.label && label
          ? [{ keys: { label: distinct([...asList(field.label), ...asList(label)]) }, cost }]
          : []),
        ...(old && found ? [{ keys: { row: { ...old, find: anyOf([old.find, found.find]) } }, cost }] : []),
        { keys: place, cost: cost + WEIGHTS.rule.anchor },
      ];
    });
}
