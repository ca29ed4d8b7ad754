// Real files for a journey.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from '@playwright/test';

/** Writes `{ path: content }` into the test's own folder, and gives a function for the full path of a name in it. */
export function onDisk(files) {
  const pathOf = (name) => join(test.info().outputPath('disk'), name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), content);
  }
  return pathOf;
}
