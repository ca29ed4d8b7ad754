// What may be typed at a place in the layout's JSON, by its schema.
import type { JsonPath } from '../../../engine/layout/tree.ts';
import { startsWith } from '../../../worker/protocol.ts';
import { tokensOf, wordAt, type Token } from './json-text.ts';

/** The part of JSON Schema that the layout's schema uses. */
export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  anyOf?: Schema[];
  oneOf?: Schema[];
  type?: string;
  description?: string;
  const?: unknown;
  enum?: unknown[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  items?: Schema | false;
}

interface Suggestions {
  /** The text that a suggestion replaces. */
  from: number;
  to: number;
  isKey: boolean;
  options: { json: string; description?: string }[];
}

/** The keys whose values name a field. */
const NAMING = ['count', 'after', 'keyBy', 'field'];
const STAND_IN = '_';

export function suggestionsAt(json: string, position: number, root: Schema): Suggestions | undefined {
  // Inserting a letter at the cursor ensures that there is a word there, even if nothing is typed yet.
  const word = wordAt(json.slice(0, position) + STAND_IN + json.slice(position), position);
  if (!word) return undefined;
  const { from } = word;
  const isOpenString = json[from] === '"' && (json[word.to - 2] !== '"' || word.to - 2 < position);
  const to = isOpenString ? position : word.to - STAND_IN.length;
  // The parser cannot place a half-typed word, so the word is replaced by `""` for parsing.
  const tokens = tokensOf(`${json.slice(0, from)}""${json.slice(to)}`);
  const token = tokens.find((one) => one.from === from);
  if (!token) return undefined;
  const { path, isKey } = token;
  const others = tokens.filter((other) => other !== token);
  return { from, to, isKey, options: isKey ? keysAt(path.slice(0, -1), root, others) : valuesAt(path, root, others) };
}

const inside = (tokens: Token[], holder: JsonPath) =>
  tokens.filter(({ path }) => path.length === holder.length + 1 && startsWith(path, holder));

/** Every form that the value at a path may take. */
function formsAt(path: JsonPath, root: Schema, tokens: Token[]): Schema[] {
  const forms = (schema: Schema | false | undefined): Schema[] => {
    if (!schema) return [];
    const branches = schema.$ref ? [root.$defs![schema.$ref.split('/').at(-1)!]] : (schema.anyOf ?? schema.oneOf);
    return branches?.flatMap(forms) ?? [schema];
  };
  // The editor shows one layout at a time, and never a set.
  if (path.length === 0) return [root.$defs!.layout!];
  const step = path.at(-1)!;
  return fitting(path.slice(0, -1), root, tokens).flatMap(({ items, properties = {}, additionalProperties }) =>
    forms(typeof step === 'number' ? items : Object.hasOwn(properties, step) ? properties[step] : additionalProperties),
  );
}

/** The forms at a path that agree with the keys that the object already has, such as a split's `by`. */
function fitting(path: JsonPath, root: Schema, tokens: Token[]): Schema[] {
  const all = formsAt(path, root, tokens);
  const members = inside(tokens, path);
  const fits = ({ properties }: Schema) =>
    members.every(({ path, isKey, text }) => {
      const own = properties?.[path.at(-1)!];
      return own && (isKey || own.const === undefined || String(own.const) === text);
    });
  return all.some(fits) ? all.filter(fits) : all;
}

const distinct = (options: Suggestions['options']) =>
  options.filter(({ json }, at) => options.findIndex((other) => other.json === json) === at);

function keysAt(holder: JsonPath, root: Schema, tokens: Token[]): Suggestions['options'] {
  const taken = new Set(inside(tokens, holder).flatMap(({ isKey, text }) => (isKey ? text : [])));
  const keys = fitting(holder, root, tokens).flatMap(({ properties = {} }) => Object.entries(properties));
  return distinct(
    keys.flatMap(([key, { description }]) => (taken.has(key) ? [] : { json: JSON.stringify(key), description })),
  );
}

function valuesAt(path: JsonPath, root: Schema, tokens: Token[]): Suggestions['options'] {
  const listed = formsAt(path, root, tokens).flatMap(({ type, description, const: only, enum: several }) => {
    const values =
      several ?? (only !== undefined ? [only] : type === 'boolean' ? [true, false] : type === 'null' ? [null] : []);
    return values.map((value) => ({ json: JSON.stringify(value), description }));
  });
  return distinct([...listed, ...(NAMING.includes(String(path.at(-1))) ? fieldNames(path, tokens) : [])]);
}

/** The fields that may be named: for `keyBy` the record's own, in an export any, else earlier ones at any level. */
function fieldNames(path: JsonPath, tokens: Token[]): Suggestions['options'] {
  const mayBeNamed = (field: JsonPath) => {
    const [list, place] = [field.slice(0, -1), field.at(-1)!];
    if (path.at(-1) === 'keyBy') return field.length === path.length + 1 && startsWith(field, path.slice(0, -1));
    return path[0] !== 'fields' || (startsWith(path, list) && place < path[list.length]!);
  };
  return tokens
    .filter(
      ({ path, isKey }) =>
        !isKey && path.at(-1) === 'name' && path.at(-3) === 'fields' && mayBeNamed(path.slice(0, -1)),
    )
    .map(({ text }) => ({ json: JSON.stringify(text) }));
}
