// Puts a ' before text that a spreadsheet would run as a formula.

/** The characters that start a formula, with the full-width and small forms that East Asian Excel also accepts. */
const EQUALS = '=＝﹦';
const SIGNS = '+＋﹢\\-－﹣@＠﹫';

const FORMULA = new RegExp(`^([${SIGNS}\\t\\r\\n]|\\s*[${EQUALS}])`);
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$/;

/** Where a formula could start inside a cell, if the file is opened with another separator, which voids its quotes. */
const INNER_START = new RegExp(`[,;\\t\\r\\n]"*(?=([${EQUALS}])|[${SIGNS}])`, 'g');
/** Inside a cell, text that starts with a sign is escaped only if it has one of these: `-item` computes nothing. */
const OPERATOR = /[(（|!*/^&=+＋]|\d-/;

const escapeStart = (text: string) => (FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text);

/** Given a delimited file's `separator`, it also escapes formulas after other separators: `x;=1+1` gives `x;'=1+1`. */
export function escapeFormulas(text: string, separator?: string): string {
  if (separator === undefined || text.search(INNER_START) < 0) return escapeStart(text);
  const inside = text.replace(INNER_START, (start, equals: string | undefined, at: number) => {
    if (start[0] === separator) return start;
    const end = text.indexOf(start[0]!, at + 1);
    const cell = text.slice(at + start.length, end < 0 ? undefined : end);
    return equals || (OPERATOR.test(cell.slice(1)) && !NUMBER.test(cell)) ? `${start}'` : start;
  });
  return escapeStart(inside);
}
