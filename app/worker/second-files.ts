// The open files in which layouts look values up: which file each name in `inputs` stands for, and what it gives.
import { looseKey } from '../engine/layout/edit/look-up.ts';
import { optionsOf } from '../engine/layout/formula/typing.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { isNumeric, isShown, isSingle, type FieldPath } from '../engine/layout/tree.ts';
import { compilePlan, withoutConverters } from '../engine/plan/compile.ts';
import type { InputValues, Plan, Supplies } from '../engine/plan/plan.ts';
import { readInput } from '../engine/read/inputs.ts';
import { reportOnFile, type ProblemSink } from '../engine/read/problems/problem.ts';
import { Decimal } from '../engine/values/decimal.ts';
import { runJob } from './job.ts';
import { COUNTED_BYTES, isFileGone, type KeyMatch, type SecondColumn } from './protocol.ts';

const MAX_FILES = 200;
const MAX_EXAMPLES = 3;

let assigned = new Map<string, { file: File; read: Map<string, Promise<InputValues | undefined>> }>();

const planOf = (layout: Layout) => compilePlan(layout, withoutConverters(layout));

const valuesOf = (file: File, plan: Plan) =>
  runJob(file, readInput(plan, undefined, file.name)).catch((error: Error) =>
    isFileGone(error) ? undefined : Promise.reject(error),
  );

/** What a layout needs to be compiled. A second file that is not open is left out. */
export async function suppliesFor(layout: Layout): Promise<Supplies> {
  const inputs = new Map<string, InputValues>();
  for (const [name, own] of Object.entries(layout.inputs ?? {})) {
    const [second, key] = [assigned.get(name), JSON.stringify(own)];
    if (second && !second.read.has(key)) second.read.set(key, valuesOf(second.file, planOf(own)));
    const values = await second?.read.get(key);
    if (values) inputs.set(name, values);
  }
  return { ...withoutConverters(layout), inputs };
}

/** Without this, the empty values would pass for good ones. */
export function reportMissingInputs({ inputs = {} }: Layout, { inputs: given }: Supplies, problems: ProblemSink): void {
  for (const name of Object.keys(inputs)) {
    if (given?.get(name)?.size) continue;
    const fault = given?.has(name) ? 'cannot be read with its layout' : 'is not open';
    reportOnFile(problems, {
      code: 'required',
      message: `The second file, “${name}”, ${fault}, so nothing is looked up.`,
    });
  }
}

function matchOf(keys: string[], known: string[]): KeyMatch {
  const set = new Set(known);
  const missing = [...new Set(keys)].filter((key) => !set.has(key));
  return { missing: missing.length, examples: missing.slice(0, MAX_EXAMPLES), repeated: known.length - set.size };
}

export function secondFilesApi(files: ReadonlyMap<number, { file: File }>) {
  return {
    assignSecondFiles(ids: Map<string, number>): void {
      const open = [...ids].flatMap(([name, id]) => (files.has(id) ? [[name, files.get(id)!.file] as const] : []));
      assigned = new Map(
        open.map(([name, file]) => [
          name,
          assigned.get(name)?.file === file ? assigned.get(name)! : { file, read: new Map() },
        ]),
      );
    },

    /** Tries each column of a second file as the key for the field at `path`, in those of these files that are small. */
    async matchKeys(layout: Layout, path: FieldPath, ids: number[], second: Layout, secondId: number) {
      const [own, other] = [compilePlan(layout, await suppliesFor(layout)), planOf(second)];
      const field = own.fields.find((one) => one.path === path.join('.'))!;
      const kindOf = (one: typeof field, { layout }: Plan) => {
        const { type } = optionsOf(one.node, layout);
        return isNumeric(type) ? 'number' : type;
      };
      const textsOf = (values: unknown[] = []) => values.flatMap((value) => (value === null ? [] : String(value)));
      const byValue = (text: string) =>
        kindOf(field, own) === 'number'
          ? String(Decimal.of(text))
              .replace(/(\.\d*?)0+$/, '$1')
              .replace(/\.$/, '')
          : text;
      const small = ids
        .flatMap((id) => files.get(id)?.file ?? [])
        .filter(({ size }) => size <= COUNTED_BYTES)
        .slice(0, MAX_FILES);
      const keys = new Set<string>();
      for (const file of small) for (const key of textsOf((await valuesOf(file, own))?.get(field.path))) keys.add(key);
      const known = await valuesOf(files.get(secondId)!.file, other);
      const columns = other.fields
        .filter(({ node, owner }) => owner.parent && isSingle(node) && isShown(node))
        .map((one, order): SecondColumn => {
          const values = known?.get(one.path) ?? [];
          const texts = textsOf(values);
          const isAlike = kindOf(one, other) === kindOf(field, own);
          return {
            path: one.node.path,
            list: one.owner.path,
            order,
            examples: [...new Set(texts)].slice(0, MAX_EXAMPLES),
            hasGaps: texts.length < values.length,
            exact: isAlike ? matchOf([...keys].map(byValue), texts.map(byValue)) : undefined,
            loose: matchOf([...keys].map(looseKey), texts.map(looseKey)),
          };
        });
      return { keys: keys.size, files: small.length, columns };
    },
  };
}
