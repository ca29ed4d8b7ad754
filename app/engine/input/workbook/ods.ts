// .ods: all its sheets stand in one part, and each cell has both its value and its shown text.
import { LIMITS, Unreadable, type Cell, type Sheet, type Workbook } from '../document/document.ts';
import { booleanCell, errorCell, isoCell, momentCell, numberCell, textCell, uncalculatedCell } from './cells.ts';
import { MAX_COLUMNS, setCell, sheetRows, spanning, type StoredRow } from './sheet-rows.ts';
import { attribute, parseXml, readXml, unescaped } from './xml.ts';
import type { Entry } from './zip.ts';

type Attributes = Record<string, string>;

const MAX_BLANKS = 1000;
/** Comments and drawings lie inside cells, and have paragraphs of their own. */
const ASIDES = /^(annotation|frame|custom-shape|shapes|g|dde-link|tracked-changes)$/;

export function openOds(entries: Map<string, Entry>): Pick<Workbook, 'sheets' | 'rowsOf'> {
  readXml(entries.get('meta-inf/manifest.xml'), {
    open(tag) {
      if (tag === 'encryption-data')
        throw new Unreadable('This workbook has a password. Save a copy without it, and open that.');
    },
  });
  const content = entries.get('content.xml')!;
  const sheets = sheetsIn(content);
  return { sheets, rowsOf: (index) => sheetRows(storedRows(content, index, sheets[index]!)) };
}

function sheetsIn(content: Entry): Sheet[] {
  const sheets: Sheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let [style, asides] = [undefined as string | undefined, 0];
  const pieces = parseXml(content, LIMITS.sheetBytes, {
    open(tag, attributes) {
      if (ASIDES.test(tag)) asides++;
      if (tag === 'style') style = attribute(attributes(), 'name');
      if (tag === 'table-properties' && attribute(attributes(), 'display') === 'false') hiddenStyles.add(style);
      if (tag !== 'table' || asides > 0) return;
      const isHidden = hiddenStyles.has(attribute(attributes(), 'style-name') ?? '');
      sheets.push({ name: attribute(attributes(), 'name') ?? '', isHidden, hiddenColumns: new Set() });
    },
    close: (tag) => void (ASIDES.test(tag) && asides--),
  });
  Array.from(pieces);
  return sheets;
}

const repeats = (count: string | undefined) => Math.max(1, Number(count) || 1);
const isHidden = (attributes: Attributes) => (attributes['table:visibility'] ?? 'visible') !== 'visible';

function* storedRows(content: Entry, wanted: number, { hiddenColumns }: Sheet): Iterable<StoredRow | number> {
  const rows: { row: StoredRow; count: number }[] = [];
  let [sheet, asides, index, column, isInParagraph] = [-1, 0, 0, 0, false];
  let [own, paragraphs] = [{} as Attributes, [] as string[]];
  let current = { row: { index, cells: [] } as StoredRow, count: 1 };
  const add = (text: string) => void (isInParagraph && asides === 0 && (paragraphs[paragraphs.length - 1] += text));

  const pieces = parseXml(content, LIMITS.sheetBytes, {
    open(tag, attributes) {
      if (ASIDES.test(tag)) asides++;
      if (asides === 0 && tag === 'table') sheet++;
      if (asides > 0 || sheet !== wanted) return;
      if (tag === 'table-cell' || tag === 'covered-table-cell') [own, paragraphs] = [attributes(), []];
      else if (tag === 'p' || tag === 'h') isInParagraph = paragraphs.push('') > 0;
      else if (tag === 's') add(' '.repeat(Math.min(MAX_BLANKS, repeats(attributes()['text:c']))));
      else if (tag === 'tab' || tag === 'line-break') add(tag === 'tab' ? '\t' : '\n');
      else if (tag === 'table-row') {
        const row = { index, cells: [], isHidden: isHidden(attributes()) };
        [current, column] = [{ row, count: repeats(attributes()['table:number-rows-repeated']) }, 0];
      } else if (tag === 'table-column') {
        const end = Math.min(MAX_COLUMNS, column + repeats(attributes()['table:number-columns-repeated']));
        for (const hides = isHidden(attributes()); column < end; column++) if (hides) hiddenColumns.add(column);
      }
    },
    text: add,
    close(tag) {
      if (ASIDES.test(tag)) asides--;
      if (asides > 0 || sheet !== wanted) return;
      if (tag === 'p' || tag === 'h') isInParagraph = false;
      else if (tag === 'table-cell' || tag === 'covered-table-cell') {
        const stored = tag === 'table-cell' ? cellOf(own, paragraphs.join('\n')) : undefined;
        const cell = spanning(stored, repeats(own['table:number-rows-spanned']));
        const end = column + repeats(own['table:number-columns-repeated']);
        for (; cell && column < end; column++) setCell(current.row.cells, column, cell);
        column = end;
      } else if (tag === 'table-row') {
        if (current.row.cells.length > 0) rows.push(current);
        index += current.count;
      }
    },
  });
  for (const progress of pieces) {
    for (const { row, count } of rows.splice(0))
      for (let more = 0; more < count; more++) yield { ...row, index: row.index + more };
    if (sheet > wanted) return;
    yield sheet < wanted ? 0 : progress;
  }
}

function cellOf(attributes: Attributes, shown: string): Cell | undefined {
  const { 'office:value-type': type, 'table:formula': formula } = attributes;
  const detail = shown === '' || shown === attributes['office:value'] ? undefined : { show: () => shown.trim() };
  if (attributes['calcext:value-type'] === 'error') return errorCell(shown);
  // LibreOffice saves a truth value that it has read from another program as this formula, with a number as its result.
  if (/^(\w+:)?=(TRUE|FALSE)\(\)$/.test(formula ?? '')) return booleanCell(formula!.includes('TRUE'));
  switch (type) {
    case 'float':
    case 'currency':
    case 'percentage':
      return numberCell(Number(attributes['office:value']), type === 'percentage', detail);
    case 'date':
      return isoCell(attributes['office:date-value'] ?? '', detail);
    case 'time': {
      const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0] =
        /^(-)?P(?:(\d{1,7})D)?T?(?:(\d{1,8})H)?(?:(\d{1,8})M)?(?:([\d.]{1,20})S)?/.exec(
          attributes['office:time-value'] ?? '',
        ) ?? [];
      const ms = Math.round(1000 * (((+days * 24 + +hours) * 60 + +minutes) * 60 + (+seconds || 0)));
      return momentCell(sign ? -ms : ms, sign || ms >= 86_400_000 ? 'duration' : 'time', detail);
    }
    case 'boolean':
      return booleanCell(attributes['office:boolean-value'] === 'true');
    default:
      if (
        !type &&
        formula &&
        shown === '' &&
        !('calcext:value-type' in attributes) &&
        attributes['office:string-value'] === undefined
      )
        return uncalculatedCell(unescaped(formula).replace(/^(\w+:)?=/, ''));
      return textCell(shown || unescaped(attributes['office:string-value']));
  }
}
