// Compiles a layout to its plan, once for any number of files.
import { layoutError, type Fault } from '../layout/error.ts';
import { listsBetween } from '../layout/formula/names.ts';
import { optionsOf } from '../layout/formula/typing.ts';
import type { Layout, ValueOptions } from '../layout/schema/layout.ts';
import {
  descendants,
  fieldTree,
  findEarlier,
  findNamed,
  headersOf,
  isNumeric,
  type FieldNode,
} from '../layout/tree.ts';
import { compileFinder, compileMatch, type MatchFinder } from '../split/match.ts';
import type { Converter } from '../values/steps.ts';
import { Calculations } from './calculations.ts';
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
import { startsAfter, type Draft, type FieldPlan, type Functions, type Plan, type Supplies } from './plan.ts';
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

/** @throws {LayoutError} if the layout and the caller's functions do not go together. */
export function compilePlan(layout: Layout, functions: Supplies = {}): Plan {
  const context: Context = { layout, functions, plans: new Map(), faults: [] };
  const root = planField(fieldTree(layout), undefined, context);
  const fields = root.descendants;
  const calculations = new Calculations(layout, (node) => context.plans.get(node)!, functions.inputs);
  for (const field of [...fields, root]) link(field, calculations);
  for (const field of [...fields.toReversed(), root]) finish(field, context);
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
    checks: calculations.checks,
    tracksEnds: fields.some((field) => startsAfter(field) || field.records?.kind === 'fit'),
    tracksRows: tracksCells || layout.unread !== undefined || fields.some(mayEndEarly),
    tracksCells,
    indexesWords: fields.filter(searchesWords).length >= MIN_SEARCHES_INDEXED,
    makesNumberTexts: fields.some(makesNumberText),
    countsCharacters: countsCharacters(layout),
    of: (node) => context.plans.get(node)!,
  };
}

/** Of the checks for several layouts, those for this one. A check that is for none stays, so that compiling refuses it. */
export function checksFor(layout: Layout, all: Layout[], checks: Functions['checks']): Functions['checks'] {
  const has = (one: Layout, path: string) => descendants(fieldTree(one)).some((node) => node.path.join('.') === path);
  const isOwn = ([path]: [string, unknown]) => has(layout, path) || !all.some((other) => has(other, path));
  return checks && Object.fromEntries(Object.entries(checks).filter(isOwn));
}

/** The keys `chars` and `widths` stand in fields, splits and matches. Those inside `parts` count in one text. */
function countsCharacters(json: unknown): boolean {
  if (typeof json !== 'object' || json === null) return false;
  const { chars, by, parts } = json as { chars?: unknown; by?: unknown; parts?: unknown };
  const isIn = ([key, value]: [string, unknown]) =>
    key !== 'convert' && key !== 'inputs' && key !== 'parts' && !(parts && key === 'fields') && countsCharacters(value);
  return Array.isArray(chars) || by === 'fixed' || Object.entries(json).some(isIn);
}

const makesNumberText = ({ value, source, join, owner, parent }: FieldPlan) =>
  isNumeric(value?.options.type) &&
  (value!.steps.length > 0 ||
    !!(owner.continues ?? owner.leadsInto ?? parent!.parts) ||
    source.kind !== 'cells' ||
    join !== undefined);

/** `Calculations` and `finish` take these. */
type PlannedLater = 'formula' | 'where' | 'checks' | 'parts';

/** The type checker refuses a key of the schema that `planField` has not taken, unless it is an option of values. */
type OnlyValueOptions<Keys> = Keys &
  Record<Exclude<keyof Keys, keyof ValueOptions | 'description' | 'fields' | PlannedLater>, never>;

function planField(node: FieldNode, parent: FieldPlan | undefined, context: Context): FieldPlan {
  const { layout, plans, functions } = context;
  const { name, hidden, complete, from, headerRow, template, split, row, label, chars, col, rows, cols, ...more } =
    node.field;
  const { only, skip, wrap, join, each, header, ragged, keyBy, continues, leadsInto, sheet, ...others } = more;
  const options = optionsOf(node, layout);
  const holdsFields = (others satisfies OnlyValueOptions<typeof others>).fields !== undefined;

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
    !!parent?.records &&
    (layout.onError === 'skip' || (parent.node.field.keyBy ?? parent.node.field.where) !== undefined || !!parent.check);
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
    source: planSource({ from, headerRow, template, type: others.type }, compiler),
    split,
    sheet,
    start: planStart(row, compiler),
    label: planLabel(label),
    chars,
    left: planLeftEdge(col, headersOf(node)),
    rows: planRows(rows, compiler),
    cols: planCols(cols, compiler),
    only: each === 'sheet' ? undefined : planOnly(only, compiler),
    skip: skip === undefined || each === 'sheet' ? undefined : compiler.test(skip),
    wraps: wrap ?? false,
    join,
    parts: undefined,
    matchFinders,
    records: planRecords({ each, only, skip }, compiler),
    table: planTable(header, ragged),
    key: undefined,
    check: own(functions.checks, path),
    continues: continues === undefined ? undefined : compiler.test(continues),
    leadsInto: leadsInto === undefined ? undefined : compiler.test(leadsInto),
    tracksIndents: false,
    where: undefined,
    checks: [],
    summaries: [],
    remembered: [],
    outerNeeds: [],
    hasFormulas: false,
    isNamed: false,
    notesPlace: false,
    value: holdsFields ? undefined : planValue(options, compiler.earlier, (use) => converterFor(use, node, context)),
    needs: [],
    isOptional: from === 'found' || ((holdsFields ? others.optional : options.optional) ?? false),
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
  // A formula may name a template, which is bad if one of its parts is.
  for (const needed of plan.needs) (needed as Draft).isNamed = true;

  for (const child of node.children) plan.children.push(planField(child, plan, context));
  plan.descendants = plan.children.flatMap((child) => [child, ...child.descendants]);
  plan.flatFields = plan.children.flatMap((child) => (child.shape === 'object' ? [child, ...child.flatFields] : child));
  plan.key = keyBy === undefined ? undefined : plans.get(findNamed(node, keyBy)!);
  return plan;
}

/** Plans what a field needs of later fields, or of those around it. */
function link(plan: Draft, calculations: Calculations): void {
  const { node, source } = plan;
  const { header } = node.field;
  calculations.add(plan);
  if (typeof header === 'object' && 'from' in header) {
    const names = findEarlier(node, header.from, true)!;
    plan.table!.names = calculations.namesFrom(names, listsBetween({ kind: 'formula', owner: node }, names), plan);
  }
  if (source.kind === 'header' && source.row !== undefined)
    around(plan, ({ table }) => !!table).table!.hasLayers = true;
  if (source.kind === 'parent')
    around(plan, ({ records }) => !!records && records.kind !== 'columns').tracksIndents = true;
}

const around = ({ parent }: FieldPlan, test: (outer: FieldPlan) => boolean): Draft =>
  test(parent!) ? parent! : around(parent!, test);

/** The fields inside it are finished by now. */
function finish(plan: Draft, context: Context): void {
  const { node } = plan;
  const { parts, convert, nulls } = node.field;
  plan.summed = summedPlaces(plan);
  plan.fast = planFastPath(plan);
  plan.hasFormulas =
    !!plan.where ||
    plan.checks.length + plan.summaries.length + plan.remembered.length > 0 ||
    plan.children.some(({ source }) => source.kind === 'formula');
  if (!parts) return;
  const earlier = (name: string) => context.plans.get(findEarlier(node, name)!)!;
  const value = planValue({ type: 'text', convert, nulls }, earlier, (use) => converterFor(use, node, context));
  const needs = [...plan.needs, ...value.nullFields];
  plan.parts = {
    split: parts,
    text: { ...plan, shape: 'value', value, needs, checks: [], notesPlace: true, isNamed: true },
  };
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
  const inInputs = Object.values(layout.inputs ?? {}).flatMap((input) =>
    Object.keys(withoutConverters(input).converters),
  );
  return { converters: Object.fromEntries([...names, ...inInputs].map((name) => [name, (text: string) => text])) };
}
