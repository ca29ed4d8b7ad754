// A wrong rule is corrected by pointing. Each correction is one more example, and its edit is the cheapest that holds
// them all, in all the files.

import { EditError } from '../../layout/edit/edits.ts';
import { quoted } from '../../layout/message.ts';
import { readLayout } from '../../layout/read-layout.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { asList, descendants, fieldTree, nodeAt, type FieldNode, type FieldPath } from '../../layout/tree.ts';
import { IGNORED } from '../../split/rows/row.ts';
import { commentMark } from '../lines/comments.ts';
import { withSampleSettled } from '../completeness.ts';
import { exampleAt, Takings, type Example, type FieldExample } from '../examples/example.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { withIgnore, withLinesShown } from './ignoring.ts';
import { matchAmong, pointedCellMatch } from './likeness.ts';
import { Line } from '../lines/line.ts';
import { anyOf, meets } from '../lines/phrases.ts';
import type { Selection } from '../selection/selected.ts';
import { isWithin, trial } from '../samples/trial.ts';
import { CorrectionContext } from './context.ts';
import { Resizing, type Edge } from './resize.ts';
import { withRowDropped, withRowTaken } from './rows.ts';
import { startsHere, withStartHere } from './start.ts';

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

export interface Corrected {
  layout: Layout;
  /** Those that were given and still stand, and what the correction adds. */
  examples: FieldExample[];
}

/**
 * The first file is the one that the user points in. `spared` are rows of any file that must not come to be ignored.
 * @throws {EditError} if no rule does what is asked, or {LayoutError} if the one that does breaks the layout.
 */
export function correct(
  files: Excerpt[],
  layout: Layout,
  selection: Selection,
  correction: Correction,
  examples: FieldExample[] = [],
  spared: Line[] = [],
): Corrected {
  const [excerpt] = files as [Excerpt];
  const corrected =
    correction.kind === 'heed'
      ? { layout: heeded(excerpt, layout, correction.index), examples }
      : correction.kind === 'ignore'
        ? ignored(files, layout, selection, examples, spared)
        : withFieldCorrected(files, layout, selection, correction, examples);
  // A list that has become a matrix may no longer suit what refers to it.
  readLayout(corrected.layout);
  return { ...corrected, layout: withSampleSettled(excerpt, corrected.layout, layout) };
}

function heeded(excerpt: Excerpt, layout: Layout, index: number): Layout {
  const kept = asList(layout.ignore).toSpliced(index, 1);
  return withIgnore(excerpt, layout, kept.length > 0 ? anyOf(kept) : undefined);
}

function withFieldCorrected(
  files: Excerpt[],
  layout: Layout,
  { ranges, isText }: Selection,
  correction: Extract<Correction, { path: FieldPath }>,
  given: FieldExample[],
): Corrected {
  const [excerpt] = files as [Excerpt];
  const { kind, path } = correction;
  const range = excerpt.rangeOf(ranges[0]!);
  const pointed = lineAt(excerpt, layout, range.top);
  const shown = pointed.row.flags & IGNORED && kind !== 'resize' ? withLinesShown(excerpt, layout, [pointed]) : layout;
  const scene = new CorrectionContext(files, shown, path, { ranges: [range], isText });
  const line = lineAt(excerpt, shown, range.top);
  const isOwn = (one: FieldExample) => isWithin(one.path, path) && (one.path.length === path.length || !one.isRefused);
  const isIn = (one: Example, first: number, last: number) =>
    one.file === 0 && one.line >= excerpt.fileLine(first) && one.line <= excerpt.fileLine(last);
  const [top, end] = [scene.sample.lines[0]!.number, scene.sample.lines.at(-1)!.number];

  if (correction.kind === 'resize') {
    const resized = new Resizing(scene).dragged(correction.edge);
    const after = new Takings(files, resized, path);
    // The edge overrules what was said of this record before. What was said elsewhere stands.
    const kept = given.filter(
      (one) => !(isOwn(one) && isIn(one, top, end) && after.brokenOf([one])) && nodeAt(fieldTree(resized), one.path),
    );
    const broken = after.brokenOf(kept.filter((one) => isOwn(one) && !scene.before.brokenOf([one])));
    if (broken) throw new EditError(conflictWith(broken, path));

    const last =
      correction.edge === 'bottom'
        ? scene.sample.lines.findLast(({ number }) => after.rowsIn(0).has(number))
        : undefined;
    const next = last && scene.sample.lines.find(({ number, isBlank }) => number > last.number && !isBlank);
    const added = last ? [exampleAt(files, 0, last), ...(next ? [exampleAt(files, 0, next, {}, true)] : [])] : [];
    return {
      layout: resized,
      examples: [
        ...kept.filter((one) => !isOwn(one) || added.every((other) => one.file !== 0 || one.line !== other.line)),
        ...added.map((one) => ({ ...one, path })),
      ],
    };
  }

  const name = `“${path.at(-1)}”`;
  if (kind === 'here' && shown === layout && !scene.node.field.fields && startsHere(scene, scene.before))
    throw new EditError(`${name} is read from here already.`);

  const overruled = (one: FieldExample) =>
    isOwn(one) && (kind === 'here' ? isIn(one, top, end) && !one.isRefused : isIn(one, line.number, line.number));
  const kept = given.filter((one) => !overruled(one));
  // An example that an edit by hand has gone against binds no more.
  const binding = kept.filter((one) => isOwn(one) && !scene.before.brokenOf([one]));
  const own = exampleAt(files, 0, line, {}, kind === 'drop');
  const corrected = (examples: Example[]) =>
    kind === 'here'
      ? withStartHere(scene, examples)
      : (kind === 'take' ? withRowTaken : withRowDropped)(scene, line, [own, ...examples]);

  const result = corrected(binding);
  if (result) {
    const after = new Takings([excerpt], result, path).rowsIn(0);
    const first =
      kind === 'here' ? scene.sample.lines.find(({ number }) => number >= line.number && after.has(number)) : undefined;
    const value = first && !scene.node.field.fields ? after.get(first.number)![0] : undefined;
    return {
      layout: result,
      examples: [
        ...kept,
        { ...(first ? exampleAt(files, 0, first, value && first.spanOf(value.start, value.end)) : own), path },
      ],
    };
  }

  const unbound = binding.length > 0 ? corrected([]) : undefined;
  const broken = unbound && new Takings(files, unbound, path).brokenOf(binding);
  const refusals = {
    take: `No rule lets ${name} take this row and keep those that it has.`,
    drop: `Nothing tells this row from the others of ${name}.`,
    here: `No rule finds ${name} here.`,
  };
  throw new EditError(broken ? conflictWith(broken, path) : refusals[kind as keyof typeof refusals]);
}

const conflictWith = ({ isRefused, text, line, file }: Example, path: FieldPath) =>
  `No one rule does that and still ${isRefused ? 'leaves out' : 'takes'} ${quoted(text)}, at line ${line} of ${file === 0 ? 'this' : 'another'} file. ` +
  `If that example is wrong, remove it in the settings of “${path.at(-1)}”.`;

/** No row that some field must take comes to be ignored, unless it is the selected one. */
function ignored(
  files: Excerpt[],
  layout: Layout,
  selection: Selection,
  given: FieldExample[],
  spared: Line[],
): Corrected {
  const [excerpt] = files as [Excerpt];
  const line = selectedLine(excerpt, layout, selection);
  const examples = given.filter((one) => one.file !== 0 || one.line !== excerpt.fileLine(line.number));
  const wanted = examples.flatMap(({ file, line: at, isRefused }) => {
    const row = isRefused ? -1 : files[file]!.rowAtLine(at);
    return row < 0 ? [] : lineAt(files[file]!, layout, row);
  });
  const changed = ignore(excerpt, layout, selection, spared);
  const isSafe = !wanted.some(meets(asList(changed.ignore).at(-1)!));
  return { layout: isSafe ? changed : ignore(excerpt, layout, selection, [...spared, ...wanted]), examples };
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
