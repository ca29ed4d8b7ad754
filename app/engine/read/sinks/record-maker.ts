// Makes the objects for a list's records, as fast as generated code would and with no `eval`.
//
// A statement such as `this[key] = value` is fast only as long as it always sees the same key in objects of one shape.
// So the constructor below has many such statements, and each list of keys is given some of them for its own. Once they
// are all taken, further keys are stored by a loop, which takes about five times as long.

export type RecordMaker = (values: unknown[]) => object;

const STATEMENTS = 30;
const MAX_KEPT = 256;

/** By their keys and slots, so that the same layout, when it is read again, gets the same statements. */
const makers = new Map<string, RecordMaker>();
let taken = 0;

/** The value of each key is at its slot in the values. No key may be `__proto__`. */
export function recordMaker(keys: string[], slots: number[]): RecordMaker {
  const name = JSON.stringify([keys, slots]);
  let maker = makers.get(name);
  if (!maker) {
    const count = Math.min(keys.length, STATEMENTS - taken);
    maker = newMaker(keys, slots, taken, count);
    taken += count;
    if (makers.size < MAX_KEPT) makers.set(name, maker);
  }
  return maker;
}

/** The first `count` keys are stored by the statements from `first` on. */
function newMaker(ownKeys: string[], ownSlots: number[], first: number, count: number): RecordMaker {
  const keys = [...Array<string>(first).fill(''), ...ownKeys];
  const slots = [...Array<number>(first).fill(0), ...ownSlots];
  const uses = (2 ** count - 1) << first;
  // A constructor for each list, so that its objects have just the room they need.
  const Made = function (this: Record<string, unknown>, values: unknown[]) {
    if (uses & (1 << 0)) this[keys[0]!] = values[slots[0]!];
    if (uses & (1 << 1)) this[keys[1]!] = values[slots[1]!];
    if (uses & (1 << 2)) this[keys[2]!] = values[slots[2]!];
    if (uses & (1 << 3)) this[keys[3]!] = values[slots[3]!];
    if (uses & (1 << 4)) this[keys[4]!] = values[slots[4]!];
    if (uses & (1 << 5)) this[keys[5]!] = values[slots[5]!];
    if (uses & (1 << 6)) this[keys[6]!] = values[slots[6]!];
    if (uses & (1 << 7)) this[keys[7]!] = values[slots[7]!];
    if (uses & (1 << 8)) this[keys[8]!] = values[slots[8]!];
    if (uses & (1 << 9)) this[keys[9]!] = values[slots[9]!];
    if (uses & (1 << 10)) this[keys[10]!] = values[slots[10]!];
    if (uses & (1 << 11)) this[keys[11]!] = values[slots[11]!];
    if (uses & (1 << 12)) this[keys[12]!] = values[slots[12]!];
    if (uses & (1 << 13)) this[keys[13]!] = values[slots[13]!];
    if (uses & (1 << 14)) this[keys[14]!] = values[slots[14]!];
    if (uses & (1 << 15)) this[keys[15]!] = values[slots[15]!];
    if (uses & (1 << 16)) this[keys[16]!] = values[slots[16]!];
    if (uses & (1 << 17)) this[keys[17]!] = values[slots[17]!];
    if (uses & (1 << 18)) this[keys[18]!] = values[slots[18]!];
    if (uses & (1 << 19)) this[keys[19]!] = values[slots[19]!];
    if (uses & (1 << 20)) this[keys[20]!] = values[slots[20]!];
    if (uses & (1 << 21)) this[keys[21]!] = values[slots[21]!];
    if (uses & (1 << 22)) this[keys[22]!] = values[slots[22]!];
    if (uses & (1 << 23)) this[keys[23]!] = values[slots[23]!];
    if (uses & (1 << 24)) this[keys[24]!] = values[slots[24]!];
    if (uses & (1 << 25)) this[keys[25]!] = values[slots[25]!];
    if (uses & (1 << 26)) this[keys[26]!] = values[slots[26]!];
    if (uses & (1 << 27)) this[keys[27]!] = values[slots[27]!];
    if (uses & (1 << 28)) this[keys[28]!] = values[slots[28]!];
    if (uses & (1 << 29)) this[keys[29]!] = values[slots[29]!];
    for (let at = first + count; at < keys.length; at++) this[keys[at]!] = values[slots[at]!];
  } as unknown as { new (values: unknown[]): object; prototype: object };
  Made.prototype = Object.prototype;
  // An object that is given many keys by assignment becomes a slow dictionary, unless another has had them defined.
  const model = Reflect.construct(Object, [], Made) as object;
  for (const key of ownKeys)
    Object.defineProperty(model, key, { value: null, writable: true, enumerable: true, configurable: true });
  // The maker holds the model, or its shape would be collected with it.
  return Object.assign((values: unknown[]) => new Made(values), { model });
}
