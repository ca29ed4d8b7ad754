import { layoutError } from '../../layout/error.ts';
import { nearest } from '../../layout/nearest.ts';
import { mainList } from '../../layout/tables.ts';
import { descendants, findNamed, isList, isShown } from '../../layout/tree.ts';
import { isInside, startsAfter, type FieldPlan, type Plan } from '../../plan/plan.ts';
import type { Row } from '../../split/rows/row.ts';
import type { ItemForm, Sink } from '../run.ts';
import { Scope, type Raw } from '../scope.ts';

/** The field at a dotted path, which may lead into lists. */
export function selectField(plan: Plan, path: string): FieldPlan {
  const root = plan.root.node;
  const node = path === '' ? root : findNamed(root, path, true);
  if (node && isShown(node)) return plan.of(node);
  const near = nearest(
    path,
    descendants(root)
      .filter(isShown)
      .map((other) => other.path.join('.')),
  );
  throw layoutError({
    at: [],
    message: `the result has no field "${path}"${near === undefined ? '' : `; did you mean "${near}"?`}`,
  });
}

/** The list at a dotted path, or the one that a table export takes by default. */
export function selectList(plan: Plan, path: string | undefined): FieldPlan {
  if (path === undefined) return plan.of(mainList(plan.layout, plan.root.node));
  const field = selectField(plan, path);
  if (field.parent && !isList(field.node)) throw layoutError({ at: [], message: `"${path}" is not a list` });
  return field;
}

type OnItem = (item: Raw, scope: Scope, last: Row | undefined) => void;

/**
 * Hands over the items of one list, at whatever depth it lies, each with the scope around it; the root counts as a list
 * of one record. `around` are the fields outside the list that must be known by then. Other lists are read and dropped.
 */
export abstract class ItemSink implements Sink {
  /** The form in which `onItem` can take the records. */
  form: ItemForm = 'kept';
  protected readonly list: FieldPlan;
  private readonly around: FieldPlan[];
  /** The list and the lists around it, outermost first. */
  private readonly path: FieldPlan[] = [];
  /** The innermost of those that can be streamed. */
  private readonly streamed: FieldPlan | undefined;
  private readonly readTwice: Set<FieldPlan>;

  constructor(list: FieldPlan, around: FieldPlan[]) {
    this.list = list;
    this.around = around;
    for (let plan = list; plan.parent; plan = plan.owner) this.path.unshift(plan);
    this.streamed = this.path.findLast(({ isHeld }) => !isHeld);
    this.readTwice = new Set(
      this.path.filter((one) => !one.isHeld && this.isWaitedForInTurn(one)).map(outermostInRecord),
    );
  }

  protected abstract onItem(item: Raw, scope: Scope, last: Row | undefined): void;

  streams(list: FieldPlan): boolean {
    const isWithin = (outer: FieldPlan) => list === outer || isInside(list, outer);
    return this.path.includes(list) || !(isInside(list, this.list) || this.around.some(isWithin));
  }

  holdsBack(list: FieldPlan, scope: Scope): boolean {
    return !scope.hasAll(this.awaitedBy(list));
  }

  itemForm(list: FieldPlan): ItemForm {
    return list === this.list ? this.form : 'kept';
  }

  needsTwoPasses(field: FieldPlan): boolean {
    return this.readTwice.has(field);
  }

  item(list: FieldPlan, item: Raw, scope: Scope, last: Row | undefined): void {
    if (list !== this.streamed) return;
    if (list === this.list) this.onItem(item, scope, last);
    else this.descend(list, item, scope, last);
  }

  finish(root: Scope | undefined): void {
    if (root && this.path.length === 0) this.onItem(root.values, root, undefined);
  }

  private descend(list: FieldPlan, item: Raw, scope: Scope, last: Row | undefined): void {
    if (list === this.list) return this.onItem(item, scope, last);
    const inner = this.path[this.path.indexOf(list) + 1]!;
    const record = new Scope(list, scope);
    record.values = item as Raw[];
    for (const innerItem of (record.values[inner.slot] ?? []) as Raw[]) this.descend(inner, innerItem, record, last);
  }

  private awaitedBy(list: FieldPlan): FieldPlan[] {
    return this.path.includes(list) ? this.around.filter(({ owner }) => owner === list.owner) : [];
  }

  /** Whether a field that the list waits for may, through others too, wait for the list. */
  private isWaitedForInTurn(list: FieldPlan): boolean {
    const later = list.owner.flatFields.filter(({ id }) => id > list.id);
    const mayWait = (field: FieldPlan): boolean =>
      !!startsAfter(field) ||
      [...field.needs, ...field.outerNeeds].some((needed) => needed === list || isInside(list, needed)) ||
      field.children.some(mayWait);
    return this.awaitedBy(list).some(({ id }) => id > list.id) && later.some(mayWait);
  }
}

/** The same, with a function that takes the items. */
export class ListSink extends ItemSink {
  private readonly take: OnItem;

  constructor(list: FieldPlan, around: FieldPlan[], take: OnItem) {
    super(list, around);
    this.take = take;
  }

  protected onItem(item: Raw, scope: Scope, last: Row | undefined): void {
    this.take(item, scope, last);
  }
}

const outermostInRecord = (plan: FieldPlan): FieldPlan =>
  plan.parent === plan.owner ? plan : outermostInRecord(plan.parent!);
