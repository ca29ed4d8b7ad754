// .xls, from Excel 5 to Excel 2003. The maintained readers give neither number formats nor what is hidden.
import CFB from 'cfb';
import { damaged, Unreadable, type Cell, type Sheet, type Workbook } from '../document/document.ts';
import { recordsFrom, type BiffRecord } from './biff.ts';
import { booleanCell, errorCell, textCell, type DateSystem } from './cells.ts';
import { styleOf, type Style } from './formats.ts';
import { setCell, sheetRows, type Merge, type StoredRow } from './sheet-rows.ts';

const BOOK = {
  begin: 0x809,
  password: 0x2f,
  codePage: 0x42,
  dateSystem: 0x22,
  format: 0x41e,
  style: 0xe0,
  sheet: 0x85,
  texts: 0xfc,
};
const CELL = {
  number: 0x203,
  packed: 0x27e,
  packedRun: 0xbd,
  sharedText: 0xfd,
  text: 0x204,
  richText: 0xd6,
  logical: 0x205,
  formula: 0x06,
};
const SHEET = { formulaText: 0x207, row: 0x208, columns: 0x7d, merges: 0xe5 };
const EXCEL_97 = 0x600;
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};
const CODE_PAGES: Record<number, string> = { 874: 'windows-874', 10_000: 'macintosh', 32_768: 'macintosh' };
const HAS_PASSWORD = 'This workbook has a password. Save a copy without it, and open that.';

interface Book {
  sheets: (Sheet & { offset: number })[];
  styles: Style[];
  texts: string[];
  /** Only before Excel 97. */
  encoding: string | undefined;
}

export function openXls(bytes: Uint8Array): Workbook {
  const stream = workbookStream(bytes);
  const book = unlessCutShort(() => bookIn(stream));
  if (book.sheets.length === 0) throw damaged('workbook', 'it has no sheets');
  return {
    kind: 'workbook',
    size: bytes.length,
    sheets: book.sheets,
    rowsOf: (index) => sheetRows(...unlessCutShort(() => sheetIn(stream, book, index))),
  };
}

function workbookStream(bytes: Uint8Array): Uint8Array {
  let container;
  try {
    container = CFB.parse(bytes);
  } catch {
    throw damaged('workbook', 'its parts cannot be found');
  }
  if (CFB.find(container, '/EncryptedPackage')) throw new Unreadable(HAS_PASSWORD);
  const entry = CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book');
  if (!entry)
    throw new Unreadable('This is an Office document with no sheets. Export it as a PDF or as text, and open that.');
  return Uint8Array.from(entry.content ?? []);
}

function unlessCutShort<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RangeError ? damaged('workbook', 'a record ends too soon') : error;
  }
}

function bookIn(stream: Uint8Array): Book {
  const book: Book = { sheets: [], styles: [], texts: [], encoding: undefined };
  const [codes, styles] = [new Map<number, string>(), [] as { id: number; indent: number }[]];
  let system: DateSystem = 1900;
  for (const record of recordsFrom(stream, 0)) {
    const { encoding } = book;
    switch (record.type) {
      case BOOK.begin:
        if (record.short() !== EXCEL_97) book.encoding = 'windows-1252';
        break;
      case BOOK.password:
        throw new Unreadable(HAS_PASSWORD);
      case BOOK.codePage:
        if (encoding) book.encoding = encodingOf(record.short());
        break;
      case BOOK.dateSystem:
        system = record.short() === 1 ? 1904 : 1900;
        break;
      case BOOK.format:
        codes.set(record.short(), record.text(encoding ? record.byte() : record.short(), encoding));
        break;
      case BOOK.style:
        styles.push({ id: record.skip(2).short(), indent: encoding ? 0 : record.skip(4).byte() & 15 });
        break;
      case BOOK.sheet: {
        const [offset, state, type] = [record.word(), record.byte() & 3, record.byte()];
        const name = record.text(record.byte(), encoding);
        if (type === 0) book.sheets.push({ name, offset, isHidden: state !== 0, hiddenColumns: new Set() });
        break;
      }
      case BOOK.texts:
        for (record.skip(8); record.hasMore;) book.texts.push(record.text(record.short(), undefined));
    }
  }
  book.styles = [...styles, { id: 0, indent: 0 }].map(({ id, indent }) => styleOf(id, codes, system, indent));
  return book;
}

function encodingOf(codePage: number): string {
  const encoding = codePage >= 1250 && codePage <= 1258 ? `windows-${codePage}` : CODE_PAGES[codePage];
  if (encoding || [367, 32_769].includes(codePage)) return encoding ?? 'windows-1252';
  throw new Unreadable(
    `This is a workbook of Excel 95 in code page ${codePage}, which gridpick does not read. Save it as .xlsx.`,
  );
}

function sheetIn(stream: Uint8Array, { sheets, styles, texts, encoding }: Book, index: number): [StoredRow[], Merge[]] {
  const [rows, merges] = [[] as StoredRow[], [] as Merge[]];
  const rowAt = (at: number) => (rows[at] ??= { index: at, cells: [] });
  const styleIn = (record: BiffRecord) => styles[record.short()] ?? styles.at(-1)!;
  /** The text that a formula gives stands in a later record. */
  let setFormulaText: ((text: string) => void) | undefined;

  for (const record of recordsFrom(stream, sheets[index]!.offset)) {
    const { type } = record;
    if (type === SHEET.formulaText) setFormulaText?.(record.text(record.short(), encoding));
    else if (type === SHEET.row) rowAt(record.short()).isHidden = !!(record.skip(10).byte() & 0x20);
    else if (type === SHEET.columns) {
      const [first, last, flags] = [record.short(), record.short(), record.skip(4).short()];
      for (let column = first; flags & 1 && column <= last; column++) sheets[index]!.hiddenColumns.add(column);
    } else if (type === SHEET.merges) {
      for (let count = record.short(); count > 0; count--)
        merges.push({ top: record.short(), bottom: record.short(), left: record.short(), right: record.short() });
    } else if (Object.values(CELL).includes(type)) {
      const { cells } = rowAt(record.short());
      let column = record.short();
      do {
        const [own, style] = [column++, styleIn(record)];
        setCell(cells, own, cellIn(record, style, texts, encoding));
        setFormulaText = (text) => setCell(cells, own, textCell(text, style.indent));
      } while (type === CELL.packedRun && record.left > 2);
    }
  }
  return [rows.filter(Boolean), merges];
}

function cellIn(record: BiffRecord, style: Style, texts: string[], encoding: Book['encoding']): Cell | undefined {
  const logical = (value: number, isError: boolean) =>
    isError ? errorCell(ERRORS[value] ?? '') : booleanCell(value !== 0);
  switch (record.type) {
    case CELL.number:
      return style.numberCell(record.double());
    case CELL.packed:
    case CELL.packedRun:
      return style.numberCell(record.packedNumber());
    case CELL.sharedText: {
      const text = texts[record.word()];
      if (text === undefined) throw damaged('workbook', 'a text is missing');
      return textCell(text, style.indent);
    }
    case CELL.logical:
      return logical(record.byte(), record.byte() !== 0);
    case CELL.formula: {
      // A result that is no number has two bytes of ones at its end, and its kind at its start.
      const result = record.bytes(8);
      if (result[6] !== 0xff || result[7] !== 0xff)
        return style.numberCell(new DataView(result.buffer).getFloat64(0, true));
      return result[0] === 1 || result[0] === 2 ? logical(result[2]!, result[0] === 2) : undefined;
    }
    default:
      return textCell(record.text(record.short(), encoding), style.indent);
  }
}
