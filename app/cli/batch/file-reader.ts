// Reads one file for `parse` or `check`, in the main thread or in a worker.
import { basename } from 'node:path';
import { OrderedRows } from '../../engine/combine/ordered-rows.ts';
import { orderedText, planParts, type Part, type PartsRequest } from '../../engine/combine/parts.ts';
import { runOnSource, type Steps } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { totalOf, type CheckCounts } from '../../engine/layout/proof.ts';
import { fieldTree, findNamed } from '../../engine/layout/tree.ts';
import { checksFor, compilePlan } from '../../engine/plan/compile.ts';
import type { Functions, Plan } from '../../engine/plan/plan.ts';
import { chooseByWhen, noLayoutAmong } from '../../engine/read/choose.ts';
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
import type { Output } from '../../engine/write/output.ts';
import { chooseTable, type TableChoice } from '../../engine/write/table/table.ts';
import { failure, inLayout } from '../failure.ts';
import { loadFunctions } from '../input/converters.ts';
import { InputSource } from '../input/input-source.ts';
import { nameOf, STANDARD_INPUT, type Input } from '../input/inputs.ts';
import type { LayoutFile } from '../input/layouts.ts';
import { CHECKED_AT, checkShortSample } from '../input/short-sample.ts';
import { escapeCounter, type Escapes } from '../output/escapes.ts';
import { countProblems } from '../output/report.ts';
import { shownName } from '../system/file-names.ts';
import { ScratchFile } from '../system/scratch.ts';
import { takeTurns } from '../system/turns.ts';

/** How to read and write each file of a run. It is plain data, so that it can be sent to a worker. */
export interface Request {
  layouts: LayoutFile[];
  converters: string | undefined;
  strict: boolean;
  /** The output is seen as it is written, so the lines of a slow pipe should not wait for more. */
  follows?: boolean;
  /** Undefined for `check`, which only counts records and rows. */
  output: (PartsRequest & { choice: TableChoice }) | undefined;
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

/** Whether each file's output stands alone, and so has a head of its own. */
export const hasOwnHead = ({ isMerged, isAppended }: PartsRequest) => !isMerged && !isAppended;

/** Ends the reading under `--strict`. */
class FirstError extends Error {}

export class FileReader {
  readonly request: Request;
  private readonly plans: Plan[];
  /** One for each layout; none for `check`. */
  readonly parts: Part[];
  private readonly buffer = new OutputBuffer();
  private readonly scratch = new ScratchFile();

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
    const { layouts, output } = request;
    const all = layouts.map(({ layout }) => layout);
    const isKnown = (path: string) => all.some((layout) => findNamed(fieldTree(layout), path, true));
    const stray = Object.keys(checks).find((path) => !isKnown(path));
    if (stray !== undefined)
      throw failure(request.converters!, `there is a check for "${stray}", but no list of records has that path`);
    this.plans = layouts.map(({ path, layout, inputs }) => {
      inLayout(path, () => compilePlan(layout, { converters }), hint);
      return inLayout(path, () => compilePlan(layout, { converters, inputs, checks: checksFor(layout, all, checks) }));
    });
    this.parts = output ? this.planOutput(output) : [];
  }

  /** Fails if a layout lacks what is chosen of it, or the layouts cannot be one table. */
  planOutput(output: NonNullable<Request['output']>): Part[] {
    const { choice, setTable } = output;
    const members = this.request.layouts.map(({ path }, index) => ({ title: path, plan: this.plans[index]!, choice }));
    for (const { title, plan } of members) inLayout(title, () => chooseTable(plan, choice));
    const remedy = setTable
      ? 'leave it out of the "columns" of the set'
      : 'write an output for each file with --out-dir';
    return inLayout(
      'gridpick',
      () => planParts(members, output),
      `Give the column one type in all layouts, or ${remedy}.`,
    );
  }

  /** The output that each layout would make, for looking at its head and columns before any file is read. */
  outputs(): Output[] {
    return this.parts.map((part, index) =>
      inLayout(this.request.layouts[index]!.path, () => part.output('', new OutputBuffer(), NO_PROBLEMS)),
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
    /** The rows of a file that has an output of its own, while they wait to be sorted. */
    let held: OrderedRows | undefined;
    const flush = () => {
      const data = buffer.take();
      return data === '' ? undefined : held ? held.write(data) : channel.write(data);
    };
    const source = InputSource.open(input.path);
    source.isFollowed = !!this.request.follows;
    try {
      const choice = await runOnSource(this.choose(), source);
      const { plan, rowSource } = choice;
      if (!this.request.output) problems.checks = new CheckTally(plan);
      const { output } = this.request;
      const part = this.parts[this.plans.indexOf(plan)];
      const onEscape = escapeCounter(outcome.escapes);
      const written = part?.output(nameOf(input), buffer, problems, onEscape);
      if (written && hasOwnHead(output!)) {
        buffer.write(written.head);
        if (part!.shared?.isOrdered) {
          await flush();
          held = new OrderedRows(part!.shared, this.scratch);
          held.nextFile(nameOf(input));
        }
      }
      // The caller writes the head that all files share, and counts the formula escapes in it once.
      else Object.assign(outcome.escapes, { count: 0, first: undefined });
      let isUnchecked = source.hasShortSample;
      const check = () => {
        isUnchecked = false;
        return checkShortSample(rowSource, plan.layout, source, problems);
      };
      await runOnSource(this.steps(input, source, choice, written, problems, outcome), source, ({ offset }) => {
        channel.progress?.(offset);
        if (isUnchecked && offset >= CHECKED_AT) return check().then(flush);
        return flush()?.then(takeTurns) ?? takeTurns();
      });
      if (isUnchecked && rowSource.total) await check();
      if (source.fault) reportOnFile(problems, source.fault);
      await flush();
      for (const text of held ? orderedText(held, part!.shared!, { ...output!, onEscape }, () => problems) : []) {
        await channel.write(text);
        await takeTurns();
      }
    } catch (error) {
      if (!(error instanceof FirstError)) throw error;
      // The rows before the error are complete, so they are written. Half of a JSON value would be useless.
      if (this.request.output?.format !== 'json') await flush();
    } finally {
      buffer.take();
      this.scratch.close();
      await source.close();
    }
    return { ...outcome, checks: totalOf(problems.checks?.results ?? []), omitted: problems.omitted };
  }

  private *steps(
    input: Input,
    source: InputSource,
    { plan, rowSource, fits }: Choice,
    written: Output | undefined,
    problems: ProblemCounter,
    outcome: Outcome,
  ): Steps<void> {
    const { output, layouts } = this.request;
    const fileName = input.path === STANDARD_INPUT ? undefined : shownName(basename(input.path));
    const table = written?.table;
    const writer = written?.writer ?? new ListSink(selectList(plan, undefined), [], () => outcome.records++);
    if (source.isUnreadable) return writer.finish(undefined);
    if (!fits && layouts.length > 1 && !rowSource.unreadable) {
      reportOnFile(problems, {
        ...noLayoutAmong(layouts.length),
        hint: 'Add a layout for it with -l, or change a "when".',
      });
      return writer.finish(undefined);
    }
    const hasRecords =
      output && watchRecords(plan, table?.list ?? selectField(plan, output.choice.select ?? ''), writer);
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
}
