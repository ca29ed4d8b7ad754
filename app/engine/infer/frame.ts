// Where a new field is placed: the whole file, or one record that stands for all those of its list.

import { groupBy } from '../layout/collections.ts';
import { addField } from '../layout/edit/edits.ts';
import type { Field, Layout, Split } from '../layout/schema/layout.ts';
import {
  ancestors,
  fieldTree,
  hasColumnRecords,
  headerHeight,
  nodeAt,
  type FieldNode,
  type FieldPath,
} from '../layout/tree.ts';
import type { Excerpt } from './excerpt.ts';
import { overlap, type Line, type Span } from './line.ts';
import { isWithin, textOf, trial, type Records, type Taken, type Trial } from './trial.ts';

/** Rows of an excerpt; `end` is past the last. */
interface Rows {
  first: number;
  end: number;
}

/** A field beside the new one, as it reads in this record. */
interface Neighbour {
  name: string;
  lastRow: number;
  isList: boolean;
}

const ROWS_BELOW = 1500;
const MAX_RECORDS = 40;
/** The other records are examples too, as far as they lie within so many rows. */
const ROWS_OF_RECORDS = 150;

export class Frame {
  readonly excerpt: Excerpt;
  readonly layout: Layout;
  readonly node: FieldNode;
  readonly lines: Line[];
  /** Some records of the list, this one among them. For the file, itself. */
  readonly records: Rows[];
  /** The header of the table whose row this is. */
  readonly header: Line | undefined;
  readonly outer: Frame | undefined;
  private readonly taken: Taken[];
  private readonly read: Map<number, Taken[]>;
  private readonly places = new Map<number, number>();

  /** The frames that hold a row, from the file inward. */
  static around(excerpt: Excerpt, layout: Layout, row: number, to = row + ROWS_BELOW): Frame[] {
    const seen = trial(excerpt, layout, { to, mostValues: Infinity });
    const { lines } = excerpt.under(layout);
    const file = { excerpt, layout, node: fieldTree(layout), lines, records: [{ first: 0, end: excerpt.length }] };
    const frames = [new Frame(file, seen.taken)];
    for (const list of seen.records) {
      const frame = frames.at(-1)!.recordIn(list, seen, row);
      if (frame) frames.push(frame);
    }
    return frames;
  }

  private constructor(
    parts: Pick<Frame, 'excerpt' | 'layout' | 'node' | 'lines' | 'records'> & Partial<Pick<Frame, 'header' | 'outer'>>,
    taken: Taken[],
  ) {
    ({ excerpt: this.excerpt, layout: this.layout, node: this.node, lines: this.lines, records: this.records } = parts);
    ({ header: this.header, outer: this.outer } = parts);
    this.taken = taken;
    this.read = groupBy(taken, ({ row }) => row.number);
  }

  get path(): FieldPath {
    return this.node.path;
  }

  get split(): Split {
    return (
      [this.node, ...ancestors(this.node)].find(({ field }) => field.split)?.field.split ?? this.excerpt.source.split
    );
  }

  /** A record of one row, whose fields are columns. */
  get isRow(): boolean {
    return this.node.field.each === 'row';
  }

  get names(): string[] {
    return this.node.children.map(({ field }) => field.name);
  }

  /** The offset of a line from the frame's first. */
  indexOf({ number }: Pick<Line, 'number'>): number {
    if (this.places.size === 0) this.lines.forEach((line, index) => this.places.set(line.number, index));
    return this.places.get(number) ?? -1;
  }

  /** The line so many below another; above, if negative. */
  beside(line: Line, offset: number): Line | undefined {
    return this.lines[this.indexOf(line) + offset];
  }

  /** The nearest line below or above that is not blank. */
  filledBeside(line: Line, step: 1 | -1): Line | undefined {
    let other = this.beside(line, step);
    while (other?.isBlank) other = this.beside(other, step);
    return other;
  }

  /** Whether a field reads these characters, or any. They are then a value, and so never a label or a heading. */
  isRead(line: Line, span?: Span): boolean {
    return (this.read.get(line.number) ?? []).some(({ start, end }) => !span || overlap(span, line.spanOf(start, end)));
  }

  get neighbours(): Neighbour[] {
    const [first, last] = [this.lines[0]?.number ?? 0, this.lines.at(-1)?.number ?? 0];
    const inside = this.taken.filter(
      ({ row, path }) => row.number >= first && row.number <= last && isWithin(path, this.path),
    );
    const byName = groupBy(inside, ({ path }) => path[this.path.length]);
    return this.node.children.flatMap(({ field: { name, rows, each } }) => {
      const lastRow = byName.get(name)?.reduce((most, { row }) => Math.max(most, row.number), -1);
      return lastRow === undefined ? [] : { name, lastRow, isList: rows !== undefined || each !== undefined };
    });
  }

  /** The whole numbers that single fields have read, here or further out, the nearest last. They may be counts. */
  get counts(): { name: string; value: number }[] {
    const [first, last] = [this.lines[0]?.number ?? 0, this.lines.at(-1)?.number ?? 0];
    const own = this.taken.flatMap((taken) => {
      const isOwn = taken.path.length === this.path.length + 1 && taken.row.number >= first && taken.row.number <= last;
      const node = isOwn ? this.node.children.find(({ field }) => field.name === taken.path.at(-1)) : undefined;
      const isCount =
        node?.shape === 'value' &&
        !node.field.convert &&
        /^\d+$/.test(textOf(taken)) &&
        isWithin(taken.path, this.path);
      return isCount ? { name: node.field.name, value: Number(textOf(taken)) } : [];
    });
    const outer = this.outer?.counts.filter(({ name }) => !this.names.includes(name)) ?? [];
    return [...outer, ...own];
  }

  /** The lists of single rows, with the first text that each record reads here. */
  get rowLists(): { name: string; keys: string[] }[] {
    return this.node.children.flatMap(({ field: { name, each, keyBy }, path }) => {
      if (each !== 'row' || keyBy) return [];
      const own = this.taken.filter((taken) => isWithin(taken.path, path) && this.indexOf(taken.row) >= 0);
      return { name, keys: [...groupBy(own, ({ row }) => row.number).values()].map(([first]) => textOf(first!)) };
    });
  }

  /** The row before which a trial may stop, having seen this row and the other records. */
  horizonFor(row: number): number {
    return this.outer ? Math.max(row, Math.min(this.records.at(-1)!.end, row + ROWS_BELOW)) + 2 : row + 110;
  }

  with(field: Field): Layout {
    return addField(this.layout, field, this.path);
  }

  /** The same place once a field has been added, which took these values. */
  after(field: Field, taken: Taken[]): Frame {
    const layout = this.with(field);
    return new Frame({ ...this, layout, node: nodeAt(fieldTree(layout), this.path)! }, [...this.taken, ...taken]);
  }

  /** The same place, as if a field read nothing. */
  without(path: FieldPath): Frame {
    return new Frame(
      this,
      this.taken.filter((taken) => !isWithin(taken.path, path)),
    );
  }

  private recordIn({ walk, starts }: Records, seen: Trial, row: number): Frame | undefined {
    const { field, path } = walk.plan.node;
    if (hasColumnRecords(field) || path.length <= this.path.length || !isWithin(path, this.path)) return undefined;
    const last =
      walk.last && walk.last.number >= starts.at(-1)!
        ? walk.last.number + 1
        : Math.min(seen.horizon, this.excerpt.length);
    const all = starts.map((first, index) => ({
      first,
      end: field.each === 'row' ? first + 1 : (starts[index + 1] ?? last),
    }));
    const index = all.findIndex(({ first, end }) => first <= row && row < end);
    if (index < 0) return undefined;
    const { first, end } = all[index]!;
    const { cutter } = walk.area;
    const lines = this.lines.filter(({ number }) => number >= first && number < end).map((line) => line.under(cutter));
    const headers = seen.headers.filter((taken) => taken.path.join() === path.join() && taken.row.number < starts[0]!);
    const headerRow = field.header && headers.at(-headerHeight(field.header))?.row.number;
    const header = this.lines.find(({ number }) => number === headerRow)?.under(cutter);
    const most = Math.max(4, Math.min(MAX_RECORDS, Math.floor((ROWS_OF_RECORDS * all.length) / (last - starts[0]!))));
    const from = Math.max(0, Math.min(index - (most >> 1), all.length - most));
    const records = all.slice(from, from + most);
    const node = nodeAt(fieldTree(this.layout), path)!;
    return lines.length > 0 ? new Frame({ ...this, node, lines, records, header, outer: this }, this.taken) : undefined;
  }
}
