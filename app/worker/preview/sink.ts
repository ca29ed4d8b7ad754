// The result as the page shows it: every list with its length, and only a few of its items.
import type { FieldPlan } from '../../engine/plan/plan.ts';
import type { Sink } from '../../engine/read/run.ts';
import { Streamed, type Raw, type Scope } from '../../engine/read/scope.ts';
import { keyedChildren, keyOf, shownChildren } from '../../engine/read/sinks/objects.ts';
import { plainJson } from '../../engine/write/json/text.ts';
import {
  startsWith,
  type Preview,
  type PreviewItem,
  type PreviewObject,
  type Stretch,
  type ValuePath,
} from '../protocol.ts';

const FIRST_ITEMS = 50;
const FIRST_INNER_ITEMS = 20;
const MAX_CHARACTERS = 2000;

interface Kept {
  length: number;
  span: number;
  items: { index: number; raw: Raw }[];
}

/** Streams every list, and keeps only the items to be shown: the first few of each list, or one stretch. */
export class PreviewSink implements Sink {
  /** Keyed by the `values` array of the record that holds the list. */
  private readonly kept = new WeakMap<Raw[], Map<FieldPlan, Kept>>();
  private readonly currentIndex: (list: FieldPlan) => number;
  private readonly stretch: Stretch | undefined;

  constructor(currentIndex: (list: FieldPlan) => number, stretch?: Stretch) {
    this.currentIndex = currentIndex;
    this.stretch = stretch;
  }

  streams(): boolean {
    return true;
  }

  item(list: FieldPlan, raw: Raw, scope: Scope): void {
    const index = this.currentIndex(list);
    const isOutermost = scope.outer === undefined;
    const isShown = this.shows(list, scope, index);
    if (!isShown && !isOutermost) return;
    const lists = this.kept.get(scope.values) ?? new Map<FieldPlan, Kept>();
    const kept = lists.get(list) ?? { length: 0, span: 0, items: [] };
    if (kept.length++ === 0) this.kept.set(scope.values, lists.set(list, kept));
    kept.span = index + 1;
    if (isShown) kept.items.push({ index, raw });
  }

  object(holder: FieldPlan, slots: Raw[], path: ValuePath, fields = shownChildren(holder)): PreviewObject {
    return {
      kind: 'object',
      entries: fields.map((plan) => ({
        name: plan.name,
        value: this.field(plan, slots, [...path, plan.name]),
      })),
    };
  }

  field(plan: FieldPlan, slots: Raw[], path: ValuePath): Preview {
    const raw = slots[plan.slot];
    const kept = this.kept.get(slots)?.get(plan);
    if (raw === null || plan.shape === 'value' || (raw === undefined && !kept && plan.shape !== 'object'))
      return plain(raw);
    if (plan.shape === 'object') return this.object(plan, slots, path);
    const length = raw instanceof Streamed || Array.isArray(raw) ? raw.length : kept!.length;
    const items = Array.isArray(raw) ? this.part(raw, path) : (kept?.items ?? []);
    return {
      kind: 'list',
      of: itemsOf(plan),
      length,
      span: Math.max(length, kept?.span ?? 0),
      items: items.map(({ index, raw }) => this.listItem(plan, raw, index, [...path, index])),
    };
  }

  private listItem(list: FieldPlan, raw: Raw, index: number, path: ValuePath): PreviewItem {
    if (list.shape === 'list') return { index, value: plain(raw) };
    const values = raw as Raw[];
    if (list.shape === 'matrix') {
      const items = this.part(values, path, this.stretch?.across ?? [0, FIRST_ITEMS]).map(({ index, raw }) => ({
        index,
        value: plain(raw),
      }));
      return { index, value: { kind: 'list', of: 'values', length: values.length, span: values.length, items } };
    }
    const fields = [...(list.key?.parent === list && this.stretch?.across ? [list.key] : []), ...keyedChildren(list)];
    return { index, key: list.key && keyOf(list, values), value: this.object(list, values, path, fields) };
  }

  /** The items to show of a list that is whole in memory. */
  private part(items: Raw[], path: ValuePath, otherwise: [number, number] = [0, FIRST_INNER_ITEMS]) {
    const [from, end] = this.range(path) ?? otherwise;
    return items.slice(from, end).map((raw, offset) => ({ index: from + offset, raw }));
  }

  /** The indexes to show of the list at `path`, if it is the stretch's list or contains it. */
  private range(path: ValuePath): [from: number, end: number] | undefined {
    const { stretch } = this;
    if (!stretch || !startsWith(stretch.path, path)) return undefined;
    const next = stretch.path[path.length] as number | undefined;
    return next === undefined ? [stretch.from, stretch.from + stretch.count] : [next, next + 1];
  }

  private shows(list: FieldPlan, scope: Scope, index: number): boolean {
    if (scope.outer && !this.shows(scope.plan, scope.outer, scope.index)) return false;
    const [from, end] = (this.stretch && this.range(scope.pathTo(list))) ?? [
      0,
      scope.outer ? FIRST_INNER_ITEMS : this.stretch ? 0 : FIRST_ITEMS,
    ];
    return index >= from && index < end;
  }
}

export const itemsOf = ({ shape }: FieldPlan) =>
  shape === 'records' ? 'records' : shape === 'matrix' ? 'rows' : 'values';

export function plain(raw: Raw): Preview {
  const short = typeof raw === 'string' && raw.length > MAX_CHARACTERS ? `${raw.slice(0, MAX_CHARACTERS)}…` : raw;
  return { kind: 'value', json: raw === undefined ? undefined : plainJson(short, ', ') };
}
