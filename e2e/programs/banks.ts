// Statements of three banks, each in a form of its own, and the set that makes one ledger of them. Each bank has two
// downloads that overlap.
import { pdfOf, printed, text } from '../../app/engine/testing/documents.ts';
import { layoutOf } from '../../app/engine/testing/read.ts';

const lines = (...rows) => `${rows.join('\n')}\n`;

const harbour = (...rows) => lines('Posted,Description,Amount,Balance', ...rows);
const COFFEES = ['01/20/2031,Coffee,-3.50,1996.50', '01/20/2031,Coffee,-3.50,1993.00'];

const kasse = (opening, closing, ...rows) =>
  lines(`Anfangssaldo;${opening}`, `Endsaldo;${closing}`, 'Buchungstag;Text;Betrag', ...rows);
const RENT = '01.02.2031;Miete März;-1.200,00';

const quay = (...rows) =>
  pdfOf([
    [
      text(50, 60, 'Quay Savings statement'),
      printed(100, [50, 140, -340, -420, -510], [['Date', 'Details', 'Debit', 'Credit', 'Balance'], ...rows]),
    ],
  ]);
const CATCH = ['2031-01-25', 'Catch sold', '', '1,900.00', '2,387.60'];

export const STATEMENTS = {
  'harbour-1.csv': harbour('01/05/2031,"Wages, January",2000.00,2000.00', ...COFFEES),
  'harbour-2.csv': harbour(...COFFEES, '02/03/2031,Ferry,-12.40,1980.60'),
  'kasse-1.csv': kasse('1.500,00', '300,25', '02.01.2031;Zinsen;0,25', RENT),
  'kasse-2.csv': kasse('1.500,25', '340,25', RENT, '14.02.2031;Erstattung;40,00'),
  'quay-1.pdf': quay(['2031-01-11', 'Fuel dock', '12.40', '', '487.60'], CATCH),
  'quay-2.pdf': quay(CATCH, ['2031-02-09', 'Rope loft', '8.00', '', '2,379.60']),
};

const entries = (bank, fields, keys) => ({
  name: 'entries',
  each: 'row',
  header: true,
  fields: [{ name: 'bank', template: bank }, ...fields],
  ...keys,
});
const column = (name, header, keys) => ({ name, col: { header }, ...keys });
const HIDDEN_MONEY = { type: 'decimal', hidden: true };
const RUNNING_BALANCE = [{ formula: 'PREVIOUS(balance) + amount = balance' }];

const HARBOUR = layoutOf(
  [
    entries(
      'Harbour',
      [
        column('date', 'Posted', { type: 'date', format: 'MM/dd/yyyy' }),
        column('text', 'Description'),
        column('amount', 'Amount', { type: 'decimal' }),
        column('balance', 'Balance', HIDDEN_MONEY),
      ],
      { checks: RUNNING_BALANCE },
    ),
  ],
  { name: 'Harbour', when: 'Posted', split: { by: 'delimited', separator: ',' } },
);

const KASSE = layoutOf(
  [
    { name: 'opening', label: 'Anfangssaldo', ...HIDDEN_MONEY },
    { name: 'closing', label: 'Endsaldo', ...HIDDEN_MONEY },
    entries(
      'Kasse',
      [
        column('date', 'Buchungstag', { type: 'date', format: 'dd.MM.yyyy' }),
        column('text', 'Text'),
        column('amount', 'Betrag', { type: 'decimal' }),
      ],
      { row: 2 },
    ),
  ],
  {
    name: 'Kasse',
    when: 'Buchungstag',
    split: { by: 'delimited', separator: ';' },
    defaults: { decimalMark: ',' },
    checks: [{ formula: 'opening + SUM(entries.amount) = closing' }],
  },
);

const QUAY = layoutOf(
  [
    entries(
      'Quay',
      [
        column('date', 'Date', { type: 'date' }),
        column('text', 'Details'),
        column('debit', 'Debit', HIDDEN_MONEY),
        column('credit', 'Credit', HIDDEN_MONEY),
        { name: 'amount', formula: 'credit - debit' },
        column('balance', 'Balance', HIDDEN_MONEY),
      ],
      { row: { find: 'Date' }, checks: RUNNING_BALANCE },
    ),
  ],
  { name: 'Quay', when: 'Quay Savings', defaults: { decimalMark: '.' } },
);

export const BANKS = {
  gridpick: 1,
  name: 'Ledger',
  layouts: [HARBOUR, KASSE, QUAY],
  table: { columns: ['date', 'bank', 'text', 'amount'].map((field) => ({ field })), same: true, sort: ['date'] },
};

/** The two coffees are two payments, since one statement has both. */
export const LEDGER = lines(
  'date,bank,text,amount',
  '2031-01-02,Kasse,Zinsen,0.25',
  '2031-01-05,Harbour,"Wages, January",2000.00',
  '2031-01-11,Quay,Fuel dock,-12.40',
  '2031-01-20,Harbour,Coffee,-3.50',
  '2031-01-20,Harbour,Coffee,-3.50',
  '2031-01-25,Quay,Catch sold,1900.00',
  '2031-02-01,Kasse,Miete März,-1200.00',
  '2031-02-03,Harbour,Ferry,-12.40',
  '2031-02-09,Quay,Rope loft,-8.00',
  '2031-02-14,Kasse,Erstattung,40.00',
);
