// The package as a stranger gets it, outside the checkout. It needs `git`, a package registry, and what `readers.ts` runs.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { mapKeys } from 'es-toolkit';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { requireBrowser } from '../browser.mjs';
import { EditorPage } from '../editor-page.mjs';
import { examplePath } from '../product.mjs';
import { serveFolder } from '../static-host.mjs';
import { BANKS, LEDGER, STATEMENTS } from './banks.ts';
import { Project } from './readers.ts';

const ROOT = join(import.meta.dirname, '../..');
const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'gridpick-install-')));
afterAll(() => fs.rmSync(scratch, { recursive: true, maxRetries: 5 }));

// The test runner's NODE_ENV would give a development build.
const env = { ...process.env, NODE_ENV: undefined };
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
// On Windows `npm` is a script, which only a shell can start.
const npm = (cwd, ...args) =>
  process.env.npm_execpath ? run(cwd, process.execPath, process.env.npm_execpath, ...args) : run(cwd, 'npm', ...args);

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const copy = join(scratch, 'repository');
  for (const name of run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (name && fs.existsSync(join(ROOT, name))) fs.cpSync(join(ROOT, name), join(copy, name));
  run(copy, 'git', 'init');
  run(copy, 'git', 'add', '.');
  run(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Copy');
  return `git+${pathToFileURL(copy)}`;
}

function tarball() {
  const [{ filename }] = JSON.parse(npm(ROOT, 'pack', '--json', '--pack-destination', scratch));
  return join(scratch, filename);
}

async function visit(address) {
  const browser = await chromium.launch({ executablePath: requireBrowser() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(address);
  return page;
}

/** Both print an instance's name, total load, the weekday of its first opening and its longest distance, or its error. */
const PYTHON_PROGRAM = `from pathlib import Path
import network

for path in sorted(Path("instances").iterdir()):
    try:
        one = network.read(path)
    except network.ProblemError as error:
        print(error.code, error.line, error.column)
        continue
    loads = [site.load for site in one.sites]
    print(one.name, sum(loads), one.sites[0].opened.isoweekday(), max(max(row) for row in one.distances))
`;
const JAVA_PROGRAM = `import java.math.BigInteger;
import java.nio.file.*;
import java.util.*;

class Main {
    public static void main(String[] words) throws Exception {
        for (Path path : Files.list(Path.of("instances")).sorted().toList()) {
            Network one;
            try {
                one = Network.read(path);
            } catch (Network.ProblemException error) {
                System.out.println(error.code() + " " + error.line() + " " + error.column());
                continue;
            }
            BigInteger load = one.sites().stream().map(Network.Site::load).reduce(BigInteger.ZERO, BigInteger::add);
            int weekday = one.sites().get(0).opened().getDayOfWeek().getValue();
            BigInteger longest = Collections.max(one.distances().stream().flatMap(List::stream).toList());
            System.out.println(one.name().orElseThrow() + " " + load + " " + weekday + " " + longest);
        }
    }
}
`;
const SUMMARIES = 'north-ring 101 6 120\nold-town 75 3 72\nbad-value 12 13\n';

describe.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_, locate) => {
  const home = fs.mkdtempSync(join(scratch, 'my project '));
  const installed = join(home, 'node_modules/gridpick');
  const commands = join(home, 'node_modules/.bin');
  const write = (name, text) => fs.writeFileSync(join(home, name), text);

  beforeAll(() => {
    write('package.json', '{ "private": true, "type": "module" }');
    npm(home, 'install', '--no-audit', '--no-fund', '--prefer-offline', locate());
  }, 600_000);

  test('it holds the built product, and nothing else', () => {
    expect(fs.readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
    const files = fs.readdirSync(join(installed, 'dist'), { recursive: true });
    expect(files.filter((name) => /\.map$|\.test\.|(?<!\.d)\.tsx?$/.test(name))).toEqual([]);
    expect(fs.existsSync(join(home, 'node_modules/react'))).toBe(false);
  });

  test('gridpick parse writes each format', () => {
    const parse = ['parse', '-l', examplePath('survey.layout.json'), examplePath('north-ring.txt')];
    const gridpick = (...args) => npm(home, 'exec', '--no', '--', 'gridpick', ...args);
    expect(JSON.parse(gridpick(...parse))).toMatchObject({ name: 'north-ring', nodes: 8 });
    // These load what is not bundled.
    for (const [name, magic] of Object.entries({ 'out.xlsx': 'PK', 'out.parquet': 'PAR1' })) {
      gridpick(...parse, examplePath('north-ring.txt'), '--jobs', '2', '-o', name);
      expect(fs.readFileSync(join(home, name), 'latin1').slice(0, magic.length)).toBe(magic);
    }
  });

  test('gridpick reads a PDF and workbooks, in several jobs', () => {
    const files = ['stock.pdf', 'berths.xls', 'berths.xlsx'].map((name) => join(ROOT, 'e2e/frozen/documents', name));
    write('title.json', '{ "gridpick": 1, "fields": [{ "name": "title" }] }');
    const lines = npm(
      home,
      'exec',
      '--no',
      '--',
      'gridpick',
      'parse',
      '-l',
      'title.json',
      ...files,
      '--jobs',
      '2',
      '--format',
      'ndjson',
    );
    expect(lines).toMatch(/Stock of the North Quay stores.*\n.*Berths in March.*\n.*Berths in March/);
  });

  test('a set makes one ledger of the overlapping statements of three banks, and proves each', () => {
    const statements = mapKeys(STATEMENTS, (_, name) => `statements/${name}`);
    const project = new Project({ 'banks.json': BANKS, ...statements }, commands);
    project.output('gridpick', ['parse', '--strict', '-l', 'banks.json', 'statements', '-o', 'ledger.csv']);
    expect(project.read('ledger.csv')).toBe(LEDGER);

    const check = () => project.attempt('gridpick', ['check', '-l', 'banks.json', 'statements']);
    const proved = check();
    expect(proved.status).toBe(0);
    expect(proved.stdout.match(/(?<=^ok +)\S+(?=: .*proved)/gm)).toEqual(Object.keys(statements));

    const misprinted = Buffer.from(STATEMENTS['quay-2.pdf']).toString('latin1').replace('(8.00)', '(3.00)');
    project.save('statements/quay-2.pdf', misprinted);
    expect(check()).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^FAIL statements.quay-2.pdf.*\n6 files, 1 with errors, 5 proved/m),
      stderr: expect.stringContaining('failed-check'),
    });
  });

  test('a folder of benchmark instances arrives as typed objects in Python and in Java', { timeout: 300_000 }, () => {
    const example = (name) => fs.readFileSync(examplePath(name), 'utf8');
    const project = new Project(
      {
        'survey.json': example('survey.layout.json'),
        'instances/north-ring.txt': example('north-ring.txt'),
        'instances/old-town.txt': example('old-town.txt').replace('n/a', '7'),
        'instances/unfinished.txt': example('old-town.txt'),
        'main.py': PYTHON_PROGRAM,
        'Main.java': JAVA_PROGRAM,
      },
      commands,
    );
    project.generate('network.py', '-l survey.json --format python --name Network');
    project.mypy('main.py');
    expect(project.python(['main.py'])).toBe(SUMMARIES);
    project.generate('Network.java', '-l survey.json --format java --name Network');
    project.javac('Network.java', 'Main.java');
    expect(project.java(['Main'])).toBe(SUMMARIES);
  });

  test('gridpick edit serves an editor that works', async () => {
    const { bin } = JSON.parse(fs.readFileSync(join(installed, 'package.json'), 'utf8'));
    const words = ['edit', '--no-open', '--port', '0', examplePath('north-ring.txt')];
    const server = spawn(process.execPath, [join(installed, bin.gridpick), ...words], { cwd: home });
    onTestFinished(() => void server.kill());
    const [line] = await once(createInterface(server.stdout), 'line');
    const editor = new EditorPage(await visit(/http:\S+/.exec(line)[0]));
    await editor.press('Suggest fields');
    await editor.preview.getByText('8 × 8').waitFor();
    expect(await editor.exported('JSON')).toMatchObject({ name: 'north-ring', nodes: 8 });
  });

  test('a program of the first release compiles against its types, and runs', () => {
    fs.copyFileSync(join(ROOT, 'e2e/frozen/v1/program.ts'), join(home, 'program.ts'));
    write('tides.txt', 'time metres\n04:10 3.2\n10:25 low\n');
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    run(home, process.execPath, compiler, '--strict', '--module', 'nodenext', '--target', 'es2022', 'program.ts');
    expect(run(home, process.execPath, 'program.js')).toBe('works\n');
  });

  test("the library bundles into someone else's Vite page, without the editor", async () => {
    write('index.html', '<script type="module" src="./page.js"></script>');
    write(
      'page.js',
      `import { parse } from 'gridpick';
      const layout = { gridpick: 1, fields: [{ name: 'depths', cols: 'rest', type: 'number' }] };
      document.body.textContent = JSON.stringify(parse(layout, '4.5 6').value);`,
    );
    const { output } = await build({ root: home, base: './', configFile: false, logLevel: 'silent' });
    const modules = output.flatMap(({ moduleIds = [] }) => moduleIds);
    expect(modules.filter((id) => /editor|react|browser-external/.test(id))).toEqual([]);
    const { address, stop } = await serveFolder(join(home, 'dist'));
    onTestFinished(stop);
    expect(await (await visit(address)).textContent('body')).toBe('{"depths":[4.5,6]}');
  });
});
