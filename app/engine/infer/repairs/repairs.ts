// The edits that would mend a problem, the likeliest first.
import { DATES_IN_ORDER } from '../../layout/describe/words.ts';
import { addField, changeField, freeName, setSplit, withSettings } from '../../layout/edit/edits.ts';
import { LayoutError } from '../../layout/error.ts';
import { quoted } from '../../layout/message.ts';
import { nearestFirst } from '../../layout/nearest.ts';
import { readLayout } from '../../layout/read-layout.ts';
import type { Field, Layout, Match } from '../../layout/schema/layout.ts';
import {
  ancestors,
  asList,
  descendants,
  fieldTree,
  headersOf,
  nodeAt,
  valueOptions,
  type FieldNode,
  type FieldPath,
} from '../../layout/tree.ts';
import { WHEN_ROWS } from '../../read/choose.ts';
import { isTotal } from '../../read/problems/lookalike.ts';
import type { Problem, ProblemCode } from '../../read/problems/problem.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { readsAs, typeReader } from '../../values/reader.ts';
import { asPart } from '../completeness.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { withIgnore } from '../corrections/ignoring.ts';
import { matchAmong, matchToSkip } from '../corrections/likeness.ts';
import type { Line } from '../lines/line.ts';
import { isCountName, nameFrom } from '../types/names.ts';
import { anyOf, openingWords } from '../lines/phrases.ts';
import { withLeftoverTaken } from './taking-more.ts';
import { isTotalsLine, totalsMatchAmong } from '../lines/totals.ts';
import { textOf, trial } from '../samples/trial.ts';
import { guessType } from '../types/guess.ts';
import { inOtherOrder, otherOrderOf, valueRepairs } from './value-repairs.ts';

export interface Repair {
  label: string;
  layout: Layout;
  /** It is a copy for files like this one, to be tried before the layout itself. */
  isVariant?: boolean;
}

/** Problems with one cause. */
interface Trouble {
  code: ProblemCode | 'unread-header' | 'other-kind';
  field: FieldPath;
  problems: Problem[];
}

const MAX_REPAIRS = 4;
const MAX_SPELLINGS = 3;
const MAX_COLUMNS_TRIED = 6;
const ROWS_COMPARED = 500;

/** `others` are files that the layout must go on reading, and `spared` rows of any file that no rule may hide. */
export function repairsOf(
  excerpt: Excerpt,
  layout: Layout,
  trouble: Trouble,
  others: Excerpt[] = [],
  spared: Line[] = [],
): Repair[] {
  const node = nodeAt(fieldTree(layout), trouble.field);
  const repairs = node ? new Mender(excerpt, layout, node, trouble.problems, others, spared).repairs(trouble.code) : [];
  return repairs.filter(({ layout }) => isValid(layout)).slice(0, MAX_REPAIRS);
}

const isListOfRows = ({ field }: FieldNode) => field.each === 'row' || field.rows !== undefined;

function isValid(layout: Layout): boolean {
  try {
    return !!readLayout(layout);
  } catch (error) {
    if (error instanceof LayoutError) return false;
    throw error;
  }
}

class Mender {
  private readonly excerpt: Excerpt;
  private readonly others: Excerpt[];
  private readonly spared: Line[];
  private readonly layout: Layout;
  private readonly node: FieldNode;
  private readonly problems: Problem[];
  private readonly lines: Line[];
  /** That of the first problem. */
  private readonly line: Line | undefined;

  constructor(
    excerpt: Excerpt,
    layout: Layout,
    node: FieldNode,
    problems: Problem[],
    others: Excerpt[],
    spared: Line[],
  ) {
    this.spared = spared;
    this.excerpt = excerpt;
    this.others = others;
    this.layout = layout;
    this.node = node;
    this.problems = problems;
    this.lines = excerpt.under(layout).lines;
    this.line = this.lines.findLast(({ number }) => excerpt.fileLine(number) <= (problems[0]!.line ?? 0));
  }

  repairs(code: Trouble['code']): Repair[] {
    const { field } = this.node;
    switch (code) {
      case 'bad-value':
      case 'ambiguous':
      case 'no-match': {
        const variant = code === 'bad-value' ? this.inOtherOrder() : undefined;
        if (variant) return [variant];
        // However its cell is read, a total must not become a record.
        if (this.isTotalsRow()) return this.skipping();
        const texts = this.trial(this.node.path).taken.map(textOf);
        const ofValue = valueRepairs(field, this.layout.defaults, code, this.problems, texts).map(({ label, keys }) =>
          this.change(label, keys),
        );
        return this.isNoRecord() ? [...this.skipping(), ...ofValue] : [...ofValue, ...this.skipping()];
      }
      case 'missing-label':
        return [...this.labelSpellings(), ...this.optional([this.node.path])];
      case 'missing-row':
        return this.optional([this.node.path]);
      case 'missing-cell':
        return [...this.optional([this.node.path]), ...this.skipping()];
      case 'missing-header':
        return this.headerSpellings();
      case 'unread-header':
        return this.newColumns();
      case 'twin-header':
        return this.twins();
      case 'row-length':
        return [...this.skipping(), this.change('Allow rows of any length', { ragged: true })];
      case 'required':
        return field.required
          ? [this.change(`Let ${quoted(field.name)} be empty`, { required: undefined })]
          : this.skipping();
      case 'more-data':
        return [...this.takingMore(), { label: 'Want only this part', layout: asPart(this.layout, this.node.path) }];
      case 'totals-row':
        return [...this.skippingTotal(), { label: 'It is data', layout: asPart(this.layout, this.node.path) }];
      case 'repeated-header':
        return this.problems[0]!.path.endsWith(']') ? this.skipping() : [];
      case 'unread':
        return this.ignoring();
      case 'stray-quote':
      case 'unclosed-quote': {
        const { split } = this.excerpt.source;
        return split.by === 'delimited'
          ? [{ label: 'Read quotes as plain text', layout: setSplit(this.layout, { ...split, quote: null }) }]
          : [];
      }
      default:
        return [];
    }
  }

  private change(label: string, keys: Partial<Field>, path = this.node.path): Repair {
    return { label, layout: changeField(this.layout, path, keys) };
  }

  private trial(path: FieldPath, layout = this.layout) {
    return trial(this.excerpt, layout, { path, to: (this.line?.number ?? Infinity) + ROWS_COMPARED });
  }

  /** Its word for a total stands where a date or number should, or alone in a row that is not whole. */
  private isTotalsRow(): boolean {
    const { line, lines, problems } = this;
    if (!line || ![this.node, ...ancestors(this.node)].some(isListOfRows)) return false;
    const above = lines.findLast(({ number, kinds }) => number < line.number && kinds.includes('9'));
    return isTotal(problems[0]!.text ?? '') || (!!above && line.cells.includes('') && isTotalsLine(line, above));
  }

  /** A row of totals, or the header again. */
  private isNoRecord(): boolean {
    const { text } = this.problems[0]!;
    return (
      !!this.line &&
      (isTotal(this.line.text) ||
        this.isTotalsRow() ||
        !/\d/.test(this.line.text) ||
        headersOf(this.node).includes(text ?? ''))
    );
  }

  /** Were both orders allowed, every file with no day past the twelfth would be in doubt. */
  private inOtherOrder(): Repair | undefined {
    const { layout, node, others } = this;
    const { text = '', line = Infinity } = this.problems[0]!;
    const order = otherOrderOf(text, valueOptions(node.field, layout.defaults));
    if (!order || others.length === 0 || line > WHEN_ROWS) return undefined;
    const swapped = descendants(fieldTree(layout)).reduce((changed, { field, path }) => {
      const { format } = valueOptions(field, layout.defaults);
      return format && !field.fields
        ? changeField(changed, path, { format: asList(format).map(inOtherOrder) })
        : changed;
    }, layout);
    const name = `${layout.name ?? 'Copy'}, ${order}`;
    return {
      label: `Read such files ${order}, with a copy of the layout`,
      layout: withSettings(swapped, { name, when: DATES_IN_ORDER[order] }),
      isVariant: true,
    };
  }

  private optional(paths: FieldPath[]): Repair[] {
    const what = paths.length === 1 ? quoted(paths[0]!.at(-1)!) : `these ${paths.length} fields`;
    const layout = paths.reduce((changed, path) => changeField(changed, path, { optional: true }), this.layout);
    return paths.length > 0 ? [{ label: `Make ${what} optional`, layout }] : [];
  }

  /** Only for a row that is unlike the list's others: one that merely has a bad cell is data. */
  private skipping(): Repair[] {
    const { line, lines, node, problems, excerpt } = this;
    const list = [node, ...ancestors(node)].find(isListOfRows);
    if (!line || !list) return [];
    const taken = new Set(
      trial(excerpt, this.layout, { path: list.path, mostValues: Infinity }).taken.map(({ row }) => row.number),
    );
    const bad = new Set(problems.map((problem) => problem.line));
    const sound = lines.filter(({ number }) => taken.has(number) && !bad.has(excerpt.fileLine(number)));
    const differences = (other: Line) =>
      [...line.kinds.padEnd(other.width)].filter((kind, col) => kind !== other.kinds[col]).length;
    const isOdd = this.isNoRecord() || !sound.slice(0, ROWS_COMPARED).some((other) => differences(other) <= 1);
    if (!isOdd || (sound.length === 0 && !this.isTotalsRow())) return [];
    const match = this.badCellMatch(line, sound[0]) ?? matchToSkip(line, [...sound, ...this.spared]);
    return match
      ? [this.change('Skip rows like this', { skip: anyOf([...asList(list.field.skip), match]) }, list.path)]
      : [];
  }

  /**
   * A row that has the cells of a record is told by its bad one. Any other word of it, such as its payee, may be in the good
   * rows of next month's file.
   */
  private badCellMatch(line: Line, model: Line | undefined): Match | undefined {
    const { text = '', code } = this.problems[0]!;
    const col = line.cells.indexOf(text);
    const isLikeRecord = line.cells.length === model?.cells.length && line.cells.filter(Boolean).length > 1;
    return code === 'bad-value' && text !== '' && col >= 0 && isLikeRecord && !this.isTotalsRow()
      ? { ...(col > 0 && { col }), is: text }
      : undefined;
  }

  private takingMore(): Repair[] {
    const { excerpt, layout, node, line } = this;
    const taken =
      line && withLeftoverTaken(excerpt, layout, node, { line, start: (this.problems[0]!.column ?? 1) - 1 });
    return taken ? [{ label: 'Take it too', layout: taken }] : [];
  }

  private skippingTotal(): Repair[] {
    const match = this.line && totalsMatchAmong(this.line, [...this.spared, ...this.lines]);
    return match ? [this.change('Skip this total', { skip: anyOf([...asList(this.node.field.skip), match]) })] : [];
  }

  private ignoring(): Repair[] {
    const { excerpt, layout, line, lines } = this;
    const match = line && matchAmong(line, [...lines, ...this.spared]);
    if (!match) return [];
    return [
      { label: 'Ignore rows like this', layout: withIgnore(excerpt, layout, anyOf([...asList(layout.ignore), match])) },
    ];
  }

  /** What the rows that no field reads open with, where it is anything like the label and gives a value. */
  private labelSpellings(): Repair[] {
    const { field, path } = this.node;
    const [label] = asList(field.label);
    if (typeof label !== 'string') return [];
    const read = new Set(trial(this.excerpt, this.layout, { to: ROWS_COMPARED }).taken.map(({ row }) => row.number));
    const openings = this.lines
      .slice(0, ROWS_COMPARED)
      .filter(({ number }) => !read.has(number))
      .map((line) => openingWords(line).join(' '))
      .filter((words) => areAlike(words, label));
    return nearestFirst(label, [...new Set(openings)])
      .slice(0, MAX_SPELLINGS)
      .map((words) =>
        this.change(`Take ${quoted(words)} as ${quoted(label)}`, { label: [...asList(field.label), words] }),
      )
      .filter(({ layout }) => trial(this.excerpt, layout, { path }).faults.length === 0);
  }

  private headerFit() {
    const { path } = this.node;
    const fits = this.trial(path).headerFits.filter(({ table }) => table.length === path.length);
    return (
      fits.find(({ unread }) => unread[0]?.place?.row.number === this.line?.number) ??
      fits.find(({ missing }) => missing.length > 0)
    );
  }

  private headerSpellings(): Repair[] {
    const { missing = [], unread = [] } = this.headerFit() ?? {};
    const root = fieldTree(this.layout);
    const most = missing.length === 1 ? MAX_SPELLINGS : 1;
    const spellings = missing.slice(0, MAX_SPELLINGS).flatMap((path) => {
      const node = nodeAt(root, path)!;
      const [headers, { col }] = [headersOf(node), node.field];
      const names = unread.slice(0, 200).map(({ name }) => name);
      const repairs = nearestFirst(headers[0]!, names)
        .slice(0, MAX_COLUMNS_TRIED)
        .map((name) =>
          this.change(
            `Take ${quoted(name)} as ${quoted(headers[0]!)}`,
            { col: { ...(typeof col === 'object' && col), header: [...headers, name] } },
            path,
          ),
        );
      // Where few columns are left to choose from, the nearest name is often not the right one.
      const suiting = repairs.filter(({ layout }) => this.suits(layout, node));
      return (suiting.length > 0 ? suiting : repairs).slice(0, suiting.length === 2 ? 2 : most);
    });
    return [...spellings, ...this.optional(missing)];
  }

  /** Whether the values that a field takes under a layout are of its type, with its unit. */
  private suits(layout: Layout, { path, field }: FieldNode): boolean {
    const options = valueOptions(field, layout.defaults);
    const reader = typeReader(options);
    const hasUnit = (text: string) => !options.affix || asList(options.affix).some((unit) => text.includes(unit));
    const texts = this.trial(path, layout).taken.map(textOf).filter(Boolean);
    return texts.length === 0 || shareOf(texts, (text) => readsAs(reader, text) && hasUnit(text)) >= 0.5;
  }

  private newColumns(): Repair[] {
    const { path } = this.node;
    const read = (layout: Layout, header: string) => {
      const taken = nodeAt(fieldTree(layout), path)!.children.map(({ field }) => field.name);
      const name = freeName(taken, nameFrom(header) ?? 'column');
      const field = { name, ...(name !== header && { col: { header } }) };
      const texts = this.trial([...path, name], addField(layout, field, path)).taken.map(textOf);
      const { type, ...guessed } = guessType(texts, isCountName(name));
      const isMissing = (other: Excerpt) =>
        trial(other, addField(layout, field, path), { path, to: ROWS_COMPARED }).faults.includes('missing-header');
      const options = { ...guessed, ...(this.others.some(isMissing) && { optional: true }) };
      return addField(
        layout,
        { ...field, ...(type !== (layout.defaults?.type ?? 'text') && { type }), ...options },
        path,
      );
    };
    const headers = [...new Set(this.headerFit()?.unread.map(({ name }) => name))];
    const each = headers
      .slice(0, MAX_SPELLINGS)
      .map((header) => ({ label: `Read ${quoted(header)}`, layout: read(this.layout, header) }));
    const isFew = headers.length > 1 && headers.length <= 40;
    return isFew ? [...each, { label: `Read all ${headers.length}`, layout: headers.reduce(read, this.layout) }] : each;
  }

  private twins(): Repair[] {
    const text = this.problems[0]!.text?.toLowerCase();
    const twin = this.node.children.find((child) => headersOf(child).some((header) => header.toLowerCase() === text));
    if (!twin) return [];
    const headers = headersOf(twin);
    const header = headers.length === 1 ? headers[0]! : headers;
    return [
      this.change('Read the first', { col: { header, nth: 1 } }, twin.path),
      this.change('Read the last', { col: { header, nth: -1 } }, twin.path),
    ];
  }
}

/** They share three letters in a row. */
function areAlike(words: string, label: string): boolean {
  const runs = [...label.toLowerCase().matchAll(/(?=(\p{L}{3}))/gu)];
  return runs.some(([, run]) => words.toLowerCase().includes(run!));
}
