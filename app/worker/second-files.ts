// The open files in which layouts look values up: which file each name in `inputs` stands for, and what it gives.
import type { Layout } from '../engine/layout/schema/layout.ts';
import { compilePlan, withoutConverters } from '../engine/plan/compile.ts';
import type { InputValues, Plan, Supplies } from '../engine/plan/plan.ts';
import { readInput } from '../engine/read/inputs.ts';
import { reportOnFile, type ProblemSink } from '../engine/read/problems/problem.ts';
import { runJob } from './job.ts';
import { isFileGone } from './protocol.ts';

let assigned = new Map<string, { file: File; read: Map<string, Promise<InputValues | undefined>> }>();

const planOf = (layout: Layout) => compilePlan(layout, withoutConverters(layout));

export const valuesOf = (file: File, plan: Plan) =>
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
  };
}
