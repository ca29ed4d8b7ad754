// The output formats, each as a writer for one file's data.
import { isList } from '../layout/tree.ts';
import { ListSink, selectField } from '../read/list-sink.ts';
import type { Plan } from '../read/plan.ts';
import { severityOf, type Finding, type ProblemSink } from '../read/problem.ts';
import type { Raw, Scope } from '../read/scope.ts';
import { quoted } from '../values/steps.ts';
import { csvLiner, type CsvCell } from './csv.ts';
import { Brackets, fieldJson, itemJson, objectJson, plainJson } from './json-text.ts';
import { JsonWriter } from './json.ts';
import { chooseTable, outerFields, rowMaker, type Choice, type Table } from './table.ts';
import type { Write, Writer } from './writer.ts';

export const FORMATS = ['json', 'ndjson', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

export interface OutputOptions extends Choice {
  format: Format;
  /** In an output merged from several files, the name of this one. */
  file?: string;
}

export interface Output {
  /** What stands once at the top, however many files follow. */
  head: string;
  /** The table that the rows come from, if the format is flat. */
  table?: Table;
  writer: Writer;
}

/** @throws {LayoutError} if the layout has no such field or export. */
export function makeOutput(plan: Plan, options: OutputOptions, write: Write, problems: ProblemSink): Output {
  if (options.format === 'json') return { head: '', writer: jsonWriter(plan, options, write) };
  const table = chooseTable(plan, options);
  if (options.format === 'csv') return csvOutput(table, options.file, write, problems);
  const line = itemWriter(plan, table, options);
  const { file } = options;
  const writer = new ListSink(table.list, line.around, (item, scope) => {
    const json = line.json(item, scope, undefined);
    write(file === undefined ? `${json}\n` : `${withFile(json, file, line.keys)}\n`);
  });
  return { head: '', table, writer };
}

function jsonWriter(plan: Plan, options: OutputOptions, write: Write): Writer {
  const indent = options.file === undefined ? '' : '  ';
  const top = selectField(plan, options.select ?? '');
  if (options.export === undefined && top.owner.parent === undefined) return new JsonWriter(top, write, indent);
  // What lies inside a list, or an export, is one array over all the records.
  const table = chooseTable(plan, options);
  const { around, json } = itemWriter(plan, table, options);
  const brackets = new Brackets('[]', indent, true);
  const sink = new ListSink(table.list, around, (item, scope) =>
    write(brackets.next() + json(item, scope, brackets.inner)),
  );
  const finish = sink.finish.bind(sink);
  return Object.assign(sink, {
    finish(root: Scope | undefined) {
      finish(root);
      write(root ? brackets.close() : 'null');
    },
  });
}

/** An item as JSON: the selected part of it, the columns of the export that was asked for, or else the record itself. */
function itemWriter(plan: Plan, table: Table, choice: Choice) {
  const { list, columns, options } = table;
  const part = choice.select === undefined ? undefined : selectField(plan, choice.select);
  const hasColumns = choice.export !== undefined && options.columns !== undefined;
  const holder = part?.parent && !isList(part.node) ? part : list;
  const keys = hasColumns ? columns.map(({ header }) => header) : holder.field.fields?.map(({ name }) => name);
  const json = (item: Raw, scope: Scope, indent: string | undefined) => {
    if (!hasColumns)
      return holder !== list
        ? fieldJson(holder, item as Raw[], indent)
        : list.parent
          ? itemJson(list, item, indent)
          : objectJson(list, item as Raw[], indent);
    const brackets = new Brackets('{}', indent, false);
    const members = columns.map(({ header, plan }) => {
      const value =
        plan === list
          ? plainJson(item)
          : fieldJson(plan, plan.owner === list ? (item as Raw[]) : scope.holding(plan).values, undefined);
      return brackets.next(header) + value;
    });
    return members.join('') + brackets.close();
  };
  return { around: hasColumns ? outerFields(table) : [], keys, json };
}

/** `file`, unless the data has a column of that name. */
function fileColumn(taken: string[]): string {
  let name = 'file';
  while (taken.includes(name)) name = `_${name}`;
  return name;
}

function withFile(json: string, file: string, keys: string[] | undefined): string {
  const member = `{"${fileColumn(keys ?? [])}":${JSON.stringify(file)}`;
  return !keys || json === 'null'
    ? `${member},"value":${json}}`
    : json === '{}'
      ? `${member}}`
      : `${member},${json.slice(1)}`;
}

function csvOutput(table: Table, file: string | undefined, write: Write, problems: ProblemSink): Output {
  const { list, columns, options } = table;
  const headers = columns.map(({ header }) => header);
  const asText = (text: string): CsvCell => ({ text, isNumber: false });
  const lead = (text: string) => (file === undefined ? [] : [asText(text)]);
  const line = csvLiner(options, (text, column) => {
    const field = (columns[column - lead('').length]?.node ?? list.node).path.join('.');
    const finding: Finding = {
      code: 'bad-value',
      message: `Expected text that can be written without quotes, found ${quoted(text)}. The cell is left empty.`,
      hint: 'Give the export a "quote".',
    };
    const severity = severityOf(finding);
    if (problems.accepts({ code: finding.code, severity, field }))
      problems.add({ severity, ...finding, path: field, text });
  });
  const hasHeader = options.header !== false && list.shape !== 'matrix' && headers.length > 0;
  const head =
    (options.bom ? '\uFEFF' : '') + (hasHeader ? line([...lead(fileColumn(headers)), ...headers.map(asText)]) : '');
  const row = rowMaker(table);
  const first = lead(file ?? '');
  const writer = new ListSink(list, outerFields(table), (item, scope) =>
    write(line(first.length > 0 ? [...first, ...row(item, scope)] : row(item, scope))),
  );
  return { head, table, writer };
}
