import { changeField } from '../layout/edit/edits.ts';
import type { Field, Layout } from '../layout/schema/layout.ts';
import type { FieldNode } from '../layout/tree.ts';
import type { Range, Selection } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import { Frame } from './frame.ts';
import { isWithin } from './trial.ts';

/** One field, and the place that the user points at. */
export class Scene {
  protected readonly excerpt: Excerpt;
  protected readonly layout: Layout;
  protected readonly node: FieldNode;
  protected readonly selection: Selection;
  protected readonly range: Range;
  protected readonly others: Excerpt[];
  protected readonly frames: Frame[];

  constructor(excerpt: Excerpt, layout: Layout, node: FieldNode, selection: Selection, others: Excerpt[]) {
    this.excerpt = excerpt;
    this.layout = layout;
    this.node = node;
    this.selection = selection;
    this.range = selection.ranges[0]!;
    this.others = others;
    this.frames = Frame.around(excerpt, layout, this.range.top);
  }

  /** The innermost frame at the place that lies around a field. */
  protected frameOf({ path }: FieldNode): Frame {
    return this.frames.findLast((frame) => frame.path.length < path.length && isWithin(path, frame.path))!;
  }

  protected layoutsOf(edits: Partial<Field>[]): Layout[] {
    return edits.map((keys) => changeField(this.layout, this.node.path, keys));
  }
}
