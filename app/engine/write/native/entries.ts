// Finds the records to write in the given JSON, and converts their values to the fields' types.
import type { TypedOptions } from '../../layout/schema/layout.ts';
import { isList } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import { severityOf, type Finding, type ProblemSink } from '../../read/problems/problem.ts';
import { keyedChildren, setKey } from '../../read/sinks/objects.ts';
import { typeReader } from '../../values/reader.ts';

export interface Entry {
  record: unknown;
  /** The objects that hold the record, the innermost first. */
  outer: unknown[];
  path: string;
  line?: number;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export const own = (holder: unknown, key: string) =>
  isObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined;

/** A field's value in a record, either nested (`{ a: { b: 1 } }`) or under its dotted name (`{ "a.b": 1 }`). */
export function valueIn(record: unknown, plan: FieldPlan): unknown {
  const names = plan.node.path.slice(plan.owner.node.path.length);
  return names.reduce(own, record) ?? own(record, names.join('.'));
}

/** The items of a list. For a list with `keyBy`, each key is put back into its record. */
export function itemsIn(value: unknown, list: FieldPlan): unknown[] | undefined {
  if (!list.key || !isObject(value)) return Array.isArray(value) ? value : undefined;
  const [only, another] = keyedChildren(list);
  return Object.entries(value).map(([key, entry]) => {
    const record = only && !another ? { [only.name]: entry } : { ...(entry as object) };
    setKey(record, list.key!.name, key);
    return record;
  });
}

/** The records in `value`, which is either one record of the list or a whole result that holds the list. */
export function entriesIn(value: unknown, list: FieldPlan, path: string, line?: number): Entry[] {
  const lists: FieldPlan[] = [];
  for (let plan = list; plan.parent; plan = plan.owner) lists.unshift(plan);
  const descend = (entry: Entry, [next, ...deeper]: FieldPlan[]): Entry[] =>
    !next
      ? [entry]
      : (itemsIn(valueIn(entry.record, next), next) ?? []).flatMap((record, index) =>
          descend(
            {
              record,
              outer: [entry.record, ...entry.outer],
              path: `${entry.path && `${entry.path}.`}${next.name}[${index}]`,
            },
            deeper,
          ),
        );
  const [top] = lists;
  const isNamesake = list.children.some((child) => child.name === top?.node.path[0] && isList(child.node));
  if (top && !isNamesake && itemsIn(valueIn(value, top), top))
    return descend({ record: value, outer: [], path: '' }, lists);
  return [{ record: value, outer: [], path, line }];
}

export const NOT_OF_ITS_TYPE = Symbol();

/**
 * Makes a function that converts a value to the field's type, so `"4"` becomes 4 for an integer, or else returns
 * `NOT_OF_ITS_TYPE`. The function's `expected` names the type, for messages.
 */
export function normaliser({ type, default: standIn }: TypedOptions) {
  const reader = typeReader({ type, decimalMark: '.' });
  const normal = (value: unknown): unknown => {
    if (value === null || value === undefined || value === standIn) return value ?? null;
    if (Array.isArray(value)) {
      const items = value.map(normal);
      return items.includes(NOT_OF_ITS_TYPE) ? NOT_OF_ITS_TYPE : items;
    }
    if (isObject(value)) return NOT_OF_ITS_TYPE;
    const text =
      value instanceof Date ? String(value.toJSON()).slice(0, type === 'date' ? 10 : undefined) : String(value);
    const [reading, another] = reader.read(text);
    return reading && !reading.isBad && !another ? reading.value : NOT_OF_ITS_TYPE;
  };
  return Object.assign(normal, { expected: reader.expected });
}

/** `field` is the dotted path within the record. */
export function report(problems: ProblemSink, finding: Finding, { path, line }: Entry, field = ''): void {
  const severity = severityOf(finding);
  if (problems.accepts({ code: finding.code, severity, field }))
    problems.add({
      severity,
      ...finding,
      path: [path, field].filter(Boolean).join('.'),
      ...(line !== undefined && { line }),
    });
}

export const pathInRecord = ({ node, owner }: FieldPlan) => node.path.slice(owner.node.path.length).join('.');

/** Makes the text of a table from records, a batch at a time. */
export interface RecordWriter {
  head: string;
  rows(entries: Entry[]): string;
  end(): string;
}
