import { jsonSchemaOf } from '../engine/layout/result-schema.ts';
import { typeScriptOf } from '../engine/layout/typescript.ts';
import { compilePlan, withoutConverters } from '../engine/read/plan.ts';
import { createTable } from '../engine/write/sql.ts';
import { chooseTable, shapeOf, type Choice } from '../engine/write/table.ts';
import { standardOutput } from './destination.ts';
import { failure, inLayout } from './failure.ts';
import { loadLayout } from './layouts.ts';
import { Progress } from './progress.ts';

export interface TypesOptions extends Choice {
  layout: string;
  format: 'ts' | 'json-schema' | 'sql';
}

export async function types({ layout: path, format, ...choice }: TypesOptions): Promise<void> {
  const { layout } = loadLayout(path);
  if (format !== 'sql' && (choice.select ?? choice.export) !== undefined)
    throw failure('gridpick', '--select and --export choose a table, and so go with --format sql');
  const text = {
    ts: () => typeScriptOf(layout),
    'json-schema': () => `${JSON.stringify(jsonSchemaOf(layout), null, 2)}\n`,
    sql: () => createTable(shapeOf(chooseTable(compilePlan(layout, withoutConverters(layout)), choice))),
  }[format];
  await standardOutput(new Progress({ files: 0, bytes: 0 })).write(inLayout(path, text));
}
