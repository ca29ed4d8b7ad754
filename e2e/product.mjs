// The built product, started as a user would start it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import process from 'node:process';
import { createInterface } from 'node:readline';

const BIN = join(import.meta.dirname, '../dist/node/bin.js');

export const examplePath = (name) => join(import.meta.dirname, '../public/examples', name);

export const gridpick = (args, input, cwd) =>
  spawnSync(process.execPath, [BIN, ...args], { input, cwd, encoding: 'utf8' });

export async function serveEditor(...args) {
  const server = spawn(process.execPath, [BIN, 'edit', '--no-open', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(createInterface(server.stdout), 'line');
  return { address: /http:\S+/.exec(line)[0], stop: () => server.kill() };
}
