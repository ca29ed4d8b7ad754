// Fuzzes the scanner, the evaluator, the value readers and `readLayout`, from the source. Run by hand:
//   npm run fuzz -- [--seed N] [--seconds N] [--only TEXT]
// The seconds are for each property; `--only` picks properties by their names. A seed gives the same inputs again.
import { spawnSync } from 'node:child_process';
import { log } from 'node:console';
import { join } from 'node:path';
import process from 'node:process';
import { parseArgs } from 'node:util';

const { seed, seconds, only } = parseArgs({
  options: {
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    seconds: { type: 'string', default: '10' },
    only: { type: 'string', default: '.' },
  },
}).values;
if (!/^\d+$/.test(seed) || !(Number(seconds) > 0)) {
  log('Usage: npm run fuzz -- [--seed N] [--seconds N] [--only TEXT]');
  process.exit(2);
}

log(`Seed ${seed}, ${seconds} s for each property.`);
const vitest = join(import.meta.dirname, '../../node_modules/vitest/vitest.mjs');
const { status } = spawnSync(
  process.execPath,
  [vitest, 'run', '--config', join(import.meta.dirname, 'vitest.config.ts'), '--testNamePattern', only],
  { stdio: 'inherit', env: { ...process.env, FUZZ_SEED: seed, FUZZ_SECONDS: seconds } },
);
process.exitCode = status ?? 1;
