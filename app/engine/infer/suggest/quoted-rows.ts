// A spreadsheet that has opened a CSV with the wrong separator saves each row as one quoted cell.
import { columnLetters } from '../../layout/describe/words.ts';
import type { Layout, Split } from '../../layout/schema/layout.ts';
import { rowTexts } from '../../split/cutter.ts';
import { Row } from '../../split/rows/row.ts';
import { withGuessedTypes } from '../actions/typed-fields.ts';
import { cutterOf } from '../lines/splits.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { nameFrom, Names } from '../types/names.ts';

const MAX_ROWS = 200;

/** The layout with a table whose one column is cut into parts. Undefined for any other file. */
export function withQuotedRows(excerpt: Excerpt, layout: Layout): Layout | undefined {
  const lines = excerpt
    .under(layout)
    .lines.slice(0, MAX_ROWS)
    .filter(({ isBlank }) => !isBlank);
  const isOneQuotedCell = lines.every((line) => line.cutter.separator && line.width === 1 && line.text.startsWith('"'));
  if (lines.length < 2 || !isOneQuotedCell) return undefined;

  for (const separator of [',', ';', '\t']) {
    const parts: Split = { by: 'delimited', separator };
    const [titles, ...rows] = lines.map(({ cells }) => rowTexts(Row.of(cells[0]!), cutterOf(parts)));
    if (titles!.length < 2 || rows.some(({ length }) => length !== titles!.length)) continue;
    if (!titles!.every((title) => /^\p{L}/u.test(title)) || !rows.flat().some((text) => /\d/.test(text))) continue;

    const names = new Names();
    const fields = titles!.map((title, col) => ({
      name: names.take(nameFrom(title) ?? `column${columnLetters(col)}`),
      col,
    }));
    const row = { name: 'row', col: { header: lines[0]!.cells[0]! }, parts, fields };
    const table = { name: 'rows', header: true, each: 'row' as const, fields: [row] };
    return withGuessedTypes(excerpt, { ...layout, fields: [table] }, ['rows']);
  }
}
