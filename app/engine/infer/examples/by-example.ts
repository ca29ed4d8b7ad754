// The field that takes some values of the files and none of some others, wherever in the layout it fits best.
import { groupBy, minBy } from 'es-toolkit';
import { changeField } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { FieldPath } from '../../layout/tree.ts';
import { shapePattern } from '../candidates/matches.ts';
import { ownPattern } from '../lines/phrases.ts';
import { indexAt } from '../lines/sample.ts';
import { Context, listsOfRows } from '../samples/context.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { grafted } from './graft.ts';
import { valuesOf } from './values.ts';
import { agrees, type Marked } from './marked.ts';
import { Search } from './search.ts';

const MAX_VERIFIED = 6;

/** What is known beside the examples of one field. */
export interface Setting {
  /** It has lists that may hold the field. */
  suggested: Layout;
  /** The examples of the other fields. */
  others: Marked[];
}

/** Undefined if no rule takes just what the examples say. */
export function withExampleField(
  files: Excerpt[],
  layout: Layout,
  name: string,
  examples: Marked[],
  setting?: Setting,
) {
  const wanted = examples.filter(({ isRefused }) => !isRefused);
  const rows = Object.values(groupBy(wanted, ({ file, row }) => `${file} ${row}`));
  if (rows.length === wanted.length) return withOneInRow(files, layout, name, examples, setting);
  // Several values in one row are a list of its cells from the first on.
  const firsts = rows.map((some) => minBy(some, ({ start }) => start)!);
  const made = withOneInRow(
    files,
    layout,
    name,
    [
      ...firsts,
      ...examples.filter(
        ({ isRefused, ...one }) => isRefused && !firsts.some(({ file, row }) => file === one.file && row === one.row),
      ),
    ],
    setting,
    true,
  );
  if (!made) return undefined;
  const root = Context.ofFiles(
    files,
    layout,
    files.map((_, file) => examples.flatMap((one) => (one.file === file ? one.row : []))),
  );
  const reaches: Field['cols'][] = [
    'rest',
    { while: ownPattern(`^${shapePattern(textOf(files, layout, firsts[0]!))}`) },
  ];
  return reaches
    .map((cols) => ({ ...made, layout: changeField(made.layout, made.path, { cols }) }))
    .find((one) => agrees(valuesOf(root, one.layout, one.path).values, examples));
}

function textOf(files: Excerpt[], layout: Layout, { file, row, start, end }: Marked): string {
  const { lines } = files[file]!.under(layout);
  return lines[indexAt(lines, row)]!.plain.slice(start, end);
}

/** `isCell` allows only rules that take one word, which more may follow. */
function withOneInRow(
  files: Excerpt[],
  layout: Layout,
  name: string,
  examples: Marked[],
  setting?: Setting,
  isCell = false,
) {
  const rows = files.map((_, file) => examples.flatMap((one) => (one.file === file ? one.row : [])));
  const root = Context.ofFiles(files, layout, rows);
  const search = new Search(root, name, examples, isCell);
  if (!search.isReady) return undefined;
  const own = listsOfRows(layout).map(({ path }) => root.recordsOf(path));
  const { suggested, others = [] } = setting ?? {};
  const outline = suggested && Context.ofFiles(files, suggested, rows);
  // Values that were marked in one record are wanted in one record.
  const company = (context: Context) => {
    const own = new Set(examples.map(({ file, row }) => context.sampleAt(file, row)));
    const isShared =
      !context.isFile &&
      context.samples.length > 1 &&
      others.some(({ file, row, isRefused }) => {
        const sample = context.sampleAt(file, row);
        return !isRefused && sample && own.has(sample);
      });
    return isShared ? -WEIGHTS.value.together * context.samples.length : 0;
  };
  const candidates = [
    ...(outline
      ? listsOfRows(suggested).flatMap((node) =>
          search.in(outline.recordsOf(node.path), WEIGHTS.rule.list + company(outline.recordsOf(node.path)), (one) =>
            grafted(layout, one, node, name),
          ),
        )
      : []),
    ...[root, ...own].flatMap((context) => search.in(context, company(context))),
    ...search.inNewGroups(),
  ];

  let best: { layout: Layout; path: FieldPath; cost: number } | undefined;
  let passed = 0;
  for (const candidate of byCost(candidates).slice(0, 4 * MAX_VERIFIED)) {
    for (const made of candidate.made()) {
      const cost = search.verified(made.layout, made.path, candidate);
      if (cost === undefined) continue;
      if (!best || cost < best.cost) best = { ...made, cost };
      passed++;
    }
    if (best && (best.cost <= candidate.cost + 1e-6 || passed >= MAX_VERIFIED)) break;
  }
  return best;
}
