// `gridpick types`: prints the type of a layout's result as TypeScript, JSON Schema or a SQL table.
import { jsonSchemaOf } from '../../engine/codegen/result-schema.ts';
import { typeScriptOf } from '../../engine/codegen/typescript.ts';
import { compilePlan, withoutConverters } from '../../engine/plan/compile.ts';
import { createTable } from '../../engine/write/table/sql.ts';
import { chooseTable, tableShapeOf, type TableChoice } from '../../engine/write/table/table.ts';
import { failure, inLayout } from '../failure.ts';
import { loadLayout } from '../input/layouts.ts';
import { standardOutput } from '../output/destination.ts';
import { Progress } from '../output/progress.ts';

export interface TypesOptions extends TableChoice {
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
    sql: () => createTable(tableShapeOf(chooseTable(compilePlan(layout, withoutConverters(layout)), choice))),
  }[format];
  await standardOutput(new Progress({ files: 0, bytes: 0 })).write(inLayout(path, text));
}
