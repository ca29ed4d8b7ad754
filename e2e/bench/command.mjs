// The built command against other whole processes, start-up included. They run in turns, and each is given its medians.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inFolder, inTurns, printHead, printRatio } from './measure.mjs';
import { BIN, expectSameValues, here, measured, node } from './processes.mjs';
import { makeWorkload } from './workloads.mjs';

/** TextFSM gives a row of texts for each event, with its station's values in front. */
async function benchReport(folder) {
  const python = ['python3', '/usr/bin/python3'].find((one) => spawnSync(one, ['-c', 'import textfsm']).status === 0);
  if (!python) return console.log('The report is not timed: it needs TextFSM, such as Debian’s python3-textfsm.');
  const { layoutPath, path } = makeWorkload('report', folder, 10);
  const [ours, theirs] = ['ours.json', 'theirs.json'].map((name) => join(folder, name));
  const parse = node(BIN, 'parse', '-l', layoutPath, path, '-o', ours);
  const sides = [
    () => (rmSync(ours, { force: true }), parse()),
    measured(python, here('textfsm-peer.py'), path, theirs),
  ];
  const [own, peer] = await inTurns(5, ...sides);
  const read = (output) => JSON.parse(readFileSync(output, 'utf8'));
  const rows = read(ours).stations.flatMap(({ events, ...station }) =>
    events.map((event) => Object.values({ ...station, ...event })),
  );
  const typed = read(theirs).map((row) => row.map((text) => (Number.isNaN(Number(text)) ? text : Number(text))));
  if (JSON.stringify(rows) !== JSON.stringify(typed)) throw new Error('TextFSM gives other values.');
  printRatio('a report of labelled groups', 'TextFSM', own.cpu, peer.cpu);
}

export const benchCommand = (megabytes = 100) =>
  inFolder(async (folder) => {
    const [orders, many] = ['orders', 'many'].map((name) => makeWorkload(name, folder, megabytes));
    const outputs = [join(folder, 'ours.ndjson'), join(folder, 'theirs.ndjson')];

    const parse = ({ layoutPath }, ...args) => node(BIN, 'parse', '-l', layoutPath, ...args);
    const checkedTurns = async (rounds, ours, theirs) => {
      // Over an old file, the command would wait for the disk and the peer would not.
      const fresh = (work, path) => () => (rmSync(path, { force: true }), work());
      const sides = [fresh(ours, outputs[0]), fresh(theirs, outputs[1])];
      sides.forEach((work) => work());
      await expectSameValues(...outputs);
      return inTurns(rounds, ...sides);
    };

    printHead('The command');
    const [ndjson, duckdb] = await checkedTurns(
      5,
      parse(orders, orders.path, '-o', outputs[0]),
      node(here('duckdb.mjs'), orders.path, outputs[1]),
    );
    printRatio('CSV to NDJSON', 'DuckDB', ndjson.cpu, duckdb.cpu);
    printRatio('  its greatest memory', 'DuckDB', ndjson.memory, duckdb.memory, 'MB');

    await benchReport(folder);

    const small = join(folder, 'many');
    const [batch, script] = await checkedTurns(
      5,
      parse(many, small, '--jobs', '1', '-o', outputs[0]),
      node(here('many-script.mjs'), small, outputs[1]),
    );
    printRatio('2,000 small files', 'a script', batch.cpu, script.cpu);

    const copies = join(folder, 'copies');
    const { path } = makeWorkload('orders', folder, 5);
    mkdirSync(copies);
    for (let number = 0; number < 100; number++) copyFileSync(path, join(copies, `${number}.csv`));
    for (const [title, workload, files] of [
      ['2,000 small files', many, small],
      ['100 files of 5 MB', orders, copies],
    ]) {
      const [two, one] = await inTurns(
        3,
        ...['2', '1'].map((jobs) => parse(workload, files, '--format', 'ndjson', '--jobs', jobs)),
      );
      printRatio(`${title}, by the clock`, '--jobs 2 and 1', two.wall, one.wall);
    }

    const [bare, help, first] = await inTurns(21, node('-e', '0'), node(BIN, '--help'), parse(many, many.paths[0]));
    const over = ({ wall }) => `${(wall - bare.wall).toFixed(0)} ms`;
    console.log(
      `Over the ${bare.wall.toFixed(0)} ms of bare Node: --help ${over(help)}, a small parse ${over(first)}.`,
    );
  });
