// Runs the browser tests on the built product. Arguments go to Playwright.
import { spawnSync } from 'node:child_process';
import process from 'node:process';
import { PLAYWRIGHT, requireBrowser } from './browser.mjs';

const { status } = spawnSync(
  process.execPath,
  [PLAYWRIGHT, 'test', '--config', import.meta.dirname, ...process.argv.slice(2)],
  { stdio: 'inherit', env: { ...process.env, CHROME_PATH: requireBrowser() } },
);
process.exitCode = status ?? 1;
