// `npm run bench [-- PART [SIZE]]`. The size is in megabytes, or for `merge` in millions of rows.
// With no part it runs the first three, each in a process of its own.
import { execFileSync } from 'node:child_process';
import process from 'node:process';

const PARTS = {
  library: async () => (await import('./library.mjs')).benchLibrary,
  command: async () => (await import('./command.mjs')).benchCommand,
  editor: async () => (await import('./editor.mjs')).benchEditor,
  complete: async () => (await import('./library.mjs')).benchComplete,
  formulas: async () => (await import('./library.mjs')).benchFormulas,
  export: async () => (await import('./export.mjs')).benchExport,
  documents: async () => (await import('./documents.mjs')).benchDocuments,
  merge: async () => (await import('./merge.mjs')).benchMerge,
  table: async () => (await import('./table.mjs')).benchTable,
};

const [part, size, ...rest] = process.argv.slice(2);
if (part === undefined)
  for (const name of Object.keys(PARTS).slice(0, 3))
    execFileSync(process.execPath, [import.meta.filename, name], { stdio: 'inherit' });
else if (Object.hasOwn(PARTS, part)) await (await PARTS[part]())(size && Number(size), ...rest);
else {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exitCode = 2;
}
