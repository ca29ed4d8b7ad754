// Adds fields that look a record's key up in a second file.
import { nameInFormula, textInFormula } from '../formula/parse.ts';
import type { Field, Layout, Step } from '../schema/layout.ts';
import { referenceTo } from '../tables.ts';
import { ancestors, descendants, fieldTree, type FieldNode, type FieldPath } from '../tree.ts';
import { addField, freeName, requireNode, requireValid, withKeys, withSettings } from './edits.ts';

/** One field, or two that are joined, as a plate's row and column are to give a well. The inner one comes last. */
export type Key = FieldPath[];

export interface LookUp {
  /** The name of the second file in `inputs`, and its layout. */
  input: string;
  layout: Layout;
  /** In that layout, its key and the columns to bring. */
  key: Key;
  bring: FieldPath[];
  /** Keys match whatever their case, their type and their leading zeros: `a01` is `A1`. Joined keys always do. */
  isLoose: boolean;
  /** A record that gets no value is a problem. */
  isRequired: boolean;
}

const LEADING_ZEROS = String.raw`(^|[^0-9.])0+([0-9])`;
const LOOSE_STEPS: Step[] = [{ case: 'upper' }, { replace: [LEADING_ZEROS, '$1$2'] }];

/** What those steps make of a key. */
export const looseKey = (key: string) => key.toUpperCase().replace(new RegExp(LEADING_ZEROS, 'g'), '$1$2');

/** If both keys are joined, their parts stay apart, so that 1 and 11 is not 11 and 1. */
export const separatorFor = (a: Key, b: Key) => (a.length > 1 && b.length > 1 ? '|' : '');

export const recordOf = (node: FieldNode) =>
  ancestors(node).find(({ shape, parent }) => shape === 'records' || !parent)!;
const allNames = (layout: Layout) => descendants(fieldTree(layout)).map(({ field }) => field.name);

/** Gives the key's record a hidden field with the key as text, unless it has one. */
export function withKeyField(layout: Layout, key: Key, separator: string, convert?: Step[]): [Layout, FieldPath] {
  const root = fieldTree(layout);
  const parts = key.map((path) => requireNode(root, path));
  const holder = recordOf(parts.at(-1)!);
  const names = parts.map((part) => nameInFormula(referenceTo(part, holder)!));
  const formula =
    names.length === 1 ? `${names[0]} & ""` : names.join(separator ? ` & ${textInFormula(separator)} & ` : ' & ');
  const known = holder.children.find(
    ({ field }) =>
      field.hidden && field.formula === formula && JSON.stringify(field.convert) === JSON.stringify(convert),
  );
  if (known) return [layout, known.path];
  const field: Field = { name: freeName(allNames(layout), 'key'), formula, ...(convert && { convert }), hidden: true };
  return [addField(layout, field, holder.path), [...holder.path, field.name]];
}

/** The layout with the new fields in the record of `ownKey`, and the second file's layout as it then is. */
export function withLookUp(layout: Layout, ownKey: Key, lookUp: LookUp): { layout: Layout; second: Layout } {
  const { input, bring, isLoose, isRequired } = lookUp;
  const keyed = (one: Layout, key: Key): [Layout, FieldPath] =>
    isLoose || key.length > 1 ? withKeyField(one, key, separatorFor(ownKey, lookUp.key), LOOSE_STEPS) : [one, key[0]!];
  const [second, secondKey] = keyed(lookUp.layout, lookUp.key);
  const [own, keyPath] = keyed(layout, ownKey);
  const key = requireNode(fieldTree(own), keyPath);
  const holder = recordOf(key);
  const inSecond = (one: FieldPath) => nameInFormula([input, ...one].join('.'));
  const result = bring.reduce(
    (now, one) => {
      const formula = `LOOKUP(${nameInFormula(referenceTo(key, holder)!)}, ${inSecond(secondKey)}, ${inSecond(one)})`;
      const taken = [...allNames(now), ...Object.keys(now.inputs!)];
      const name = freeName(taken, taken.includes(one.at(-1)!) ? `${input}_${one.at(-1)}` : one.at(-1)!);
      const { type } = requireNode(fieldTree(second), one).field;
      const field: Field = {
        name,
        formula,
        ...(type === 'integer' && { type }),
        ...(isRequired && { required: true }),
      };
      return addField(now, field, holder.path);
    },
    withInput(own, input, second),
  );
  return { layout: requireValid(result, 'That cannot be looked up'), second };
}

/** A second file's layout in the form in which `inputs` holds it. */
export const asInput = (second: Layout) => withKeys(second, { $schema: undefined, exports: undefined });

export const withInput = (layout: Layout, name: string, second: Layout) =>
  withSettings(layout, { inputs: { ...layout.inputs, [name]: asInput(second) } });
