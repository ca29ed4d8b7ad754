// Turns an export request into the engine's parts: which layouts go into the output, and which table each gives.
import { planParts, type Part, type PartsRequest } from '../../engine/combine/parts.ts';
import type { Member } from '../../engine/combine/shared-table.ts';
import { withSettings } from '../../engine/layout/edit/edits.ts';
import { layoutError } from '../../engine/layout/error.ts';
import { findColumn, mainList } from '../../engine/layout/tables.ts';
import { compilePlan } from '../../engine/plan/compile.ts';
import { chooseTable, tableShapeOf } from '../../engine/write/table/table.ts';
import type { Candidate } from '../choosing.ts';
import type { ExportRequest } from './protocol.ts';

export type Chosen = Candidate & Member;

const tableOf = ({ plan, choice }: Chosen) => tableShapeOf(chooseTable(plan, choice));
const exportsOf = ({ layout }: Candidate) => Object.keys(layout.exports ?? {});

/**
 * Chooses the table of another layout that goes with the lead layout's table: its export of the same name, or else, if
 * the lead lists its columns, its fields of the same names. Undefined if it has no such field.
 */
function following(lead: Chosen, other: Candidate, isMerged: boolean): Chosen | undefined {
  const { options, isExport } = chooseTable(lead.plan, lead.choice);
  const name = lead.choice.export;
  if (name !== undefined && exportsOf(other).includes(name)) return { ...other, choice: { export: name } };
  if (!isMerged || (isExport && name === undefined && exportsOf(other)[0] === exportsOf(lead)[0]))
    return { ...other, choice: {} };
  const list = mainList(other.layout, other.plan.root.node);
  // The list is selected directly, since a saved export may rename the headers by which columns are merged.
  if (!options.columns) return { ...other, choice: { select: list.path.join('.') } };
  const found = options.columns.flatMap(({ field, header = field, join }) => {
    const known = [field, header].find((one) => findColumn(list, one));
    return known === undefined ? [] : { field: known, header, ...(join !== undefined && { join }) };
  });
  if (found.length === 0 || list.shape === 'matrix') return undefined;
  const layout = withSettings(other.layout, { exports: { merged: { from: list.path.join('.'), columns: found } } });
  return {
    ...other,
    layout,
    plan: compilePlan(layout, other.supplies),
    choice: name === undefined ? {} : { export: 'merged' },
  };
}

/** `own` is the layout whose list or export is requested. `used` are the layouts that have files. The lead comes first. */
export function membersOf(request: ExportRequest, own: Candidate, used: Candidate[]): Chosen[] {
  const { select, export: name, form, format, isOwnOnly } = request;
  const isMerged = form === 'merged';
  // The lead layout shapes a merged table. Unless the request names a list or export, the lead does not depend on the
  // file on screen, except where several layouts have saved exports.
  const hasExport = (one: Candidate) => exportsOf(one).length > 0;
  const isOwnLead = !isMerged || isOwnOnly || (select ?? name) !== undefined || (hasExport(own) && used.includes(own));
  const lead: Chosen = {
    ...(isOwnLead ? own : (used.find(hasExport) ?? used[0] ?? own)),
    choice: { select, export: name },
  };
  const others = isOwnOnly && isMerged ? [] : used.filter(({ id }) => id !== lead.id);
  const isOneTable = isMerged && format !== 'json' && format !== 'ndjson';
  const first = tableOf(lead);
  // A matrix has no headers to merge by, so it is merged only with matrices of the same name and type.
  function fits(one: Chosen): boolean {
    const { isMatrix, name: list, columns } = tableOf(one);
    return (
      isMatrix === first.isMatrix && (!isMatrix || (list === first.name && columns[0]!.type === first.columns[0]!.type))
    );
  }
  return [
    lead,
    ...others.flatMap((one) => following(lead, one, isMerged) ?? []).filter((one) => !isOneTable || fits(one)),
  ];
}

export function partsRequestOf({ format, form, omitsFile, files }: ExportRequest): PartsRequest {
  const isMerged = form === 'merged';
  return {
    // Merged JSON without the names of the files is one array, made from the lines of NDJSON.
    format: format === 'json' && isMerged && omitsFile ? 'ndjson' : format,
    isMerged,
    fileColumn: omitsFile === undefined ? undefined : !omitsFile,
    fileWidth: files.reduce((most, { name }) => Math.max(most, name.length), 0),
  };
}

/**
 * By layout id, how the files of each layout are written. The first gives a merged table its header.
 * @throws {LayoutError} if their columns cannot be merged, or a second file is not open.
 */
export function partsOf(request: ExportRequest, own: Candidate, used: Candidate[]): Map<string, Part> {
  const members = membersOf(request, own, used);
  for (const { layout, supplies, title } of members) {
    const missing = Object.keys(layout.inputs ?? {}).find((name) => !supplies.inputs?.has(name));
    if (missing !== undefined)
      throw layoutError({
        at: [],
        message: `“${title}” looks values up in a second file, “${missing}”, which is not open`,
      });
  }
  const parts = planParts(members, partsRequestOf(request));
  return new Map(members.map(({ id }, at) => [id, parts[at]!]));
}

/** Whether the document is a JSON array of the rows of all files. */
export const isJsonArray = (request: ExportRequest, { shared }: Part) =>
  request.format === 'json' && request.form === 'merged' && !!(shared ?? request.omitsFile);
