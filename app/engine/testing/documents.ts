// Small writers of PDFs and workbooks, so that a test shows what its file holds.
import { strToU8, zipSync } from 'fflate';

/** In Courier, each character is this share of the font's size wide. */
const PITCH = 0.6;
const SIZE = 9;
const HEIGHT = 842;

/** Text that starts at `x`, or with `isRight` ends there. `y` is from the top of the page. */
export const text = (x, y, words, isRight = false) =>
  `BT /F ${SIZE} Tf ${isRight ? x - PITCH * SIZE * words.length : x} ${HEIGHT - y} Td (${words.replace(/[()\\]/g, '\\$&')}) Tj ET`;

export const rule = (x, y, toX, toY) => `0.5 w ${x} ${HEIGHT - y} m ${toX} ${HEIGHT - toY} l S`;

/** Rows of cells, 14 points apart. A negative column is the right edge of its cells. */
export const printed = (top, columns, rows) =>
  rows.flatMap((cells, row) =>
    cells.flatMap((cell, at) => (cell ? text(Math.abs(columns[at]), top + 14 * row, cell, columns[at] < 0) : [])),
  );

/** Each page is a list of drawing operators. `keys` go into every page's dictionary. */
export function pdfOf(pages, keys = '') {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, index) => `${4 + 2 * index} 0 R`).join(' ')}]>>`,
    '<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>',
    ...pages.flatMap((operators, index) => {
      const content = operators.flat().join('\n');
      return [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 ${HEIGHT}]/Resources<</Font<</F 3 0 R>>>>/Contents ${5 + 2 * index} 0 R${keys}>>`,
        `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let file = '%PDF-1.4\n';
  const entries = objects.map((object, index) => {
    const entry = `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
    return entry;
  });
  const count = objects.length + 1;
  file += `xref\n0 ${count}\n0000000000 65535 f \n${entries.join('')}trailer\n<</Size ${count}/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
  return strToU8(file, true);
}

const PARTIES = ['Quay Cafe', 'Harbour dues', 'Net mending', 'Fuel dock', 'Catch sold', 'Ice house', 'Rope loft'];
const money = (cents) => (cents / 100).toLocaleString('en', { minimumFractionDigits: 2 });

/** A month's statement with 30 entries to a page. `spoilt` is the number of an entry whose amount is misprinted. */
export function statement(month, count, spoilt = -1) {
  let balance = 500_000 + 1234 * month;
  const opening = money(balance);
  const entries = Array.from({ length: count }, (_, index) => {
    const cents = 150 + ((index * 7919 + month * 104_729) % 24_000);
    const isCredit = (index * 5 + month) % 7 < 3;
    balance += isCredit ? cents : -cents;
    const day = String(1 + Math.floor((28 * index) / count)).padStart(2, '0');
    const amount = money(index === spoilt ? cents + 100 : cents);
    const party = PARTIES[(index * 3 + month) % PARTIES.length];
    return [
      `2031-${String(month).padStart(2, '0')}-${day}`,
      party,
      isCredit ? '' : amount,
      isCredit ? amount : '',
      money(balance),
    ];
  });
  const pageCount = Math.ceil(count / 30);
  const pages = Array.from({ length: pageCount }, (_, page) => [
    text(50, 50, 'North Quay Savings'),
    page === 0 ? [text(50, 90, 'Account: 0042 7781'), text(50, 104, `Opening balance: ${opening}`)] : [],
    printed(
      140,
      [50, 130, -380, -460, -545],
      [['Date', 'Details', 'Debit', 'Credit', 'Balance'], ...entries.slice(30 * page, 30 * page + 30)],
    ),
    rule(50, 144, 545, 144),
    text(545, 800, `Page ${page + 1} of ${pageCount}`, true),
  ]);
  return { bytes: pdfOf(pages), entries };
}

const escaped = (words) => words.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/**
 * `sheets` has the rows of each by its name. A cell is a text, a number, a boolean or null; `[number, format]`; or
 * `{ xml }` with all that follows its address. A string in place of the rows is the XML inside the worksheet.
 */
export function xlsxOf(sheets, { hidden = [], is1904 = false } = {}) {
  const formats = [];
  function cellXml(cell, address) {
    if (cell === null) return '';
    if (cell.xml) return `<c r="${address}"${cell.xml}</c>`;
    if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
    const [value, format] = [cell].flat();
    if (format && !formats.includes(format)) formats.push(format);
    return `<c r="${address}" s="${formats.indexOf(format) + 1}"><v>${value}</v></c>`;
  }
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, col) => cellXml(cell, String.fromCharCode(65 + col) + (row + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const KIND = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const links = (all) =>
    `<Relationships>${all.map(([type, target], id) => `<Relationship Id="r${id}" Type="${KIND}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const parts = {
    '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${KIND}"><workbookPr date1904="${Number(is1904)}"/><sheets>${names
      .map(
        (name, id) => `<sheet name="${escaped(name)}" r:id="r${id}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
      )
      .join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links([
      ...names.map((_, id) => ['worksheet', `sheet${id}.xml`]),
      ['styles', 'styles.xml'],
    ]),
  };
  for (const [id, rows] of Object.values(sheets).entries())
    parts[`xl/sheet${id}.xml`] =
      `<worksheet>${typeof rows === 'string' ? rows : `<sheetData>${rows.map(rowXml).join('')}</sheetData>`}</worksheet>`;
  parts['xl/styles.xml'] =
    `<styleSheet><numFmts>${formats.map((format, id) => `<numFmt numFmtId="${200 + id}" formatCode="${escaped(format)}"/>`).join('')}</numFmts>` +
    `<cellXfs><xf numFmtId="0"/>${formats.map((_, id) => `<xf numFmtId="${200 + id}"/>`).join('')}</cellXfs></styleSheet>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
