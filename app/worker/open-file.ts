// A file that the user has opened, with its rows under the current settings and its reading under the current layout.
import { propose } from '../engine/infer/propose.ts';
import type { Layout } from '../engine/layout/schema.ts';
import { evaluate } from '../engine/read/evaluate.ts';
import { compilePlan, withoutConverters } from '../engine/read/plan.ts';
import { ProblemCounter } from '../engine/read/problem.ts';
import { Sheet } from '../engine/split/sheet.ts';
import type { Steps } from '../engine/text/source.ts';
import { makeOutput } from '../engine/write/output.ts';
import { Analysis } from './analysis.ts';
import { Lane, runJob } from './job.ts';
import type { Choices, Exported, ExportRequest, GridFacts, Proposal, Range, View } from './protocol.ts';
import { columnWidths } from './tiles.ts';

const FIRST_VIEW_MS = 40;
const NEXT_VIEW_MS = 250;
const PART_CHARACTERS = 2 ** 22;
const TYPES = { json: 'application/json', csv: 'text/csv' };

interface Rows {
  key: string;
  sheet: Sheet;
  widths: number[];
}

export class OpenFile {
  private readonly file: File;
  private readonly lanes = { index: new Lane(), analysis: new Lane(), proposal: new Lane() };
  private rows: { key: string; ready: Promise<Rows> } | undefined;
  private analysis: Promise<Analysis> | undefined;

  constructor(file: File) {
    this.file = file;
  }

  /** Why the file cannot be shown, if it cannot. */
  async refusal(): Promise<string | undefined> {
    const { sheet, widths } = await this.rowsUnder({ gridpick: 1, fields: [] });
    const isEmpty = sheet.total !== undefined && widths.every((width) => width === 0);
    return sheet.text.notText ?? (isEmpty ? 'This file is empty.' : undefined);
  }

  /** Reads the file under a layout, in place of the one before, and tells what is known as it goes. */
  async watch(layout: Layout, revision: number, tell: (view: View) => void): Promise<void> {
    const ready = this.rowsUnder(layout);
    const own = (this.analysis = ready.then(({ sheet }) => new Analysis(sheet, layout, this.file.name)));
    const [{ key, sheet, widths }, analysis] = await Promise.all([ready, own]);
    if (own !== this.analysis) return;
    let [progress, due] = [0, performance.now() + FIRST_VIEW_MS];
    const send = () => {
      const { split, cutter, total, known } = sheet;
      const grid: GridFacts = {
        key,
        split,
        separator: cutter.separator,
        encoding: sheet.encoding() ?? 'utf-8',
        ...known,
        isComplete: !!total,
        widths,
      };
      if (own === this.analysis) tell({ revision, grid, progress, ...analysis.summary() });
      due = performance.now() + NEXT_VIEW_MS;
    };
    const sendIfDue = () => performance.now() >= due && send();
    const reading = this.lanes.analysis.run(this.file, analysis.readAll(), (offset) => {
      progress = Math.max(progress, Math.min(offset / this.file.size, 0.99));
      sendIfDue();
    });
    await Promise.all([reading.then(() => (progress = 1)), this.lanes.index.run(this.file, sheet.extend(), sendIfDue)]);
    send();
  }

  /** Stops the work in the background, for a file that is no longer in view. */
  rest(): void {
    this.analysis = undefined;
    Object.values(this.lanes).forEach((lane) => lane.stop());
  }

  /** Answers a question about the reading that is in view. */
  async ask<T>(question: (analysis: Analysis) => Steps<T>): Promise<T | undefined> {
    return this.analysis && runJob(this.file, question(await this.analysis));
  }

  async propose(layout: Layout, range: Range, choices: Choices): Promise<Proposal | undefined> {
    const { sheet } = await this.rowsUnder(layout);
    return this.lanes.proposal.run(this.file, propose(sheet, layout, range, choices));
  }

  async export(layout: Layout, request: ExportRequest, onProgress: (share: number) => void): Promise<Exported> {
    const plan = compilePlan(layout, withoutConverters(layout));
    const problems = new ProblemCounter(0, () => {});
    const parts: Blob[] = [];
    let text = '';
    const write = (more: string) => {
      if ((text += more).length < PART_CHARACTERS) return;
      parts.push(new Blob([text]));
      text = '';
    };
    const { head, writer } = makeOutput(plan, request, write, problems);
    write(head);
    writer.finish(
      await runJob(this.file, evaluate(plan, { sink: writer, problems, fileName: this.file.name }), (offset) =>
        onProgress(offset / this.file.size),
      ),
    );
    const blob = new Blob([...parts, text, request.format === 'json' ? '\n' : ''], { type: TYPES[request.format] });
    return { blob, errors: problems.counts.error };
  }

  /** A layout with neither a split nor a field has not begun, and shows each file as it is detected. */
  private rowsUnder({ encoding, split, lineLength, skipLines, ignore, defaults, fields }: Layout): Promise<Rows> {
    const settings = { encoding, split, lineLength, skipLines, ignore, defaults };
    const detect = !split && fields.length === 0;
    const key = JSON.stringify({ ...settings, detect });
    const open = function* (): Steps<Rows> {
      const sheet = yield* Sheet.open(settings, { detect });
      // The same rows have the same key, whether their split was detected or is written.
      return {
        key: JSON.stringify({ ...settings, split: sheet.split, detect: false }),
        sheet,
        widths: yield* columnWidths(sheet),
      };
    };
    if (this.rows?.key !== key) {
      const before = this.rows?.ready.catch(() => undefined) ?? Promise.resolve(undefined);
      this.rows = { key, ready: before.then(async (old) => (old?.key === key ? old : runJob(this.file, open()))) };
    }
    return this.rows.ready;
  }
}
