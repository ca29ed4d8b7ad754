// Compiles and runs generated readers as their users would, with Debian's Python, mypy, Java and Jackson.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { Workspace } from '../../app/cli/testing/command.ts';

export const BIN = join(import.meta.dirname, '../../dist/node/bin.js');
const JACKSON = ['databind', 'core', 'annotations'].map((part) => `/usr/share/java/jackson-${part}.jar`);
/** In a folder of their own: under an ASCII locale, javac fails on a class path that holds a file such as `größe.txt`. */
const CLASSES = 'classes';
const CLASS_PATH = [CLASSES, ...JACKSON].join(delimiter);

/** A folder with the built command on its PATH. */
export class Project extends Workspace {
  private readonly commands: string;

  /** `installed` is a folder that has another `gridpick`, to be used in place of the checkout's. */
  constructor(files: ConstructorParameters<typeof Workspace>[0], installed?: string) {
    super(files);
    this.commands = installed ?? this.path('bin');
    if (!installed) this.install('bin/gridpick', `#!/bin/sh\nexec '${process.execPath}' '${BIN}' "$@"\n`);
  }

  install(name: string, script: string): void {
    fs.mkdirSync(join(this.path(name), '..'), { recursive: true });
    fs.writeFileSync(this.path(name), script, { mode: 0o755 });
  }

  save(name: string, text: string): void {
    fs.writeFileSync(this.path(name), text);
  }

  /** Saves what `gridpick types` prints. */
  generate(name: string, words: string): void {
    this.save(name, this.output('gridpick', ['types', ...words.split(' ')]));
  }

  attempt(program: string, words: string[], env: Record<string, string> = {}) {
    const PATH = this.commands + delimiter + process.env.PATH;
    return spawnSync(program, words, {
      cwd: this.folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, PATH, TMPDIR: this.scratch, LC_ALL: 'C.UTF-8', ...env },
    });
  }

  /** What a program prints. It must succeed. */
  output(program: string, words: string[], env?: Record<string, string>): string {
    const { status, stdout, stderr, error } = this.attempt(program, words, env);
    expect(status, `${error ?? ''}${stdout}${stderr}`).toBe(0);
    return stdout;
  }

  python(words: string[], env?: Record<string, string>): string {
    return this.output('/usr/bin/python3', ['-W', 'error', ...words], env);
  }

  mypy(...files: string[]): void {
    this.python(['-W', 'ignore', '-m', 'mypy', '--strict', '--python-version', '3.10', ...files]);
  }

  /** Under a locale that is not UTF-8, and with every warning an error. */
  javac(...files: string[]): void {
    const options = ['--release', '17', '-Xlint:all,-path', '-Werror', '-cp', CLASS_PATH, '-d', CLASSES];
    this.output('/usr/bin/javac', [...options, ...files], { LC_ALL: 'C' });
  }

  java(words: string[], env?: Record<string, string>): string {
    return this.output('/usr/bin/java', [`-Djava.io.tmpdir=${this.scratch}`, '-cp', CLASS_PATH, ...words], env);
  }
}
