// A workbook, streamed into its zip. The sheets come first, since the parts that list them must know how many there are.
import type { BinaryWriter, Emit } from '../writer.ts';
import { ROW_NUMBER, xmlText, type BookHead } from './xlsx-rows.ts';
import { ZipFile } from './zip.ts';

const MAX_ROWS = 1_048_576;
/** Keeps a sheet under the 4 GB of a zip's entry, at three bytes a character. */
const MAX_CHARACTERS = 2 ** 30;
const MAX_NAME_LENGTH = 31;
const FIRST_OWN_FORMAT = 164;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const FROZEN =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** Builds a workbook from the XML lines of `xlsx-rows.ts`. */
export function xlsxBook(head: string, emit: Emit): BinaryWriter {
  const { name, header, widths, formats } = JSON.parse(head) as BookHead;
  const zip = new ZipFile(emit);
  const sheets: string[] = [];
  let [rows, characters] = [0, 0];

  function addRow(row: string): void {
    const text = row.replaceAll(ROW_NUMBER, String(++rows));
    characters += text.length;
    zip.write(text);
  }

  function beginSheet(): void {
    const cols = widths.map(
      (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
    );
    sheets.push(`worksheets/sheet${sheets.length + 1}.xml`);
    zip.begin(`xl/${sheets.at(-1)}`);
    zip.write(
      `${XML}<worksheet ${MAIN}>${header ? FROZEN : ''}${cols.length > 0 ? `<cols>${cols.join('')}</cols>` : ''}<sheetData>`,
    );
    [rows, characters] = [0, 0];
    if (header) addRow(header);
  }

  const endSheet = () => zip.write('</sheetData></worksheet>');

  beginSheet();
  return {
    line(row) {
      if (rows === MAX_ROWS || characters > MAX_CHARACTERS) {
        endSheet();
        beginSheet();
      }
      addRow(row);
    },
    end() {
      endSheet();
      for (const [path, xml] of Object.entries(partsOf(name, sheets, formats))) {
        zip.begin(path);
        zip.write(XML + xml);
      }
      zip.end();
    },
  };
}

function sheetName(name: string, index: number): string {
  const number = index === 0 ? '' : ` (${index + 1})`;
  const allowed = name.replace(/[\\/?*[\]:'\0-\x1f]/g, '_').replace(/^history$/i, '$&_');
  return allowed.slice(0, MAX_NAME_LENGTH - number.length).replace(/[\ud800-\udbff]$/, '') + number;
}

function partsOf(name: string, sheets: string[], formats: string[]): Record<string, string> {
  const relations = (targets: [type: string, target: string][]) =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets.map(([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const override = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const list = (tag: string, items: string[]) => `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
  const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const style = (format: number, font: number, more = '') =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0"${more}/>`;
  const styles = [
    list(
      'numFmts',
      formats.map((code, index) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + index}" formatCode="${xmlText(code)}"/>`),
    ),
    list('fonts', [font(''), font('<b/>')]),
    list(
      'fills',
      ['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
    ),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', [style(0, 0)]),
    list('cellXfs', [
      style(0, 0),
      style(0, 1, ' applyFont="1" quotePrefix="1"'),
      // `quotePrefix` keeps text such as `=1+1` or `007` as text even after the user edits the cell.
      style(0, 0, ' quotePrefix="1"'),
      ...formats.map((_, index) => style(FIRST_OWN_FORMAT + index, 0, ' applyNumberFormat="1"')),
    ]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ];
  const listed = sheets.map(
    (_, index) => `<sheet name="${xmlText(sheetName(name, index))}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('workbook.xml', 'sheet.main'),
    override('styles.xml', 'styles'),
    ...sheets.map((path) => override(path, 'worksheet')),
  ];
  return {
    'xl/styles.xml': `<styleSheet ${MAIN}>${styles.join('')}</styleSheet>`,
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations([
      ...sheets.map((path): [string, string] => ['worksheet', path]),
      ['styles', 'styles.xml'],
    ]),
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`,
  };
}
