// What a correction starts from: a field, the place that the user points at, and the examples that must go on holding.

import { uniqBy } from 'es-toolkit';
import { changeField } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { fieldTree, nodeAt, type FieldNode, type FieldPath } from '../../layout/tree.ts';
import { ifValid } from '../actions/offer.ts';
import { Takings, type Example } from '../examples/example.ts';
import type { Line } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import { Context } from '../samples/context.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { isWithin } from '../samples/trial.ts';
import { byCost } from '../score/weights.ts';
import { contextsAt } from '../selection/owners.ts';
import type { Range, Selection } from '../selection/selected.ts';

/** Some keys to change, with what they cost. */
export interface Edit {
  keys: Partial<Field>;
  cost: number;
  /** What else must change with them. */
  more?(layout: Layout): Layout;
}

const MAX_TRIED = 16;

export class CorrectionContext {
  readonly node: FieldNode;
  readonly selection: Selection;
  readonly range: Range;
  readonly root: Context;
  /** From the file inward, the records at the place. */
  readonly around: ReturnType<typeof contextsAt>;
  /** The innermost of them that lies around the field. */
  readonly context: Context;
  readonly sample: Sample;
  readonly before: Takings;

  /** The selection counts the rows of the first excerpt. */
  constructor(files: Excerpt[], layout: Layout, path: FieldPath, selection: Selection) {
    this.node = nodeAt(fieldTree(layout), path)!;
    this.selection = selection;
    this.range = selection.ranges[0]!;
    this.root = Context.ofFiles(files, layout, [[this.range.top, this.range.bottom - 1]]);
    this.around = contextsAt(this.root, this.range.top);
    ({ context: this.context, sample: this.sample } = this.holderOf(this.node));
    this.before = new Takings(files, layout, path);
  }

  holderOf({ path }: FieldNode) {
    return this.around.findLast(({ context }) => context.path.length < path.length && isWithin(path, context.path))!;
  }

  with(keys: Partial<Field>): Layout {
    return changeField(this.root.layout, this.node.path, keys);
  }

  /** A line as the field cuts it. */
  native(line: Line): Line {
    const { split } = this.node.field;
    return line.under(split ? this.root.excerpt.source.cutterFor(split) : this.sample.lines[0]!.cutter);
  }

  /** The layout of the edit that holds all the examples, and costs least with what it changes. */
  cheapest(
    edits: Edit[],
    examples: Example[],
    changeCost: (after: Takings, edit: Edit, layout: Layout) => number,
  ): Layout | undefined {
    let best: { layout: Layout; cost: number } | undefined;
    for (const edit of uniqBy(byCost(edits), ({ keys }) => JSON.stringify(keys)).slice(0, MAX_TRIED)) {
      const layout = ifValid(() => edit.more?.(this.with(edit.keys)) ?? this.with(edit.keys));
      const after = layout && new Takings(this.root.files, layout, this.node.path);
      const cost = after && !after.brokenOf(examples) ? edit.cost + changeCost(after, edit, layout) : Infinity;
      if (cost < (best?.cost ?? Infinity)) best = { layout: layout!, cost };
    }
    return best?.layout;
  }
}
