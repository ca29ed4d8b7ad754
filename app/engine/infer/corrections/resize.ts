// A dragged edge: edits of how far a field reaches.

import { range } from 'es-toolkit';
import { EditError, removeField } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { FieldNode } from '../../layout/tree.ts';
import { countsOf } from '../candidates/counts.ts';
import { rowRules } from '../candidates/rows.ts';
import type { Start } from '../candidates/starts.ts';
import { columnFields } from '../candidates/table.ts';
import type { Line } from '../lines/line.ts';
import { meets } from '../lines/phrases.ts';
import { indexAt, linesBetween } from '../lines/sample.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { isWithin, trial, type Taken, type Trial } from '../samples/trial.ts';
import { WEIGHTS } from '../score/weights.ts';
import type { Range } from '../selection/selected.ts';
import { Names } from '../types/names.ts';
import { withTypes } from '../types/typing.ts';
import type { CorrectionContext } from './context.ts';

export type Edge = 'bottom' | 'right' | 'start' | 'end';

/**
 * An edge of a field that is dragged. The selection's top row is one that the field reads; its other sides are where the
 * edges are to be.
 */
export class Resizing {
  private readonly scene: CorrectionContext;
  private readonly excerpt: Excerpt;
  private readonly layout: Layout;
  private readonly node: FieldNode;
  private readonly range: Range;
  private readonly name: string;
  private readonly trials = new Map<Layout, Trial>();

  constructor(scene: CorrectionContext) {
    this.scene = scene;
    ({ node: this.node, range: this.range } = scene);
    ({ excerpt: this.excerpt, layout: this.layout } = scene.root);
    this.name = `“${this.node.field.name}”`;
  }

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
    const { field } = this.node;
    const taken = this.takenBy(this.layout);
    const first = this.walk()?.walk.area.start ?? taken[0]!.row.number;
    const isKept = (line: Line) =>
      !line.isBlank && !(field.skip && meets(field.skip)(line)) && (!field.only || meets(field.only)(line));
    const lines = this.nativeLines().filter(
      (line) => line.number >= first && line.number < this.range.bottom && isKept(line),
    );
    if (lines.length === 0) throw new EditError(`${this.name} must keep a row.`);
    const key = field.wrap && field.rows === undefined ? 'cols' : 'rows';
    const size = field.wrap ? this.wrappedSize(lines) : lines.length;
    const reaches = [...this.countsOf(size), ...(!field.wrap ? this.endingsOf(lines) : [])];
    const leftOut = this.excerpt.leftOut(lines[0]!.number, lines.at(-1)!.number);
    return this.sturdiest(key, reaches, size) ?? this.with({ [key]: size + leftOut });
  }

  private right(): Layout {
    if (this.node.field.each === 'row') return this.withColumns();
    const { row, start } = this.takenBy(this.layout)[0]!;
    const lines = this.nativeLines().filter(({ number }) => number >= row.number && number <= this.range.top);
    const first = lines[0]!.spans.findIndex(({ end }) => end >= lines[0]!.spanOf(start, start + 1).end);
    const widest = lines.reduce((best, line) => (line.cells.length > best.cells.length ? line : best));
    const cols = range(Math.max(0, first), this.endIn(widest));
    if (cols.length === 0) throw new EditError(`${this.name} must keep a column.`);
    if (cols.length === 1 && this.node.field.cols === undefined) return this.layout;
    const next = widest.cells[cols.at(-1)! + 1];
    const reaches = [
      ...this.countsOf(cols.length),
      ...(next && !/\d/.test(next) ? [{ until: { is: next } }] : []),
      'rest' as const,
    ];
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
    const places = range(strip.count).map((col) => strip.place(col, model.row));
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

    const cols = range(Math.max(...read.map(({ col }) => col)) + 1, end);
    if (cols.length === 0) return this.layout;

    const names = walk.area.header?.names;
    const shift = strip.column(0);
    const columns = range(shift + strip.count).map((first) => ({
      first,
      end: first + 1,
      title: names?.[first - shift] ?? '',
    }));
    const cutting = { cutter: walk.area.cutter, columns, isBound: !!names };
    const taken = new Names(field.fields!.map(({ name }) => name));
    const added = columnFields(
      cutting,
      lines,
      cols.map((col) => columns[col + shift]!),
    ).map((one) => ({
      ...one,
      name: taken.take(one.name),
      ...(typeof one.col === 'number' && { col: one.col - shift }),
    }));

    const keys = (more: Field[]) => ({
      fields: [...field.fields!, ...more],
      ...(typeof field.cols === 'number' && { cols: Math.max(field.cols, end) }),
    });
    const values = this.scene.root.files.map((one) => trial(one, this.with(keys(added)), { path }).taken);
    return this.with(keys(withTypes(this.scene.context, { ...field, fields: added }, values).field.fields!));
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
      .filter((reach) => typeof reach !== 'number')
      .map((reach) => this.with({ [key]: reach }))
      .filter((layout) => places(layout) === wanted);
    return fitting.find((layout) => !this.scene.root.files.some(faults(layout))) ?? fitting[0];
  }

  /** Only an earlier field can be a count. */
  private countsOf(size: number): Field['rows'][] {
    const { context, sample } = this.scene;
    const later = context.names.slice(context.names.indexOf(this.node.field.name));
    const counts = context.counts.filter(({ name }) => !later.includes(name));
    return countsOf(counts, new Map([[sample, size]]), 'rows')
      .filter(({ cost }) => cost < WEIGHTS.rule.count || this.node.field.wrap)
      .map(({ count }) => ({ count: count.name }));
  }

  /** The row below may be one more of the data, whose words would not end the list in another file. */
  private endingsOf(lines: Line[]): Field['rows'][] {
    const own = new Set(lines.map(({ row }) => row));
    const all = this.scene.sample.lines.map((line) => this.scene.native(line));
    const start: Start = { keys: {}, cost: 0, indexIn: () => indexAt(all, lines[0]!.number) };
    const saving = ({ row, number }: Line) =>
      own.has(row) ? WEIGHTS.row.max : number < this.range.bottom ? 0 : -WEIGHTS.row.max;
    return rowRules([start], { samples: [{ file: 0, lines: all }], saving, models: lines.slice(0, 50) })
      .filter(({ cost }) => cost < WEIGHTS.rule.anchor + WEIGHTS.match.dataWords)
      .map(({ keys }) => keys.rows);
  }

  /** How many rows, or values of one list, the cells of these lines are dealt into. */
  private wrappedSize(lines: Line[]): number {
    const { rows, cols } = this.node.field;
    const { start } = this.takenBy(this.layout)[0]!;
    const before = lines[0]!.spans.filter(({ end }) => end <= lines[0]!.spanOf(start, start).start).length;
    const cells = lines.reduce((sum, { width }) => sum + width, -before);
    const counted = typeof cols === 'object' && 'count' in cols ? cols : undefined;
    const stated = this.scene.context.counts
      .findLast(({ name }) => name === counted?.count)
      ?.valueIn(this.scene.sample);
    const width = typeof cols === 'number' ? cols : (stated ?? 1) + (counted?.plus ?? 0);
    return rows === undefined ? cells : Math.max(1, Math.floor(cells / width));
  }

  /** The cell of a line that is past the dragged edge, which counts characters or the cells of the grid. */
  private endIn(line: Line): number {
    const inGrid = line.under(this.excerpt.under(this.layout).rowSource.cutter);
    const { right } = this.range;
    if (inGrid === line && !this.scene.selection.isText) return Math.min(right, line.cells.length);
    const end = this.scene.selection.isText ? right : (inGrid.spans[right - 1]?.end ?? Infinity);
    return line.spans.findLastIndex(({ start }) => start < end) + 1;
  }

  /** The lines of its file or record, as the field cuts them. */
  private nativeLines(): Line[] {
    const { split } = this.node.field;
    const cutter = split && (this.walk()?.walk.area.cutter ?? this.excerpt.source.cutterFor(split));
    const { lines } = this.scene.sample;
    const all = linesBetween(this.excerpt.under(this.layout).lines, lines[0]!.number, lines.at(-1)!.number + 1);
    return all.map((line) => line.under(cutter ?? lines[0]!.cutter));
  }

  private walk(layout = this.layout) {
    const { path } = this.node;
    return this.trialOf(layout).records.find(
      ({ walk: { plan }, starts }) =>
        plan.node.path.length === path.length && isWithin(plan.node.path, path) && this.isInSample(starts[0]!),
    );
  }

  private takenBy(layout: Layout): Taken[] {
    return this.trialOf(layout).taken.filter(({ row }) => this.isInSample(row.number));
  }

  private trialOf(layout: Layout): Trial {
    if (!this.trials.has(layout))
      this.trials.set(layout, trial(this.excerpt, layout, { path: this.node.path, mostValues: Infinity }));
    return this.trials.get(layout)!;
  }

  private isInSample(row: number): boolean {
    const { lines } = this.scene.sample;
    return row >= lines[0]!.number && row <= lines.at(-1)!.number;
  }

  private with(keys: Partial<Field>): Layout {
    return this.scene.with(keys);
  }
}
