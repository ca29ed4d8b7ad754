// Other ways to read the workloads, each in its fastest documented form, and each giving the values that gridpick gives.
import Papa from 'papaparse';
import { inferSchema, initParser } from 'udsv';
import { ORDER_COLUMNS } from './workloads.mjs';

const UDSV_TYPES = { integer: 'n', number: 'n', boolean: 'b:true', text: 's', date: 's' };

function udsvParser(text) {
  const schema = inferSchema(text, { encl: '"' });
  for (const column of schema.cols) column.type = UDSV_TYPES[ORDER_COLUMNS[column.name][0]];
  return initParser(schema);
}

const whole = (read) => (bytes) => read(bytes.toString());

export const udsvObjects = whole((text) => udsvParser(text).typedObjs(text));
export const udsvColumns = whole((text) => udsvParser(text).typedCols(text));

export async function udsvStream(stream, onRecord) {
  let parser;
  for await (const text of stream.setEncoding('utf8')) {
    parser ??= udsvParser(text);
    parser.chunk(text, parser.typedObjs, (record) => void onRecord(record));
  }
  parser.end();
}

/** Its own typing would make dates of the dates, so its arrays are typed here. */
export const papaObjects = whole((text) =>
  Papa.parse(text, { delimiter: ',', newline: '\n', skipEmptyLines: true })
    .data.slice(1)
    .map((cells) => ({
      id: +cells[0],
      ordered: cells[1],
      customer: cells[2],
      city: cells[3],
      sku: cells[4],
      quantity: +cells[5],
      price: +cells[6],
      weight: +cells[7],
      paid: cells[8] === 'true',
      note: cells[9] || null,
    })),
);

export const matrixScript = whole((text) => {
  const [size, ...rows] = text.trimEnd().split('\n');
  return { size: Number(size), distances: rows.map((row) => row.split(' ').map(Number)) };
});

export const ledgerScript = whole((text) => {
  const batches = [];
  for (const line of text.split('\r\n')) {
    if (line[0] === 'H')
      batches.push({
        batch: Number(line.slice(1, 9)),
        posted: `${line.slice(9, 13)}-${line.slice(13, 15)}-${line.slice(15, 17)}`,
        company: line.slice(17, 43).trim(),
        currency: line.slice(43, 46),
        entries: [],
      });
    else if (line[0] === 'D')
      batches.at(-1).entries.push({
        account: line.slice(1, 11),
        side: line.slice(11, 13),
        amount: Number(line.slice(13, 25)) / 100,
        payee: line.slice(25, 51).trim(),
        memo: line.slice(51).trim() || null,
      });
  }
  return { batches };
});

export const instanceScript = whole((text) => {
  const lines = text.split('\n');
  const [name, size, load, best] = lines.slice(0, 4).map((line) => line.slice(line.indexOf(':') + 1).trim());
  const stops = lines.slice(5, 5 + Number(size)).map((line) => {
    const cells = line.split(' ');
    return { id: +cells[0], x: +cells[1], y: +cells[2], demand: +cells[3] };
  });
  return { name, size: +size, load: +load, best: +best, stops };
});
