// The memory and time of a merge with `same` and `sort`: overlapping downloads of two banks become one ledger.
import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { inFolder } from './measure.mjs';
import { BIN, node } from './processes.mjs';

const FILES = 20;
/** This share of a download's rows is in the bank's next download too. */
const OVERLAP = 0.1;

const PAYEES = ['Harbour Café', 'Northern Rail', 'Miller & Sons', 'City Water', 'Corner Shop', 'Dr. Ödegaard'];

/** A bank's payment of this number. The dates are scattered, so the sort has to move every row. */
function payment(bank, number) {
  const mixed = Math.imul(number + 1, 0x9e3779b1) >>> 0;
  return {
    date: new Date(1.9e12 + (mixed % 3650) * 864e5).toISOString().slice(0, 10),
    text: `${PAYEES[mixed % PAYEES.length]} ${bank}-${number}`,
    amount: (((mixed >>> 8) % 200_000) / 100 - 1000).toFixed(2),
    balance: (number / 4).toFixed(2),
  };
}

const TYPES = { date: 'date', text: 'text', amount: 'decimal', balance: 'decimal' };
const BANKS = [
  { separator: ',', names: ['date', 'text', 'amount', 'balance'] },
  { separator: ';', names: ['text', 'balance', 'amount', 'date'] },
];

const SET = {
  gridpick: 1,
  layouts: BANKS.map(({ separator, names }) => ({
    gridpick: 1,
    when: names[0],
    split: { by: 'delimited', separator },
    fields: [
      { name: 'payments', each: 'row', header: true, fields: names.map((name) => ({ name, type: TYPES[name] })) },
    ],
  })),
  table: { same: ['date', 'text', 'amount'], sort: ['date', { by: 'amount', descending: true }] },
};

/** Gives the paths, and how many different payments the files hold. */
function writeDownloads(folder, rows) {
  const size = Math.ceil(rows / FILES);
  const step = Math.ceil(size * (1 - OVERLAP));
  const paths = Array.from({ length: FILES }, (_, file) => {
    const bank = file % BANKS.length;
    const { separator, names } = BANKS[bank];
    const first = Math.floor(file / BANKS.length) * step;
    const lines = Array.from({ length: size }, (_, row) => {
      const values = payment(bank, first + row);
      return names.map((name) => values[name]).join(separator);
    });
    const path = join(folder, `${file}.csv`);
    writeFileSync(path, `${names.join(separator)}\n${lines.join('\n')}\n`);
    return path;
  });
  return { paths, payments: BANKS.length * (size + (FILES / BANKS.length - 1) * step) };
}

async function expectLedger(path, payments) {
  let [count, before] = [-1, undefined];
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const [, date, , amount] = line.split(',');
    if (count > 0 && (date < before.date || (date === before.date && Number(amount) > Number(before.amount))))
      throw new Error(`This row is out of order: ${line}`);
    [count, before] = [count + 1, { date, amount }];
  }
  if (count !== payments) throw new Error(`Expected ${payments} rows, found ${count}.`);
}

export const benchMerge = (millions = 10) =>
  inFolder(async (folder) => {
    const [set, output] = [join(folder, 'set.json'), join(folder, 'ledger.csv')];
    writeFileSync(set, JSON.stringify(SET));
    const { paths, payments } = writeDownloads(folder, millions * 1e6);
    for (const jobs of ['1', '2']) {
      const { wall, cpu, memory } = node(BIN, 'parse', '-l', set, ...paths, '--jobs', jobs, '-o', output)();
      await expectLedger(output, payments);
      const seconds = (ms) => `${(ms / 1000).toFixed(0)} s`;
      console.log(
        `${millions} million rows, --jobs ${jobs}: ${memory.toFixed(0)} MB, ${seconds(cpu)} of CPU, ${seconds(wall)} by the clock`,
      );
    }
  });
