// Keeps a spreadsheet from running a text as a formula, by a ' before it.

/** With their full-width and small forms, which East Asian versions of Excel take for the plain ones. */
const EQUALS = '=＝﹦';
const SIGNS = '+＋﹢\\-－﹣@＠﹫';

const FORMULA = new RegExp(`^([${SIGNS}\\t\\r\\n]|\\s*[${EQUALS}])`);
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$/;

/** Where a cell may begin if the file is opened with another separator, under which its quotes count for nothing. */
const INNER_START = new RegExp(`[,;\\t\\r\\n]"*(?=([${EQUALS}])|[${SIGNS}])`, 'g');
/** Without one of these, `-` or `@` begins an item of a list, a number or a name, and can call or compute nothing. */
const OPERATOR = /[(（|!*/^&=+＋]|\d-/;

const escapeStart = (text: string) => (FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text);

/** With the `separator` of a delimited file, it also escapes what follows another one: `x;=1+1` gives `x;'=1+1`. */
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
