import { layoutError, MAX_FAULTS, PROTO_STAND_IN, type Fault } from './error.ts';
import { faultsOf } from './schema/faults.ts';
import { layoutSchema, setSchema, type Layout, type LayoutSet } from './schema/layout.ts';
import { ruleFaults, setFaults } from './schema/rules.ts';
import { MAX_FIELD_DEPTH, valueAt, type JsonPath } from './tree.ts';

export const MAX_LAYOUT_SIZE = 5 * 2 ** 20;
const MAX_JSON_DEPTH = 4 * MAX_FIELD_DEPTH;
const VALUES_AT_ONCE = 50_000;
const MAX_KNOWN_KEYS = 64;

/** The layouts that `readLayout` has returned. They are frozen, so they need no second check. */
const checked = new WeakSet<Layout | LayoutSet>();
/** A caller may pass the same JSON with each of many files. It then gets the same object, whose plan is compiled once. */
let latest: { text: string; layout: Layout | LayoutSet } | undefined;

export const isSet = (json: unknown): json is LayoutSet => valueAt(json, ['layouts']) !== undefined;

/** Like `readLayoutOrSet`, for where just one layout will do. */
export function readLayout(json: unknown): Layout {
  const layout = readLayoutOrSet<Layout | LayoutSet>(json);
  if (isSet(layout)) throw whole('expected one layout, found a set of them; use one of its "layouts"');
  return layout;
}

/**
 * Checks a layout or a set, given as JSON text or as an object, and returns a frozen copy of it as written.
 * @throws {LayoutError} with every fault, each with its path.
 */
export function readLayoutOrSet<Kind extends Layout | LayoutSet = Layout>(json: unknown): Kind {
  return checkedCopy(json) as Kind;
}

function checkedCopy(json: unknown): Layout | LayoutSet {
  if (checked.has(json as Layout)) return json as Layout;
  const layout = typeof json === 'string' ? parseJson(json) : json;
  const version = valueAt(layout, ['gridpick']);
  if (version === undefined) throw whole('this is not a gridpick layout: expected an object with "gridpick": 1');
  if (typeof version === 'number' && version > 1) {
    throw whole(`this layout is of format version ${version}, and this gridpick reads version 1; update gridpick`);
  }
  requireForm(layout);
  const text = JSON.stringify(layout);
  if (typeof json !== 'string') requireFit(text);
  if (latest?.text === text) return latest.layout;
  const frozen = JSON.parse(text, (_, value: unknown) => Object.freeze(value)) as Layout | LayoutSet;
  const broken = isSet(frozen) ? setFaults(frozen) : ruleFaults(frozen);
  if (broken.length > 0) throw layoutError(...broken);
  for (const one of isSet(frozen) ? [frozen, ...frozen.layouts] : [frozen]) checked.add(one);
  latest = { text, layout: frozen };
  return frozen;
}

const whole = (message: string) => layoutError({ at: [], message });
const tooLarge = () => whole('a layout may be 5 MB at most');

function requireFit(text: string): void {
  if (text.length > MAX_LAYOUT_SIZE || new TextEncoder().encode(text).length > MAX_LAYOUT_SIZE) throw tooLarge();
}

function parseJson(text: string): unknown {
  requireFit(text);
  const json = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch (error) {
    const reason = (error as Error).message.replace(/ in JSON at position (\d+).*/, (_, position: string) => {
      const lines = json.slice(0, Number(position)).split('\n');
      return ` at line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
    });
    throw whole(`this is not valid JSON: ${reason}`);
  }
}

/**
 * Checks against the schema. Zod lists every fault, and millions of them would fill the heap. So ever longer prefixes
 * of a huge layout are checked, stopping at the first that has faults.
 */
function requireForm(layout: unknown): void {
  const all = { taken: 0, most: Infinity };
  const copy = checkableCopy(layout, all);
  const schema = isSet(layout) ? setSchema : layoutSchema;
  const formFaults = (json: unknown) => faultsOf(schema.safeParse(json).error?.issues ?? [], json);
  for (let values = VALUES_AT_ONCE; values < all.taken; values += VALUES_AT_ONCE) {
    const faults = formFaults(checkableCopy(layout, { taken: 0, most: values }));
    if (faults.length > 0) throw layoutError(...faults.slice(0, MAX_FAULTS));
  }
  const faults = formFaults(copy);
  if (faults.length > 0) throw layoutError(...faults.concat(furtherFaults(copy, faults)).slice(0, MAX_FAULTS));
}

/**
 * A copy that is safe for zod, which recurses without limit and skips any key named `__proto__`. After `room.most`
 * values, lists and maps are cut short. Lists keep two items and objects `MAX_KNOWN_KEYS`, so that cutting adds no
 * fault.
 */
function checkableCopy(json: unknown, room: { taken: number; most: number }, depth = 0, fieldDepth = 0): unknown {
  // An object may refer to one part many times, and so expand to a huge JSON text. A value takes two bytes at least.
  if (++room.taken > MAX_LAYOUT_SIZE / 2) throw tooLarge();
  if (depth > MAX_JSON_DEPTH) throw whole(`a layout's lists and objects may nest ${MAX_JSON_DEPTH} deep at most`);
  if (json instanceof Date) return json.toJSON();
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) {
    if (json.length > 0 && fieldDepth > MAX_FIELD_DEPTH) throw whole(`fields may nest ${MAX_FIELD_DEPTH} deep at most`);
    const items: unknown[] = [];
    while (items.length < json.length && (room.taken < room.most || items.length < 2)) {
      items.push(checkableCopy(json[items.length], room, depth + 1, fieldDepth));
    }
    return items;
  }
  const copy: Record<string, unknown> = {};
  for (const [index, [key, value]] of Object.entries(json).entries()) {
    if (room.taken >= room.most && index > MAX_KNOWN_KEYS) break;
    copy[key === '__proto__' ? PROTO_STAND_IN : key] = checkableCopy(
      value,
      room,
      depth + 1,
      fieldDepth + (key === 'fields' ? 1 : 0),
    );
  }
  return copy;
}

/**
 * The rules of `schema/rules.ts` need a layout that passes the schema, so they run on `copy` with the faulty keys
 * removed.
 */
function furtherFaults(copy: unknown, faults: Fault[]): Fault[] {
  if (faults.length >= MAX_FAULTS) return [];
  const ownerOf = (at: JsonPath) =>
    at.slice(0, at.findLastIndex((step, i) => step === 'fields' && i < at.length - 2) + 2);
  const spoilt = new Set<string>();
  for (const { at } of faults) {
    const owner = at[0] === 'fields' && at.length > 2 ? ownerOf(at) : [];
    const holder = valueAt(copy, owner);
    if (typeof holder === 'object' && holder !== null) Reflect.deleteProperty(holder, at[owner.length] ?? '');
    spoilt.add(owner.join());
  }
  if (!layoutSchema.safeParse(copy).success) return [];
  // Skip the fields that lost a key: they may break a rule only because that key is missing.
  return ruleFaults(copy as Layout).filter(({ at }) => at[0] !== 'fields' || !spoilt.has(ownerOf(at).join()));
}
