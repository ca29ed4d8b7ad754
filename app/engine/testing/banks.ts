// Two banks whose downloads have other headers, orders, types and columns.

const bank = (name, when, separator, fields) => ({
  gridpick: 1,
  name,
  when,
  split: { by: 'delimited', separator },
  fields: [{ name: 'rows', each: 'row', header: true, fields }],
});

export const KASSE = bank('Kasse', 'Tag', ';', [
  { name: 'date', col: { header: 'Tag' }, type: 'date', format: 'dd.MM.yyyy' },
  { name: 'text', col: { header: 'Zweck' } },
  { name: 'amount', col: { header: 'Betrag' }, type: 'decimal', decimalMark: ',' },
  { name: 'balance', col: { header: 'Saldo' }, type: 'integer' },
]);

export const UNION = bank('Union', 'amount', ',', [
  { name: 'amount', type: 'number' },
  { name: 'date', type: 'date' },
  { name: 'text' },
]);

const kasseFile = (...rows) => ['Tag;Zweck;Betrag;Saldo', ...rows, ''].join('\n');

export const JANUARY = kasseFile(
  '02.01.2031;coffee;-3,50;96',
  '02.01.2031;coffee;-3,50;93',
  '05.01.2031;pay;900,00;993',
);
/** It overlaps January by two rows. */
export const FEBRUARY = kasseFile('02.01.2031;coffee;-3,5;93', '05.01.2031;pay;900;993', '01.02.2031;rent;-500;493');
export const CARD = 'amount,date,text\n7,,fee\n-12.5,2031-01-03,tea\n';

export const ledger = (table, layouts = [KASSE, UNION]) => ({ gridpick: 1, layouts, table });

/** The layout with other fields in its records. */
export const withFields = (layout, change) => ({
  ...layout,
  fields: [{ ...layout.fields[0], fields: change(layout.fields[0].fields) }],
});

export const withField = (layout, field) => withFields(layout, (fields) => [...fields, field]);
