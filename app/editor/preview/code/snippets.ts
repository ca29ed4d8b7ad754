// What a user runs outside the editor. Names come from files and layouts, so each is quoted for its language.

export interface Names {
  layout: string;
  file: string;
  converters: string[];
}

export type Shell = 'posix' | 'powershell';

export const CONVERTERS_FILE = 'converters.mjs';
export const TYPE_FILE = 'type.mts';

const QUOTED: Record<Shell, (text: string) => string> = {
  posix: (text) => `'${text.replaceAll("'", `'\\''`)}'`,
  // PowerShell takes typographic apostrophes for quotes too.
  powershell: (text) => `'${text.replace(/['‘’‚‛]/g, '$&$&')}'`,
};

/** Even in quotes, a name that starts with `-` would be taken for an option or for standard input. */
export const asPath = (name: string) => (name.startsWith('-') ? `./${name}` : name);

export function argument(name: string, shell: Shell): string {
  const path = asPath(name);
  return /^[\w./-]+$/.test(path) ? path : QUOTED[shell](path);
}

function parseCommand({ layout, converters }: Names, shell: Shell): string {
  const options = converters.length > 0 ? ['--converters', CONVERTERS_FILE] : [];
  return ['npx gridpick parse -l', argument(layout, shell), ...options].join(' ');
}

export const commandLine = (names: Names, shell: Shell) =>
  `${parseCommand(names, shell)} ${argument(names.file, shell)}`;

const PRINT: Record<Shell, string> = { posix: 'cat', powershell: 'Get-Content -LiteralPath' };

export const pipeline = (names: Names, shell: Shell) =>
  `${PRINT[shell]} ${argument(names.file, shell)} | ${parseCommand(names, shell)} --format ndjson --strict -`;

const literal = (text: string) => (/^[^'\\\p{C}\p{Zl}\p{Zp}]*$/u.test(text) ? `'${text}'` : JSON.stringify(text));

/** `typeModule` is the text that is saved as `TYPE_FILE`. */
export function script({ layout, converters }: Names, typeModule: string): string {
  const converts = converters.length > 0;
  const type = /^export type (\S+)/m.exec(typeModule)![1]!;
  return `import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLayout } from 'gridpick';
import { parseFile } from 'gridpick/node';
import type { ${type} } from './${TYPE_FILE}';
${converts ? `import converters from './${CONVERTERS_FILE}';\n` : ''}
const layout = readLayout(
  readFileSync(${literal(layout)}, 'utf8'),
);
const folder = process.argv[2] ?? 'data';
for (const file of readdirSync(folder, {
  withFileTypes: true,
})) {
  if (file.isDirectory()) continue;
  const { value, problems } =
    await parseFile<${type}>(
      layout,
      join(folder, file.name),${converts ? '\n      { converters },' : ''}
    );
  console.dir(value, { depth: null });
  for (const { line, place, message } of problems)
    console.error(file.name, place ?? line, message);
}`;
}

/** A stub module whose converters return their text unchanged, as the editor's do. */
export function convertersModule({ converters }: Names): string {
  // Only a computed `__proto__` is a key like any other.
  const key = (name: string) => (name === '__proto__' ? `[${literal(name)}]` : literal(name));
  return ['export default {', ...converters.map((name) => `  ${key(name)}: (text) => text,`), '};'].join('\n');
}
