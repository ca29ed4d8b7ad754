// Turns an export request into the engine's output options, for each layout and file.
import { withSettings } from '../../engine/layout/edit/edits.ts';
import { findColumn, mainList } from '../../engine/layout/tables.ts';
import type { Plan } from '../../engine/plan/plan.ts';
import { NO_PROBLEMS } from '../../engine/read/problems/problem.ts';
import { OutputBuffer } from '../../engine/write/output-buffer.ts';
import { makeOutput, type OutputOptions } from '../../engine/write/output.ts';
import type { TableShape } from '../../engine/write/table/column.ts';
import { mergedColumns } from '../../engine/write/table/merge.ts';
import { chooseTable, tableShapeOf, type TableChoice } from '../../engine/write/table/table.ts';
import { compile, type Candidate } from '../choosing.ts';
import { isJsonArray } from './json-array.ts';
import type { ExportRequest } from './protocol.ts';

/** How the files of one layout are written. */
export interface Part {
  plan: Plan;
  optionsFor: (file: string) => OutputOptions;
}

interface Parts {
  /** By layout id, the layouts whose files go into the output. The first gives a merged table its header. */
  parts: Map<string, Part>;
  /** The headers of a merged table that not every layout has. */
  partialColumns: string[];
}

type Chosen = Candidate & { choice: TableChoice };

const tableOf = ({ plan, choice }: Chosen): TableShape => tableShapeOf(chooseTable(plan, choice));

/**
 * Chooses the table of another layout that goes with the lead layout's table. If the lead lists its columns, the other
 * gives its fields of the same names. Undefined if it has no such field.
 */
function following(lead: Chosen, other: Candidate, isMerged: boolean): Chosen | undefined {
  const { columns } = chooseTable(lead.plan, lead.choice).options;
  const name = lead.choice.export;
  if (name !== undefined && Object.hasOwn(other.layout.exports ?? {}, name))
    return { ...other, choice: { export: name } };
  if (!isMerged) return { ...other, choice: {} };
  const list = mainList(other.layout, other.plan.root.node);
  // The list is selected directly, since a saved export may rename the headers by which columns are merged.
  if (!columns) return { ...other, choice: { select: list.path.join('.') } };
  const found = columns.flatMap(({ field, header = field, join }) => {
    const known = [field, header].find((one) => findColumn(list, one));
    return known === undefined ? [] : { field: known, header, ...(join !== undefined && { join }) };
  });
  if (found.length === 0 || list.shape === 'matrix') return undefined;
  const layout = withSettings(other.layout, { exports: { merged: { from: list.path.join('.'), columns: found } } });
  return { ...compile([{ ...other, layout }])[0]!, choice: name === undefined ? {} : { export: 'merged' } };
}

/**
 * `own` is the layout whose list or export is requested. `used` are the layouts that have files, in file order.
 * @throws {LayoutError} if their columns cannot be merged.
 */
export function partsOf(request: ExportRequest, own: Candidate, used: Candidate[]): Parts {
  const { select, export: name, form, omitsFile, isOwnOnly, files } = request;
  const format = isJsonArray(request) ? 'ndjson' : request.format;
  const fileWidth = files.reduce((most, { name }) => Math.max(most, name.length), 0);
  const isMerged = form === 'merged';

  // The lead layout shapes a merged table. Unless the request names a list or export, the lead does not depend on the
  // file on screen, except where several layouts have saved exports.
  const hasExport = ({ layout }: Candidate) => Object.keys(layout.exports ?? {}).length > 0;
  const isOwnLead = !isMerged || isOwnOnly || (select ?? name) !== undefined || (hasExport(own) && used.includes(own));
  const lead: Chosen = {
    ...(isOwnLead ? own : (used.find(hasExport) ?? used[0] ?? own)),
    choice: { select, export: name },
  };
  const others = isOwnOnly && isMerged ? [] : used.filter(({ id }) => id !== lead.id);

  const isOneTable = isMerged && format !== 'json' && format !== 'ndjson';
  const first = tableOf(lead);
  // A matrix has no headers to merge by, so it is merged only with matrices of the same type.
  const fits = (table: TableShape) =>
    table.isMatrix === first.isMatrix && (!first.isMatrix || table.columns[0]!.type === first.columns[0]!.type);
  const taken = [
    lead,
    ...others.flatMap((one) => following(lead, one, isMerged) ?? []).filter((one) => !isOneTable || fits(tableOf(one))),
  ];
  const tables =
    isOneTable && !first.isMatrix && taken.length > 1
      ? taken.map((one) => ({ ...tableOf(one), title: one.title }))
      : [];
  const shared = tables.length > 0 ? { ...first, columns: mergedColumns(tables) } : undefined;
  const isInAll = (header: string) => tables.every(({ columns }) => columns.some((one) => one.header === header));

  const fileColumn = omitsFile === undefined ? undefined : !omitsFile;
  const partOf = ({ plan, choice }: Chosen): Part => ({
    plan,
    optionsFor: (file) => ({ format, ...choice, ...(isMerged && { file, fileWidth, shared, fileColumn }) }),
  });
  return {
    parts: new Map(taken.map((one) => [one.id, partOf(one)])),
    partialColumns: shared?.columns.map(({ header }) => header).filter((header) => !isInAll(header)) ?? [],
  };
}

export const headOf = ({ plan, optionsFor }: Part) =>
  makeOutput(plan, optionsFor(''), new OutputBuffer(), NO_PROBLEMS).head;
