// Compiles a layout to its plan, once for any number of files.
import { layoutError, type Fault } from '../layout/error.ts';
import { findEarlier } from '../layout/references.ts';
import type { Layout, ValueOptions } from '../layout/schema/layout.ts';
import {
  descendants,
  fieldTree,
  findNamed,
  headersOf,
  isNumeric,
  valueOptions,
  type FieldNode,
} from '../layout/tree.ts';
import { compileFinder, compileMatch, type MatchFinder } from '../split/match.ts';
import type { Converter } from '../values/steps.ts';
import { planFastPath } from './fast.ts';
import {
  planCols,
  planLabel,
  planLeftEdge,
  planOnly,
  planRecords,
  planRows,
  planSource,
  planStart,
  planTable,
  type Compiler,
} from './place.ts';
import { startsAfter, type FieldPlan, type Functions, type Plan } from './plan.ts';
import { summedPlaces } from './summed.ts';
import { planValue } from './value.ts';

/** Below this many searches, it is quicker for each to test every row. */
const MIN_SEARCHES_INDEXED = 16;

interface Context {
  layout: Layout;
  functions: Functions;
  plans: Map<FieldNode, FieldPlan>;
  faults: Fault[];
}

type Draft = { -readonly [Key in keyof FieldPlan]: FieldPlan[Key] };

/** @throws {LayoutError} if the layout and the caller's functions do not go together. */
export function compilePlan(layout: Layout, functions: Functions = {}): Plan {
  const context: Context = { layout, functions, plans: new Map(), faults: [] };
  const root = planField(fieldTree(layout), undefined, context);
  const fields = root.descendants;
  for (const path of Object.keys(functions.checks ?? {})) {
    if (fields.some((field) => field.records && field.path === path)) continue;
    context.faults.push({ at: [], message: `there is a check for "${path}", but no list of records has that path` });
  }
  if (context.faults.length > 0) throw layoutError(...context.faults);
  const mayEndEarly = ({ rows }: FieldPlan) => rows.kind === 'counted' || rows.kind === 'while';
  const searchesWords = ({ start, label }: FieldPlan) => (start.kind === 'find' && start.words) || label?.words;
  const tracksCells = fields.some(({ isComplete, wraps }) => isComplete ?? wraps);
  return {
    layout,
    root,
    fields,
    when: layout.when === undefined ? undefined : compileMatch(layout.when, layout.defaults),
    dropsBadRecords: layout.onError === 'skip',
    tracksEnds: fields.some((field) => startsAfter(field) || field.records?.kind === 'fit'),
    tracksRows: tracksCells || layout.unread !== undefined || fields.some(mayEndEarly),
    tracksCells,
    indexesWords: fields.filter(searchesWords).length >= MIN_SEARCHES_INDEXED,
    makesNumberTexts: fields.some(makesNumberText),
    of: (node) => context.plans.get(node)!,
  };
}

const makesNumberText = ({ value, source, join }: FieldPlan) =>
  isNumeric(value?.options.type) && (value!.steps.length > 0 || source.kind !== 'cells' || join !== undefined);

/** The type checker refuses a key of the schema that `planField` has not taken, unless it is an option of values. */
type OnlyValueOptions<Keys> = Keys & Record<Exclude<keyof Keys, keyof ValueOptions | 'description' | 'fields'>, never>;

function planField(node: FieldNode, parent: FieldPlan | undefined, context: Context): FieldPlan {
  const { layout, plans, functions } = context;
  const { name, hidden, complete, from, template, split, row, label, chars, col, rows, cols, ...more } = node.field;
  const { only, skip, wrap, join, each, header, ragged, keyBy, ...others } = more;
  const options = valueOptions(others satisfies OnlyValueOptions<typeof others>, layout.defaults);
  const holdsFields = others.fields !== undefined;

  const matchFinders: MatchFinder[] = [];
  const compiler: Compiler = {
    earlier: (other) => plans.get(findEarlier(node, other)!)!,
    test: (match) => compileMatch(match, layout.defaults),
    picker(match) {
      matchFinders.push(compileFinder(match, layout.defaults));
      return compileMatch(match, layout.defaults);
    },
  };
  const path = node.path.join('.');
  const mayBeDropped =
    !!parent?.records && (layout.onError === 'skip' || parent.node.field.keyBy !== undefined || !!parent.check);
  const plan: Draft = {
    node,
    name,
    path,
    shape: node.shape,
    isHidden: hidden ?? false,
    id: plans.size,
    parent,
    previous: parent?.children.at(-1),
    children: [],
    descendants: [],
    owner: (parent?.records ? parent : parent?.owner)!,
    slot: 0,
    slots: 0,
    flatFields: [],
    source: planSource({ from, template, type: others.type }, compiler),
    split,
    start: planStart(row, compiler),
    label: planLabel(label),
    chars,
    left: planLeftEdge(col, headersOf(node)),
    rows: planRows(rows, compiler),
    cols: planCols(cols, compiler),
    only: planOnly(only, compiler),
    skip: skip === undefined ? undefined : compiler.test(skip),
    wraps: wrap ?? false,
    join,
    matchFinders,
    records: planRecords(each, compiler),
    table: planTable(header, ragged),
    key: undefined,
    check: own(functions.checks, path),
    value: holdsFields ? undefined : planValue(options, compiler.earlier, (use) => converterFor(use, node, context)),
    needs: [],
    isOptional: (holdsFields ? others.optional : options.optional) ?? false,
    isComplete: complete ?? (parent ? parent.isComplete : layout.complete),
    isHeld: mayBeDropped || (parent?.isHeld ?? false),
    summed: [],
    fast: { kind: 'none' },
  };
  plans.set(node, plan);
  // The root is its own owner.
  plan.owner ??= plan;
  plan.slot = (plan.owner as Draft).slots++;
  plan.needs = needsOf(plan);

  for (const child of node.children) plan.children.push(planField(child, plan, context));
  plan.descendants = plan.children.flatMap((child) => [child, ...child.descendants]);
  plan.flatFields = plan.children.flatMap((child) => (child.shape === 'object' ? [child, ...child.flatFields] : child));
  plan.key = keyBy === undefined ? undefined : plans.get(findNamed(node, keyBy)!);
  plan.summed = summedPlaces(plan);
  plan.fast = planFastPath(plan);
  return plan;
}

function needsOf({ rows, cols, value, source }: FieldPlan): FieldPlan[] {
  const counters = [rows, cols].flatMap((extent) => (extent.kind === 'counted' ? extent.counter : []));
  const parts = source.kind === 'template' ? source.parts.filter((part) => typeof part !== 'string') : [];
  return [...counters, ...(value?.nullFields ?? []), ...parts];
}

const own = <T>(record: Record<string, T> | undefined, key: string) =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

function converterFor(name: string, node: FieldNode, { functions, faults }: Context): Converter {
  const converter = own(functions.converters, name);
  if (typeof converter === 'function') return converter;
  faults.push({ at: [...node.at, 'convert'], message: `the converter "${name}" was not supplied` });
  return (text) => text;
}

/** For a host that runs no code of the user's: each converter that the layout names passes its text through. */
export function withoutConverters(layout: Layout): Required<Pick<Functions, 'converters'>> {
  const options = [layout.defaults ?? {}, ...descendants(fieldTree(layout)).map(({ field }) => field)];
  const names = options.flatMap(({ convert = [] }) => convert.flatMap((step) => ('use' in step ? step.use : [])));
  return { converters: Object.fromEntries(names.map((name) => [name, (text: string) => text])) };
}
