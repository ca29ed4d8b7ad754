import { changeField, EditError, freeName, removeField } from '../layout/edit/edits.ts';
import type { Field, Layout } from '../layout/schema/layout.ts';
import { boundColumns, placedColumns } from './columns.ts';
import { numbers, ofCells } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import type { Frame } from './frame.ts';
import { matchLike } from './likeness.ts';
import { Line } from './line.ts';
import { meets } from './phrases.ts';
import { reachesAcross, reachesDown } from './reaches.ts';
import { Scene } from './scene.ts';
import { isWithin, trial, type Taken, type Trial } from './trial.ts';
import { withTypes } from './typing.ts';

export type Edge = 'bottom' | 'right' | 'start' | 'end';

/**
 * An edge of a field that is dragged. The selection's top row is one that the field reads; its other sides are where the
 * edges are to be.
 */
export class Stretching extends Scene {
  private readonly frame: Frame = this.frameOf(this.node);
  private readonly trials = new Map<Layout, Trial>();
  private readonly name = `“${this.node.field.name}”`;

  dragged(edge: Edge): Layout {
    if (this.takenBy(this.layout).length === 0 && !this.walk())
      throw new EditError(`${this.name} cannot be resized here: its start is too far above.`);
    return this[edge]();
  }

  private start(): Layout {
    const [start, length] = this.node.field.chars!;
    const { left } = this.range;
    return this.with({ chars: length === undefined ? [left] : [left, start + length - left] });
  }

  private end(): Layout {
    const [start] = this.node.field.chars!;
    return this.with({ chars: [start, this.range.right - start] });
  }

  private bottom(): Layout {
    const { frame, range } = this;
    const { field } = this.node;
    const taken = this.takenBy(this.layout);
    const first = this.walk()?.walk.area.start ?? taken[0]!.row.number;
    const isKept = (line: Line) =>
      !line.isBlank && !(field.skip && meets(field.skip)(line)) && (!field.only || meets(field.only)(line));
    const lines = this.nativeLines().filter(
      (line) => line.number >= first && line.number < range.bottom && isKept(line),
    );
    if (lines.length === 0) throw new EditError(`${this.name} must keep a row.`);
    const key = field.wrap && field.rows === undefined ? 'cols' : 'rows';
    const size = field.wrap ? this.wrappedSize(lines) : lines.length;
    const next = frame.filledBeside(lines.at(-1)!, 1);
    const run = { lines, end: next && frame.beside(lines.at(-1)!, 1), skips: [] };
    const until = next && matchLike(next, lines);
    const reaches: Field['rows'][] = [
      ...(key === 'rows' ? reachesDown(ofCells(frame, lines, [0])!, run, undefined).map(({ keys }) => keys.rows) : []),
      ...frame.counts.flatMap(({ name, value }) => (field.wrap && value === size ? { count: name } : [])),
      // The row below may be one more of the data, which would not end the list in another file.
      ...(until && key === 'rows' && next.shape !== lines.at(-1)!.shape ? [{ until }] : []),
    ];
    const leftOut = this.excerpt.leftOut(lines[0]!.number, lines.at(-1)!.number);
    return this.sturdiest(key, reaches, size) ?? this.with({ [key]: size + leftOut });
  }

  private right(): Layout {
    if (this.node.field.each === 'row') return this.withColumns();
    const { row, start } = this.takenBy(this.layout)[0]!;
    const lines = this.nativeLines().filter(({ number }) => number >= row.number && number <= this.range.top);
    const first = lines[0]!.spans.findIndex(({ end }) => end >= lines[0]!.spanOf(start, start + 1).end);
    const widest = lines.reduce((best, line) => (line.cells.length > best.cells.length ? line : best));
    const cols = numbers(Math.max(0, first), this.endIn(widest));
    if (cols.length === 0) throw new EditError(`${this.name} must keep a column.`);
    if (cols.length === 1 && this.node.field.cols === undefined) return this.layout;
    const reaches = reachesAcross(ofCells(this.frame, [widest], cols)!).map(({ keys }) => keys.cols);
    return this.sturdiest('cols', reaches, cols.length) ?? this.with({ cols: cols.length });
  }

  /** The fields of a table that lie past the edge go, and each column that the edge has passed gets one. */
  private withColumns(): Layout {
    const { field, path } = this.node;
    const { walk, starts } = this.walk()!;
    const own = new Set(starts);
    const lines = this.nativeLines().flatMap((line) => (own.has(line.number) ? line.under(walk.area.cutter) : []));
    const model = lines.slice(0, 1000).reduce((best, line) => (line.width > best.width ? line : best));
    const strip = walk.area.strip(model.row);
    const end = this.endIn(model) - strip.column(0);
    const places = numbers(0, strip.count).map((col) => strip.place(col, model.row));
    const read = this.takenBy(this.layout)
      .filter(({ row }) => row.number === model.number)
      .map((one) => ({
        name: one.path[path.length]!,
        col: places.findLastIndex(({ start }) => start - model.row.start <= one.start - one.row.start),
      }));
    const colsOf = (name: string) => read.flatMap((one) => (one.name === name ? one.col : []));
    const gone = field.fields!.filter(({ name }) => colsOf(name).length > 0 && colsOf(name).every((col) => col >= end));
    if (read.every(({ col }) => col >= end)) throw new EditError(`${this.name} must keep a column.`);
    if (gone.length > 0) return gone.reduceRight((now, { name }) => removeField(now, [...path, name]), this.layout);

    const across = read.find(({ col }) => col >= end);
    if (across) throw new EditError(`“${across.name}” lies across this edge. Resize that field instead.`);

    const cols = numbers(Math.max(...read.map(({ col }) => col)) + 1, end);
    const example = ofCells(this.frame, lines, cols);
    if (!example) return this.layout;
    const names = walk.area.header?.names;
    const shifted = { ...example, cols: cols.map((col) => col + strip.column(0)) };
    const taken = field.fields!.map(({ name }) => name);
    const added = (
      names ? boundColumns(example, { names, columnOf: (col) => col }) : placedColumns(shifted, lines, [], !!field.only)
    ).map((one) => {
      taken.push(freeName(taken, one.name));
      const isCounted = !names && typeof one.col === 'number' && one.col >= 0;
      return { ...one, name: taken.at(-1)!, ...(isCounted && { col: (one.col as number) - strip.column(0) }) };
    });
    const keys = (more: Field[]) => ({
      fields: [...field.fields!, ...more],
      ...(typeof field.cols === 'number' && { cols: Math.max(field.cols, end) }),
    });
    const values = [this.excerpt, ...this.others].map((one) => trial(one, this.with(keys(added)), { path }).taken);
    return this.with(keys(withTypes(this.frame, { ...field, fields: added }, values).field.fields!));
  }

  /** The first reach that takes the same here as the fixed size does. One that the other records and files bear out goes first. */
  private sturdiest(key: 'rows' | 'cols', reaches: Field['rows' | 'cols'][], size: number): Layout | undefined {
    const places = (layout: Layout) => {
      const [taken, walk] = [this.takenBy(layout), this.walk(layout)];
      return `${taken.length} ${taken.at(-1)?.row.number} ${walk?.starts.length} ${taken.length || walk?.walk.last?.number}`;
    };
    const faults = (layout: Layout) => (excerpt: Excerpt) =>
      trial(excerpt, layout, { path: this.node.path }).faults.filter((code) => code.startsWith('too-few')).length;
    const wanted = places(this.with({ [key]: size }));
    // Rows that it passes over, or that lie outside its record, are no reason to give up a rule.
    if (wanted === places(this.layout)) return this.layout;
    const fitting = reaches
      .filter((reach) => typeof reach !== 'number' && this.mayCountBy(reach))
      .map((reach) => this.with({ [key]: reach }))
      .filter((layout) => places(layout) === wanted);
    return fitting.find((layout) => ![this.excerpt, ...this.others].some(faults(layout))) ?? fitting[0];
  }

  /** Only an earlier field can be a count. */
  private mayCountBy(reach: Field['rows' | 'cols']): boolean {
    const { names } = this.frame;
    const isCount = typeof reach === 'object' && 'count' in reach;
    return !isCount || names.indexOf(reach.count) < names.indexOf(this.node.field.name);
  }

  /** How many rows, or values of one list, the cells of these lines are dealt into. */
  private wrappedSize(lines: Line[]): number {
    const { rows, cols } = this.node.field;
    const { start } = this.takenBy(this.layout)[0]!;
    const before = lines[0]!.spans.filter(({ end }) => end <= lines[0]!.spanOf(start, start).start).length;
    const cells = lines.reduce((sum, { width }) => sum + width, -before);
    const counted = typeof cols === 'object' && 'count' in cols ? cols : undefined;
    const stated = this.frame.counts.findLast(({ name }) => name === counted?.count)?.value;
    const width = typeof cols === 'number' ? cols : (stated ?? 1) + (counted?.plus ?? 0);
    return rows === undefined ? cells : Math.max(1, Math.floor(cells / width));
  }

  /** The cell of a line that is past the dragged edge, which counts characters or the cells of the grid. */
  private endIn(line: Line): number {
    const inGrid = line.under(this.excerpt.under(this.layout).rowSource.cutter);
    const { right } = this.range;
    if (inGrid === line && !this.selection.isText) return Math.min(right, line.cells.length);
    const end = this.selection.isText ? right : (inGrid.spans[right - 1]?.end ?? Infinity);
    return line.spans.findLastIndex(({ start }) => start < end) + 1;
  }

  /** The lines of the frame, as the field cuts them. */
  private nativeLines(): Line[] {
    const { split } = this.node.field;
    const cutter = split && (this.walk()?.walk.area.cutter ?? this.excerpt.source.cutterFor(split));
    return cutter ? this.frame.lines.map(({ row }) => new Line(row, cutter)) : this.frame.lines;
  }

  private walk(layout = this.layout) {
    const { path } = this.node;
    return this.trialOf(layout).records.find(
      ({ walk: { plan }, starts }) =>
        plan.node.path.length === path.length && isWithin(plan.node.path, path) && this.isInFrame(starts[0]!),
    );
  }

  private takenBy(layout: Layout): Taken[] {
    return this.trialOf(layout).taken.filter(({ row }) => this.isInFrame(row.number));
  }

  private trialOf(layout: Layout): Trial {
    if (!this.trials.has(layout))
      this.trials.set(layout, trial(this.excerpt, layout, { path: this.node.path, mostValues: Infinity }));
    return this.trials.get(layout)!;
  }

  private isInFrame(row: number): boolean {
    return row >= this.frame.lines[0]!.number && row <= this.frame.lines.at(-1)!.number;
  }

  private with(keys: Partial<Field>): Layout {
    return changeField(this.layout, this.node.path, keys);
  }
}
