// A wrong rule is corrected by pointing. Each correction lists edits, and takes the first that does what was asked and
// spoils nothing, here or in the other files.

import { changeField, EditError } from '../layout/edits.ts';
import type { Field, Layout, Match } from '../layout/schema.ts';
import { asList, descendants, fieldTree, headersOf, nodeAt, type FieldNode, type FieldPath } from '../layout/tree.ts';
import { IGNORED } from '../split/row.ts';
import { rowStarts } from './anchors.ts';
import { decide } from './decide.ts';
import { exampleIn, ofCells, type Range, type Selection } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import { Frame } from './frame.ts';
import { splitOffHeader } from './headers.ts';
import { withIgnore, withLinesShown } from './ignoring.ts';
import { areKin, matchAmong, matchLike } from './likeness.ts';
import { Line } from './line.ts';
import { anyOf, meets } from './phrases.ts';
import { reachesDown } from './reaches.ts';
import { likeAbove, likenessTo, runFrom } from './runs.ts';
import { taggedLike } from './tags.ts';
import { isWithin, trial } from './trial.ts';

/** `heed` takes back one of the matches of `ignore`. */
export type Correction =
  { kind: 'ignore' } | { kind: 'heed'; index: number } | { kind: 'take' | 'drop' | 'here'; path: FieldPath };

/** What can be said of a row. */
export interface Correctable {
  isIgnored: boolean;
  /** The innermost list that reads it. */
  reader: FieldPath | undefined;
  /** The lists that could take it, the nearest first. */
  takers: FieldPath[];
}

const isDownward = ({ field }: FieldNode) =>
  field.rows !== undefined || (field.each !== undefined && field.each !== 'col');

function lineAt(excerpt: Excerpt, layout: Layout, row: number): Line {
  const { rows, lines, sheet } = excerpt.under(layout);
  return lines.find(({ number }) => number === row) ?? new Line(rows[row]!, sheet.cutter);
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

/** @throws {EditError} if no rule does what is asked. */
export function correct(
  excerpt: Excerpt,
  layout: Layout,
  { ranges, isText }: Selection,
  correction: Correction,
  others: Excerpt[],
): Layout {
  if (correction.kind === 'heed') {
    const kept = asList(layout.ignore).toSpliced(correction.index, 1);
    return withIgnore(excerpt, layout, kept.length > 0 ? anyOf(kept) : undefined);
  }
  const range = excerpt.rangeOf(ranges[0]!);
  const line = lineAt(excerpt, layout, range.top);
  if (correction.kind === 'ignore') return ignore(excerpt, layout, line);
  const shown = line.row.flags & IGNORED ? withLinesShown(excerpt, layout, [line]) : layout;
  const scene = new Scene(
    excerpt,
    shown,
    nodeAt(fieldTree(shown), correction.path)!,
    { ranges: [range], isText },
    others,
  );
  const name = `“${correction.path.at(-1)}”`;
  if (correction.kind === 'here' && scene.startsHere(layout)) throw new EditError(`${name} is read from here already.`);
  const corrected = scene[correction.kind]();
  if (corrected) return corrected;
  const refusals = {
    take: `No rule lets ${name} take this row and keep those that it has.`,
    drop: `Nothing tells this row from the others of ${name}.`,
    here: `No one rule finds ${name} both here and where it is in the other open files.`,
  };
  throw new EditError(refusals[correction.kind]);
}

function ignore(excerpt: Excerpt, layout: Layout, line: Line): Layout {
  const match = matchAmong(line, excerpt.under(layout).lines);
  if (!match || line.isBlank)
    throw new EditError(
      line.isBlank ? 'Blank rows are passed over already.' : 'Nothing tells this row from the others.',
    );
  return withIgnore(excerpt, layout, anyOf([...asList(layout.ignore), match]));
}

/** One field, and the place that the user points at. */
class Scene {
  private readonly excerpt: Excerpt;
  private readonly layout: Layout;
  private readonly node: FieldNode;
  private readonly selection: Selection;
  private readonly range: Range;
  private readonly others: Excerpt[];
  private readonly frames: Frame[];

  constructor(excerpt: Excerpt, layout: Layout, node: FieldNode, selection: Selection, others: Excerpt[]) {
    this.excerpt = excerpt;
    this.layout = layout;
    this.node = node;
    this.selection = selection;
    this.range = selection.ranges[0]!;
    this.others = others;
    this.frames = Frame.around(excerpt, layout, this.range.top);
  }

  take(): Layout | undefined {
    const { field } = this.node;
    const frame = this.frameOf(this.node);
    const line = frame.lines.find(({ number }) => number === this.range.top);
    if (!line) return undefined;
    const before = this.rowsIn(this.excerpt, this.layout);
    const own = frame.lines.filter(({ number }) => before.has(number));
    const tag = taggedLike(frame, [line])?.match ?? matchLike(line, own);
    const spared = asList(field.skip).filter((match) => !meets(match)(line));
    const filters: Partial<Field> = {
      ...(field.only && tag && !meets(field.only)(line) && { only: widened(field.only, tag) }),
      ...(field.skip && { skip: spared.length > 0 ? anyOf(spared) : undefined }),
    };
    const edits: Partial<Field>[] = [filters];
    const opening = typeof field.each === 'object' && 'startsAt' in field.each && field.each.startsAt;
    const opener =
      opening &&
      matchLike(
        line,
        frame.lines.filter((other) => !other.isBlank && !areKin(other, line) && !meets(opening)(other)),
      );
    if (opening && opener) edits.push({ each: { startsAt: widened(opening, opener) } });
    const data = [...own, line].sort((a, b) => a.number - b.number);
    const isLike = likenessTo(frame, own.length > 0 ? own : [line]);
    const between = frame.lines.slice(frame.indexOf(data[0]!), frame.indexOf(data.at(-1)!));
    const strays = between.filter((other) => !other.isBlank && !data.includes(other) && !isLike(other));
    const run = runFrom(frame, [...between.filter((other) => !other.isBlank && !strays.includes(other)), data.at(-1)!]);
    const skips = [...spared, ...strays.flatMap((stray) => matchLike(stray, run.lines) ?? [])];
    const reaches = reachesDown(ofCells(frame, data, [0])!, run, undefined).map(({ keys }) => ({
      ...filters,
      rows: keys.rows,
      ...(skips.length > 0 && { skip: anyOf(skips) }),
    }));
    const starts = data[0] === line && !field.header ? rowStarts(frame, line, true).map(({ keys }) => keys) : [{}];
    edits.push(
      ...starts.flatMap((start) => [{ ...filters, ...start }, ...reaches.map((reach) => ({ ...start, ...reach }))]),
    );
    const judged = this.layoutsOf(edits).flatMap((layout) => {
      const rows = this.rowsIn(this.excerpt, layout);
      const keepsAll = (excerpt: Excerpt) => isSubset(this.rowsIn(excerpt, this.layout), this.rowsIn(excerpt, layout));
      const strangers = frame.lines.filter(
        (other) => rows.has(other.number) && !before.has(other.number) && !isLike(other) && other.shape !== line.shape,
      );
      return rows.has(line.number) && isSubset(before, rows) && this.others.every(keepsAll)
        ? { layout, strangers: strangers.length }
        : [];
    });
    return judged.sort((a, b) => a.strangers - b.strangers)[0]?.layout;
  }

  drop(): Layout | undefined {
    const { field } = this.node;
    const before = this.rowsIn(this.excerpt, this.layout);
    const frame = this.frameOf(this.node);
    const lines = this.excerpt
      .under(this.layout)
      .lines.filter(({ number }) => before.has(number))
      .map((one) => one.under(frame.lines[0]!.cutter));
    const line = lines.find(({ number }) => number === this.range.top);
    if (!line) return undefined;
    const reopened = this.layoutsOf(this.openedOtherwise(line, frame)).find((layout) => {
      const rows = this.rowsIn(this.excerpt, layout);
      return !rows.has(line.number) && isSubset(rows, before);
    });
    if (reopened) return reopened;
    const kin = lines.filter((other) => areKin(other, line));
    const isOdd = 2 * lines.filter(({ shape }) => shape === line.shape).length < lines.length;
    const kept = lines.filter((other) =>
      isOdd || kin.length < lines.length / 2 ? !kin.includes(other) : other !== line,
    );
    const isLike = likenessTo(
      frame,
      kept
        .filter(({ number }) => number < line.number)
        .concat(kept)
        .slice(0, 5)
        .concat(kept.length === 0 ? [line] : []),
    );
    const below = kept.filter((other) => other.number > line.number && frame.indexOf(other) >= 0);
    // With nothing like the data below it, the row is where the list should have ended.
    const isEnd =
      !below.some(isLike) &&
      !(typeof field.rows === 'object' && 'count' in field.rows) &&
      kept.some(({ number }) => number < line.number);
    const wanted = isEnd ? kept.filter((other) => isLike(other) && !below.includes(other)) : kept;
    const match = matchLike(line, wanted);
    if (!match) return undefined;
    const ends = typeof field.rows === 'object' && 'until' in field.rows ? asList(field.rows.until) : [];
    const edits: Partial<Field>[] = [
      ...(isEnd ? [{ rows: { until: anyOf([...ends, match]) } }] : []),
      { skip: anyOf([...asList(field.skip), match]) },
    ];
    return this.layoutsOf(edits).find((layout) => {
      const rows = this.rowsIn(this.excerpt, layout);
      return !rows.has(line.number) && isSubset(rows, before) && wanted.every(({ number }) => rows.has(number));
    });
  }

  /** A row that opens a record by chance: the records get a narrower opening, and their lists end at such a row. */
  private openedOtherwise(line: Line, frame: Frame): Partial<Field>[] {
    const { each, fields = [] } = this.node.field;
    const opens = typeof each === 'object' && 'startsAt' in each && meets(each.startsAt);
    if (!opens || !opens(line)) return [];
    const kept = frame.lines.filter((other) => opens(other) && !areKin(other, line));
    const others = (than: Line[]) => frame.lines.filter((other) => !other.isBlank && !than.includes(other));
    const startsAt = kept[0] && matchLike(kept[0], others(kept));
    const until = matchLike(line, others(frame.lines.filter((other) => areKin(other, line))));
    if (!startsAt || !until) return [];
    const ended = ({ rows }: Field) =>
      rows === 'rest' ? [] : typeof rows === 'object' && 'until' in rows ? asList(rows.until) : undefined;
    return [
      {
        each: { startsAt },
        fields: fields.map((one) => (ended(one) ? { ...one, rows: { until: anyOf([...ended(one)!, until]) } } : one)),
      },
    ];
  }

  here(): Layout | undefined {
    const { field, path } = this.node;
    const frame = this.frameOf(this.node);
    const example = exampleIn(frame, this.selection);
    if (!example) return undefined;
    const [line, col] = [example.lines[0]!, example.cols[0]!];
    const headers = headersOf(this.node);
    const edits: Partial<Field>[] = [];
    if (headers.length > 0) {
      const header = frame.header ?? splitOffHeader(frame, [line]).heads[0] ?? line;
      edits.push({
        col: {
          ...(typeof field.col === 'object' && field.col),
          header: distinct([...headers, header.cells[col] ?? '']),
        },
      });
    } else {
      // The field itself may have read the label, or stand in the way of the names.
      const shape =
        this.node.shape === 'records'
          ? field.header
            ? 'table'
            : 'records'
          : this.node.shape === 'object'
            ? 'value'
            : this.node.shape;
      const starts = decide({ ...example, frame: frame.without(path) }, { shape })?.starts ?? [];
      for (const { keys } of starts) {
        if (field.label && keys.label) edits.push({ label: distinct([...asList(field.label), ...asList(keys.label)]) });
        const [old, found] = [field.row, keys.row].map((row) =>
          typeof row === 'object' && 'find' in row ? row : undefined,
        );
        if (old && found) edits.push({ row: { ...old, find: anyOf([old.find, found.find]) } });
      }
      const places = starts.map(({ keys }) => ({
        row: undefined,
        label: undefined,
        ...(this.node.shape === 'value' && { col: undefined }),
        ...keys,
      }));
      edits.push(
        ...places.filter(
          ({ row }) =>
            typeof row !== 'object' || !row.after || frame.names.indexOf(row.after) < frame.names.indexOf(field.name),
        ),
      );
    }
    const placesIn = (excerpt: Excerpt, layout: Layout) => {
      const { taken, faults } = trial(excerpt, layout, { path, mostValues: 2000 });
      return {
        key: taken.map(({ row, start }) => `${row.number}:${start - row.start}`).join(),
        isSound: taken.length > 0 && !faults.some((code) => code.startsWith('missing')),
      };
    };
    const sound = this.others
      .map((excerpt) => ({ excerpt, ...placesIn(excerpt, this.layout) }))
      .filter(({ isSound }) => isSound);
    return this.layoutsOf(edits)
      .map((layout) => (headers.length > 0 ? this.withTitlesSkipped(layout, frame, line) : layout))
      .find((layout) => {
        const { taken } = trial(this.excerpt, layout, { path, to: this.range.bottom + 200, mostValues: Infinity });
        const isHere =
          field.header || (headers.length > 0 && !frame.isRow)
            ? taken.some(({ row }) => row.number >= frame.lines[0]!.number)
            : this.startsHere(layout);
        return isHere && sound.every(({ excerpt, key }) => placesIn(excerpt, layout).key === key);
      });
  }

  /** Whether the field's first value, in the record at the selection, lies in the selection. */
  startsHere(layout: Layout): boolean {
    const frame = this.frameOf(this.node);
    const example = exampleIn(frame, this.selection);
    if (!example || (layout === this.layout && this.node.field.fields)) return false;
    const line = example.lines[0]!;
    const { taken } = trial(this.excerpt, layout, {
      path: this.node.path,
      to: this.range.bottom + 200,
      mostValues: Infinity,
    });
    const first = taken.find(({ row }) => row.number >= (frame.isRow ? line : frame.lines[0]!).number);
    if (first?.row.number !== line.number) return false;
    const { start, end } = line.spanOf(first.start, first.end);
    const selected = example.marked ?? line.spans[example.cols[0]!]!;
    return !!this.node.field.fields || (end >= selected.start && start <= selected.end);
  }

  /** A table that skips its titles where a page repeats them must skip this file's wording too. */
  private withTitlesSkipped(layout: Layout, frame: Frame, line: Line): Layout {
    const { field, path } = this.node.parent!;
    const around = frame.isRow ? this.frameOf(this.node.parent!) : frame;
    const own = around.lines.find(({ number }) => number === line.number);
    if (!field.skip || !own) return layout;
    const data = own.kinds.includes('9') ? [...likeAbove(around, [own]), own] : [];
    const top = data.length > 0 ? around.indexOf(data[0]!) : 0;
    const depth = typeof field.header === 'object' ? (field.header.rows ?? 1) : 1;
    const titles = around.lines
      .slice(Math.max(0, top - depth - 1), top)
      .filter((one) => !one.isBlank && !one.isMarks && !one.kinds.includes('9') && !meets(field.skip!)(one));
    const skips = titles.flatMap((title) => matchLike(title, data) ?? []);
    return changeField(layout, path, { skip: anyOf([...asList(field.skip), ...skips]) });
  }

  /** The innermost frame at the place that lies around a field. */
  private frameOf({ path }: FieldNode): Frame {
    return this.frames.findLast((frame) => frame.path.length < path.length && isWithin(path, frame.path))!;
  }

  private layoutsOf(edits: Partial<Field>[]): Layout[] {
    return edits.map((keys) => changeField(this.layout, this.node.path, keys));
  }

  private rowsIn(excerpt: Excerpt, layout: Layout): Set<number> {
    const { taken, records } = trial(excerpt, layout, { path: this.node.path, mostValues: Infinity });
    const own = records.filter(({ walk }) => walk.plan.node.path.join() === this.node.path.join());
    return new Set([...taken.map(({ row }) => row.number), ...own.flatMap(({ starts }) => starts)]);
  }
}

const distinct = <Item>(items: Item[]) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
const isSubset = (part: Set<number>, whole: Set<number>) => [...part].every((row) => whole.has(row));

/** Tags at the same place become one list. */
function widened(match: Match, more: Match): Match {
  const isTag = (one: Match) => typeof one === 'object' && 'is' in one;
  if (!isTag(match) || !isTag(more) || JSON.stringify({ ...match, is: 0 }) !== JSON.stringify({ ...more, is: 0 }))
    return anyOf([match, more]);
  return { ...match, is: [...asList(match.is), ...asList(more.is)] };
}
