// `gridpick types`: prints the type of what a layout or a set gives as TypeScript, JSON Schema or a SQL table, or a
// reader in Python or Java.
import { isPackageName, JAVA_NAMING, javaReader, type JavaOptions } from '../../engine/codegen/java/java.ts';
import { classNameFault } from '../../engine/codegen/model/names.ts';
import { PYTHON_NAMING, pythonReader } from '../../engine/codegen/python/python.ts';
import { jsonSchemaOf } from '../../engine/codegen/result-schema.ts';
import { typeScriptOf } from '../../engine/codegen/typescript.ts';
import { SharedTable } from '../../engine/combine/shared-table.ts';
import { isSet } from '../../engine/layout/read-layout.ts';
import type { Layout, LayoutSet } from '../../engine/layout/schema/layout.ts';
import { compilePlan, withoutConverters } from '../../engine/plan/compile.ts';
import type { TableShape } from '../../engine/write/table/column.ts';
import { createTable } from '../../engine/write/table/sql.ts';
import { chooseTable, tableShapeOf, type TableChoice } from '../../engine/write/table/table.ts';
import { failure, inLayout } from '../failure.ts';
import { loadLayoutOrSet } from '../input/layouts.ts';
import { standardOutput } from '../output/destination.ts';
import { Progress } from '../output/progress.ts';

export interface TypesOptions extends TableChoice {
  layout: string;
  format: 'ts' | 'json-schema' | 'sql' | 'python' | 'java';
  name?: string;
}

export async function types({ layout: path, format, name, ...choice }: TypesOptions): Promise<void> {
  const layout = loadLayoutOrSet(path);
  const isChosen = (choice.select ?? choice.export) !== undefined;
  if (isChosen && isSet(layout))
    throw failure('gridpick', 'a set gives its own table, and so takes neither --select nor --export');
  if (isChosen && format !== 'sql')
    throw failure('gridpick', '--select and --export choose a table, and so go with --format sql');
  const names = name === undefined ? {} : checkedNames(name, format);
  // A set whose columns do not go together reads no file, and so has no type in any format.
  if (isSet(layout)) inLayout(path, () => shapeOfSet(layout));
  const text = {
    ts: () => typeScriptOf(layout, names.name),
    python: () => pythonReader(layout, names).code,
    java: () => javaReader(layout, names).code,
    'json-schema': () => `${JSON.stringify(jsonSchemaOf(layout), null, 2)}\n`,
    sql: () => createTable(isSet(layout) ? shapeOfSet(layout) : tableShapeOf(chooseTable(planOf(layout), choice))),
  }[format];
  await standardOutput(new Progress({ files: 0, bytes: 0 })).write(inLayout(path, text));
}

const planOf = (layout: Layout) => compilePlan(layout, withoutConverters(layout));

function shapeOfSet({ layouts, table = {} }: LayoutSet): TableShape {
  const members = layouts.map((one, at) => ({ plan: planOf(one), title: one.name ?? `layout ${at + 1}`, choice: {} }));
  return new SharedTable(members, { setTable: table }).shape;
}

/** What `--name` says. For Java, a package may come before the class. */
function checkedNames(given: string, format: TypesOptions['format']): JavaOptions {
  if (format === 'sql' || format === 'json-schema')
    throw failure('gridpick', '--name names a type, and so goes with --format ts, python or java');
  const dot = format === 'java' ? given.lastIndexOf('.') : -1;
  const name = given.slice(dot + 1);
  const packageName = dot < 0 ? undefined : given.slice(0, dot);
  const reserved = { ts: [], python: PYTHON_NAMING.reservedClasses, java: JAVA_NAMING.reservedClasses }[format];
  const fault =
    packageName === undefined || isPackageName(packageName)
      ? classNameFault(name, reserved)
      : 'expected a package such as org.acme before the last dot';
  if (fault) throw failure('gridpick', `--name ${given}: ${fault}`);
  return { name, packageName };
}
