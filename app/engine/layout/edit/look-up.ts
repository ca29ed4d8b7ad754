// Adds fields that look a record's key up in a second file.
import { nameInFormula } from '../formula/parse.ts';
import type { Field, Layout, Step } from '../schema/layout.ts';
import { referenceTo } from '../tables.ts';
import { ancestors, descendants, fieldTree, type FieldNode, type FieldPath } from '../tree.ts';
import { addField, freeName, requireNode, requireValid, withKeys, withSettings } from './edits.ts';

export interface LookUp {
  /** The name of the second file in `inputs`, and its layout. */
  input: string;
  layout: Layout;
  /** The paths, in that layout, of its key and of the columns to bring. */
  key: FieldPath;
  bring: FieldPath[];
  /** Keys match whatever their case, their type and their leading zeros: `a01` is `A1`. */
  isLoose: boolean;
  /** A record that gets no value is a problem. */
  isRequired: boolean;
}

const LEADING_ZEROS = String.raw`(^|[^0-9.])0+([0-9])`;
const LOOSE_STEPS: Step[] = [{ case: 'upper' }, { replace: [LEADING_ZEROS, '$1$2'] }];

/** What those steps make of a key. */
export const looseKey = (key: string) => key.toUpperCase().replace(new RegExp(LEADING_ZEROS, 'g'), '$1$2');

const holderOf = (node: FieldNode) => ancestors(node).find(({ shape, parent }) => shape === 'records' || !parent)!;
const allNames = (layout: Layout) => descendants(fieldTree(layout)).map(({ field }) => field.name);

/** Gives the record of this key a hidden field with the loose form of the key, unless it has one. */
function withLooseKey(layout: Layout, path: FieldPath): [Layout, FieldPath] {
  const key = requireNode(fieldTree(layout), path);
  const holder = holderOf(key);
  const formula = `${nameInFormula(referenceTo(key, holder)!)} & ""`;
  const known = holder.children.find(({ field }) => field.formula === formula && field.hidden);
  if (known) return [layout, known.path];
  const field: Field = {
    name: freeName(allNames(layout), `${key.field.name}Key`),
    formula,
    convert: LOOSE_STEPS,
    hidden: true,
  };
  return [addField(layout, field, holder.path), [...holder.path, field.name]];
}

/** The layout with the new fields beside the one at `path`, and the second file's layout as it then is. */
export function withLookUp(layout: Layout, path: FieldPath, lookUp: LookUp): { layout: Layout; second: Layout } {
  const { input, bring, isLoose, isRequired } = lookUp;
  const [second, secondKey] = isLoose ? withLooseKey(lookUp.layout, lookUp.key) : [lookUp.layout, lookUp.key];
  const [keyed, keyPath] = isLoose ? withLooseKey(layout, path) : [layout, path];
  const key = requireNode(fieldTree(keyed), keyPath);
  const holder = holderOf(key);
  const inSecond = (one: FieldPath) => nameInFormula([input, ...one].join('.'));
  const result = bring.reduce(
    (now, one) => {
      const formula = `LOOKUP(${nameInFormula(referenceTo(key, holder)!)}, ${inSecond(secondKey)}, ${inSecond(one)})`;
      const name = freeName([...allNames(now), ...Object.keys(now.inputs!)], one.at(-1)!);
      const { type } = requireNode(fieldTree(second), one).field;
      const field: Field = {
        name,
        formula,
        ...(type === 'integer' && { type }),
        ...(isRequired && { required: true }),
      };
      return addField(now, field, holder.path);
    },
    withInput(keyed, input, second),
  );
  return { layout: requireValid(result, 'That cannot be looked up'), second };
}

/** A second file's layout in the form in which `inputs` holds it. */
export const asInput = (second: Layout) => withKeys(second, { $schema: undefined, exports: undefined });

export const withInput = (layout: Layout, name: string, second: Layout) =>
  withSettings(layout, { inputs: { ...layout.inputs, [name]: asInput(second) } });
