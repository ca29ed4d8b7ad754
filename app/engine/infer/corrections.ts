// A wrong rule is corrected by pointing. Each correction lists edits, and takes the first that does what was asked and
// spoils nothing, here or in the other files.

import { changeField, EditError } from '../layout/edit/edits.ts';
import { readLayout } from '../layout/read-layout.ts';
import type { Layout } from '../layout/schema/layout.ts';
import { asList, descendants, fieldTree, nodeAt, type FieldNode, type FieldPath } from '../layout/tree.ts';
import { IGNORED } from '../split/rows/row.ts';
import { commentMark } from './comments.ts';
import { withSampleSettled } from './completeness.ts';
import type { Selection } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import { withIgnore, withLinesShown } from './ignoring.ts';
import { matchAmong, pointedCellMatch } from './likeness.ts';
import { Line } from './line.ts';
import { anyOf, meets } from './phrases.ts';
import { Relocating } from './relocating.ts';
import { Resizing } from './resizing.ts';
import { Stretching, type Edge } from './stretching.ts';
import { isWithin, trial } from './trial.ts';

/** `heed` takes back one of the matches of `ignore`. */
export type Correction =
  | { kind: 'ignore' }
  | { kind: 'heed'; index: number }
  | { kind: 'take' | 'drop' | 'here'; path: FieldPath }
  | { kind: 'resize'; path: FieldPath; edge: Edge };

/** What can be said of a row. */
interface Correctable {
  isIgnored: boolean;
  /** The innermost list that reads it. */
  reader: FieldPath | undefined;
  /** The lists that could take it, the nearest first. */
  takers: FieldPath[];
}

const isDownward = ({ field }: FieldNode) =>
  field.rows !== undefined || (field.each !== undefined && field.each !== 'col');

function lineAt(excerpt: Excerpt, layout: Layout, row: number): Line {
  const { rows, lines, rowSource } = excerpt.under(layout);
  return lines.find(({ number }) => number === row) ?? new Line(rows[row]!, rowSource.cutter);
}

/** `fileRow` counts the rows of the file. */
export function correctableAt(excerpt: Excerpt, layout: Layout, fileRow: number): Correctable {
  const row = excerpt.rowOf(fileRow);
  const { taken } = trial(excerpt, layout, { to: row + 500, mostValues: Infinity });
  const lists = descendants(fieldTree(layout)).filter(isDownward);
  const distanceTo = ({ path }: FieldNode) =>
    taken.reduce(
      (least, one) => (isWithin(one.path, path) ? Math.min(least, Math.abs(one.row.number - row)) : least),
      Number.MAX_SAFE_INTEGER,
    );
  const near = lists
    .reverse()
    .map((node) => ({ path: node.path, distance: distanceTo(node) }))
    .sort((a, b) => a.distance - b.distance);
  return {
    isIgnored: !!(lineAt(excerpt, layout, row).row.flags & IGNORED),
    reader: near.find(({ distance }) => distance === 0)?.path,
    takers: near.filter(({ distance }) => distance > 0).map(({ path }) => path),
  };
}

export const selectedLine = (excerpt: Excerpt, layout: Layout, { ranges }: Selection) =>
  lineAt(excerpt, layout, excerpt.rangeOf(ranges[0]!).top);

/**
 * `spared` are rows of any file that must not come to be ignored.
 * @throws {EditError} if no rule does what is asked, or {LayoutError} if the one that does breaks the layout.
 */
export function correct(
  excerpt: Excerpt,
  layout: Layout,
  selection: Selection,
  correction: Correction,
  others: Excerpt[],
  spared: Line[] = [],
): Layout {
  const corrected =
    correction.kind === 'ignore'
      ? ignore(excerpt, layout, selection, spared)
      : withCorrection(excerpt, layout, selection, correction, others);
  // A list that has become a matrix may no longer suit what refers to it.
  readLayout(corrected);
  return withSampleSettled(excerpt, corrected, layout);
}

function withCorrection(
  excerpt: Excerpt,
  layout: Layout,
  { ranges, isText }: Selection,
  correction: Exclude<Correction, { kind: 'ignore' }>,
  others: Excerpt[],
): Layout {
  if (correction.kind === 'heed') {
    const kept = asList(layout.ignore).toSpliced(correction.index, 1);
    return withIgnore(excerpt, layout, kept.length > 0 ? anyOf(kept) : undefined);
  }
  const range = excerpt.rangeOf(ranges[0]!);
  const line = lineAt(excerpt, layout, range.top);
  const shown =
    line.row.flags & IGNORED && correction.kind !== 'resize' ? withLinesShown(excerpt, layout, [line]) : layout;
  const scene: ConstructorParameters<typeof Resizing> = [
    excerpt,
    shown,
    nodeAt(fieldTree(shown), correction.path)!,
    { ranges: [range], isText },
    others,
  ];
  if (correction.kind === 'resize') return new Stretching(...scene).dragged(correction.edge);
  const name = `“${correction.path.at(-1)}”`;
  const { kind } = correction;
  if (kind === 'here' && new Relocating(...scene).startsHere(layout))
    throw new EditError(`${name} is read from here already.`);
  const { field } = nodeAt(fieldTree(shown), correction.path)!;
  // A row that is told by its first cell may be a footer, at which the list should end.
  const pointed =
    kind === 'drop' &&
    field.each === 'row' &&
    range.left > 0 &&
    pointedCellMatch(line, excerpt.under(shown).lines, { ranges, isText });
  if (pointed) return changeField(shown, correction.path, { skip: anyOf([...asList(field.skip), pointed]) });
  const corrected = kind === 'here' ? new Relocating(...scene).here() : new Resizing(...scene)[kind]();
  if (corrected) return corrected;
  const refusals = {
    take: `No rule lets ${name} take this row and keep those that it has.`,
    drop: `Nothing tells this row from the others of ${name}.`,
    here: `No one rule finds ${name} both here and where it is in the other open files.`,
  };
  throw new EditError(refusals[kind]);
}

function ignore(excerpt: Excerpt, layout: Layout, selection: Selection, spared: Line[]): Layout {
  const line = selectedLine(excerpt, layout, selection);
  const { lines } = excerpt.under(layout);
  const mark = commentMark(line);
  const isComment =
    mark &&
    spared.length === 0 &&
    !trial(excerpt, layout).taken.some(({ row }) => commentMark(new Line(row, line.cutter)) === mark);
  const pointed = pointedCellMatch(line, lines, selection);
  const match =
    isComment && mark !== line.cutter.separator
      ? mark
      : pointed && !spared.some(meets(pointed))
        ? pointed
        : matchAmong(line, [...lines, ...spared]);
  if (!match || line.isBlank)
    throw new EditError(
      line.isBlank ? 'Blank rows are passed over already.' : 'Nothing tells this row from the others.',
    );
  return withIgnore(excerpt, layout, anyOf([...asList(layout.ignore), match]));
}
