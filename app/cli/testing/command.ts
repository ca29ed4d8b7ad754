// Runs the command in a folder of the test's own: in this process where that is enough, else the built one as a user would.
import { spawn, spawnSync, type ChildProcess, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { runInProcess } from './in-process.ts';
import { STOCK } from './samples.ts';

const BIN = fileURLToPath(new URL('../../../dist/node/bin.js', import.meta.url));

/** The command makes no connections, and loading certificates takes a third of a short run. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const isWindows = process.platform === 'win32';

/** Permissions bind root only once it has given up these rights. `setpriv` is part of util-linux. */
const BOUND_BY_PERMISSIONS =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set', '-dac_override,-dac_read_search'] : [];

/** Words that ask for threads, a server, a module or a stream of the system. */
const NEEDS_A_PROCESS = /^(--jobs|edit|--converters|\/dev\/.*)$/;

interface Ending {
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

interface RunOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  stdio?: StdioOptions;
  /** The most that the command may write to any one file, in the shell's blocks. POSIX only. */
  fileSizeLimit?: number;
  /** The modes of files hold for the command, even if the tests run as root. POSIX only. */
  obeysPermissions?: boolean;
  /** Makes the command take its output streams for a terminal, and any work for slow. */
  terminal?: ('stdout' | 'stderr')[];
}

/** A command line: its words, or text to be cut at blanks. */
type Words = string | string[];

const listOf = (words: Words) => (typeof words === 'string' ? words.split(' ') : words);

export class Workspace {
  readonly folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'gridpick-test-')));
  /** The command's folder for temporary files. */
  readonly scratch = fs.mkdtempSync(join(tmpdir(), 'gridpick-test-'));

  /** Objects are written as JSON. `stock.json` is always there. */
  constructor(files: Record<string, string | Uint8Array | object> = {}) {
    onTestFinished(() => {
      for (const folder of [this.folder, this.scratch]) fs.rmSync(folder, { recursive: true, maxRetries: 5 });
    });
    for (const [name, content] of Object.entries({ 'stock.json': STOCK, ...files })) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      const isData = typeof content === 'string' || content instanceof Uint8Array;
      fs.writeFileSync(this.path(name), isData ? content : JSON.stringify(content));
    }
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  /** Every file below a folder, hidden ones too. */
  list(folder = '.'): string[] {
    return fs
      .readdirSync(this.path(folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => !fs.lstatSync(this.path(join(folder, name))).isDirectory())
      .map((name) => name.replaceAll(sep, '/'))
      .sort();
  }

  /** Opens a file as a shell does for `<` or `>>`. */
  open(name: string, flags: string): number {
    const file = fs.openSync(this.path(name), flags);
    onTestFinished(() => fs.closeSync(file));
    return file;
  }

  start(words: Words, options: RunOptions = {}): { child: ChildProcess; ending: Promise<Ending> } {
    const { env, stdio, fileSizeLimit, obeysPermissions, terminal } = options;
    const preload = terminal ? ['--import', asTerminal(terminal)] : [];
    const limit = fileSizeLimit ? ['sh', '-c', `ulimit -f ${fileSizeLimit} && exec "$@"`, 'sh'] : [];
    const bound = obeysPermissions ? BOUND_BY_PERMISSIONS : [];
    const [program, ...rest] = [...bound, ...limit, process.execPath, ...preload, BIN, ...listOf(words)];
    const child = spawn(program!, rest, {
      cwd: this.folder,
      env: { ...ENVIRONMENT, TERM: 'xterm', TMPDIR: this.scratch, TEMP: this.scratch, ...env },
      stdio,
    });
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const)
      child[name]?.setEncoding('utf8').on('data', (text: string) => (printed[name] += text));
    // The command may end without reading it all.
    child.stdin?.on('error', () => {});
    const ending = once(child, 'close').then(([status, signal]) => ({ status, signal, ...printed }));
    onTestFinished(async () => {
      child.kill('SIGKILL');
      await ending;
    });
    return { child, ending };
  }

  run(words: Words, { input, ...others }: RunOptions = {}): Promise<Ending> {
    return Object.keys(others).length > 0 || listOf(words).some((word) => NEEDS_A_PROCESS.test(word))
      ? this.runBuilt(words, { input, ...others })
      : runInProcess(listOf(words), { folder: this.folder, scratch: this.scratch, input });
  }

  /** In a process of its own. */
  runBuilt(words: Words, options: RunOptions = {}): Promise<Ending> {
    const { child, ending } = this.start(words, options);
    child.stdin?.end(options.input);
    return ending;
  }

  /** A line of `sh`, in which `gridpick` is the command. */
  shell(line: string): Omit<Ending, 'signal'> {
    const script = `node=$0 bin=$1; gridpick() { "$node" "$bin" "$@"; }; ${line}`;
    return spawnSync('sh', ['-c', script, process.execPath, BIN], {
      cwd: this.folder,
      env: ENVIRONMENT,
      encoding: 'utf8',
    });
  }

  /** `gridpick parse -l stock.json`, and these words. */
  parse(words: string, options?: RunOptions): Promise<Ending> {
    return this.run(`parse -l stock.json ${words}`, options);
  }
}

function asTerminal(streams: string[]): string {
  const code = `for (const name of ${JSON.stringify(streams)}) process[name].isTTY = true;
    let now = Date.now();
    Date.now = () => (now += 1000);`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}

export const linesOf = (text: string) => text.split('\n').slice(0, -1);

export const jsonLines = (text: string) => linesOf(text).map((line) => JSON.parse(line) as Record<string, unknown>);

/** The `file` of each NDJSON line, with forward slashes. */
export const filesOf = (text: string) => jsonLines(text).map(({ file }) => String(file).replaceAll(sep, '/'));
