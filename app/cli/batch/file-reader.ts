// Reads one file for `parse` or `check`, in the main thread or in a worker.
import { basename } from 'node:path';
import { runOnSource, type Steps } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { totalOf, type CheckCounts } from '../../engine/layout/proof.ts';
import { compilePlan } from '../../engine/plan/compile.ts';
import type { Functions, Plan } from '../../engine/plan/plan.ts';
import { chooseByWhen } from '../../engine/read/choose.ts';
import type { RowTally } from '../../engine/read/complete/sweep.ts';
import { evaluateRows } from '../../engine/read/evaluate.ts';
import { CheckTally } from '../../engine/read/problems/check-tally.ts';
import {
  NO_PROBLEMS,
  reportOnFile,
  type Problem,
  type ProblemCounter,
  type ProblemKind,
} from '../../engine/read/problems/problem.ts';
import { watchRecords } from '../../engine/read/sinks/has-records.ts';
import { ListSink, selectField, selectList } from '../../engine/read/sinks/list.ts';
import { OutputBuffer } from '../../engine/write/output-buffer.ts';
import { makeOutput, type Output, type OutputOptions } from '../../engine/write/output.ts';
import { failure, inLayout } from '../failure.ts';
import { loadFunctions } from '../input/converters.ts';
import { InputSource } from '../input/input-source.ts';
import { nameOf, STANDARD_INPUT, type Input } from '../input/inputs.ts';
import type { LayoutFile } from '../input/layouts.ts';
import { CHECKED_AT, checkShortSample } from '../input/short-sample.ts';
import { escapeCounter, type Escapes } from '../output/escapes.ts';
import { countProblems } from '../output/report.ts';
import { shownName } from '../system/file-names.ts';
import { takeTurns } from '../system/turns.ts';

/** How to read and write each file of a run. It is plain data, so that it can be sent to a worker. */
export interface Request {
  layouts: LayoutFile[];
  converters: string | undefined;
  strict: boolean;
  /** The output is seen as it is written, so the lines of a slow pipe should not wait for more. */
  follows?: boolean;
  /** Undefined for `check`, which only counts records and rows. */
  output: (Omit<OutputOptions, 'file' | 'onEscape'> & { isMerged: boolean; hasOwnHead: boolean }) | undefined;
}

/** Where one file's results go as they come. */
export interface Channel {
  /** The caller may reuse the bytes once `write` has returned, or its promise has settled. */
  write(data: string | Uint8Array): void | Promise<void>;
  problem(problem: Problem, kind: ProblemKind): void;
  progress?(offset: number): void;
}

export interface Outcome {
  /** The path of the layout that read the file; undefined if the file could not be read. */
  layout: string | undefined;
  records: number;
  /** Whether the file's output holds any record. */
  hasRecords: boolean;
  /** Counted only for `check`. */
  rows: RowTally;
  checks: CheckCounts;
  escapes: Escapes;
  counts: ProblemCounter['counts'];
  omitted: ProblemCounter['omitted'];
}

interface Choice {
  plan: Plan;
  rowSource: RowSource;
  fits: boolean;
}

/** Ends the reading under `--strict`. */
class FirstError extends Error {}

export class FileReader {
  readonly request: Request;
  private readonly plans: Plan[];
  private readonly buffer = new OutputBuffer();

  /** Compiles the layouts, so that a missing converter or a check for an unknown list fails before any file is read. */
  static async load(request: Request): Promise<FileReader> {
    return new FileReader(request, await loadFunctions(request.converters));
  }

  private constructor(request: Request, { converters, checks = {} }: Functions) {
    this.request = request;
    const hint =
      request.converters === undefined
        ? 'Name a module that exports it, with --converters.'
        : `Export a function of that name from ${request.converters}.`;
    this.plans = request.layouts.map(({ path, layout }) =>
      inLayout(path, () => compilePlan(layout, { converters }), hint),
    );
    const isIn = (plan: Plan, path: string) => plan.fields.some(({ node }) => node.path.join('.') === path);
    const stray = Object.keys(checks).find((path) => !this.plans.some((plan) => isIn(plan, path)));
    if (stray !== undefined)
      throw failure(request.converters!, `there is a check for "${stray}", but no list of records has that path`);
    this.plans = this.plans.map((plan, index) => {
      const own = Object.entries(checks).filter(([path]) => isIn(plan, path));
      return own.length === 0
        ? plan
        : inLayout(request.layouts[index]!.path, () =>
            compilePlan(plan.layout, { converters, checks: Object.fromEntries(own) }),
          );
    });
  }

  /** The output that each layout would make, for looking at its head and columns before any file is read. */
  outputs(problems = NO_PROBLEMS, escapes: Escapes = { count: 0 }): Output[] {
    return this.plans.map((plan, index) =>
      inLayout(this.request.layouts[index]!.path, () =>
        makeOutput(plan, this.outputOptions('', escapes), new OutputBuffer(), problems),
      ),
    );
  }

  async read(input: Input, channel: Channel): Promise<Outcome> {
    const problems = countProblems((problem, kind) => {
      channel.problem(problem, kind);
      if (this.request.strict && problem.severity === 'error') throw new FirstError();
    });
    const outcome: Outcome = {
      layout: undefined,
      records: 0,
      hasRecords: false,
      rows: { read: 0, total: 0 },
      checks: totalOf([]),
      escapes: { count: 0 },
      counts: problems.counts,
      omitted: [],
    };
    const { buffer } = this;
    const flush = () => {
      const data = buffer.take();
      return data === '' ? undefined : channel.write(data);
    };
    const source = InputSource.open(input.path);
    source.isFollowed = !!this.request.follows;
    try {
      const choice = await runOnSource(this.choose(), source);
      const { plan, rowSource } = choice;
      if (!this.request.output) problems.checks = new CheckTally(plan);
      let isUnchecked = source.hasShortSample;
      const check = () => {
        isUnchecked = false;
        return checkShortSample(rowSource, plan.layout, source, problems);
      };
      await runOnSource(this.steps(input, source, choice, problems, outcome), source, ({ offset }) => {
        channel.progress?.(offset);
        if (isUnchecked && offset >= CHECKED_AT) return check().then(flush);
        return flush()?.then(takeTurns) ?? takeTurns();
      });
      if (isUnchecked && rowSource.total) await check();
      if (source.fault) reportOnFile(problems, source.fault);
      await flush();
    } catch (error) {
      if (!(error instanceof FirstError)) throw error;
      // The rows before the error are complete, so they are written. Half of a JSON value would be useless.
      if (this.request.output?.format !== 'json') await flush();
    } finally {
      buffer.take();
      await source.close();
    }
    return { ...outcome, checks: totalOf(problems.checks?.results ?? []), omitted: problems.omitted };
  }

  private *steps(
    input: Input,
    source: InputSource,
    { plan, rowSource, fits }: Choice,
    problems: ProblemCounter,
    outcome: Outcome,
  ): Steps<void> {
    const { output, layouts } = this.request;
    const fileName = input.path === STANDARD_INPUT ? undefined : shownName(basename(input.path));
    const { head, table, writer }: Output = output
      ? makeOutput(plan, this.outputOptions(nameOf(input), outcome.escapes), this.buffer, problems)
      : { head: '', writer: new ListSink(selectList(plan, undefined), [], () => outcome.records++) };
    if (output?.hasOwnHead) this.buffer.write(head);
    // The caller writes the head that all files share, and counts the formula escapes in it once.
    else Object.assign(outcome.escapes, { count: 0, first: undefined });
    if (source.isUnreadable) return writer.finish(undefined);
    if (!fits && layouts.length > 1 && !rowSource.unreadable) {
      reportOnFile(problems, {
        code: 'wrong-layout',
        message: `None of the ${layouts.length} layouts is for this file: it meets the "when" of none.`,
        hint: 'Add a layout for it with -l, or change a "when".',
      });
      return writer.finish(undefined);
    }
    const hasRecords = output && watchRecords(plan, table?.list ?? selectField(plan, output.select ?? ''), writer);
    const root = yield* evaluateRows(plan, rowSource, {
      sink: writer,
      problems,
      fileName,
      isGuess: layouts[0]!.isGuess,
      tally: output ? undefined : outcome.rows,
    });
    if (root) outcome.layout = layouts[this.plans.indexOf(plan)]!.path;
    if (root && hasRecords) outcome.hasRecords = hasRecords(root);
    writer.finish(root);
  }

  /** The first layout whose `when` the file meets, else the last. */
  private *choose(): Steps<Choice> {
    const last = this.plans.at(-1)!;
    // With one layout there is no choice, and the reading itself says if the file fails its `when`.
    if (this.plans.length === 1) return { plan: last, rowSource: yield* openRows(last.layout), fits: true };
    const { chosen, rowSource } = yield* chooseByWhen(this.plans.map((plan) => ({ plan })));
    return { plan: chosen?.plan ?? last, rowSource: rowSource!, fits: !!chosen };
  }

  private outputOptions(file: string, escapes: Escapes): OutputOptions {
    const { isMerged, ...options } = this.request.output!;
    return { ...options, onEscape: escapeCounter(escapes), ...(isMerged && { file }) };
  }
}
