import { execFileSync } from 'node:child_process';
import process from 'node:process';
import { expect, test } from 'vitest';
import { commandLine, convertersModule } from './snippets.ts';

const NAMES = ['plain.csv', 'two words', `it's "$HOME" \`pwd\` \\ *`, 'a;b&c|d\ne', '~', '#1!', 'größe'];

test.skipIf(process.platform === 'win32').each(NAMES)('a shell takes %j as one word, unchanged', (name) => {
  const line = commandLine({ layout: name, file: name, converters: [], inputs: [{ name, file: name }] }, 'posix');
  const words = execFileSync('sh', ['-c', `npx() { printf '%s\\0' "$@"; }; ${line}`], { encoding: 'utf8' });
  expect(words.split('\0')).toEqual(['gridpick', 'parse', '-l', name, '--with', `${name}=${name}`, name, '']);
});

test('no name passes for an option, and PowerShell gets its own quotes', () => {
  expect(
    commandLine(
      { layout: "Jo’s 'a'.json", file: '-o', converters: [], inputs: [{ name: 'map', file: '-' }] },
      'powershell',
    ),
  ).toBe("npx gridpick parse -l 'Jo’’s ''a''.json' --with map=./- ./-o");
});

test('a converter may have any name', async () => {
  const converters = [...NAMES, '__proto__'];
  const text = convertersModule({ layout: '', file: '', converters, inputs: [] });
  const module = await import(`data:text/javascript;base64,${Buffer.from(text).toString('base64')}`);
  expect(Object.keys(module.default)).toEqual(converters);
});
