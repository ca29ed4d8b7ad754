// The result as plain objects and arrays.
import type { FieldPlan } from '../../plan/plan.ts';
import type { ItemForm, Sink } from '../run.ts';
import { Streamed, type Raw } from '../scope.ts';
import { recordMaker, type RecordMaker } from './record-maker.ts';

type Lists = ReadonlyMap<FieldPlan, Raw[]>;

export const shownChildren = (plan: FieldPlan) => plan.children.filter(({ isHidden }) => !isHidden);

/** In a `keyBy` object: the fields beside the key. If there is just one, its value stands alone. */
export const keyedChildren = (plan: FieldPlan) => shownChildren(plan).filter((child) => child !== plan.key);

export const keyOf = (plan: FieldPlan, record: Raw[]) => String(record[plan.key!.slot]);

/** Assignment would take `__proto__` for the prototype. */
export function setKey(object: object, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else (object as Record<string, unknown>)[key] = value;
}

export function objectOf(fields: FieldPlan[], slots: Raw[], lists?: Lists, object: object = {}): object {
  for (const plan of fields) if (!plan.isHidden) setKey(object, plan.name, fieldValue(plan, slots, lists));
  return object;
}

const makers = new WeakMap<FieldPlan, RecordMaker>();

/** Gives the function that turns the records of a list into objects. */
export function objectMakerOf(list: FieldPlan): RecordMaker {
  let maker = makers.get(list);
  if (!maker) makers.set(list, (maker = makerOf(list)));
  return maker;
}

function makerOf(list: FieldPlan): RecordMaker {
  const fields = shownChildren(list);
  const keys = fields.map(({ name }) => name);
  if (keys.includes('__proto__')) return (record) => objectOf(fields, record);
  const isFlat = fields.every(({ shape }) => shape === 'value');
  const make = recordMaker(
    keys,
    fields.map(({ slot }, index) => (isFlat ? slot : index)),
  );
  return isFlat ? make : (record) => make(fields.map((field) => fieldValue(field, record)));
}

export function fieldValue(plan: FieldPlan, slots: Raw[], lists?: Lists): unknown {
  const raw = slots[plan.slot];
  if (raw === null || plan.shape === 'value') return raw;
  if (plan.shape === 'object') return objectOf(plan.children, slots, lists);
  if (raw instanceof Streamed) return lists?.get(plan) ?? [];
  if (plan.shape !== 'records') return raw;
  if (!plan.key) return (raw as Raw[][]).map(objectMakerOf(plan));
  const others = keyedChildren(plan);
  const keyed = {};
  for (const record of raw as Raw[][])
    setKey(keyed, keyOf(plan, record), others.length === 1 ? fieldValue(others[0]!, record) : objectOf(others, record));
  return keyed;
}

/** Turns each outermost record into an object as soon as it is read, so that the file is never held in both forms. */
export class ObjectSink implements Sink {
  readonly lists = new Map<FieldPlan, Raw[]>();
  private current: FieldPlan | undefined = undefined;
  private items: Raw[] = [];
  private make: RecordMaker | undefined = undefined;

  streams(list: FieldPlan): boolean {
    return list.shape === 'records' && !list.key && list.owner.parent === undefined;
  }

  itemForm(): ItemForm {
    return 'copied';
  }

  item(list: FieldPlan, record: Raw): void {
    if (list !== this.current) {
      if (!this.lists.has(list)) this.lists.set(list, []);
      [this.current, this.items, this.make] = [list, this.lists.get(list)!, objectMakerOf(list)];
    }
    this.items.push(this.make!(record as Raw[]));
  }
}
