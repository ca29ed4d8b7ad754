// Values as JSON text. The order of keys comes from the plan, since objects put a key such as "2024" first.
import type { FieldPlan } from '../../plan/plan.ts';
import { Streamed, type Raw } from '../../read/scope.ts';
import { keyedChildren, keyOf, shownChildren } from '../../read/sinks/objects.ts';

/** The indent of the line on which a value starts; undefined for no blanks at all. */
export type Indent = string | undefined;

const deeper = (indent: Indent) => (indent === undefined ? undefined : `${indent}  `);

/**
 * A value with no plan of its own: a scalar, a list of them, or whatever a converter gave. Bigints keep all their
 * digits.
 */
export function plainJson(value: unknown, comma = ','): string {
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (typeof value !== 'object' || value === null || 'toJSON' in value) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${value.map((item) => plainJson(item, comma)).join(comma)}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${JSON.stringify(key)}:${plainJson(item)}`)
    .join(comma)}}`;
}

/** How the members of one array or object are set out. */
export class Brackets {
  readonly inner: Indent;
  private readonly indent: Indent;
  private readonly pair: string;
  private readonly isTall: boolean;
  private count = 0;
  private between: string | undefined = undefined;

  constructor(pair: '[]' | '{}', indent: Indent, isTall: boolean) {
    this.pair = pair;
    this.indent = indent;
    this.isTall = isTall && indent !== undefined;
    this.inner = this.isTall ? deeper(indent) : indent;
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** What stands before the next member. */
  next(key?: string): string {
    if (key === undefined && this.between !== undefined) return this.between;
    const blank = this.indent === undefined ? '' : ' ';
    const isFirst = this.count++ === 0;
    const gap = this.isTall ? `\n${this.inner}` : isFirst ? '' : blank;
    if (!isFirst) this.between = `,${gap}`;
    return `${isFirst ? this.pair[0] : ','}${gap}${key === undefined ? '' : `${JSON.stringify(key)}:${blank}`}`;
  }

  close(): string {
    return this.count === 0 ? this.pair : `${this.isTall ? `\n${this.indent}` : ''}${this.pair[1]}`;
  }
}

/** A list down the file has a line for each item; one along a row stays on its line. */
const isTallList = ({ shape, rows }: FieldPlan) => shape === 'records' || (shape !== 'value' && rows.kind !== 'none');
const holdsTallList = (plan: FieldPlan): boolean =>
  plan.children.some((child) => isTallList(child) || holdsTallList(child));

export const listBrackets = (plan: FieldPlan, indent: Indent) =>
  new Brackets(plan.key ? '{}' : '[]', indent, isTallList(plan));

/** A record of single values stays on its line. */
export function objectBrackets(plan: FieldPlan, indent: Indent): Brackets {
  const isInRecord = plan.shape === 'records' || plan.owner.parent !== undefined;
  return new Brackets('{}', indent, !isInRecord || holdsTallList(plan));
}

/** All the text of an object but its values. */
function outlineOf(plan: FieldPlan, fields: FieldPlan[], indent: Indent) {
  const brackets = objectBrackets(plan, indent);
  const heads = fields.map(({ name }) => brackets.next(name));
  return { fields, indent, heads, inner: brackets.inner, close: brackets.close() };
}

/** A field is written at one indent again and again, so its last outline is kept. */
const outlines = new WeakMap<FieldPlan, ReturnType<typeof outlineOf>>();

export function objectJson(plan: FieldPlan, slots: Raw[], indent: Indent, only?: FieldPlan[]): string {
  let outline = only ? outlineOf(plan, only, indent) : outlines.get(plan);
  if (!outline || outline.indent !== indent)
    outlines.set(plan, (outline = outlineOf(plan, shownChildren(plan), indent)));
  const { fields, heads, inner, close } = outline;
  let text = '';
  for (let index = 0; index < fields.length; index++) text += heads[index]! + fieldJson(fields[index]!, slots, inner);
  return text + close;
}

export function fieldJson(plan: FieldPlan, slots: Raw[], indent: Indent): string {
  const raw = slots[plan.slot];
  if (raw === null || plan.shape === 'value') return plainJson(raw, indent === undefined ? ',' : ', ');
  if (plan.shape === 'object') return objectJson(plan, slots, indent);
  const brackets = listBrackets(plan, indent);
  const items = raw instanceof Streamed ? [] : (raw as Raw[]);
  return items.map((item) => memberJson(plan, item, brackets)).join('') + brackets.close();
}

/** An item of a list, standing alone. */
export function itemJson(list: FieldPlan, item: Raw, indent: Indent): string {
  return !list.value ? objectJson(list, item as Raw[], indent) : plainJson(item, indent === undefined ? ',' : ', ');
}

/** An item as the next member of its list; under `keyBy`, with its key. */
export function memberJson(list: FieldPlan, item: Raw, brackets: Brackets): string {
  if (!list.key) return brackets.next() + itemJson(list, item, brackets.inner);
  const [record, others] = [item as Raw[], keyedChildren(list)];
  const value =
    others.length === 1
      ? fieldJson(others[0]!, record, brackets.inner)
      : objectJson(list, record, brackets.inner, others);
  return brackets.next(keyOf(list, record)) + value;
}
