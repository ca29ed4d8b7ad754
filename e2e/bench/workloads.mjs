// Made-up files to measure on, each with its layout. They are seeded, so a size always gives the same bytes.
import { Buffer } from 'node:buffer';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

let seed;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
const below = (limit) => Math.floor(random() * limit);
const oneOf = (list) => list[below(list.length)];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const DAYS = times(1800, (day) => new Date(Date.UTC(2028, 0, 1 + day)).toISOString().slice(0, 10));
const FAMILIES = ['Alder', 'Birchwood', 'Coldwater', 'Dunmore', 'Eastgate', 'Fenwick', 'Glen Road', 'Hollis'];
const SHOPS = ['Hardware', 'Florists', 'Marine Supply', 'Books', 'Joinery', 'Kitchens', 'Seeds'];
const TOWNS = ['Bergen', 'Cork', 'Dundee', 'Ghent', 'Nantes', 'Santa Fe', 'Tartu', 'Wellington'];
const FAR_TOWNS = ['Tromsø', 'Kraków', 'Århus', '札幌', 'Πάτρα'];
const REMARKS = ['ring twice', 'keep upright', 'by the side gate', 'second attempt', 'no plastic wrap'];

const shop = () => `${oneOf(FAMILIES)} ${oneOf(SHOPS)}`;
const cell = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function remark() {
  const percent = below(100);
  if (percent < 1) return `${oneOf(REMARKS)}\n${oneOf(REMARKS)}`;
  if (percent < 3) return `for a ${10 + below(30)}" frame`;
  if (percent < 11) return `${oneOf(REMARKS)}, ${oneOf(REMARKS)}`;
  return percent < 35 ? oneOf(REMARKS) : '';
}

/** Of the rows, 22% have a quoted cell, 1% a line break in one, and 6% text beyond ASCII. */
export const ORDER_COLUMNS = {
  id: ['integer', (row) => 100_000 + row],
  ordered: ['date', () => oneOf(DAYS)],
  customer: ['text', () => cell(`${shop()} ${below(400)}${random() < 0.125 ? ', Ltd' : ''}`)],
  city: ['text', () => oneOf(random() < 0.06 ? FAR_TOWNS : TOWNS)],
  sku: ['text', () => `${oneOf(['KL', 'MN', 'PQ', 'RS'])}-${10_000 + below(90_000)}`],
  quantity: ['integer', () => 1 + below(12)],
  price: ['number', () => (random() * 2500).toFixed(2)],
  weight: ['number', () => (random() * 40).toFixed(4)],
  paid: ['boolean', () => random() < 0.8],
  note: ['text', () => cell(remark())],
};

function* table(columns) {
  const makers = Object.values(columns).map(([, make]) => make);
  yield `${Object.keys(columns).join()}\n`;
  for (let row = 0; ; row++) yield `${makers.map((make) => make(row)).join()}\n`;
}

/** 4% of the numbers have an exponent or all the digits of a double. */
function distance() {
  const [percent, value] = [below(100), random() * 1e4];
  return percent < 2 ? value.toExponential(5) : percent < 4 ? String(value) : value.toFixed(2);
}

function* matrix(bytes) {
  const size = Math.floor(Math.sqrt(bytes / 8.3));
  yield `${size}\n`;
  for (let row = 0; row < size; row++) yield `${times(size, distance).join(' ')}\n`;
}

function* wide() {
  for (;;) yield `${times(10_000, distance).join(' ')}\n`;
}

/** The columns of the orders, again and again. */
const repeatedColumns = (count) =>
  Object.fromEntries(
    times(count, (index) => Object.entries(ORDER_COLUMNS)[index % 10]).map(([name, column], index) => [
      `${name}_${index}`,
      column,
    ]),
  );

function* report() {
  const event = () =>
    `  ${oneOf(DAYS)} pump ${below(9)} ${oneOf(['started', 'stopped'])} at ${(random() * 9).toFixed(2)} bar\n`;
  for (let number = 1; ; number++)
    yield `Station ${number}\n  Town: ${oneOf(TOWNS)}\n  Depth: ${(random() * 90).toFixed(1)}\n${times(1 + below(12), event).join('')}\n`;
}

export const EVENT = /^ +(\S+) pump (\d+) (\w+) at (\S+) bar$/;

function* ledger() {
  const digits = (value, width) => String(value).padStart(width, '0');
  const name = () => shop().toUpperCase().padEnd(26);
  const entry = () =>
    `D${digits(below(1e9), 10)}${oneOf(['DB', 'CR'])}${digits(below(1e5), 12)}${name()}${random() < 0.3 ? `INVOICE ${below(1e6)}` : ''}`;
  for (let batch = 1; ; batch++) {
    const head = `H${digits(batch, 8)}${oneOf(DAYS).replaceAll('-', '')}${name()}${oneOf(['EUR', 'NOK'])}`;
    const lines = [head, ...times(1 + below(40), entry), `T${digits(below(1e7), 14)}`];
    yield lines.map((line) => `${line.padEnd(80)}\r\n`).join('');
  }
}

function* statement() {
  const money = (cents) => (cents / 100).toFixed(2);
  yield 'date,reference,details,debit,credit,balance\n';
  for (let balance = 500_000; ;) {
    const [cents, isCredit] = [1 + below(90_000), random() < 0.5];
    balance += isCredit ? cents : -cents;
    yield `${oneOf(DAYS)},R${below(1e8)},${shop()},${isCredit ? `,${money(cents)}` : `${money(cents)},`},${money(balance)}\n`;
  }
}

/** The statement's layout, as **Make one signed amount** and **Prove with this balance** leave it. */
export function withProof({ fields: [rows], ...settings }) {
  const read = rows.fields.map((field) => (/debit|credit/.test(field.name) ? { ...field, hidden: true } : field));
  const fields = read.toSpliced(-1, 0, { name: 'amount', formula: 'credit - debit' });
  return { ...settings, fields: [{ ...rows, fields, checks: [{ formula: 'PREVIOUS(balance) + amount = balance' }] }] };
}

function instance(number) {
  const size = 20 + below(180);
  const stop = (index) => `${index + 1} ${(random() * 1e3).toFixed(1)} ${(random() * 1e3).toFixed(1)} ${below(40)}\n`;
  return `NAME: round-${number}\nSTOPS: ${size}\nLOAD: ${100 + below(400)}\nBEST: ${(random() * 1e4).toFixed(2)}\nSTOP_LIST\n${times(size, stop).join('')}`;
}

const tagged = (is) => ({ chars: [0, 1], is });
const tableLayout = (columns) => ({
  split: { by: 'delimited', separator: ',' },
  fields: [
    {
      name: 'orders',
      header: true,
      each: 'row',
      fields: Object.entries(columns).map(([name, [type]]) => ({ name, type })),
    },
  ],
});
const TABLES = { orders: ORDER_COLUMNS, orders40: repeatedColumns(40), orders200: repeatedColumns(200) };
const LAYOUTS = {
  statement: tableLayout({
    date: ['date'],
    reference: ['text'],
    details: ['text'],
    debit: [],
    credit: [],
    balance: [],
  }),
  wide: { fields: [{ name: 'rows', rows: 'rest', cols: 'rest', type: 'number' }] },
  report: {
    fields: [
      {
        name: 'stations',
        each: { startsAt: 'Station' },
        fields: [
          { name: 'number', label: 'Station', type: 'integer' },
          { name: 'town', label: 'Town:', split: { by: 'none' } },
          { name: 'depth', label: 'Depth:', type: 'number' },
          {
            name: 'events',
            row: 3,
            each: 'row',
            split: { by: 'pattern', pattern: EVENT.source },
            fields: [
              ['day', 'date'],
              ['pump', 'integer'],
              ['action', 'text'],
              ['pressure', 'number'],
            ].map(([name, type], col) => ({ name, type, col })),
          },
        ],
      },
    ],
  },
  matrix: {
    fields: [
      { name: 'size', type: 'integer' },
      { name: 'distances', row: 1, rows: { count: 'size' }, cols: { count: 'size' }, type: 'number' },
    ],
  },
  ledger: {
    split: { by: 'none' },
    fields: [
      {
        name: 'batches',
        each: { startsAt: tagged('H') },
        fields: [
          { name: 'batch', chars: [1, 8], type: 'integer' },
          { name: 'posted', chars: [9, 8], type: 'date', format: 'yyyyMMdd' },
          { name: 'company', chars: [17, 26] },
          { name: 'currency', chars: [43, 3] },
          {
            name: 'entries',
            row: 1,
            only: tagged('D'),
            each: 'row',
            fields: [
              { name: 'account', chars: [1, 10] },
              { name: 'side', chars: [11, 2] },
              { name: 'amount', chars: [13, 12], type: 'number', scale: 2 },
              { name: 'payee', chars: [25, 26] },
              { name: 'memo', chars: [51, 29] },
            ],
          },
        ],
      },
    ],
  },
  many: {
    fields: [
      { name: 'name', label: 'NAME:' },
      { name: 'size', label: 'STOPS:', type: 'integer' },
      { name: 'load', label: 'LOAD:', type: 'integer' },
      { name: 'best', label: 'BEST:', type: 'number' },
      {
        name: 'stops',
        row: { find: 'STOP_LIST', offset: 1 },
        rows: { count: 'size' },
        each: 'row',
        fields: ['id', 'x', 'y', 'demand'].map((name, col) => ({ name, col, type: col % 3 ? 'number' : 'integer' })),
      },
    ],
  },
};

function writeLarge(path, pieces, mostBytes) {
  let [text, bytes] = ['', 0];
  writeFileSync(path, '');
  for (const piece of pieces) {
    text += piece;
    if ((bytes += Buffer.byteLength(piece)) >= mostBytes) break;
    if (text.length < 2 ** 20) continue;
    appendFileSync(path, text);
    text = '';
  }
  appendFileSync(path, text);
}

/** Writes a workload at about this size, or the 2,000 files of `many`. */
export function makeWorkload(name, folder, megabytes) {
  seed = 20_281;
  const layout = { gridpick: 1, ...(LAYOUTS[name] ?? tableLayout(TABLES[name])) };
  const layoutPath = join(folder, `${name}.layout.json`);
  writeFileSync(layoutPath, JSON.stringify(layout));
  if (name === 'many') {
    mkdirSync(join(folder, name));
    const paths = times(2000, (number) => join(folder, name, `${number}.txt`));
    paths.forEach((path, number) => writeFileSync(path, instance(number)));
    return { layout, layoutPath, paths };
  }
  const path = join(folder, `${name}.${TABLES[name] ? 'csv' : 'txt'}`);
  const bytes = megabytes * 1e6;
  const pieces = TABLES[name] ? table(TABLES[name]) : { matrix, wide, ledger, report, statement }[name](bytes);
  writeLarge(path, pieces, name === 'matrix' ? Infinity : bytes);
  return { layout, layoutPath, path };
}
