// Plans a layout's formulas, filters and checks, and notes on each field what they need of it.

import type { Typed } from '../layout/formula/check.ts';
import type { FormulaSite } from '../layout/formula/names.ts';
import { optionsOf, typedFormula } from '../layout/formula/typing.ts';
import type { Check, Layout } from '../layout/schema/layout.ts';
import type { FieldNode } from '../layout/tree.ts';
import type { AccumulatorKind } from '../values/accumulator.ts';
import { Decimal } from '../values/decimal.ts';
import { comparer, operandReader } from '../values/operand.ts';
import { compileFormula, sharedType, VERDICTS, type FormulaContext } from './formula.ts';
import { isInside, type CheckPlan, type Draft, type FieldPlan, type Summary, type Supplies } from './plan.ts';

/** It runs once all the fields have a plan, since a check or a `PREVIOUS` may name a later one. */
export class Calculations {
  readonly checks: CheckPlan[] = [];
  private readonly layout: Layout;
  private readonly planOf: (node: FieldNode) => Draft;
  private readonly inputs: Supplies['inputs'];
  private readonly summaries = new Map<string, Summary>();

  constructor(layout: Layout, planOf: (node: FieldNode) => FieldPlan, inputs: Supplies['inputs']) {
    this.inputs = inputs;
    this.layout = layout;
    this.planOf = planOf;
  }

  add(plan: Draft): void {
    const { formula, where, checks = [] } = plan.node.field;
    if (formula !== undefined) {
      const { typed, context } = this.open(formula, 'formula', plan);
      const { type, convert, nulls, fillDown } = optionsOf(plan.node, this.layout);
      const readsText = typed.type === 'text' && (type !== 'text' || !!(convert ?? nulls ?? fillDown));
      plan.source = { kind: 'formula', formula: compileFormula(typed, context), readsText };
    }
    if (where !== undefined) {
      const { typed, context } = this.open(where, 'where', plan);
      plan.where = compileFormula(typed, context);
    }
    plan.checks = checks.map((check) => this.planCheck(check, plan));
  }

  /** For `"header": { "from": … }`. */
  namesFrom(node: FieldNode, lists: FieldNode[], table: Draft): Summary {
    const list = { kind: 'list' as const, node, lists, type: 'text' as const, start: 0, end: 0 };
    return this.summary('all', list, (needed) => table.needs.push(needed));
  }

  private planCheck({ name, formula: text, tolerance = 0 }: Check, holder: Draft): CheckPlan {
    const { typed, context, named } = this.open(text, 'check', holder);
    const isComparison = typed.kind === 'call' && typed.name in VERDICTS;
    const check: CheckPlan = {
      id: this.checks.length,
      name: name ?? text,
      holder,
      formula: compileFormula(typed, context),
      comparison: !isComparison
        ? undefined
        : {
            operator: typed.name as keyof typeof VERDICTS,
            sides: typed.args.map((side) => ({
              text: text.slice(side.start, side.end),
              value: compileFormula(side, context),
              isConstant: side.kind === 'constant',
            })),
            compare: comparer(sharedType(typed.args)),
            tolerance: Decimal.of(tolerance)!,
          },
      singles: named.filter(({ shape, owner }) => shape === 'value' && !owner.parent),
    };
    for (const single of check.singles) (single as Draft).notesPlace = true;
    this.checks.push(check);
    return check;
  }

  private open(text: string, kind: FormulaSite['kind'], plan: Draft) {
    const named: FieldPlan[] = [];
    // A record cannot wait once it is read, so each list around it waits for the values from further out before it starts.
    const list = plan.records ? plan : (plan.owner as Draft);
    const need = (field: Draft) => {
      field.isNamed = true;
      named.push(field);
      for (let outer = list; outer !== field.owner; outer = outer.owner) outer.outerNeeds.push(field);
      if (field.owner === list && (kind === 'formula' || !isInside(field, plan))) plan.needs.push(field);
      return field;
    };
    const context: FormulaContext = {
      isCheck: kind === 'check',
      need: (node) => need(this.planOf(node)),
      remember: (node) => {
        const field = this.planOf(node);
        field.isNamed = true;
        if (!list.remembered.includes(field)) list.remembered.push(field);
        return field;
      },
      summary: (accumulator, values) => this.summary(accumulator, values, need),
      input: (node) => this.inputs?.get(node.input!.name)?.get(node.path.slice(1).join('.')),
    };
    return { typed: typedFormula(text, { kind, owner: plan.node }, this.layout) as Typed, context, named };
  }

  private summary(
    kind: AccumulatorKind,
    { node, lists, type }: Typed & { kind: 'list' },
    need: (field: Draft) => unknown,
  ): Summary {
    const field = this.planOf(node);
    const path = lists.map(this.planOf);
    const key = [kind, type, field.id, path.length].join();
    if (!this.summaries.has(key)) {
      const summary = {
        id: this.summaries.size,
        kind,
        type,
        field,
        lists: path,
        read: operandReader(type, field.name),
      };
      this.summaries.set(key, summary);
      for (const list of path) list.summaries.push(summary);
      field.isNamed = true;
    }
    need(path[0] ?? field);
    return this.summaries.get(key)!;
  }
}
