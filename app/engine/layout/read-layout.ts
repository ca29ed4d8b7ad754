import { layoutError, type Fault } from './error.ts';
import { faultsOf } from './faults.ts';
import { ruleFaults } from './rules.ts';
import { layoutSchema, type Layout } from './schema.ts';
import { valueAt, type JsonPath } from './tree.ts';

export const MAX_LAYOUT_SIZE = 5 * 2 ** 20;
const MAX_FIELD_DEPTH = 32;
const MAX_JSON_DEPTH = 4 * MAX_FIELD_DEPTH;

/** These are frozen, so they stay valid. */
const checked = new WeakSet<Layout>();

/**
 * Checks a layout, given as JSON text or as an object, and returns a frozen copy of it as written.
 * @throws {LayoutError} with every fault, each with its path.
 */
export function readLayout(json: unknown): Layout {
  if (checked.has(json as Layout)) return json as Layout;
  const layout = typeof json === 'string' ? parseJson(json) : json;
  const version = valueAt(layout, ['gridpick']);
  if (version === undefined) throw whole('this is not a gridpick layout: expected an object with "gridpick": 1');
  if (typeof version === 'number' && version > 1) {
    throw whole(`this layout is of format version ${version}, and this gridpick reads version 1; update gridpick`);
  }
  const copy = checkableCopy(layout, 0, 0);
  const faults = faultsOf(layoutSchema.safeParse(copy).error?.issues ?? [], copy);
  faults.push(...(faults.length === 0 ? ruleFaults(layout as Layout) : furtherFaults(copy, faults)));
  if (faults.length > 0) throw layoutError(...faults.slice(0, 1000));
  const frozen = JSON.parse(JSON.stringify(layout), (_, value: unknown) => Object.freeze(value)) as Layout;
  checked.add(frozen);
  return frozen;
}

const whole = (message: string) => layoutError({ at: [], message });

function parseJson(text: string): unknown {
  if (text.length > MAX_LAYOUT_SIZE) throw whole('a layout may be 5 MB at most');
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

/** A copy for zod, which recurses without limit and passes over any key named `__proto__`. */
function checkableCopy(json: unknown, depth: number, fieldDepth: number): unknown {
  if (depth > MAX_JSON_DEPTH || fieldDepth > MAX_FIELD_DEPTH)
    throw whole(`a layout may nest ${MAX_FIELD_DEPTH} deep at most`);
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map((item) => checkableCopy(item, depth + 1, fieldDepth));
  return Object.fromEntries(
    Object.entries(json).map(([key, value]) => [
      key === '__proto__' ? '__proto__ ' : key,
      checkableCopy(value, depth + 1, fieldDepth + (key === 'fields' ? 1 : 0)),
    ]),
  );
}

/** The rules need a well-formed layout, so they are asked about what is left without the faulty keys. */
function furtherFaults(copy: unknown, faults: Fault[]): Fault[] {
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
  // Beside a key that was taken out, a rule may be broken only for want of it.
  return ruleFaults(copy as Layout).filter(({ at }) => at[0] !== 'fields' || !spoilt.has(ownerOf(at).join()));
}
