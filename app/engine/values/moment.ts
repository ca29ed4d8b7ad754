// A date and time as the file has it, part by part. The machine's time zone is never applied.
import { ISO_MOMENT } from '../layout/date-pattern.ts';
import type { ValueType } from '../layout/schema/layout.ts';

export interface Moment {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** The digits after the seconds, as written. */
  fraction: string;
  /** `Z`, `+05:30`, or empty. */
  offset: string;
}

export const epoch = (): Moment => ({
  year: 1970,
  month: 1,
  day: 1,
  hour: 0,
  minute: 0,
  second: 0,
  fraction: '',
  offset: '',
});

export const pad = (value: number, width = 2) => String(value).padStart(width, '0');

export function isRealDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  return year >= 0 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= days;
}

/** ISO 8601 text; undefined if there is no such day or time. */
export function toIso(moment: Moment, type: ValueType): string | undefined {
  const { year, month, day, hour, minute, second, fraction, offset } = moment;
  if (!isRealDay(year, month, day) || hour > 23 || minute > 59 || second > 60) return undefined;
  const date = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
  if (type === 'date') return date;
  const time = `${pad(hour)}:${pad(minute)}:${pad(second)}${fraction && `.${fraction}`}${offset}`;
  return type === 'time' ? time : `${date}T${time}`;
}

export function fromIso(text: string): Moment | undefined {
  const found = ISO_MOMENT.exec(text);
  if (!found) return undefined;
  const [, year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = '', offset = ''] = found;
  return { year: +year, month: +month, day: +day, hour: +hour, minute: +minute, second: +second, fraction, offset };
}

export function fromMilliseconds(milliseconds: number, offset: string): Moment | undefined {
  const date = new Date(milliseconds);
  const moment = Number.isNaN(date.getTime()) ? undefined : fromIso(date.toISOString());
  return moment && { ...moment, fraction: moment.fraction === '000' ? '' : moment.fraction, offset };
}

/** Since 1970. A moment with no offset counts as UTC. */
export function toMilliseconds({ year, month, day, hour, minute, second, fraction, offset }: Moment): number {
  const east =
    offset.length > 1 ? Number(`${offset[0]}1`) * (Number(offset.slice(1, 3)) * 60 + Number(offset.slice(4))) : 0;
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day);
  return midnight + ((hour * 60 + minute - east) * 60 + second + Number(`0.${fraction}`)) * 1000;
}

/** Turns `+0530`, `-08` or `z` into `+05:30`, `-08:00` or `Z`; undefined if the hours or minutes are out of range. */
export function toOffset(text: string): string | undefined {
  const [, sign, hours, minutes = '00'] = /([-+−])(\d\d?):?(\d\d)?$/.exec(text) ?? [];
  if (!hours) return 'Z';
  return +hours <= 23 && +minutes <= 59 ? `${sign === '+' ? '+' : '-'}${pad(+hours)}:${minutes}` : undefined;
}
