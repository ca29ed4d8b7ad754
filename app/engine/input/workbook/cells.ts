// The cells of a workbook. A stored value becomes a text with one reading: `1234.5`, `2031-03-14T09:30:00`, `TRUE`.
import Big from 'big.js';
import { FAILED, PERCENTAGE, STORED_BOOLEAN, STORED_MOMENT, STORED_NUMBER, UNCALCULATED } from '../../split/cells.ts';
import type { CellDetail } from '../../split/rows/own-cells.ts';
import type { Cell } from '../document/document.ts';

/** What a number format makes of a number. A `duration` may have more than 24 hours. */
export type NumberKind = 'number' | 'percentage' | 'date' | 'datetime' | 'time' | 'duration';

const DAY_MS = 86_400_000;
const BLANKS_IN_INDENT = 2;
const MAX_INDENT = 250;

/** Blanks around a text are dropped, as around a cell of a CSV. Those before it are its indent. */
export function textCell(text: string, indent = 0): Cell | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  const blanks = trimmed.length === text.length ? 0 : text.search(/\S/);
  return { text: trimmed, indent: Math.min(MAX_INDENT, blanks + BLANKS_IN_INDENT * indent) };
}

export const booleanCell = (isTrue: boolean): Cell => ({ text: isTrue ? 'TRUE' : 'FALSE', flags: STORED_BOOLEAN });
export const errorCell = (text: string): Cell => ({ text: text || '#N/A', flags: FAILED });
export const uncalculatedCell = (formula: string): Cell => ({ text: `=${formula}`, flags: UNCALCULATED });

export function numberCell(number: number, isPercentage = false, detail?: CellDetail): Cell {
  if (!Number.isFinite(number)) return errorCell('#NUM!');
  const text = String(number);
  const isPlain = !text.includes('e') || Math.abs(Math.log10(Math.abs(number))) > 20;
  return {
    text: isPlain ? text : new Big(text).toFixed(),
    flags: STORED_NUMBER | (isPercentage ? PERCENTAGE : 0),
    detail,
  };
}

/** `ms` counts from 1970, or from midnight for a time. A date keeps a time that its format does not show. */
export function momentCell(ms: number, kind: NumberKind, detail?: CellDetail): Cell {
  const iso = new Date(Math.abs(kind === 'duration' ? ms % DAY_MS : 0) || ms).toISOString().replace(/(\.000)?Z/, '');
  if (kind === 'duration') {
    const hours = String(Math.floor(Math.abs(ms) / 3_600_000)).padStart(2, '0');
    return { text: `${ms < 0 ? '-' : ''}${hours}${iso.slice(13)}`, detail };
  }
  const text =
    kind === 'time'
      ? iso.slice(11)
      : kind === 'date'
        ? iso.replace('T00:00:00', '').replace(/(?<=^.{10})\./, 'T00:00:00.')
        : iso;
  return { text, flags: STORED_MOMENT, detail };
}

/** Of 1970-01-01 in each of the two date systems. */
const EPOCHS = { 1900: 25_569, 1904: 24_107 };
/** The system of 1900 takes that year for a leap year, so the days before this one are off by one. */
const FALSE_LEAP_DAY = 60;
const LAST_MS = Date.UTC(10_000, 0, 1);

export type DateSystem = keyof typeof EPOCHS;

/** A number under a format, which may make it a date or a time. */
export function serialCell(number: number, kind: NumberKind, system: DateSystem, detail?: CellDetail): Cell {
  if (kind === 'number' || kind === 'percentage') return numberCell(number, kind === 'percentage', detail);
  const ms = Math.round(number * DAY_MS);
  if (kind === 'duration' && Math.abs(ms) < LAST_MS) return momentCell(ms, kind, detail);
  if (ms >= 0 && ms < DAY_MS && (kind === 'time' || system === 1900)) return momentCell(ms, 'time', detail);

  const moment = ms + (Number(system === 1900 && number < FALSE_LEAP_DAY) - EPOCHS[system]) * DAY_MS;
  if (!(ms >= 0 && moment < LAST_MS)) return numberCell(number);
  return momentCell(moment, kind === 'time' ? 'datetime' : kind, detail);
}

/** The number that a cell's text was made of. */
export function serialOf(text: string, system: DateSystem): number {
  const [, sign, hours, minutes, seconds] = /^(-?)(\d+):(\d\d):(.+)/.exec(text) ?? [];
  if (hours) return ((sign ? -1 : 1) * (+hours * 3600 + +minutes! * 60 + +seconds!)) / 86_400;
  if (!/^\d{4}-/.test(text)) return Number(text);
  const serial = Date.parse(text.includes('T') ? `${text}Z` : text) / DAY_MS + EPOCHS[system];
  return system === 1900 && serial <= FALSE_LEAP_DAY ? serial - 1 : serial;
}

/** For a file that stores its dates in ISO 8601, with no zone that counts. */
export function isoCell(text: string, detail?: CellDetail): Cell | undefined {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?/.exec(text)!;
  const ms = Date.parse(`${date ?? '1970-01-01'}T${time ?? '00:00'}Z`);
  if (Number.isNaN(ms) || !(date ?? time)) return textCell(text);
  return momentCell(ms, date && time ? 'datetime' : date ? 'date' : 'time', detail);
}
