// The edit that makes a layout read the text of a `more-data` problem too.
import { addField, changeField, EditError, freeName, withKeys } from '../../layout/edit/edits.ts';
import { LayoutError } from '../../layout/error.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { ruleFaults } from '../../layout/schema/rules.ts';
import type { FieldNode } from '../../layout/tree.ts';
import { correct } from '../corrections/correct.ts';
import type { Line } from '../lines/line.ts';
import { labelMatch } from '../lines/phrases.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { readingOf, type Reading } from '../samples/reading.ts';
import { propose } from '../selection/propose.ts';

/** The text of the problem: its line, and the character at which it starts, from 0. */
interface Leftover {
  line: Line;
  start: number;
}

/**
 * The first edit after which that text is read, and the file has no more errors than before. Failing that, the one with
 * the fewest, if all its new errors lie below the text: rows that were never read may have faults of their own.
 */
export function withLeftoverTaken(
  excerpt: Excerpt,
  layout: Layout,
  node: FieldNode,
  leftover: Leftover,
): Layout | undefined {
  const at = leftover.line.row.line;
  const errorsUnder = (one: Layout) => readingOf(excerpt, one).problems.filter(({ severity }) => severity === 'error');
  const others = (errors: Reading['problems'], lastLine = Infinity) =>
    errors.filter(({ code, line = 0 }) => code !== 'more-data' && line <= lastLine).length;
  const before = errorsUnder(layout);
  let best: { layout: Layout; errors: number } | undefined;
  for (const edit of editsFor(excerpt, layout, node, leftover)) {
    const edited = tried(edit);
    if (!edited || ruleFaults(edited).length > 0) continue;
    const after = errorsUnder(edited);
    if (after.some(({ code, line }) => code === 'more-data' && line === at)) continue;
    const errors = others(after);
    if (errors <= others(before)) return edited;
    if (others(after, at) <= others(before, at) && errors < (best?.errors ?? Infinity))
      best = { layout: edited, errors };
  }
  return best?.layout;
}

type Edit = () => Layout | undefined;

function tried(edit: Edit): Layout | undefined {
  try {
    return edit();
  } catch (error) {
    if (!(error instanceof EditError || error instanceof LayoutError)) throw error;
  }
}

function editsFor(excerpt: Excerpt, layout: Layout, node: FieldNode, { line, start }: Leftover): Edit[] {
  const { field, path, shape, parent } = node;
  const first = Math.max(
    0,
    line.spans.findIndex(({ end }) => end > start),
  );
  const top = excerpt.fileRow(line.number);
  const cells = (left: number) => ({ ranges: [{ top, bottom: top + 1, left, right: line.width }] });
  const change = (keys: Partial<Field>) => () => changeField(layout, path, keys);
  const beside = (holder: FieldNode, added: Field) => {
    const name = freeName(
      holder.children.map((child) => child.field.name),
      added.name,
    );
    return addField(layout, { ...added, name, optional: true }, holder.path);
  };
  const byPointing = (left: number) => () => {
    const proposal = propose(excerpt, layout, cells(left), { owner: path.join('.') });
    return proposal?.parent.length === path.length ? beside(node, proposal.field) : undefined;
  };
  if (shape === 'value') {
    const { row, label, split, col = 0, chars } = field;
    const place = chars ? { chars: [chars[0] + (chars[1] ?? 0)] as [number] } : { col: Number(col) + 1, join: ' ' };
    const next = withKeys<Field>({ name: `${field.name}More` }, { split, row, label, ...place });
    return [() => beside(parent!, next), () => everyLabelled(layout, node)];
  }
  const moreRows: Edit[] = [() => correct([excerpt], layout, cells(0), { kind: 'take', path }).layout];
  if (shape !== 'records') return [...moreRows, change({ cols: 'rest' }), () => everyLabelled(layout, node)];
  const isWholeRow = start <= line.indent;
  const rest = () => beside(node, { name: 'more', col: first, join: ' ' });
  return [
    ...(isWholeRow ? [...moreRows, byPointing(Math.min(1, line.width - 1))] : field.each === 'row' ? [rest] : []),
    byPointing(first),
    ...(field.cols === undefined ? [] : [change({ cols: undefined })]),
  ];
}

/** A labelled field as a list with a record for each row that has the label. */
function everyLabelled(layout: Layout, { field, path, parent }: FieldNode): Layout | undefined {
  const { name, row, split, optional, ...own } = field;
  if (field.label === undefined) return undefined;
  const list = withKeys<Field>(
    { name },
    { split, row, optional, only: labelMatch(field.label), each: 'row', fields: [{ name: 'value', ...own }] },
  );
  const fields = parent!.field.fields!.map((one) => (one === field ? list : one));
  return changeField(layout, path.slice(0, -1), { fields });
}
