// `node many-script.mjs FOLDER OUT.ndjson`: what a user would write for the small files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { instanceScript } from './scripts.mjs';

const [folder, output] = process.argv.slice(2);
const lines = readdirSync(folder)
  .sort()
  .map((name) => join(folder, name))
  .flatMap((file) => {
    const { stops, ...head } = instanceScript(readFileSync(file));
    return stops.map((stop) => `${JSON.stringify({ file, ...head, ...stop })}\n`);
  });
writeFileSync(output, lines.join(''));
