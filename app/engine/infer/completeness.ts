// Keeps a complete layout true to its sample. A field that leaves something behind there gets `"complete": false`, and a
// row of totals is skipped. So the sample raises no problem, and a sibling that holds more does.
import { changeField, withKeys } from '../layout/edit/edits.ts';
import type { Field, Layout } from '../layout/schema/layout.ts';
import { asList, descendants, fieldTree, isList, nodeAt, type FieldNode, type FieldPath } from '../layout/tree.ts';
import { isTotal } from '../read/problems/lookalike.ts';
import { anyOf } from './lines/phrases.ts';
import { totalsMatchAmong } from './lines/totals.ts';
import type { Excerpt } from './samples/excerpt.ts';
import { readingOf, type Reading } from './samples/reading.ts';

/** One field's objection can hide another's in the same run of text, so the sample is read again after each change. */
const MAX_ROUNDS = 6;

const keyOf = (path: FieldPath) => path.join('\n');
const fieldsWith = ({ problems }: Reading, code: string) =>
  new Set(problems.filter((problem) => problem.code === code).map(({ field }) => keyOf(field)));

/**
 * `before` is the layout before an edit. Only what the edit has changed is settled: a problem that was on show stays, and
 * so does a `false` that was set for another file.
 */
export function withSampleSettled(excerpt: Excerpt, edited: Layout, before?: Layout): Layout {
  if (!edited.complete) return edited;
  const old = before && fieldTree(before);
  let known: Reading | undefined;
  const hadProblem = (path: FieldPath, code: string) =>
    !!old &&
    !!nodeAt(old, path) &&
    fieldsWith((known ??= readingOf(excerpt, allComplete(before))), code).has(keyOf(path));

  let layout = edited;
  const partial = descendants(fieldTree(layout)).filter(({ field }) => field.complete === false);
  if (old && partial.length > 0) {
    const leaving = fieldsWith(readingOf(excerpt, allComplete(layout)), 'more-data');
    for (const { path } of partial)
      if (!leaving.has(keyOf(path)) && hadProblem(path, 'more-data')) layout = asWhole(layout, path);
  }
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fresh = readingOf(excerpt, layout).problems.filter(
      ({ code, field }) => (code === 'more-data' || code === 'totals-row') && !hadProblem(field, code),
    );
    const totals = fresh.filter(({ code }) => code === 'totals-row');
    let settled = totals.reduce((changed, { field, line }) => withoutTotal(excerpt, changed, field, line!), layout);
    if (settled === layout) settled = withPartsWanted(layout, fresh);
    if (settled === layout) break;
    layout = settled;
  }
  return layout;
}

export const leavesSome = (problems: Reading['problems']) =>
  problems.some(({ code }) => code === 'more-data' || code === 'totals-row');

/** With `false` on each field that has a `more-data` among these problems. */
export function withPartsWanted(layout: Layout, problems: Reading['problems']): Layout {
  const paths = new Map(problems.filter(({ code }) => code === 'more-data').map(({ field }) => [keyOf(field), field]));
  return [...paths.values()].reduce(asPart, layout);
}

const isComplete = (node: FieldNode, layout: Layout): boolean | undefined =>
  node.parent ? (node.field.complete ?? isComplete(node.parent, layout)) : layout.complete;

/** The lists inside it would become partial with it, so each that was complete says so itself. */
export function asPart(layout: Layout, path: FieldPath): Layout {
  const node = nodeAt(fieldTree(layout), path)!;
  const inner = isComplete(node, layout)
    ? outermostLists(node).filter(({ field }) => field.complete === undefined)
    : [];
  const kept = inner.reduce((changed, list) => changeField(changed, list.path, { complete: true }), layout);
  return changeField(kept, path, { complete: isComplete(node.parent!, layout) === false ? undefined : false });
}

function asWhole(layout: Layout, path: FieldPath): Layout {
  const inner = outermostLists(nodeAt(fieldTree(layout), path)!).filter(({ field }) => field.complete);
  return [...inner.map((list) => list.path), path].reduce(
    (changed, one) => changeField(changed, one, { complete: undefined }),
    layout,
  );
}

const outermostLists = ({ children }: FieldNode): FieldNode[] =>
  children.flatMap((child) => (isList(child) ? [child] : outermostLists(child)));

/** With no field that wants only a part. */
export function allComplete(layout: Layout): Layout {
  const open = (field: Field): Field => withKeys(field, { complete: undefined, fields: field.fields?.map(open) });
  return { ...layout, complete: true, fields: layout.fields.map(open) };
}

/** Unchanged if nothing tells the row from the list's others. The problem then stays, since the total is no data. */
function withoutTotal(excerpt: Excerpt, layout: Layout, path: FieldPath, line: number): Layout {
  const { field } = nodeAt(fieldTree(layout), path)!;
  const { lines } = excerpt.under(layout);
  const total = lines.find(({ row }) => row.line === line);
  const match = total && totalsMatchAmong(total, lines);
  // No word says that it is a total, and nothing tells it from the data.
  if (total && !match && !isTotal(total.text)) return asPart(layout, path);
  const skip = match && anyOf([...asList(field.skip), match]);
  return skip && JSON.stringify(skip) !== JSON.stringify(field.skip) ? changeField(layout, path, { skip }) : layout;
}
