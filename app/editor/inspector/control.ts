// Describes as data how a key of the layout format is edited. `Editor.tsx` draws these controls.
import { EditError } from '../../engine/layout/edit/edits.ts';
import type { FormulaSite } from '../../engine/layout/formula/names.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';

export type Control = Box | Flag | Choice | Parts | List | Converted;

export interface Box {
  kind: 'box';
  /** What an emptied box stands for; undefined takes the key out. */
  empty?: unknown;
  show?: (value: never) => string;
  /** Throws an EditError if the text is not a valid value. */
  parse?: (text: string) => unknown;
  placeholder?: string;
  look?: 'short' | 'code' | 'pattern';
  /** Names of fields that a menu can insert into the text, as `{name}`. */
  inserts?: string[];
  /** It holds a formula that stands there. */
  formula?: { site: FormulaSite; layout: Layout };
}

export interface Flag {
  kind: 'flag';
  /** The flag's value while the key is not set. */
  unset: boolean;
}

/** One of the forms that a value may take. */
export interface Form {
  label: string;
  /** The value when the form is chosen. A form with no control has only this value. */
  start: unknown;
  control?: Control;
  /** Whether a value is of this form, if the kind and the first key of `start` do not tell. */
  is?: (value: never) => boolean;
  /** The form does not suit the subject, and is listed only while the value already has it. */
  isUnsuited?: boolean;
}

export interface Choice {
  kind: 'choice';
  forms: Form[];
  /** The form is settled when the value is added, so no menu is shown. */
  isFixed?: boolean;
}

export interface Part {
  key: string | number;
  control: Control;
  /** Without a label, the part is drawn inline after its form's menu. */
  label?: string;
  hint?: string;
  /** Behind “More options” until it is set. */
  isRare?: boolean;
}

/** An object, or a tuple if the keys are numbers. */
export interface Parts {
  kind: 'parts';
  parts: Part[];
}

export interface List {
  kind: 'list';
  item: Control;
  adds: { label: string; start: unknown }[];
  /** A lone item is written without the list. */
  isBare?: boolean;
  /** The list must have at least one item. */
  isNeeded?: boolean;
  isOrdered?: boolean;
}

/** A value that is shown otherwise than it is written. */
export interface Converted {
  kind: 'converted';
  control: Control;
  show: (value: never) => unknown;
  store: (shown: never) => unknown;
}

/** Placeholders for input that a form still needs. A value that contains one is never written to the layout. */
export const NO_TEXT = '\0';
export const NO_NUMBER = NaN;

export const isBlank = (value: unknown) => value === NO_TEXT || Number.isNaN(value);
export const isWaiting = (value: unknown): boolean =>
  typeof value === 'object' && value !== null ? Object.entries(value).flat().some(isWaiting) : isBlank(value);
export const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

export const box = (more: Omit<Box, 'kind'> = {}): Box => ({ kind: 'box', ...more });
export const needed = (more: Omit<Box, 'kind'> = {}) => box({ empty: NO_TEXT, ...more });
export const flag = (unset = false): Flag => ({ kind: 'flag', unset });
export const choice = (...forms: Form[]): Choice => ({ kind: 'choice', forms });
export const parts = (...parts: Part[]): Parts => ({ kind: 'parts', parts });
export const part = (key: Part['key'], control: Control, label?: string, more?: Partial<Part>): Part => ({
  key,
  control,
  label,
  ...more,
});
export const rare = (key: string, control: Control, label: string, hint?: string) =>
  part(key, control, label, { hint, isRare: true });
export const list = (item: Control, label: string, start: unknown, more?: Partial<List>): List => ({
  kind: 'list',
  item,
  adds: [{ label, start }],
  ...more,
});
export const converted = <Value, Shown>(
  control: Control,
  show: (value: Value) => Shown,
  store: (shown: Shown) => Value,
): Converted => ({ kind: 'converted', control, show, store });

export const form = (label: string, start: unknown, control?: Control, more?: Partial<Form>): Form => ({
  label,
  start,
  control,
  ...more,
});
/** A form that is an object, known by its first key. */
export const keyed = (label: string, key: string, start: unknown, control: Control, ...others: Part[]) =>
  form(label, { [key]: start }, parts(part(key, control), ...others));
export const options = (...all: [label: string, value: unknown][]) => all.map(([label, value]) => form(label, value));
/** The default form. It matches a key that is unset, or that has the default value `written`. */
export const usual = (label: string, written: unknown) =>
  form(label, undefined, undefined, { is: (value: unknown) => value === undefined || value === written });
export const onlyIf = (suits: unknown, one: Form): Form => ({ ...one, isUnsuited: !suits });

export function wholeNumber(text: string, least = -Infinity): number {
  const value = Number(text.replace('−', '-'));
  if (text.trim() !== '' && Number.isSafeInteger(value) && value >= least) return value;
  throw new EditError(least === -Infinity ? 'Type a whole number.' : `Type a whole number, ${least} or more.`);
}

export const whole = (least?: number, more?: Partial<Box>) =>
  box({ look: 'short', empty: NO_NUMBER, parse: (text) => wholeNumber(text, least), ...more });
export const optionalWhole = (least: number | undefined, placeholder: string) =>
  whole(least, { empty: undefined, placeholder });

/** `fromOne` shows an index from 0 as a number from 1. `backward` shows a negative index as a count from the end. */
export const fromOne = (label: string) =>
  form(label, 0, whole(1, { show: (value: number) => String(value + 1), parse: (text) => wholeNumber(text, 1) - 1 }), {
    is: (value: unknown) => typeof value === 'number' && !(value < 0),
  });
export const backward = (label: string) =>
  form(label, -1, whole(1, { show: (value: number) => String(-value), parse: (text) => -wholeNumber(text, 1) }), {
    is: (value: unknown) => typeof value === 'number' && !(value >= 0),
  });

export function hasForm({ start, control, is }: Form, value: unknown): boolean {
  if (is) return is(value as never);
  if (!control) return isSame(start, value) && !isBlank(value);
  if (typeof start !== typeof value || value === null || Array.isArray(start) !== Array.isArray(value)) return false;
  return typeof start !== 'object' || Array.isArray(start) || Object.keys(start!)[0]! in (value as object);
}

/** The value after switching forms: the new form's `start`, plus what was typed in controls that both forms share. */
export function carried(value: unknown, from: Form | undefined, to: Form): unknown {
  const partsOf = ({ control }: Form): Partial<Part>[] =>
    control?.kind === 'parts' ? control.parts : control ? [{ control }] : [];
  let start = to.start;
  for (const { key, control } of partsOf(to)) {
    const old = from && partsOf(from).find((one) => one.control === control);
    const kept = old && (old.key === undefined ? value : (value as Record<string, unknown>)[old.key]);
    if (kept !== undefined) start = key === undefined ? kept : { ...(start as object), [key]: kept };
  }
  return start;
}

/** What the editor of any control is given. */
export interface EditorProps<Kind = Control> {
  control: Kind;
  value: unknown;
  /** Its accessible name. */
  label: string;
  onChange: (value: unknown) => void;
}

/** Turns a decimal comma into a point: `2,5` gives `2.5`. `2,500` is ambiguous, and is left to be refused. */
export const withPoint = (text: string) => text.replace(/^(-?\d+),(?!\d{3}$)(\d+)$/, '$1.$2');

export function numberOf(typed: string): number {
  const text = withPoint(typed);
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new EditError('Type a number, such as -1.5.');
  return Number(text);
}
