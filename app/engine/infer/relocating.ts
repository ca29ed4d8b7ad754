import { changeField } from '../layout/edit/edits.ts';
import type { Field, Layout } from '../layout/schema/layout.ts';
import { asList, headerHeight, headersOf } from '../layout/tree.ts';
import { decide } from './decide.ts';
import { exampleIn } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import type { Frame } from './frame.ts';
import { splitOffHeader } from './headers.ts';
import { matchLike } from './likeness.ts';
import type { Line } from './line.ts';
import { anyOf, meets } from './phrases.ts';
import { likeAbove } from './runs.ts';
import { Scene } from './scene.ts';
import { trial } from './trial.ts';

/** “It is here in this file”: where a field starts. */
export class Relocating extends Scene {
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
    const depth = headerHeight(field.header) || 1;
    const titles = around.lines
      .slice(Math.max(0, top - depth - 1), top)
      .filter((one) => !one.isBlank && !one.isMarks && !one.kinds.includes('9') && !meets(field.skip!)(one));
    const skips = titles.flatMap((title) => matchLike(title, data) ?? []);
    return changeField(layout, path, { skip: anyOf([...asList(field.skip), ...skips]) });
  }
}

const distinct = <Item>(items: Item[]) => [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
