// One sheet of an .xlsx, as a stream of rows.
import { damaged, LIMITS, type Cell } from '../document/document.ts';
import { booleanCell, errorCell, isoCell, textCell, uncalculatedCell } from './cells.ts';
import type { Style } from './formats.ts';
import { MAX_COLUMNS, setCell, type Merge, type StoredRow } from './sheet-rows.ts';
import { parseXml, textOf } from './xml.ts';
import type { Entry } from './zip.ts';

const MERGE = /mergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)["']/g;
const LONGEST_MERGE_TAG = 64;
const isTrue = (text: string | undefined) => text === '1' || text === 'true';

/** Excel writes a character that XML cannot hold as `_x000D_`. */
export const withoutEscapes = (text: string) =>
  text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

/** From 0, for an address such as `C14`. */
function columnIn(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** They stand below the rows, so the sheet is unpacked once for them. That also finds damage before any row is given. */
export function* mergesOf(entry: Entry): Generator<number, Merge[]> {
  const merges: Merge[] = [];
  let tail = '';
  for (const [piece] of textOf(entry, LIMITS.sheetBytes)) {
    const text = tail + piece;
    let end = text.length - LONGEST_MERGE_TAG;
    for (const { 0: tag, 1: left, 2: top, 3: right, 4: bottom, index } of text.matchAll(MERGE)) {
      merges.push({ top: +top! - 1, left: columnIn(left!), bottom: +bottom! - 1, right: columnIn(right!) });
      end = Math.max(end, index + tag.length);
    }
    tail = text.slice(Math.max(0, end));
    yield 0;
  }
  return merges;
}

interface Shared {
  texts: string[];
  styles: Style[];
  /** It is filled in. */
  hiddenColumns: Set<number>;
}

export function* storedRows(entry: Entry, { texts, styles, hiddenColumns }: Shared): Iterable<StoredRow | number> {
  const rows: StoredRow[] = [];
  let row: StoredRow = { index: -1, cells: [] };
  let [column, type, style] = [-1, '', styles[0]!];
  let [value, formula] = [undefined, undefined] as (string | undefined)[];
  let [inside, isInAid] = ['', false];

  function cell(): Cell | undefined {
    // A formula whose result is the empty text has a value.
    if (!value && (type !== 'str' || value === undefined))
      return formula === undefined ? undefined : uncalculatedCell(formula);
    const text = value!;
    if (type === 's') {
      const shared = texts[Number(text)];
      if (shared === undefined) throw damaged('workbook', `a text of row ${row.index + 1} is missing`);
      return textCell(shared, style.indent);
    }
    if (type === 'b') return booleanCell(isTrue(text));
    if (type === 'e') return errorCell(text);
    if (type === 'd') return isoCell(text);
    const number = type === 'n' && text.trim() !== '' ? Number(text) : NaN;
    return Number.isNaN(number) ? textCell(withoutEscapes(text), style.indent) : style.numberCell(number);
  }

  const pieces = parseXml(entry, LIMITS.sheetBytes, {
    open(tag, attributes) {
      inside = tag;
      if (tag === 'c') {
        const { r, s, t = 'n' } = attributes();
        column = r ? columnIn(r) : column + 1;
        type = t;
        style = styles[Number(s)] ?? styles[0]!;
        value = formula = undefined;
      } else if (tag === 'v') value = '';
      else if (tag === 'f') formula = '';
      else if (tag === 'rPh') isInAid = true;
      else if (tag === 'row') {
        const { r, hidden } = attributes();
        row = { index: r ? Number(r) - 1 : row.index + 1, cells: [], isHidden: isTrue(hidden) };
        column = -1;
      } else if (tag === 'col' && isTrue(attributes().hidden)) {
        const { min, max } = attributes();
        for (let one = Math.max(1, Number(min)); one <= Math.min(Number(max), MAX_COLUMNS); one++)
          hiddenColumns.add(one - 1);
      }
    },
    text(text) {
      if (inside === 'v' || (inside === 't' && !isInAid)) value = (value ?? '') + text;
      else if (inside === 'f') formula += text;
    },
    close(tag) {
      inside = '';
      if (tag === 'c') setCell(row.cells, column, cell());
      else if (tag === 'row') rows.push(row);
      else if (tag === 'rPh') isInAid = false;
    },
  });
  for (const progress of pieces) {
    yield* rows.splice(0);
    yield progress;
  }
  yield* rows;
}
