// The built library against its peers. Both must give the same values. They then run in turns, and each is given its
// median CPU time, on all threads.
import { createReadStream, readFileSync } from 'node:fs';
import process from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { columns, parse, readLayout, records } from '../../dist/library/index.js';
import { inFolder, inTurns, printHead, printRatio } from './measure.mjs';
import * as peers from './peers.mjs';
import * as scripts from './scripts.mjs';
import { makeWorkload, withProof } from './workloads.mjs';

const ROUNDS = 9;

const timed = (work) => async () => {
  // Lets the collector's threads finish what the other side left them.
  await setTimeout(50);
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return { cpu: (user + system) / 1000 };
};

const asText = (value) => JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? [...part] : part));

async function compare(title, peer, ours, theirs) {
  if (asText(await ours()) !== asText(await theirs())) throw new Error(`${title}: ${peer} gives other values.`);
  const [own, other] = await inTurns(ROUNDS, timed(ours), timed(theirs));
  printRatio(title, peer, own.cpu, other.cpu);
}

/** Every hundredth record, so that a stream is checked and yet not held. */
async function sampled(read) {
  const kept = [];
  let count = 0;
  await read((record) => count++ % 100 === 0 && kept.push(record));
  return [count, kept];
}

function runOtherLayouts(bytes) {
  for (let number = 0; number < 8; number++) {
    const fields = Array.from({ length: 3 + number }, (_, col) => ({ name: `other${number}_${col}`, col }));
    parse(
      { gridpick: 1, split: { by: 'delimited' }, fields: [{ name: 'rows', each: 'row', fields }] },
      bytes.subarray(0, 2e6),
    );
  }
}

/** What `"complete": true` costs. A collection of garbage comes every few turns, and takes longer than the difference.
 * So the sides run in Thue-Morse order, which has no period for it to fall in with, and each is given its mean. */
export const benchComplete = (megabytes = 4) =>
  inFolder(async (folder) => {
    printHead('A complete layout');
    for (const name of ['orders', 'matrix', 'ledger', 'report', 'many']) {
      const { layout, path, paths = [path] } = makeWorkload(name, folder, megabytes);
      const files = paths.map((one) => readFileSync(one));
      printRatio(name, 'without it', ...(await meanTimes(files, { ...layout, complete: true }, layout)));
    }
  });

export const benchFormulas = (megabytes = 8) =>
  inFolder(async (folder) => {
    printHead('Formulas and a check');
    const { layout, path } = makeWorkload('statement', folder, megabytes);
    for (const type of ['decimal', 'number']) {
      const plain = { ...layout, defaults: { type } };
      printRatio(type, 'without them', ...(await meanTimes([readFileSync(path)], withProof(plain), plain)));
    }
  });

/** The mean CPU time of each of two layouts. Their turns follow no short period, so garbage collection favours neither. */
async function meanTimes(files, ...layouts) {
  const turns = layouts.map(readLayout).map((one) => timed(() => files.forEach((bytes) => parse(one, bytes))));
  await inTurns(3, ...turns);
  const means = [0, 0];
  for (let turn = 0; turn < 64; turn++) {
    const side = turn.toString(2).replaceAll('0', '').length % 2;
    means[side] += (await turns[side]()).cpu / 32;
  }
  return means;
}

export const benchLibrary = (megabytes = 20) =>
  inFolder(async (folder) => {
    function load(name) {
      const { layout, path, paths } = makeWorkload(name, folder, megabytes);
      return { layout: readLayout(layout), path, paths, bytes: path && readFileSync(path) };
    }
    const onTable = (title, { layout, bytes }, peer = 'udsv', theirs = peers.udsvObjects) =>
      compare(
        title,
        peer,
        () => parse(layout, bytes).value.orders,
        () => theirs(bytes),
      );
    const onScript = (title, { layout, bytes }, script) =>
      compare(
        title,
        'a script',
        () => parse(layout, bytes).value,
        () => script(bytes),
      );
    const [orders, many] = [load('orders'), load('many')];
    const eachFile = (read) => () => many.paths.map((path) => read(readFileSync(path)));
    const streamed = async (onRecord) => {
      for await (const record of records(orders.layout, createReadStream(orders.path))) onRecord(record);
    };

    printHead('The library');
    await onTable('CSV to objects', orders);
    await onTable('CSV to objects', orders, 'papaparse', peers.papaObjects);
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
    await onScript('number matrix', load('matrix'), scripts.matrixScript);
    await onScript('fixed-width ledger', load('ledger'), scripts.ledgerScript);
    await compare(
      '2,000 small files',
      'a script',
      eachFile((bytes) => parse(many.layout, bytes).value),
      eachFile(scripts.instanceScript),
    );
    await onScript('matrix of 10,000 columns', load('wide'), scripts.wideScript);
    await onTable('records of 40 columns', load('orders40'));
    await onTable('records of 200 fields', load('orders200'));
    await onScript('labels, groups and patterns', load('report'), scripts.reportScript);
    runOtherLayouts(orders.bytes);
    await onTable('CSV to objects, after 8 layouts', orders);
  });
