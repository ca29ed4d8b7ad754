// Problems on standard error.
import { plural } from '../../engine/layout/message.ts';
import { ProblemCounter, type Problem, type ProblemKind } from '../../engine/read/problems/problem.ts';
import { displayWidth } from '../../engine/text/encoding.ts';
import { EXIT } from '../failure.ts';
import { printable, printableJson } from '../printable.ts';
import type { Progress } from './progress.ts';

const MAX_OF_A_KIND = 100;

export type ProblemForm = 'text' | 'json';

/** Counts the problems of one file, and passes the first `MAX_OF_A_KIND` of each kind to `onProblem`. */
export const countProblems = (onProblem: (problem: Problem, kind: ProblemKind) => void) =>
  new ProblemCounter(MAX_OF_A_KIND, onProblem);

/** `file:line:column: error: message`, then the file's line with carets under the place, then the hint. */
function problemText(
  file: string,
  { severity, code, message, hint, path, line, column, place: named, text = '', context }: Problem,
): string {
  const place = (named ? [file, named] : [file, line, column]).filter((part) => part !== undefined).join(':');
  const lines = [`${place}: ${severity}: ${message} [${code}${path && ` in ${path}`}]`];
  const number = named ? '' : String(line ?? '');
  const margin = ' '.repeat(number.length + 2);
  if ((context && context.before + text + context.after !== '') || (context && !named)) {
    const width = (part: string) =>
      [...printable(part)].reduce((sum, character) => sum + displayWidth(character.codePointAt(0)!), 0);
    const [firstLine = '', ...more] = text.split(/[\r\n]/);
    const found = firstLine.length > 100 ? `${firstLine.slice(0, 99).replace(/[\ud800-\udbff]$/, '')}…` : firstLine;
    lines.push(`  ${number} | ${context.before}${found}${more.length > 0 || found !== firstLine ? '' : context.after}`);
    lines.push(`${margin} | ${' '.repeat(width(context.before))}${'^'.repeat(Math.max(1, width(found)))}`);
  }
  if (hint) lines.push(`${margin} = ${hint}`);
  return `${lines.map(printable).join('\n')}\n`;
}

/** Prints the first problems of each kind, over all files, and at the end how many more there were. */
export class Reporter {
  private readonly form: ProblemForm;
  private readonly progress: Progress;
  private readonly kinds = new Map<string, { kind: ProblemKind; shown: number; omitted: number }>();

  constructor(form: ProblemForm, progress: Progress) {
    this.form = form;
    this.progress = progress;
  }

  problem(file: string, problem: Problem, kind: ProblemKind): void {
    // Set now, because a closed output pipe may end the run before the command returns its status.
    if (problem.severity === 'error') process.exitCode = EXIT.badData;
    const entry = this.entry(kind);
    if (entry.shown === MAX_OF_A_KIND) entry.omitted++;
    else {
      entry.shown++;
      this.print(this.form === 'json' ? `${printableJson({ file, ...problem })}\n` : problemText(file, problem));
    }
  }

  omit(kinds: (ProblemKind & { count: number })[]): void {
    for (const kind of kinds) this.entry(kind).omitted += kind.count;
  }

  /** Not printed under `--problems json`, where the problems and the exit status carry the same facts. */
  note(text: string): void {
    if (this.form === 'text') this.print(`note: ${printable(text)}\n`);
  }

  finish(): void {
    this.progress.clear();
    for (const {
      kind: { code, severity, field },
      omitted,
    } of this.kinds.values()) {
      if (omitted === 0) continue;
      const message = `${plural(omitted, `more ${code} ${severity}`)}${field && ` in ${field}`} not shown`;
      this.note(message);
      if (this.form === 'json') this.print(`${printableJson({ severity, code, message, path: field, omitted })}\n`);
    }
  }

  private entry(kind: ProblemKind) {
    const key = `${kind.code} ${kind.field}`;
    if (!this.kinds.has(key)) this.kinds.set(key, { kind, shown: 0, omitted: 0 });
    return this.kinds.get(key)!;
  }

  private print(text: string): void {
    this.progress.clear();
    process.stderr.write(text);
  }
}
