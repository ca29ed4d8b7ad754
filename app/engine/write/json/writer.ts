// Streams the result as JSON. Each list waits for the fields before it; the brackets around it open with its first item.
import { isShown } from '../../layout/tree.ts';
import { isInside, type FieldPlan } from '../../plan/plan.ts';
import { SpanRecord } from '../../read/fast/span-record.ts';
import type { ItemForm } from '../../read/run.ts';
import { Streamed, type Raw, type Scope } from '../../read/scope.ts';
import { shownChildren } from '../../read/sinks/objects.ts';
import type { OutputBuffer } from '../output-buffer.ts';
import type { Write, Writer } from '../writer.ts';
import { RecordCopier } from './bytes.ts';
import { fieldJson, listBrackets, memberJson, objectBrackets, objectJson, type Brackets } from './text.ts';

/** An array or object that is open. */
interface OpenBrackets {
  plan: FieldPlan;
  slots: Raw[];
  brackets: Brackets;
  /** For an object or a record, the fields not yet written. */
  left: FieldPlan[] | undefined;
}

export class JsonWriter implements Writer {
  private readonly top: FieldPlan;
  private readonly buffer: OutputBuffer;
  private readonly write: Write;
  /** By list. The first record has a bracket before it, and the later ones a comma. */
  private readonly copiers: { first?: RecordCopier; later?: RecordCopier }[] = [];
  private readonly indent: string;
  private readonly open: OpenBrackets[] = [];
  private readonly isWritten = [] as boolean[];

  /** `top` is the root, or a field that lies in no list. */
  constructor(top: FieldPlan, buffer: OutputBuffer, indent = '') {
    this.top = top;
    this.buffer = buffer;
    this.write = buffer.write;
    this.indent = indent;
  }

  streams(): boolean {
    return true;
  }

  itemForm(list: FieldPlan): ItemForm {
    return this.buffer.takesBytes && this.writes(list) ? 'spans' : 'kept';
  }

  /** JSON has the fields in the layout's order, so a list waits for those that are written before it. */
  holdsBack(list: FieldPlan, { values }: Scope): boolean {
    for (let plan = list; this.writes(list) && plan !== this.top && plan !== list.owner; plan = plan.parent!) {
      for (let earlier = plan.previous; earlier; earlier = earlier.previous) {
        if (earlier.isHidden) continue;
        if (values[earlier.slot] === undefined) return true;
        // That list has waited for the rest.
        if (values[earlier.slot] instanceof Streamed) return false;
      }
    }
    return false;
  }

  item(list: FieldPlan, item: Raw, scope: Scope): void {
    if (item instanceof SpanRecord) return this.copy(list, item, scope);
    if (!this.writes(list)) return;
    const record = this.open.findIndex(({ slots }) => slots === item);
    if (record >= 0) return this.closeDownTo(record);
    this.write(memberJson(list, item, this.enter(list, scope).brackets));
  }

  finish(root: Scope | undefined): void {
    const { top, indent } = this;
    if (this.open.length > 0) this.closeDownTo(0);
    else
      this.write(
        !root ? 'null' : top.parent ? fieldJson(top, root.values, indent) : objectJson(top, root.values, indent),
      );
  }

  private copy(list: FieldPlan, record: SpanRecord, scope: Scope): void {
    const { brackets } = this.enter(list, scope);
    const { isEmpty } = brackets;
    const head = brackets.next();
    const copiers = (this.copiers[list.id] ??= {});
    (copiers[isEmpty ? 'first' : 'later'] ??= new RecordCopier(list, this.buffer, brackets.inner, { head })).copy(
      record,
    );
  }

  private writes(list: FieldPlan): boolean {
    return (this.isWritten[list.id] ??= isShown(list.node) && (list === this.top || isInside(list, this.top)));
  }

  /** Makes a field's brackets the innermost open ones; those of its current record, if `scope` is that record. */
  private enter(plan: FieldPlan, scope: Scope): OpenBrackets {
    const last = this.open.at(-1);
    if (last?.plan === plan && last.slots === scope.values) return last;
    const found = this.open.findIndex((frame) => frame.plan === plan && frame.slots === scope.values);
    if (found >= 0) {
      this.closeDownTo(found + 1);
      return this.open[found]!;
    }
    const isRecord = plan === scope.plan && plan.parent !== undefined;
    let indent: string | undefined = this.indent;
    if (isRecord || plan !== this.top) {
      const outer = isRecord ? this.enter(plan, scope.outer!) : this.enter(plan.parent!, scope);
      if (!isRecord) this.writeFields(outer, plan);
      this.write(outer.brackets.next(isRecord ? undefined : plan.name));
      indent = outer.brackets.inner;
    }
    const isObject = isRecord || plan.shape === 'object';
    const brackets = isObject ? objectBrackets(plan, indent) : listBrackets(plan, indent);
    this.open.push({ plan, slots: scope.values, brackets, left: isObject ? shownChildren(plan) : undefined });
    return this.open.at(-1)!;
  }

  /** Writes a frame's fields up to `end`, which is then left to the caller; or all of them. */
  private writeFields({ left = [], slots, brackets }: OpenBrackets, end?: FieldPlan): void {
    for (let child; (child = left.shift()) && child !== end;) {
      this.write(brackets.next(child.name) + fieldJson(child, slots, brackets.inner));
    }
  }

  private closeDownTo(length: number): void {
    while (this.open.length > length) {
      const frame = this.open.pop()!;
      this.writeFields(frame);
      this.write(frame.brackets.close());
    }
  }
}
