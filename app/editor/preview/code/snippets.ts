// What a user runs outside the editor. Names come from files and layouts, so each is quoted for its language.

export interface Names {
  layout: string;
  file: string;
  converters: string[];
  /** The layout's second files, each with its name in `inputs`. */
  inputs: { name: string; file: string }[];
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

/** zsh takes a word that starts with `=` for the path of a command. */
export const shellWord = (word: string, shell: Shell) => (/^(?!=)[\w./=-]+$/.test(word) ? word : QUOTED[shell](word));

const argument = (name: string, shell: Shell) => shellWord(asPath(name), shell);

/** The command's words for the layout and all that it needs, not yet quoted. */
export const layoutWords = ({ layout, inputs, converters }: Names) => [
  '-l',
  asPath(layout),
  ...inputs.flatMap(({ name, file }) => ['--with', `${name}=${asPath(file)}`]),
  ...(converters.length > 0 ? ['--converters', CONVERTERS_FILE] : []),
];

const parseCommand = (names: Names, shell: Shell) =>
  ['npx gridpick parse', ...layoutWords(names).map((word) => shellWord(word, shell))].join(' ');

export const commandLine = (names: Names, shell: Shell) =>
  `${parseCommand(names, shell)} ${argument(names.file, shell)}`;

const PRINT: Record<Shell, string> = { posix: 'cat', powershell: 'Get-Content -LiteralPath' };

export const pipeline = (names: Names, shell: Shell) =>
  `${PRINT[shell]} ${argument(names.file, shell)} | ${parseCommand(names, shell)} --format ndjson --strict -`;

const literal = (text: string) => (/^[^'\\\p{C}\p{Zl}\p{Zp}]*$/u.test(text) ? `'${text}'` : JSON.stringify(text));

/** Only a computed `__proto__` is a key like any other. */
const key = (name: string) => (name === '__proto__' ? `[${literal(name)}]` : literal(name));

/** The lines of the options of `parseFile`. `openDocument` lets a second file be a workbook or a PDF. */
function optionLines({ inputs, converters }: Names): string[] {
  const files = inputs.flatMap(({ name, file }) => [
    `    ${key(name)}: await openDocument(`,
    `      readFileSync(${literal(file)}),`,
    '    ),',
  ]);
  return [
    ...(converters.length > 0 ? ['  converters,'] : []),
    ...(files.length > 0 ? ['  with: {', ...files, '  },'] : []),
  ];
}

/** `typeModule` is the text that is saved as `TYPE_FILE`. */
export function script(names: Names, typeModule: string): string {
  const { layout, inputs, converters } = names;
  const options = optionLines(names);
  const type = /^export type (\S+)/m.exec(typeModule)![1]!;
  return `import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ${inputs.length > 0 ? 'openDocument, ' : ''}readLayout } from 'gridpick';
import { parseFile } from 'gridpick/node';
import type { ${type} } from './${TYPE_FILE}';
${converters.length > 0 ? `import converters from './${CONVERTERS_FILE}';\n` : ''}
const layout = readLayout(
  readFileSync(${literal(layout)}, 'utf8'),
);
${options.length > 0 ? ['const options = {', ...options, '};\n'].join('\n') : ''}const folder = process.argv[2] ?? 'data';
for (const file of readdirSync(folder, {
  withFileTypes: true,
})) {
  if (file.isDirectory()) continue;
  const { value, problems } =
    await parseFile<${type}>(
      layout,
      join(folder, file.name),${options.length > 0 ? '\n      options,' : ''}
    );
  console.dir(value, { depth: null });
  for (const problem of problems)
    console.error(
      ${inputs.length > 0 ? 'problem.file ?? ' : ''}file.name,
      problem.place ?? problem.line,
      problem.message,
    );
}`;
}

/** A stub module whose converters return their text unchanged, as the editor's do. */
export function convertersModule({ converters }: Names): string {
  return ['export default {', ...converters.map((name) => `  ${key(name)}: (text) => text,`), '};'].join('\n');
}
