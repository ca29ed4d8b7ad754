// The names that the docs show, against surface.txt. Each is a promise, which only an upgrade step in the changelog ends.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { gridpick } from '../product.mjs';

const ROOT = join(import.meta.dirname, '../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const { bin, exports: entries } = JSON.parse(read('package.json'));

/** Each export, with the parameters of a function, the members of an object type, and the texts of a union. */
function* library() {
  const typed = Object.entries(entries).filter(([, entry]) => entry.types);
  const roots = typed.map(([, { types }]) => join(ROOT, types));
  const program = ts.createProgram(roots, { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  for (const [index, [entry]] of typed.entries()) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(roots[index]));
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const name = `gridpick${entry.slice(1)} ${exported.name}`;
      if (symbol.flags & ts.SymbolFlags.Function) {
        for (const { parameters } of checker.getTypeOfSymbol(symbol).getCallSignatures())
          yield `function ${name}(${parameters.map((parameter) => parameter.name).join(', ')})`;
        continue;
      }
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      yield `${symbol.flags & ts.SymbolFlags.Class ? 'class' : 'type'} ${name}`;
      if (type.isUnion())
        for (const part of type.types) if (part.isStringLiteral()) yield `value ${name} ${part.value}`;
      // Their keys are the schema's.
      if (type.isUnion() || ['Layout', 'LayoutSet', 'Field'].includes(exported.name)) continue;
      for (const member of type.getProperties())
        if (!member.declarations.some((one) => program.isSourceFileDefaultLibrary(one.getSourceFile())))
          yield `member ${name}.${member.name.replace(/^__@(\w+).*/, '[$1]')}`;
    }
  }
}

function* command(...words) {
  const help = gridpick([...words, '--help']).stdout;
  const section = (title) => new RegExp(`^${title}:\\n([^]*?)\\n\\n`, 'm').exec(help)?.[1].split(/\n(?= {2}\S)/) ?? [];
  const name = ['gridpick', ...words].join(' ');
  yield `command ${/^Usage: (.*)/.exec(help)[1]}`;
  for (const option of section('Options')) {
    const flags = /^ +(.*?) {2}/.exec(option)[1];
    yield `flag ${name} ${flags}`;
    const choices = /\(choices:((?:\s+"[^"]*",?)+)/.exec(option)?.[1] ?? '';
    for (const [, choice] of choices.matchAll(/"(.*?)"/g)) yield `choice ${name} ${flags} ${choice}`;
  }
  for (const line of section('Commands')) {
    const [word] = line.trim().split(' ');
    if (word !== 'help') yield* command(word);
  }
}

/** Each key of a layout under its parent key, and each fixed value of a key. */
function* schema() {
  const root = JSON.parse(read(entries['./layout.schema.json']));
  const seen = new Set();
  function* walk(node, key) {
    if (node.$ref && !seen.has(`${key} ${node.$ref}`)) {
      seen.add(`${key} ${node.$ref}`);
      const steps = node.$ref.split('/').slice(1);
      yield* walk(
        steps.reduce((at, step) => at[step], root),
        key,
      );
    }
    for (const value of node.enum ?? ('const' in node ? [node.const] : []))
      yield `word ${key} ${JSON.stringify(value)}`;
    for (const [inner, part] of Object.entries(node.properties ?? {})) {
      yield `key ${key}.${inner}`;
      yield* walk(part, inner);
    }
    const parts = [node.anyOf, node.oneOf, node.allOf, node.prefixItems, node.items, node.additionalProperties];
    for (const part of parts.flat()) if (part instanceof Object) yield* walk(part, key);
  }
  yield* walk(root, 'layout');
}

const doors = [...Object.keys(bin).map((name) => `bin ${name}`), ...Object.keys(entries).map((key) => `entry ${key}`)];
const actual = new Set([...doors, ...library(), ...command(), ...schema()]);
const listed = new Set(read('e2e/frozen/surface.txt').match(/.+/g));

/** The word by which a user knows a line: its flag, key, function or value. */
const nameIn = (line) => /[\w$-]+(?=\W*$)/.exec(line.replace(/\(.*|(?<=^(flag|command) .*) [<[].*/, ''))?.[0] ?? line;
const shows = (text, line) => new RegExp(`(?<![\\w-])${nameIn(line).replace('$', '\\$')}(?![\\w-])`).test(text);
const codeIn = (page) => (read(page).match(/```[^]*?```|`[^`]+`/g) ?? []).join('\n');

test('a released name leaves the product only with an upgrade step', () => {
  const gone = [...listed].filter((line) => !actual.has(line) && !shows(codeIn('docs/changelog.md'), line));
  expect(gone, 'Bring it back, or give its upgrade step in docs/changelog.md.').toEqual([]);
});

test('each name that the user docs show is listed', () => {
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md') && name !== 'architecture.md');
  const shown = ['README.md', ...pages.map((name) => `docs/${name}`)].map(codeIn).join('\n');
  const unlisted = [...actual].filter((line) => !listed.has(line) && shows(shown, line));
  expect(unlisted, 'Add it to surface.txt.').toEqual([]);
});
