// Which values can be null in a file that has no errors. `result-type.ts` answers the same for damaged files.
import type { Typed } from '../../layout/formula/check.ts';
import { FormulaFault } from '../../layout/formula/parse.ts';
import { optionsOf, typedFormula } from '../../layout/formula/typing.ts';
import type { Layout, TypedOptions } from '../../layout/schema/layout.ts';
import { templateParts } from '../../layout/template.ts';
import { ancestors, asList, findEarlier, isSingle, type FieldNode } from '../../layout/tree.ts';

/** The operators and functions that give a value whenever all their arguments have one. */
const KEEPS_VALUES = new Set('* / = <> < <= > >= negate ABS ROUND NOT AND OR YEAR MONTH DAY DATE'.split(' '));

const hasDefault = (options: TypedOptions) => (options.default ?? null) !== null;

/** Whether `nulls` or a step can turn some text into no value. */
const dropsText = ({ nulls, convert = [] }: TypedOptions) =>
  asList(nulls).length > 0 ||
  convert.some((step) =>
    'map' in step
      ? Object.values(step.map).some((value) => value === null || String(value).trim() === '')
      : !('case' in step),
  );

export class Nulls {
  private readonly layout: Layout;
  private readonly known = new Map<FieldNode, boolean>();
  private readonly counts = new Map<FieldNode, Set<FieldNode | undefined>>();

  constructor(layout: Layout) {
    this.layout = layout;
  }

  /** Whether the field as a whole can be null, where the object or record around it is there. */
  inField(node: FieldNode): boolean {
    if (!this.known.has(node)) this.known.set(node, this.decide(node));
    return this.known.get(node)!;
  }

  /** Whether one value of the field can be null, where its block is in the file: an item of a list, say. */
  inValue(node: FieldNode): boolean {
    const options = optionsOf(node, this.layout);
    if (hasDefault(options)) return false;
    // In an optional list, a row that is too short gives null, even if the value is required.
    if (this.isOptional(node)) return true;
    return !options.required && (dropsText(options) || this.mayHaveNoText(node));
  }

  private decide(node: FieldNode): boolean {
    const { field, shape } = node;
    if (field.from === 'found') return false;
    if (field.parts) return !!field.optional || !!this.layoutOf(node).defaults?.optional || this.inValue(node);
    if (shape !== 'value') return this.isOptional(node);
    if (this.countsAmong(node.parent!).has(node)) return false;
    // An optional value that is absent takes its default, but a joined one whose first cell is missing does not.
    const isFilledIn = hasDefault(optionsOf(node, this.layout)) && field.join === undefined;
    return (this.isOptional(node) && !isFilledIn) || this.inValue(node);
  }

  /** A formula may name a field of a second file, which has its own split and defaults. */
  private layoutOf(node: FieldNode): Layout {
    return node.input?.layout ?? this.layout;
  }

  private isOptional(node: FieldNode): boolean {
    const { field } = node;
    return !!(field.optional ?? (!field.fields && this.layoutOf(node).defaults?.optional));
  }

  /** The fields that a child of `holder` needs as its count. A null in one of them is a `bad-count` error. */
  private countsAmong(holder: FieldNode): Set<FieldNode | undefined> {
    if (!this.counts.has(holder)) {
      const names = ({ field }: FieldNode) =>
        [field.rows, field.cols].flatMap((reach) => (typeof reach === 'object' && 'count' in reach ? reach.count : []));
      const needed = holder.children.filter((child) => !this.isOptional(child) && child.field.from === undefined);
      this.counts.set(holder, new Set(needed.flatMap((child) => names(child).map((name) => findEarlier(child, name)))));
    }
    return this.counts.get(holder)!;
  }

  private mayHaveNoText(node: FieldNode): boolean {
    const { from, template, formula } = node.field;
    if (from !== undefined) return !['file', 'line', 'index'].includes(from);
    if (template !== undefined) return !this.fillsTemplate(node, template);
    if (formula === undefined) return this.mayHaveEmptyCell(node);
    const typed = typedFormula(formula, { kind: 'formula', owner: node }, this.layout);
    return typed instanceof FormulaFault || !this.hasValue(typed, node);
  }

  /**
   * Only cutting at blanks never gives an empty cell. A layout must say so: one with no split also reads a workbook by its
   * own cells, which may be empty.
   */
  private mayHaveEmptyCell(node: FieldNode): boolean {
    const { field, shape } = node;
    const levels = [node, ...ancestors(node)];
    const splits = levels.flatMap((level) => (level !== node && level.field.parts) || level.field.split || []);
    const split = splits[0] ?? this.layoutOf(node).split;
    if (split?.by !== 'whitespace' || split.quote || split.brackets || field.join !== undefined) return true;
    // A label may have nothing after it, as in `NOTE:`.
    const mayFollowLabel = shape === 'value' && levels.some((level) => level.field.label !== undefined);
    return mayFollowLabel || levels.some((level) => level.field.chars || level.field.ragged);
  }

  private fillsTemplate(node: FieldNode, template: string): boolean {
    const parts = templateParts(template) ?? [];
    const named = parts.flatMap((part) => ('name' in part ? (findEarlier(node, part.name) ?? []) : []));
    const hasText = parts.some((part) => 'text' in part && part.text.trim() !== '');
    if (named.length === 0) return hasText;
    return named.some((one) => this.isSure(one, node) && (hasText || optionsOf(one, this.layout).type !== 'text'));
  }

  /** Whether a field has a value wherever `user`, which names it, is read. */
  private isSure(node: FieldNode, user: FieldNode): boolean {
    const shared = ancestors(user);
    const groups = ancestors(node).filter((outer) => !shared.includes(outer));
    // A formula takes an empty text for no value.
    const isBlank = optionsOf(node, this.layout).default === '';
    return isSingle(node) && !isBlank && ![node, ...groups].some((one) => this.inField(one));
  }

  private hasValue(formula: Typed, owner: FieldNode): boolean {
    // Text may come out empty, which is null.
    if (formula.type === 'text' || formula.type === 'any') return false;
    if (formula.kind === 'constant') return formula.text !== '';
    if (formula.kind !== 'call') return formula.kind === 'field' && this.isSure(formula.node, owner);
    const { name, args } = formula;
    const isThere = (argument: Typed) =>
      argument.kind === 'list'
        ? [argument.node, ...ancestors(argument.node)].every((one) => !one.parent || !this.inField(one))
        : this.hasValue(argument, owner);
    if (name === 'ISBLANK') return true;
    if (name === '+' || name === '-' || name === 'COALESCE') return args.some(isThere);
    if (name === 'IF') return args.length === 3 && args.slice(1).every(isThere);
    return (KEEPS_VALUES.has(name) || name === 'SUM' || name === 'COUNT') && args.every(isThere);
  }
}
