// Makes the objects for a list's records, as fast as generated code would and with no `eval`.

export type RecordMaker = (values: unknown[]) => object;

/**
 * Each list gets a constructor, so that its objects have just the room they need. The first stores are spelt out, since
 * an engine learns the key of each statement: in a loop they take five times as long. No key may be `__proto__`.
 */
export function recordMaker(keys: string[], slots: number[]): RecordMaker {
  const count = keys.length;
  const Made = function (this: Record<string, unknown>, values: unknown[]) {
    if (count > 0) this[keys[0]!] = values[slots[0]!];
    if (count > 1) this[keys[1]!] = values[slots[1]!];
    if (count > 2) this[keys[2]!] = values[slots[2]!];
    if (count > 3) this[keys[3]!] = values[slots[3]!];
    if (count > 4) this[keys[4]!] = values[slots[4]!];
    if (count > 5) this[keys[5]!] = values[slots[5]!];
    if (count > 6) this[keys[6]!] = values[slots[6]!];
    if (count > 7) this[keys[7]!] = values[slots[7]!];
    if (count > 8) this[keys[8]!] = values[slots[8]!];
    if (count > 9) this[keys[9]!] = values[slots[9]!];
    if (count > 10) this[keys[10]!] = values[slots[10]!];
    if (count > 11) this[keys[11]!] = values[slots[11]!];
    for (let at = 12; at < count; at++) this[keys[at]!] = values[slots[at]!];
  } as unknown as { new (values: unknown[]): object; prototype: object };
  Made.prototype = Object.prototype;
  // An object that is given many keys by assignment becomes a slow dictionary, unless another has had them defined.
  const model = Reflect.construct(Object, [], Made) as object;
  for (const key of keys)
    Object.defineProperty(model, key, { value: null, writable: true, enumerable: true, configurable: true });
  // The maker holds the model, or its shape would be collected with it.
  return Object.assign((values: unknown[]) => new Made(values), { model });
}
