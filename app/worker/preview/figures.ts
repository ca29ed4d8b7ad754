// A column's empty values, range and sum.
import { compareFinely, compareTexts, isEmpty, magnitude, sortKeys, textOf } from './order.ts';
import type { Figures } from './protocol.ts';
import type { ListColumn } from './records.ts';
import { each, type Labour } from './work.ts';

const MAX_CHARACTERS = 200;

interface Sum {
  add(value: unknown): void;
  text(): string;
}

/** Sums integers and decimals exactly. */
function exactSum(): Sum {
  /** `sums[n]` adds up the values with n decimals, scaled to integers: 1.25 adds 125 to `sums[2]`. */
  const sums = [0n];
  return {
    add(value) {
      if (Number.isInteger(value)) return void (sums[0]! += BigInt(value as number));
      const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(String(value)) ?? [];
      if (whole) sums[fraction.length] = (sums[fraction.length] ?? 0n) + BigInt(whole + fraction);
    },
    text() {
      const places = sums.length - 1;
      const total = sums.reduce((sum, units, own) => sum + units * 10n ** BigInt(places - own), 0n);
      const digits = String(total < 0 ? -total : total).padStart(places + 1, '0');
      return (total < 0 ? '-' : '') + (places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits);
    },
  };
}

/** Sums doubles with compensation for rounding (Neumaier), and shows 15 significant digits. */
function floatSum(): Sum {
  let [sum, lost] = [0, 0];
  return {
    add(value) {
      const term = Number(value);
      const next = sum + term;
      lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
      sum = next;
    },
    text: () => String(Number((sum + (lost || 0)).toPrecision(15))),
  };
}

const SUMS: Partial<Record<ListColumn['type'], () => Sum>> = {
  integer: exactSum,
  decimal: exactSum,
  list: exactSum,
  number: floatSum,
};

export function* figuresOf({ values, type }: ListColumn, rows: Uint32Array, share: [number, number]): Labour<Figures> {
  type End = { value: unknown; key: number | string };
  const compare = (a: End, b: End) =>
    type === 'text'
      ? compareTexts(a.key as string, b.key as string)
      : (a.key as number) - (b.key as number) || compareFinely(a.value, b.value, type);
  const keyOf = sortKeys();
  const sum = SUMS[type]?.();
  let [least, greatest]: (End | undefined)[] = [];
  let empty = 0;
  const visit = (at: number) => {
    const value = values.at(rows[at]!);
    if (isEmpty(value)) return void empty++;
    const own = { value, key: type === 'text' ? keyOf(value) : magnitude(value, type) };
    if (Number.isNaN(own.key)) return;
    if (!least || compare(own, least) < 0) least = own;
    if (!greatest || compare(own, greatest) > 0) greatest = own;
    sum?.add(value);
  };
  yield* each(rows.length, 'Adding up', visit, share);
  const shown = (end: End | undefined) => end && textOf(end.value).slice(0, MAX_CHARACTERS);
  return { empty, least: shown(least), greatest: shown(greatest), sum: least && sum?.text() };
}
