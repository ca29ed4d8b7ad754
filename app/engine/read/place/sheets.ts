// The sheet of a workbook on which a top-level field is placed.
import { findSheet, missingSheet, type SheetName } from '../../input/document/sheets.ts';
import type { RowSource } from '../../input/row-source.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Run } from '../run.ts';
import type { Target } from '../scope.ts';
import { withRows, type Area } from './area.ts';
import { DROPPED, NO_ROWS, WHOLE_FILE, type Block } from './block.ts';
import { END } from './window.ts';

/** Any other kind of file is one block. */
export function rowsOfSheet({ sections }: RowSource, name: SheetName): Block {
  if (sections?.kind !== 'workbook') return WHOLE_FILE;
  const index = findSheet(sections.sheets, name);
  if (!sections.read.includes(index)) return NO_ROWS;
  return {
    at(number, window) {
      const row = window.get(number);
      const section = typeof row === 'object' ? row.own!.section : index;
      return section > index ? END : section < index ? DROPPED : WHOLE_FILE.at(number, window);
    },
  };
}

export function onOwnSheet({ reading }: Run, { sheet, records }: FieldPlan, file: Area): Area {
  if (records?.kind === 'sheet') return withRows(file, WHOLE_FILE, 0);
  return sheet === undefined ? file : withRows(file, rowsOfSheet(reading.rowSource, sheet), 0);
}

/** Whether the field needs a sheet that is not there. That is reported, unless the field is optional. */
export function lacksSheet(run: Run, target: Target): boolean {
  const { plan, rowSource } = run.reading;
  const { sheet = plan.layout.sheet, source, records, isOptional } = target.plan;
  const { sheets } = rowSource.sections!;
  const readsCells = (source.kind === 'cells' || source.kind === 'found') && records?.kind !== 'sheet';
  if (sheet === undefined || !readsCells || findSheet(sheets, sheet) >= 0) return false;
  if (!isOptional) run.report(missingSheet(sheets, sheet), target);
  return true;
}
