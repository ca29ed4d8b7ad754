// Under `same` or `sort`: holds the rows of all files until the last is read, and then writes them.
import { OrderedRows } from '../../engine/combine/ordered-rows.ts';
import { comparisonOf, orderedText, type PartsRequest } from '../../engine/combine/parts.ts';
import type { SharedTable } from '../../engine/combine/shared-table.ts';
import { plural } from '../../engine/layout/message.ts';
import type { ProblemCounter } from '../../engine/read/problems/problem.ts';
import type { Batch } from '../batch/batch.ts';
import { ScratchFile } from '../system/scratch.ts';
import { takeTurns } from '../system/turns.ts';
import type { Document } from './document.ts';
import { escapeCounter } from './escapes.ts';
import { countProblems, type Reporter } from './report.ts';

export class MergedRows {
  private readonly scratch = new ScratchFile();
  private readonly rows: OrderedRows;
  private readonly table: SharedTable;
  private readonly request: PartsRequest;

  constructor(table: SharedTable, request: PartsRequest) {
    this.table = table;
    this.request = request;
    this.rows = new OrderedRows(table, this.scratch);
  }

  nextFile = (name: string) => this.rows.nextFile(name, comparisonOf(this.request));
  write = (data: string | Uint8Array) => this.rows.write(data);

  /** Takes the rows of the open file that is appended to, as the earliest. */
  async addOutput(path: string, file: number): Promise<void> {
    if (!this.table.same) return;
    const { addOldRows } = await import('./append/old-rows.ts');
    await addOldRows(this.rows, this.table, this.request.format, path, file);
  }

  /** Under `--strict`, it stops the batch at the first error. */
  async writeTo(document: Document, batch: Batch): Promise<void> {
    const { reporter } = batch;
    const counters = new Map<string, ProblemCounter>();
    function problemsOf(file: string): ProblemCounter {
      const counter =
        counters.get(file) ??
        countProblems((problem, kind) => {
          if (!batch.isStopped) reporter.problem(file, problem, kind);
          if (problem.severity === 'error') batch.noteError();
        });
      counters.set(file, counter);
      return counter;
    }
    const encoding = { ...this.request, onEscape: escapeCounter(batch.escapes) };
    try {
      for (const text of orderedText(this.rows, this.table, encoding, problemsOf)) {
        if (batch.isStopped) return;
        await document.write(text);
        await takeTurns();
      }
    } finally {
      this.scratch.close();
    }
    for (const { omitted } of counters.values()) reporter.omit(omitted);
  }

  noteDropped(reporter: Reporter): void {
    const { dropped } = this.rows;
    if (dropped > 0) reporter.note(`left out ${plural(dropped, 'row')} that an earlier file has too`);
  }
}
