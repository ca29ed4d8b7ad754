// Compares how two tables write their numbers and dates. `1.234` among `2,5` and `7,25` would be read back as 1234.
import { quoted } from '../../../engine/layout/message.ts';

type Aspect = 'decimalMark' | 'dateForm' | 'dateOrder';
/** For each aspect, the choices that a column's cells make, each with an example cell: `,` with `2,5`. */
type Notation = Record<Aspect, Map<string, string>>;

const NUMBER = /^[-+]?\d[\d.,' ]*([eE][-+]?\d+)?-?$/;
/** Captures the decimal mark: the last point or comma, if that character occurs only once. */
const DECIMALS = /^[^.]*(\.)[^.,]*$|^[^,]*(,)[^.,]*$/;
const MAY_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}-?$/;
const DATE = /^(\d{4}(?=.\d\d\D\d\d)|\d\d?(?=.\d\d?\D\d\d))([./-])(\d\d?)\2(\d{4}|\d\d)(?![\d.])/;

const NUMBERS = {
  name: 'numbers',
  hint: 'Set "decimalMark" as the file has it: in the export, or for the own form of "write", in the field.',
};
const DATES = {
  name: 'dates',
  hint: 'Set "format" as the file has it: in the column of the export, or for the own form of "write", in the field.',
};

/** The first column whose numbers or dates are written differently in the file (`old`) and in the new rows. */
export function notationClash(old: string[][], added: string[][]): { message: string; hint: string } | undefined {
  const [oldColumns, addedColumns] = [old, added].map((rows) => columnsOf(rows).map(notationOf)) as [
    Notation[],
    Notation[],
  ];
  const [oldMarks, addedMarks] = [oldColumns, addedColumns].map(
    (columns) => new Map(columns.flatMap(({ decimalMark }) => [...decimalMark])),
  );
  for (const [index, notation] of addedColumns.entries()) {
    for (const aspect of ['decimalMark', 'dateForm', 'dateOrder'] as const) {
      let known = oldColumns[index]?.[aspect];
      // A column that has only whole numbers so far is compared with the decimal mark of the file's other columns.
      if (!known?.size && aspect === 'decimalMark' && addedMarks!.size === 1) known = oldMarks;
      const odd = known?.size ? [...notation[aspect]].find(([choice]) => !known.has(choice)) : undefined;
      if (!odd) continue;
      const { name, hint } = aspect === 'decimalMark' ? NUMBERS : DATES;
      const [example] = known!.values();
      const message = `it has ${name} such as ${quoted(example!)}, and column ${index + 1} would get ${quoted(odd[1])}`;
      return { message, hint };
    }
  }
}

/** The cells of each column. Those with no digit, such as `n/a`, are left out, since they may stand for null. */
function columnsOf(rows: string[][]): string[][] {
  const columns: string[][] = [];
  for (const row of rows)
    for (const [index, cell] of row.entries()) {
      columns[index] ??= [];
      if (/\d/.test(cell)) columns[index].push(cell.trim());
    }
  return columns;
}

/** The notation of one column. It is empty unless the cells are all dates or all numbers. */
function notationOf(cells: string[]): Notation {
  const notation: Notation = { decimalMark: new Map(), dateForm: new Map(), dateOrder: new Map() };
  if (cells.every((cell) => DATE.test(cell))) {
    for (const cell of cells) {
      const [, first = '', separator, second] = DATE.exec(cell)!;
      notation.dateForm.set(`${separator} ${first.length === 4 ? 'year first' : 'year last'}`, cell);
      if (first.length < 4 && Math.max(Number(first), Number(second)) > 12)
        notation.dateOrder.set(Number(first) > 12 ? 'day first' : 'month first', cell);
    }
  } else if (cells.every((cell) => NUMBER.test(cell))) {
    const marked = cells.filter((cell) => DECIMALS.test(cell));
    // `1,234` beside `2.5` has a thousands separator. With nothing beside it, it may have three decimals.
    const clear = marked.filter((cell) => !MAY_BE_THOUSANDS.test(cell));
    for (const cell of clear.length > 0 ? clear : marked)
      notation.decimalMark.set(cell.replace(DECIMALS, '$1$2'), cell);
  }
  return notation;
}
