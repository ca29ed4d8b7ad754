// Moves the footnote marks of a table's labels and values into fields of their own.

import { insertField } from '../../layout/edit/arrange.ts';
import { changeField } from '../../layout/edit/edits.ts';
import { dropFootnote, keepFootnote } from '../../layout/edit/footnote-steps.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { descendants, indexOf, type FieldNode, type FieldPath } from '../../layout/tree.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { Outcome } from './outcome.ts';

const FLAGGED = /^[-−+]?\d[\d.,' ]*?([a-z]{1,2})$/i;

/** The table's fields must still be texts. Gives the same layout if none of the files has a mark. */
export function withFootnotesApart(excerpts: Excerpt[], layout: Layout, path: FieldPath): Layout {
  const outcomes = excerpts.map((excerpt) => new Outcome(excerpt, layout));
  const textsOf = (node: FieldNode) =>
    outcomes.flatMap((outcome) => {
      const field = outcome.fieldAt(node.path);
      return outcome.recordsOf(field.owner).flatMap((record) => String(record.valueOf(field) ?? '') || []);
    });
  const leaves = descendants(outcomes[0]!.fieldAt(path).node).filter(({ field }) => !field.fields);
  // From the last, so that an inserted field moves none that is still to come.
  return leaves.reduceRight((changed, node) => {
    const { field, parent } = node;
    const texts = textsOf(node);
    const isCell = parent!.field.each === 'col' && !field.from;
    const flags = isCell || field.hidden ? flagsIn(texts) : [];
    const mark = new RegExp(keepFootnote(flags).extract, 'u');
    if (!texts.some((text) => mark.exec(text)?.[1])) return changed;
    const steps = field.convert ?? [];
    const dropped = changeField(changed, node.path, { convert: [...steps, dropFootnote(flags)] });
    // A parent's mark is kept in its own row, and a hidden total is not written.
    if (field.from === 'parent' || field.hidden) return dropped;
    const note: Field = {
      ...field,
      name: `${field.name}Note`,
      ...(isCell && { col: 0 }),
      convert: [keepFootnote(flags)],
      type: 'text',
    };
    return insertField(dropped, note, { parent: parent!.path, index: indexOf(node) + 1 }).layout;
  }, layout);
}

/** Letters after a few of the numbers, as `p` for provisional. Letters after most of them are units. */
function flagsIn(texts: string[]): string[] {
  const flags = texts.flatMap((text) => FLAGGED.exec(text)?.[1] ?? []);
  return flags.length < texts.length / 2 ? [...new Set(flags)].sort() : [];
}
