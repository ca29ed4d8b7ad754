// A layout made ready to run: defaults applied, names resolved, matches and types compiled. It knows no file.
import { layoutError, type Fault } from '../layout/error.ts';
import { findEarlier, referencesOf } from '../layout/references.ts';
import type { Field, Layout, Match } from '../layout/schema/layout.ts';
import { templateParts } from '../layout/template.ts';
import * as tree from '../layout/tree.ts';
import type { FieldNode, Shape } from '../layout/tree.ts';
import { compileLabel, type LabelFinder } from '../read/place/label.ts';
import type { RecordMaker } from '../read/sinks/record-maker.ts';
import { compileMatch, type MatchFinder, type RowTest } from '../split/match.ts';
import { wholeKey } from '../text/words.ts';
import type { Converter } from '../values/steps.ts';
import { summedPlaces } from './summed.ts';
import { planValue, type ValuePlan } from './value.ts';

/** Tests a whole record. Text that it returns is the message of a `failed-check` problem; so is an error that it throws. */
type RecordCheck = (record: never) => string | undefined | void;

/** The functions that a caller supplies, since a layout holds no code. */
export interface Functions {
  /** For `{ "use": name }` steps, by name. */
  converters?: Record<string, Converter>;
  /** For whole records, by the path of their list. */
  checks?: Record<string, RecordCheck>;
}

export interface Plan {
  readonly layout: Layout;
  readonly root: FieldPlan;
  readonly fields: FieldPlan[];
  readonly when: RowTest | undefined;
  /** Whether any field asks where another ended. */
  readonly tracksEnds: boolean;
  /** Whether any problem depends on which rows were read. */
  readonly tracksRows: boolean;
  /** Or on which cells. */
  readonly tracksCells: boolean;
  of(node: FieldNode): FieldPlan;
}

type MatchKey = 'find' | 'only' | 'skip' | 'rows' | 'cols' | 'each';

export class FieldPlan {
  readonly node: FieldNode;
  readonly field: Field;
  readonly shape: Shape;
  /** Its place among all the fields, in the layout's order. */
  readonly id: number;
  readonly parent: FieldPlan | undefined;
  readonly children: FieldPlan[] = [];
  readonly descendants: FieldPlan[];
  /** The fields inside it whose values lie in the same record as those of its children. */
  readonly flatFields: FieldPlan[];
  /** The list of records, or the root, that keeps its value. Objects keep none: their fields lie flat in their owner. */
  readonly owner: FieldPlan;
  readonly slot: number;
  /** For an owner, how many values a record has. */
  slots = 0;
  readonly isOptional: boolean;
  /** Its own `complete`, or that of the nearest field around it, or the layout's. */
  readonly isComplete: boolean | undefined;
  /** Whether an enclosing record must be whole before it is known to stay, so that nothing in it can be streamed. */
  readonly isHeld: boolean;
  /** A single value in the first row of its block, for which no search or wait is needed. */
  readonly isPlain: boolean;
  readonly tests: Partial<Record<MatchKey, RowTest>> = {};
  /** The matches by which it finds rows. */
  readonly rowMatches: Match[] = [];
  readonly defaults: Layout['defaults'];
  /** Where the items of a list keep the numbers that a row of totals would sum. */
  readonly summed: number[];
  /** Made for the first record that seems to leave text behind. */
  matchFinders: MatchFinder[] | undefined = undefined;
  /** The columns that the plain fields of its one-row records read, once that is asked. */
  readColumns: Set<number> | undefined = undefined;
  readonly label: LabelFinder | undefined;
  /** The spellings of its header, as `wholeKey` gives them. */
  readonly headers: string[];
  readonly value: ValuePlan | undefined;
  readonly template: (string | FieldPlan)[] | undefined;
  readonly after: FieldPlan | undefined;
  readonly counts: { rows?: FieldPlan; cols?: FieldPlan };
  /** The fields whose values it needs. */
  readonly needs: FieldPlan[];
  readonly check: RecordCheck | undefined;
  key: FieldPlan | undefined;
  /** Made for the first record that becomes an object. */
  makeRecord: RecordMaker | undefined = undefined;

  constructor(node: FieldNode, parent: FieldPlan | undefined, context: Context) {
    const { field } = node;
    const { layout, plans, functions } = context;
    const earlier = (name: string | undefined) =>
      name === undefined ? undefined : plans.get(findEarlier(node, name)!);
    const countOf = (reach: Field['cols']) =>
      typeof reach === 'object' && 'count' in reach ? earlier(reach.count) : undefined;
    const options = tree.valueOptions(field, layout.defaults);
    this.node = node;
    this.field = field;
    this.shape = node.shape;
    this.id = plans.size;
    plans.set(node, this);
    this.parent = parent;
    this.owner = !parent ? this : parent.shape === 'records' ? parent : parent.owner;
    this.slot = this.owner.slots++;
    this.isOptional = (field.fields ? field.optional : options.optional) ?? false;
    this.isComplete = field.complete ?? (parent ? parent.isComplete : layout.complete);
    this.defaults = layout.defaults;
    this.check = own(functions.checks, node.path.join('.'));
    const mayDrop =
      parent?.shape === 'records' && (layout.onError === 'skip' || parent.field.keyBy !== undefined || !!parent.check);
    this.isHeld = mayDrop || (parent?.isHeld ?? false);
    for (const [key, match] of matchesOf(field)) {
      this.tests[key] = compileMatch(match, layout.defaults);
      if (key !== 'cols' && key !== 'skip') this.rowMatches.push(match);
    }
    this.label = field.label === undefined ? undefined : compileLabel(field.label);
    this.headers = tree.headersOf(node).map(wholeKey);
    this.value = field.fields ? undefined : planValue(options, earlier, (name) => converterFor(name, node, context));
    this.template =
      field.template === undefined
        ? undefined
        : templateParts(field.template)?.map((part) => ('name' in part ? earlier(part.name)! : part.text));
    this.after = typeof field.row === 'object' ? earlier(field.row.after) : undefined;
    this.counts = { rows: countOf(field.rows), cols: countOf(field.cols) };
    const named = [this.counts.rows, this.counts.cols, ...(this.value?.nullFields ?? []), ...(this.template ?? [])];
    this.needs = named.filter((one) => typeof one === 'object');
    const isSought =
      [field.row, field.label, field.split, field.join].some((key) => key !== undefined) || tree.readsNoCell(field);
    const isCounted = typeof field.col === 'number' && (field.col < 0 || field.chars !== undefined);
    this.isPlain = node.shape === 'value' && !isSought && !isCounted && this.needs.length === 0;

    for (const child of node.children) this.children.push(new FieldPlan(child, this, context));
    this.descendants = this.children.flatMap((child) => [child, ...child.descendants]);
    this.flatFields = this.children.flatMap((child) =>
      child.shape === 'object' ? [child, ...child.flatFields] : child,
    );
    this.summed = summedPlaces(this);
    const key = referencesOf(node).find(({ kind }) => kind === 'keyBy')?.target;
    this.key = key && plans.get(key);
  }

  isInside(outer: FieldPlan): boolean {
    return this.parent !== undefined && (this.parent === outer || this.parent.isInside(outer));
  }
}

interface Context {
  layout: Layout;
  functions: Functions;
  plans: Map<FieldNode, FieldPlan>;
  faults: Fault[];
}

/** @throws {LayoutError} if the layout and the caller's functions do not go together. */
export function compilePlan(layout: Layout, functions: Functions = {}): Plan {
  const context: Context = { layout, functions, plans: new Map(), faults: [] };
  const root = new FieldPlan(tree.fieldTree(layout), undefined, context);
  const fields = [...context.plans.values()].slice(1);
  for (const path of Object.keys(functions.checks ?? {})) {
    if (fields.some(({ node, shape }) => shape === 'records' && node.path.join('.') === path)) continue;
    context.faults.push({ at: [], message: `there is a check for "${path}", but no list of records has that path` });
  }
  if (context.faults.length > 0) throw layoutError(...context.faults);
  const mayEndEarly = ({ field: { rows } }: FieldPlan) => typeof rows === 'object' && !('until' in rows);
  const tracksCells = fields.some(({ isComplete, field }) => isComplete ?? field.wrap);
  return {
    layout,
    root,
    fields,
    when: layout.when === undefined ? undefined : compileMatch(layout.when, layout.defaults),
    tracksEnds: fields.some(({ after, field }) => after || field.each === 'fit'),
    tracksRows: tracksCells || layout.unread !== undefined || fields.some(mayEndEarly),
    tracksCells,
    of: (node) => context.plans.get(node)!,
  };
}

const own = <T>(record: Record<string, T> | undefined, key: string) =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

function converterFor(name: string, node: FieldNode, { functions, faults }: Context): Converter {
  const converter = own(functions.converters, name);
  if (typeof converter === 'function') return converter;
  faults.push({ at: [...node.at, 'convert'], message: `the converter "${name}" was not supplied` });
  return (text) => text;
}

function matchesOf({ row, rows, cols, each, only, skip }: Field): [MatchKey, Match][] {
  const inside = (value: unknown) => {
    const keys = (typeof value === 'object' ? value : {}) as Record<string, Match | undefined>;
    return keys.find ?? keys.until ?? keys.while ?? keys.headers ?? keys.startsAt ?? keys.endsAt;
  };
  const matches = { find: inside(row), rows: inside(rows), cols: inside(cols), each: inside(each), only, skip };
  return Object.entries(matches).filter((entry): entry is [MatchKey, Match] => entry[1] !== undefined);
}

/** For a host that runs no code of the user's: each converter that the layout names passes its text through. */
export function withoutConverters(layout: Layout): Required<Pick<Functions, 'converters'>> {
  const options = [layout.defaults ?? {}, ...tree.descendants(tree.fieldTree(layout)).map(({ field }) => field)];
  const names = options.flatMap(({ convert = [] }) => convert.flatMap((step) => ('use' in step ? step.use : [])));
  return { converters: Object.fromEntries(names.map((name) => [name, (text: string) => text])) };
}
