// What the library does before it reads a file: it checks and compiles the layout, and reads the second files.
import { runOnBytes } from '../input/byte-source.ts';
import type { Document } from '../input/document/document.ts';
import { readLayout } from '../layout/read-layout.ts';
import type { Layout } from '../layout/schema/layout.ts';
import { checksFor, compilePlan } from '../plan/compile.ts';
import type { Functions, Plan } from '../plan/plan.ts';
import { toBytes } from '../text/bytes.ts';
import { readInput, requireInputs } from './inputs.ts';
import { ProblemCounter, type Problem, type ProblemKind, type ProblemSink } from './problems/problem.ts';

/** A file's text, its bytes in any encoding, or what `openDocument` has made of a workbook or a PDF. */
export type Input = string | Uint8Array | Document;

export interface ReadOptions extends Functions {
  /** For fields with `"from": "file"`. */
  fileName?: string;
  /** The second files, by their names in the layout's `inputs`. */
  with?: Record<string, Input>;
}

export interface Prepared {
  plan: Plan;
  /** Passes on the problems of the second files. */
  reportInputs(problems: ProblemSink): void;
}

/** A string is already decoded, so it gets a byte-order mark, which overrules the layout's `encoding`. */
export const inputBytes = <Other>(input: string | Other) =>
  typeof input === 'string' ? toBytes(`\uFEFF${input}`) : input;

const plain = new WeakMap<Layout, Prepared>();

/** A layout that needs nothing from the caller is compiled just once. */
export function prepare(unchecked: Layout, options: ReadOptions): Prepared {
  const layout = readLayout(unchecked);
  if (options.converters || options.checks || options.with) return prepareAll([layout], options)[0]!;
  if (!plain.has(layout)) plain.set(layout, prepareAll([layout], {})[0]!);
  return plain.get(layout)!;
}

export function prepareAll(layouts: Layout[], { converters, checks, with: given = {} }: ReadOptions): Prepared[] {
  const names = Object.keys(given).filter((name) => given[name] !== undefined);
  requireInputs(layouts, names, (name) => `pass it in the options, as with: { ${name}: text }`);
  return layouts.map((layout) => {
    const found: [Problem, ProblemKind][] = [];
    const inputs = Object.entries(layout.inputs ?? {}).map(([file, own]) => {
      const problems = new ProblemCounter(Infinity, (problem, kind) => found.push([{ ...problem, file }, kind]));
      return [
        file,
        runOnBytes(readInput(compilePlan(own, { converters }), problems), inputBytes(given[file]!)),
      ] as const;
    });
    return {
      plan: compilePlan(layout, { converters, checks: checksFor(layout, layouts, checks), inputs: new Map(inputs) }),
      reportInputs: (problems) => found.forEach(([problem, kind]) => problems.accepts(kind) && problems.add(problem)),
    };
  });
}
