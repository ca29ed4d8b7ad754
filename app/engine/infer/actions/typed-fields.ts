// Types for the fields that an action makes, and the place of those fields in the layout.

import { insertField } from '../../layout/edit/arrange.ts';
import { changeField, removeField, withKeys } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { descendants, indexOf, type FieldPath } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { guessType, nullMarks } from '../types/guess.ts';
import { ifValid, type Pointing } from './offer.ts';
import { Outcome, textIn } from './outcome.ts';

/** Each text field at or inside `path` gets the type that its values suggest. */
export function withGuessedTypes(excerpt: Excerpt, layout: Layout, path: FieldPath): Layout {
  const outcome = new Outcome(excerpt, layout);
  const untyped = descendants(outcome.fieldAt(path).node).filter(
    ({ field }) => !field.fields && !field.type && !field.formula && field.from !== 'found',
  );
  return untyped.reduce((changed, node) => {
    const field = outcome.plan.of(node);
    const records = field.owner.parent ? outcome.recordsOf(field.owner) : [outcome.root];
    const isSingle = field.shape === 'value';
    const texts = isSingle
      ? records.map((record) => String(record.valueOf(field) ?? ''))
      : outcome.cellsOf(field).map(textIn);
    const guess = guessType(texts, field.source.kind === 'header', field.name);
    const nulls = guess.type === 'text' ? [] : nullMarks(texts, guess).filter((mark) => !/\d/.test(mark));
    const isPlain = guess.type === 'text' && !layout.defaults?.type;
    return isPlain ? changed : changeField(changed, node.path, { ...guess, ...(nulls.length > 0 && { nulls }) });
  }, layout);
}

const topOf = (field: FieldPlan): FieldPlan => (field.parent!.parent ? topOf(field.parent!) : field);

/** Adds a field at the top level, in the place of any that read the same rows. Undefined if that is not valid. */
export function replacing({ layout, outcome }: Pointing, rows: Set<number>, field: Field) {
  const old = new Set(outcome.cells.filter(({ row }) => rows.has(row.number)).map((cell) => topOf(cell.field).node));
  const rest =
    ifValid(() => [...old].reverse().reduce((changed, { path }) => removeField(changed, path), layout)) ?? layout;
  const index = rest === layout ? layout.fields.length : Math.min(...[...old].map(indexOf));
  const added = insertField(rest, withKeys(field, {}), { parent: [], index });
  const note =
    rest === layout || old.size === 0
      ? ''
      : `, in place of ${[...old].map((node) => `“${node.field.name}”`).join(', ')}`;
  return { ...added, note };
}
