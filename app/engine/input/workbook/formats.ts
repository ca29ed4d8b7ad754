// Excel's number formats: what each makes of a number, and how it shows one.
import { format, getFormatDateInfo, isDateFormat, isPercentFormat, isValidFormat } from 'numfmt';
import type { Cell } from '../document/document.ts';
import { booleanCell, serialCell, serialOf, type DateSystem, type NumberKind } from './cells.ts';

/** Those that a file names only by their numbers. Where Excel takes the system's date, this takes ISO 8601. */
const BUILT_IN: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'yyyy-mm-dd h:mm',
  32: 'h:mm',
  33: 'h:mm:ss',
  37: '#,##0 ;(#,##0)',
  38: '#,##0 ;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
};
/** All but 14 are dates of East Asian systems. */
const isBuiltInDate = (id: number) => id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
const DAYS_BETWEEN_SYSTEMS = 1462;

/** How the cells of one style are read. */
export interface Style {
  indent: number;
  numberCell(number: number): Cell;
}

/** LibreOffice stores the result of a logical formula as a number under this format. */
const LOGICAL_FORMAT = '"TRUE";"TRUE";"FALSE"';

/** `codes` are the file's own formats, by their numbers. */
export function styleOf(id: number, codes: Map<number, string>, system: DateSystem, indent = 0): Style {
  const written = codes.get(id) ?? BUILT_IN[id] ?? (isBuiltInDate(id) ? 'yyyy-mm-dd' : 'General');
  const code = isValidFormat(written) ? written : 'General';
  const kind = kindOf(code);
  const show = (stored: string) => {
    const days = system === 1904 && /^\d{4}-/.test(stored) ? DAYS_BETWEEN_SYSTEMS : 0;
    return format(code, serialOf(stored, system) + days, { throws: false, nbsp: false }).trim();
  };
  const detail = code.toLowerCase() === 'general' ? undefined : { show };
  if (codes.get(id) === LOGICAL_FORMAT) return { indent, numberCell: (number) => booleanCell(number !== 0) };
  return { indent, numberCell: (number) => serialCell(number, kind, system, detail) };
}

function kindOf(code: string): NumberKind {
  if (!isDateFormat(code)) return isPercentFormat(code) ? 'percentage' : 'number';
  if (/\[(h+|m+|s+)\]/i.test(code)) return 'duration';
  const { year, month, day, hours, minutes, seconds } = getFormatDateInfo(code);
  const hasTime = hours || minutes || seconds;
  return !hasTime ? 'date' : year || month || day ? 'datetime' : 'time';
}
