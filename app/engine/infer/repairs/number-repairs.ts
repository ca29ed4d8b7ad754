// Letters in a number: a unit, a mark of its sign or its size, or a slip of the hand or the scanner.
import { quoted } from '../../layout/message.ts';
import type { Field, Step, ValueOptions, ValueType } from '../../layout/schema/layout.ts';
import { readsAs, typeReader } from '../../values/reader.ts';

/** As ledgers write them, the debit first. */
const SIGN_MARKS = [
  ['DR', 'CR'],
  ['DB', 'CR'],
  ['D', 'C'],
  ['S', 'H'],
] as const;
const POWERS: Record<string, [zeros: number, word: string]> = {
  k: [3, 'thousands'],
  m: [6, 'millions'],
  mn: [6, 'millions'],
  mio: [6, 'millions'],
  b: [9, 'billions'],
  bn: [9, 'billions'],
};
const LOOKALIKES: Record<string, string> = { O: '0', o: '0', I: '1', l: '1', S: '5', B: '8' };

const suffixOf = (text: string) => /^[-+−]?[\d.,]*\d\s?([^\d.,]+)\.?$/.exec(text)?.[1];
const signMarksOf = (suffix: string) => SIGN_MARKS.find((pair) => pair.some((mark) => mark === suffix.toUpperCase()));
const powerOf = (suffix: string) =>
  Object.hasOwn(POWERS, suffix.toLowerCase()) ? POWERS[suffix.toLowerCase()] : undefined;

/** A letter such as `m` or `C` may tell a number's size or sign, and so is a unit only if the whole column has it. */
export function unitOf(text: string, column: string[]): string | undefined {
  const suffix = suffixOf(text);
  if (!suffix || isSlip(text)) return undefined;
  if (!signMarksOf(suffix) && !powerOf(suffix)) return suffix;
  const isShared = column.length > 1 && column.every((other) => other === '' || suffixOf(other) === suffix);
  return isShared && /^[mCKSH]$/.test(suffix) ? suffix : undefined;
}

/** One letter stands among the digits, and looks like one. */
export const isSlip = (text: string) =>
  /^[-+−]?(?=.*\d)[\d.,]*([OoIlSB][\d.,]*\d|[Oo])$/.test(text) && !/^[SB]/.test(text);

export function respellings(
  text: string,
  options: ValueOptions & { type: ValueType },
): { label: string; keys: Partial<Field> }[] {
  const reads = (spelt: string) => readsAs(typeReader(options), spelt);
  const withSteps = (label: string, ...steps: Step[]) => [
    { label, keys: { convert: [...(options.convert ?? []), ...steps] } },
  ];
  if (isSlip(text)) {
    const meant = text.replace(/\p{L}/u, (letter) => LOOKALIKES[letter]!);
    return reads(meant) ? withSteps(`Read ${quoted(text)} as ${meant}`, { map: { [text]: meant } }) : [];
  }
  const suffix = suffixOf(text);
  const digits = text.replace(/[^\d.,]+\.?$/, '');
  if (!suffix || !reads(digits)) return [];
  const [marks, power] = [signMarksOf(suffix), powerOf(suffix)];
  if (marks) {
    const [debit, credit] = marks.map((mark) => `^([\\d.,]+)\\s*(?i:${mark})\\.?$`);
    const label = `Read ${quoted(marks[0])} as minus, and ${quoted(marks[1])} as plus`;
    return withSteps(label, { replace: [debit!, '-$1'] }, { replace: [credit!, '$1'] });
  }
  if (!power || !reads(`${digits}e${power[0]}`)) return [];
  return withSteps(`Read ${quoted(suffix)} as ${power[1]}`, { replace: [`\\s*${suffix}$`, `e${power[0]}`] });
}
