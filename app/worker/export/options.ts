// What a request asks of the engine, for each file and each layout.
import type { Plan } from '../../engine/read/plan.ts';
import { NO_PROBLEMS } from '../../engine/read/problem.ts';
import { mergedColumns } from '../../engine/write/merge.ts';
import { Outlet } from '../../engine/write/outlet.ts';
import { makeOutput, type OutputOptions } from '../../engine/write/output.ts';
import { chooseTable, shapeOf } from '../../engine/write/table.ts';
import type { Candidate } from '../choosing.ts';
import { isJsonArray } from './json-array.ts';
import type { ExportRequest } from './protocol.ts';

interface Options {
  /** The layouts whose files have a place in the output. */
  taken: Candidate[];
  optionsFor: (plan: Plan, file: string) => OutputOptions;
}

/**
 * The list or export that is asked for is `own`'s. Another layout gives its export of that name, or else its usual table.
 * `used` are the layouts that have files.
 * @throws {LayoutError} if their columns cannot be merged.
 */
export function optionsOf(request: ExportRequest, own: Candidate, used: Candidate[]): Options {
  const { select, export: name, form, omitsFile, files } = request;
  const format = isJsonArray(request) ? 'ndjson' : request.format;
  const fileWidth = files.reduce((most, { name }) => Math.max(most, name.length), 0);
  const choiceOf = (plan: Plan) =>
    plan === own.plan
      ? { select, export: name }
      : name && Object.hasOwn(plan.layout.exports ?? {}, name)
        ? { export: name }
        : {};
  const tableOf = ({ plan }: Candidate) => shapeOf(chooseTable(plan, choiceOf(plan)));
  const typeOf = (one: Candidate) => tableOf(one).columns[0]?.type;

  const isOneTable = form === 'merged' && format !== 'json' && format !== 'ndjson';
  const lead = used.includes(own) ? own : (used[0] ?? own);
  const tables = isOneTable ? used.filter((one) => !tableOf(one).isMatrix) : [];
  // A matrix has no headers to meet by, so it goes only with those of its own type.
  const fits = (one: Candidate) =>
    !isOneTable ||
    (tables.includes(lead) ? tables.includes(one) : !tables.includes(one) && typeOf(one) === typeOf(lead));
  const others = used.filter((one) => one !== lead && fits(one));
  const taken = request.isOwnOnly && form === 'merged' ? [own] : [lead, ...others];
  const shared =
    taken.length > 1 && tables.includes(lead)
      ? { ...tableOf(lead), columns: mergedColumns(taken.map((one) => ({ ...tableOf(one), title: one.title }))) }
      : undefined;

  return {
    taken,
    optionsFor: (plan, file) => ({
      format,
      ...choiceOf(plan),
      ...(form === 'merged' && {
        file,
        fileWidth,
        shared,
        fileColumn: omitsFile === undefined ? undefined : !omitsFile,
      }),
    }),
  };
}

export const headOf = (plan: Plan, options: OutputOptions) => makeOutput(plan, options, new Outlet(), NO_PROBLEMS).head;
