// The built library against its peers: `npm run bench [-- MEGABYTES]`. Both must give the same values. They then run in
// turns, and each is given its least CPU time.
import { createReadStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { columns, parse, readLayout, records } from '../../dist/node/index.js';
import * as peers from './peers.mjs';
import { makeWorkload } from './workloads.mjs';

const ROUNDS = 5;
const megabytes = Number(process.argv[2] ?? 20);

async function cpuMilliseconds(work) {
  globalThis.gc();
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const asText = (value) => JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? [...part] : part));

async function compare(title, peer, ours, theirs) {
  if (asText(await ours()) !== asText(await theirs())) throw new Error(`${title}: ${peer} gives other values.`);
  const least = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++)
    for (const [side, work] of [ours, theirs].entries())
      least[side] = Math.min(least[side], await cpuMilliseconds(work));
  const times = least.map((time) => `${time.toFixed(0)} ms`.padStart(10)).join('');
  console.log(`${title.padEnd(26)}${peer.padEnd(16)}${times}${(least[1] / least[0]).toFixed(2).padStart(8)}`);
}

/** Every hundredth record, so that a stream is checked and yet not held. */
async function sampled(read) {
  const kept = [];
  let count = 0;
  await read((record) => count++ % 100 === 0 && kept.push(record));
  return [count, kept];
}

const folder = mkdtempSync(join(tmpdir(), 'gridpick-bench-'));
try {
  const [orders, matrix, ledger, many] = ['orders', 'matrix', 'ledger', 'many'].map((name) => {
    const { layout, path, paths } = makeWorkload(name, folder, megabytes);
    return { layout: readLayout(layout), path, paths, bytes: path && readFileSync(path) };
  });
  const valueOf = ({ layout, bytes }) => parse(layout, bytes).value;
  const objects = () => valueOf(orders).orders;
  const eachFile = (read) => () => many.paths.map((path) => read(readFileSync(path)));
  const streamed = async (onRecord) => {
    for await (const record of records(orders.layout, createReadStream(orders.path))) onRecord(record);
  };
  console.log(`${'Work'.padEnd(26)}${'Against'.padEnd(16)}      ours    theirs   ratio`);
  await compare('CSV to objects', 'udsv', objects, () => peers.udsvObjects(orders.bytes));
  await compare('CSV to objects', 'papaparse', objects, () => peers.papaObjects(orders.bytes));
  await compare(
    'CSV to columns',
    'udsv',
    () => Object.values(columns(orders.layout, orders.bytes).value),
    () => peers.udsvColumns(orders.bytes),
  );
  await compare(
    'records over a stream',
    'udsv in chunks',
    () => sampled(streamed),
    () => sampled((onRecord) => peers.udsvStream(createReadStream(orders.path), onRecord)),
  );
  await compare(
    'number matrix',
    'a script',
    () => valueOf(matrix),
    () => peers.matrixScript(matrix.bytes),
  );
  await compare(
    'fixed-width ledger',
    'a script',
    () => valueOf(ledger),
    () => peers.ledgerScript(ledger.bytes),
  );
  await compare(
    '2,000 small files',
    'a script',
    eachFile((bytes) => parse(many.layout, bytes).value),
    eachFile(peers.instanceScript),
  );
} finally {
  rmSync(folder, { recursive: true });
}
