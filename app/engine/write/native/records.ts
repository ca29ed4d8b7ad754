// Writes records in the layout's native form. Each line is first parsed back, and left out if it would be misread.
import { runOnBytes } from '../../input/byte-source.ts';
import { quoted } from '../../layout/message.ts';
import { referencesOf, type Reference } from '../../layout/references.ts';
import type { Field, Layout, ValueOptions } from '../../layout/schema/layout.ts';
import { ancestors, asList, headerHeight } from '../../layout/tree.ts';
import { compilePlan, withoutConverters } from '../../plan/compile.ts';
import type { FieldPlan, Plan } from '../../plan/plan.ts';
import { evaluate } from '../../read/evaluate.ts';
import { inputBytes } from '../../read/prepare.ts';
import { ProblemCounter, type Finding, type Problem, type ProblemSink } from '../../read/problems/problem.ts';
import type { Raw } from '../../read/scope.ts';
import { ListSink } from '../../read/sinks/list.ts';
import { objectMakerOf } from '../../read/sinks/objects.ts';
import { plainJson } from '../json/text.ts';
import { normaliser, NOT_OF_ITS_TYPE, report, type Entry, type RecordWriter } from './entries.ts';
import { nativeLines } from './lines.ts';
import { slotsOf, unwritable, type Slot } from './slots.ts';
import { areEqual, speller } from './value-text.ts';

interface Written {
  entry: Entry;
  values: unknown[];
  line: string;
}

type Refusal = [finding: Finding, field?: string];

const LEFT_OUT = 'The record is left out.';
const shown = (value: unknown) =>
  value === null ? 'none' : quoted(typeof value === 'string' ? value : plainJson(value));

export class NativeWriter implements RecordWriter {
  readonly head: string;
  private readonly list: FieldPlan;
  private readonly slots: (Slot & {
    normal: ReturnType<typeof normaliser>;
    spell: ReturnType<typeof speller>;
    seen?: Set<string>;
  })[];
  private readonly lineOf: (texts: (string | null)[]) => string;
  /** The plan that reads the lines back: the layout reduced to this list by `aloneIn`. */
  private readonly reader: Plan;
  private readonly encode: (text: string) => Uint8Array;
  private readonly problems: ProblemSink;
  private faults: Refusal[] = [];
  /** The last line written. New lines are read back below it, since `fillDown` makes their empty cells depend on it. */
  private previous = '';

  /** `first` are the records that settle the columns. */
  constructor(
    layout: Layout,
    list: FieldPlan,
    first: Entry[],
    problems: ProblemSink,
    encode: (text: string) => Uint8Array = inputBytes<Uint8Array>,
  ) {
    if (list.records?.kind !== 'row' || list.owner.parent)
      throw unwritable('the records are not one list with a row for each');
    const rooted = { ...layout, split: list.split ?? layout.split };
    const hasSemicolons = rooted.split?.by === 'delimited' && rooted.split.separator === ';';
    this.list = list;
    this.encode = encode;
    this.problems = problems;
    this.slots = slotsOf(list, first).map((slot) => {
      const value = slot.plan.value!;
      return {
        ...slot,
        normal: normaliser(value.options),
        spell: speller(value, hasSemicolons),
        seen: value.options.unique ? new Set() : undefined,
      };
    });
    const { head, line } = nativeLines(rooted, list.node.field, this.slots, (index, text, { expected }) =>
      this.faults.push([
        { code: 'bad-value', message: `Expected ${expected}, found ${quoted(text)}.` },
        this.slots[index]?.name,
      ]),
    );
    if (this.faults[0]) throw unwritable(`a header cannot be written (${this.faults[0][0].message})`);
    [this.head, this.lineOf] = [head, line];
    const reader = aloneIn(rooted, list, head);
    this.reader = compilePlan(reader, withoutConverters(reader));
  }

  rows(entries: Entry[]): string {
    const written = entries.flatMap((entry) => this.write(entry));
    const isSound = this.readBack(written).length === 0;
    let text = '';
    for (const one of written) {
      const faults = [...(isSound ? [] : this.readBack([one])), ...this.twins(one)];
      if (!this.passes(one.entry, faults)) continue;
      this.slots.forEach(({ seen }, index) => one.values[index] !== null && seen?.add(plainJson(one.values[index])));
      text += this.previous = one.line;
    }
    return text;
  }

  end(): string {
    return '';
  }

  private write(entry: Entry): Written[] {
    const known = new Set(this.slots.map(({ name }) => name));
    const isOpen = this.list.flatFields.some(({ shape }) => shape !== 'value' && shape !== 'object');
    const added = isOpen ? slotsOf(this.list, [entry]).filter(({ name }) => !known.has(name)) : [];
    this.faults = added.map(({ name }) => [
      { code: 'missing-header', message: 'Expected only the columns that the first records have, found another.' },
      name,
    ]);
    const values = this.slots.map(({ plan, name, valueIn, normal }) => {
      const given = valueIn(entry.record);
      const value = normal(given);
      if (value === NOT_OF_ITS_TYPE)
        this.faults.push([{ code: 'bad-value', message: `Expected ${normal.expected}, found ${shown(given)}.` }, name]);
      if (value === null && plan.value!.options.required)
        this.faults.push([{ code: 'required', message: 'Expected a value, found none.' }, name]);
      return value === NOT_OF_ITS_TYPE ? null : value;
    });
    const line = this.lineOf(values.map((value, index) => this.slots[index]!.spell(value)));
    return this.passes(entry, this.faults) ? [{ entry, values, line }] : [];
  }

  private twins({ values }: Written): Refusal[] {
    return this.slots.flatMap(({ seen, name }, index): Refusal[] =>
      seen?.has(plainJson(values[index]))
        ? [[{ code: 'duplicate', message: `Expected each value once, found ${shown(values[index])} again.` }, name]]
        : [],
    );
  }

  /** Reports the faults of a record, and tells whether it may be written all the same. */
  private passes(entry: Entry, faults: Refusal[]): boolean {
    const errors = faults.filter(([{ severity }]) => severity !== 'warning');
    for (const [finding, field] of errors.length > 0 ? errors.slice(0, 1) : faults)
      report(
        this.problems,
        errors.length > 0 ? { ...finding, message: `${finding.message} ${LEFT_OUT}` } : finding,
        entry,
        field,
      );
    return errors.length === 0;
  }

  private readBack(written: Written[]): Refusal[] {
    const records: object[] = [];
    const found: Problem[] = [];
    const list = this.reader.root.children[0]!;
    const sink = new ListSink(list, [], (item) => records.push(objectMakerOf(list)(item as Raw[])));
    const problems = new ProblemCounter(1, (problem) => found.push(problem));
    const text = this.head + this.previous + written.map(({ line }) => line).join('');
    runOnBytes(evaluate(this.reader, { sink, problems }), this.encode(text));
    const error = found.find(({ severity }) => severity === 'error');
    if (error)
      return [
        [
          { code: error.code, message: `This would not read back. ${error.message}` },
          error.path.replace(/^[^[]*(\[\d+\]\.?)?/, ''),
        ],
      ];
    const read = records.slice(this.previous === '' ? 0 : 1);
    if (read.length !== written.length)
      return [
        [{ code: 'bad-value', message: 'Expected a line that reads back as one record, found one that would not.' }],
      ];
    return written.flatMap(({ values }, row) =>
      this.slots.flatMap(({ plan, name, valueIn }, index): Refusal[] => {
        const [value, back] = [values[index], valueIn(read[row]) ?? null];
        if (plan.isHidden || areEqual(value, back, plan.value!)) return [];
        // Two changes are only warnings: empty text that reads back as null, and null that reads back as the default.
        const severity =
          (value === '' && back === null) || (value === null && back === plan.value!.options.default)
            ? 'warning'
            : 'error';
        return [
          [
            {
              code: 'bad-value',
              severity,
              message: `Expected a value that reads back, found ${shown(value)}, which would read as ${shown(back)}.`,
            },
            name,
          ],
        ];
      }),
    );
  }
}

/** The layout reduced to this list. Other fields are not written, so a count or place that refers to them is removed. */
function aloneIn(layout: Layout, { node }: FieldPlan, head: string): Layout {
  const { field } = node;
  const { rows, header } = field;
  const headerRows = headerHeight(header);
  const row =
    /\S/.test(head) || field.row !== undefined
      ? head.split('\n').length - 1 - headerRows - (layout.skipLines ?? 0)
      : undefined;
  // A `where` stays if it needs only the cells of its record, so that a record that it would drop is not written.
  const isMade = ({ template, formula }: Field) => (template ?? formula) !== undefined;
  const isOwnCell = ({ target }: Reference) => ancestors(target!).includes(node) && !isMade(target!.field);
  const keepsWhere = referencesOf(node).every((one) => one.inFormula?.kind !== 'where' || isOwnCell(one));
  const withPlainNulls = <Options extends ValueOptions>(one: Options): Options =>
    one.nulls ? { ...one, nulls: asList(one.nulls).filter((mark) => typeof mark !== 'object') } : one;
  const withoutOthers = (one: typeof field): typeof field => ({
    ...withPlainNulls(one),
    checks: undefined,
    where: one.fields === field.fields && keepsWhere ? one.where : undefined,
    ...(one.fields && { fields: one.fields.filter((inner) => !isMade(inner)).map(withoutOthers) }),
  });
  const place = {
    row: Math.max(0, row ?? 0),
    label: undefined,
    split: undefined,
    rows: typeof rows === 'object' && !('count' in rows) ? rows : undefined,
  };
  return {
    ...layout,
    defaults: layout.defaults && withPlainNulls(layout.defaults),
    when: undefined,
    checks: undefined,
    unread: undefined,
    onError: undefined,
    exports: undefined,
    fields: [withoutOthers({ ...field, ...place, keyBy: undefined, hidden: false })],
  };
}
