// Finds a Chromium or Chrome for the browser tests, or gets one.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import process from 'node:process';
import { chromium } from '@playwright/test';

export const PLAYWRIGHT = createRequire(import.meta.url).resolve('@playwright/test/cli');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  join(process.env.PROGRAMFILES ?? '', 'Google', 'Chrome', 'Application', 'chrome.exe'),
];

export function findBrowser() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.CHROME_PATH || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: 'ignore', timeout: 600_000 }).status === 0;

function installFromDebian() {
  const isRoot = process.getuid?.() === 0;
  const apt = (...args) => (isRoot ? succeeds('apt-get', ...args) : succeeds('sudo', '-n', 'apt-get', ...args));
  return apt('update') && apt('install', '--yes', '--no-install-recommends', 'chromium', 'fonts-dejavu-core');
}

/** The path of a browser. Without one, the process ends with a line that says what to do. */
export function requireBrowser() {
  if (!findBrowser()) {
    process.stderr.write('Getting a Chromium for the browser tests…\n');
    if (!succeeds(process.execPath, PLAYWRIGHT, 'install', '--no-shell', 'chromium')) installFromDebian();
  }
  const path = findBrowser();
  if (path && existsSync(path)) return path;
  process.stderr.write('The browser tests need Chromium or Chrome: install one, or set CHROME_PATH to its program.\n');
  process.exit(1);
}
