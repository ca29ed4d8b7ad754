// The HTML that banks and instruments name .xls: its tables one below the other, with every cell as text.
import { Parser } from 'htmlparser2';
import { byteOrderMark, decode, isUtf8 } from '../../text/encoding.ts';
import { Unreadable, type Workbook } from '../document/document.ts';
import { textCell } from './cells.ts';
import { MAX_COLUMNS, setCell, sheetRows, spanning, type StoredRow } from './sheet-rows.ts';
import { normalizeEncoding } from '@exodus/bytes/encoding.js';

const PIECE = 2 ** 16;
const UNSEEN = /^(script|style|title|xml)$/;
const BLOCKS = /^(p|div|h\d|li|caption|br|table|tr)$/;

export function openHtml(bytes: Uint8Array): Workbook {
  const head = decode(bytes.subarray(0, 4096), 'windows-1252');
  const named = normalizeEncoding(/charset\s*=\s*["']?([-\w]+)/i.exec(head)?.[1] ?? '');
  const legacy = named && !/^(utf|replacement)/.test(named) ? named : 'windows-1252';
  const html = decode(bytes, byteOrderMark(bytes)?.encoding ?? (isUtf8(bytes) ? 'utf-8' : legacy));
  if (/<Workbook\b[^>]*:spreadsheet/.test(html.slice(0, 4096)))
    throw new Unreadable('This is an XML spreadsheet of Excel 2003, which gridpick does not read. Save it as .xlsx.');
  const sheets = [{ name: 'Sheet1', isHidden: false, hiddenColumns: new Set<number>() }];
  return { kind: 'workbook', size: bytes.length, sheets, rowsOf: () => sheetRows(storedRows(html)) };
}

interface Table {
  /** By column, the first row that no cell above spans. */
  freeFrom: number[];
  /** The rows that it has had. */
  count: number;
  column: number;
  cells: StoredRow['cells'];
}

/** Text outside the tables gives rows of one cell. A table inside a cell gives rows of its own. */
function* storedRows(html: string): Iterable<StoredRow | number> {
  const [rows, tables] = [[] as StoredRow[], [] as Table[]];
  let [index, text, unseen] = [0, '', 0];
  let span: number | undefined;
  const take = () =>
    [
      textCell(
        text
          .replace(/ *\n */g, '\n')
          .replace(/^ | (?= )/g, '')
          .replaceAll('\xa0', ' '),
      ),
      (text = ''),
    ] as const;
  const endLine = (cells = [take()[0]]) => void (cells.some(Boolean) && rows.push({ index: index++, cells }));

  const parser = new Parser({
    onopentag(tag, { colspan, rowspan }) {
      const table = tables.at(-1);
      if (UNSEEN.test(tag)) unseen++;
      if (BLOCKS.test(tag) && span !== undefined && tag !== 'table') text += '\n';
      else if (BLOCKS.test(tag)) endLine();
      if (tag === 'table') {
        if (table) endLine(table.cells.splice(0));
        index += Number(index > 0 && !table);
        tables.push({ freeFrom: [], count: 0, column: 0, cells: [] });
        span = undefined;
      } else if (table && (tag === 'td' || tag === 'th')) {
        while ((table.freeFrom[table.column] ?? 0) > table.count) table.column++;
        span = Math.min(MAX_COLUMNS, Math.max(1, parseInt(colspan ?? '') || 1));
        for (let more = 0; more < span; more++)
          table.freeFrom[table.column + more] = table.count + (parseInt(rowspan ?? '') || 1);
        text = '';
      }
    },
    ontext: (more) => void (unseen === 0 && (text += more.replace(/[ \t\r\n]+/g, ' '))),
    onclosetag(tag) {
      const table = tables.at(-1);
      if (UNSEEN.test(tag)) unseen--;
      if (table && (tag === 'td' || tag === 'th')) {
        setCell(table.cells, table.column, spanning(take()[0], (table.freeFrom[table.column] ?? 0) - table.count));
        [table.column, span] = [table.column + (span ?? 1), undefined];
      } else if (table && tag === 'tr') {
        rows.push({ index: index++, cells: table.cells });
        Object.assign(table, { count: table.count + 1, column: 0, cells: [] });
      } else if (tag === 'table') endLine(tables.pop()?.cells);
      else if (BLOCKS.test(tag) && span === undefined) endLine();
    },
  });
  for (let at = 0; at < html.length; at += PIECE) {
    parser.write(html.slice(at, at + PIECE));
    yield* rows.splice(0);
    yield at / html.length;
  }
  parser.end();
  endLine();
  yield* rows;
}
