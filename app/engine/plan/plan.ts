// A plan is a layout made ready to run: defaults applied, names resolved, matches and types compiled, and each key that
// has several forms turned into a tagged union. It knows no file. The evaluator reads the plan and never the layout.
import type { FormulaType } from '../layout/formula/functions.ts';
import type { Field, Layout, TypedOptions } from '../layout/schema/layout.ts';
import type { Split } from '../layout/schema/rows.ts';
import type { FieldNode, Shape } from '../layout/tree.ts';
import type { LabelFinder } from '../split/label.ts';
import type { MatchFinder, RowTest } from '../split/match.ts';
import type { Accumulator, AccumulatorKind } from '../values/accumulator.ts';
import type { Check } from '../values/checks.ts';
import type { Decimal } from '../values/decimal.ts';
import type { FastCell } from '../values/fast-cell.ts';
import type { Filled, Operand } from '../values/operand.ts';
import type { Converter, TextStep } from '../values/steps.ts';
import type { TypeReader } from '../values/type.ts';

/** Tests a whole record. Text that it returns is the message of a `failed-check` problem; so is an error that it throws. */
type RecordCheck = (record: never) => string | undefined | void;

/** The functions that a caller supplies, since a layout holds no code. */
export interface Functions {
  /** For `{ "use": name }` steps, by name. */
  converters?: Record<string, Converter>;
  /** For whole records, by the path of their list. */
  checks?: Record<string, RecordCheck>;
}

/** What a second file has given: by the path of each field, all its values in order. A record counts as `true`. */
export type InputValues = ReadonlyMap<string, unknown[]>;

/** All that a plan is made from, beside its layout. */
export interface Supplies extends Functions {
  /** By the names in the layout's `inputs`. What a formula takes from one that is absent is unknown. */
  inputs?: ReadonlyMap<string, InputValues>;
}

export interface Plan {
  readonly layout: Layout;
  /** Stands for the whole result. */
  readonly root: FieldPlan;
  /** All but the root, in the layout's order. */
  readonly fields: FieldPlan[];
  readonly when: RowTest | undefined;
  /** `"onError": "skip"`. */
  readonly dropsBadRecords: boolean;
  /** Those of the layout and of all its fields. */
  readonly checks: CheckPlan[];
  /** Whether some field starts where another ended, so that the last row of each must be noted. */
  readonly tracksEnds: boolean;
  /** Whether some problem depends on which rows were read, and whether one depends on which cells were. */
  readonly tracksRows: boolean;
  readonly tracksCells: boolean;
  /** So many fields search for words that it pays to index the words of each page. */
  readonly indexesWords: boolean;
  /** Some number is read from text that the layout has changed or joined, and that the file does not show. */
  readonly makesNumberTexts: boolean;
  /** Something counts characters along a row, which a PDF has no fixed number of. */
  readonly countsCharacters: boolean;
  of(node: FieldNode): FieldPlan;
}

/** The row at which a field's block starts: the key `row`. */
export type Start =
  | { kind: 'top' }
  | { kind: 'offset'; rows: number }
  /** `back` is 0 for the last row that is not blank. */
  | { kind: 'from-end'; back: number }
  | { kind: 'find'; test: RowTest; words: Words; nth: number; offset: number; after: FieldPlan | undefined }
  | { kind: 'after'; after: FieldPlan; offset: number };

/** The column at which it starts: the key `col`. */
export type LeftEdge =
  | { kind: 'first' }
  /** A negative offset counts from the row's end. */
  | { kind: 'offset'; columns: number }
  /** `keys` are the header's spellings, as `wholeKey` gives them. With `isOwnName`, the layout has no `col`. */
  | { kind: 'header'; keys: string[]; nth: number | undefined; isOwnName: boolean };

/** How far it reaches down: the key `rows`. */
export type Extent =
  | { kind: 'none' }
  | { kind: 'rest' }
  | { kind: 'fixed'; count: number }
  /** `name` is the counter as the layout spells it. */
  | { kind: 'counted'; counter: FieldPlan; name: string; plus: number }
  | { kind: 'until'; test: RowTest }
  | { kind: 'while'; test: RowTest };

export type RowExtent = Extent | { kind: 'indented' };

/** How far it reaches across: the key `cols`. */
export type ColumnExtent = Extent | { kind: 'headers'; test: RowTest } | { kind: 'others' };

/** What one record of a list is: the key `each`. */
export type Records =
  | { kind: 'row' }
  | { kind: 'columns'; size: number }
  | { kind: 'rows'; size: number }
  | { kind: 'paragraph' }
  | { kind: 'indent' }
  | { kind: 'starts-at'; test: RowTest; tag: Tag | undefined; end: RowTest | undefined }
  | { kind: 'ends-at'; test: RowTest }
  | { kind: 'fit' }
  /** `only` and `skip` test a sheet's name. */
  | { kind: 'sheet'; names: Pick<Field, 'only' | 'skip'> };

/** Where a field's text comes from: the keys `from`, `template` and `formula`. */
export type FieldSource =
  | { kind: 'cells' }
  | { kind: 'file' | 'sheet' }
  /** With no type of its own, a position is a number. */
  | { kind: 'line' | 'index' | 'page'; isUntyped: boolean }
  | { kind: 'header'; row: number | undefined }
  | { kind: 'parent' }
  | { kind: 'found' }
  | { kind: 'template'; parts: (string | FieldPlan)[] }
  /** With `readsText`, the result is a text that is then read as a cell would be. */
  | { kind: 'formula'; formula: Formula; readsText: boolean };

export type Formula = (inputs: FormulaInputs) => Operand;

/** What a formula may ask of the record that it stands in. */
export interface FormulaInputs {
  valueOf(field: FieldPlan): unknown;
  /** Whether the field is null because of a problem, and not just empty. */
  isBad(field: FieldPlan): boolean;
  /** Its value in the record before, or `BAD`. */
  previous(field: FieldPlan): unknown;
  gathered(summary: Summary): Accumulator;
}

/** What is gathered of a list as it is read, for a function such as `SUM`. */
export interface Summary {
  id: number;
  kind: AccumulatorKind;
  type: FormulaType;
  /** The field whose values are gathered, or the list whose records are counted. */
  field: FieldPlan;
  /** The lists that lead to it, the outermost first. None for one cell that `splitAt` makes a list of. */
  lists: FieldPlan[];
  read(value: unknown): Operand;
}

export interface CheckPlan {
  /** Its number among all the checks. */
  id: number;
  name: string;
  holder: FieldPlan;
  formula: Formula;
  /** If the formula is a comparison, its two sides, so that a failure can show them. */
  comparison:
    | {
        operator: '=' | '<>' | '<' | '<=' | '>' | '>=';
        sides: { text: string; value: Formula; isConstant: boolean }[];
        compare(a: Filled, b: Filled): number;
        tolerance: Decimal;
      }
    | undefined;
  /** The single values outside any list that it names, in order. */
  singles: FieldPlan[];
}

/** Where a row has the tag, such as the `D` of a detail line, by which a match picks it. */
export type Tag = { kind: 'column'; column: number } | { kind: 'chars'; range: CharRange };

/** The first character and the length. With no length, the range runs to the row's end. */
export type CharRange = readonly [first: number, length?: number];

/** For each spelling of a search, the words that a row must hold to meet it. Undefined if the search names no words. */
export type Words = string[][] | undefined;

/** The keys `header` and `ragged`. */
export interface TablePlan {
  /** The rows that the header takes. */
  height: number;
  /** Joins a column's name from all those rows. Without it, the names are in the first. */
  join: string | undefined;
  isRagged: boolean;
  /** Some field asks for one row of the header, so the header is as wide as its widest row. */
  hasLayers: boolean;
  /** The earlier list that has the names, for a table with no header row. */
  names: Summary | undefined;
}

/** How a field can be read with less work than the general way takes. `plan/fast.ts` decides. */
export type FastPath =
  | { kind: 'none' }
  /** One cell in the first row of its block, which needs no search and waits for no other field. */
  | { kind: 'first-row' }
  /** Records of one row, each of whose fields is such a cell and has a `FastCell`, or is calculated from those. */
  | { kind: 'row-records'; cells: FieldPlan[]; formulas: FieldPlan[] }
  /** A matrix of numbers that need no more than a scan of their digits. */
  | { kind: 'number-rows' };

export interface FieldPlan {
  /** The field as written, for messages and for whatever writes the layout's own form. */
  readonly node: FieldNode;
  readonly name: string;
  /** The names from the outermost field in, joined by dots. */
  readonly path: string;
  readonly shape: Shape;
  readonly isHidden: boolean;

  /** Its number among all the fields, in the layout's order. The root is 0. */
  readonly id: number;
  readonly parent: FieldPlan | undefined;
  /** The sibling just before it. */
  readonly previous: FieldPlan | undefined;
  readonly children: FieldPlan[];
  readonly descendants: FieldPlan[];
  /** The list of records, or the root, in whose record its value is kept. An object has no record of its own. */
  readonly owner: FieldPlan;
  /** The index of its value in that record. */
  readonly slot: number;
  /** For an owner, how many values a record has. */
  readonly slots: number;
  /** Its children, and the fields of the objects among them: all that share one record. */
  readonly flatFields: FieldPlan[];

  readonly source: FieldSource;
  readonly split: Split | undefined;
  readonly sheet: Field['sheet'];
  readonly start: Start;
  readonly label: { find: LabelFinder; words: Words } | undefined;
  readonly chars: CharRange | undefined;
  readonly left: LeftEdge;
  readonly rows: RowExtent;
  readonly cols: ColumnExtent;
  readonly only: { test: RowTest; tag: Tag | undefined } | undefined;
  readonly skip: RowTest | undefined;
  readonly wraps: boolean;
  readonly join: string | undefined;
  /** `text` reads the one text that is cut. It shares this field's place and slot. */
  readonly parts: { split: Split; text: FieldPlan } | undefined;
  /** Each finds the text by which one of its matches picks a row. Such text counts as read. */
  readonly matchFinders: MatchFinder[];

  /** Only for a list of records. */
  readonly records: Records | undefined;
  readonly table: TablePlan | undefined;
  readonly key: FieldPlan | undefined;
  readonly check: RecordCheck | undefined;
  readonly continues: RowTest | undefined;
  readonly leadsInto: RowTest | undefined;
  /** A field in its records has `"from": "parent"`. */
  readonly tracksIndents: boolean;

  readonly where: Formula | undefined;
  readonly checks: CheckPlan[];
  /** For a list: what formulas need to have gathered of it, and the fields that `PREVIOUS` names in its records. */
  readonly summaries: Summary[];
  readonly remembered: FieldPlan[];
  /** For a list of records, the fields outside it that the formulas in it name. */
  readonly outerNeeds: FieldPlan[];
  /** For a list of records: whether there is anything to work out or to note for formulas when a record ends. */
  readonly hasFormulas: boolean;
  /** A formula names it, so a fast path may not leave its value in the row. */
  readonly isNamed: boolean;
  /** Where its text stands is needed later, by a check or by `parts`. */
  readonly notesPlace: boolean;

  /** Only for a field that holds no fields. */
  readonly value: ValuePlan | undefined;

  /** The earlier fields whose values it needs. */
  readonly needs: FieldPlan[];
  readonly isOptional: boolean;
  /** Its own `complete`, or that of the nearest field around it, or the layout's. */
  readonly isComplete: boolean | undefined;
  /** A record around it may yet be dropped, so its items cannot be streamed before that record has ended. */
  readonly isHeld: boolean;
  /** Where the items of a list keep the numbers that a row of totals would sum. */
  readonly summed: number[];
  readonly fast: FastPath;
}

/** A plan while it is compiled. */
export type Draft = { -readonly [Key in keyof FieldPlan]: FieldPlan[Key] };

/** How a field turns text into a value. */
export interface ValuePlan {
  options: TypedOptions;
  reader: TypeReader;
  /** For a number that the layout has made, which has a decimal point whatever the file's own mark is. */
  madeReader: TypeReader | undefined;
  /** For a date or a boolean that a workbook has stored, whatever the field's `format` or words are. */
  storedReader: TypeReader;
  steps: TextStep[];
  checks: Check[];
  nullTexts: string[];
  nullNumbers: number[];
  nullFields: FieldPlan[];
  fastCell: FastCell | undefined;
}

export const isInside = ({ parent }: FieldPlan, outer: FieldPlan): boolean =>
  parent !== undefined && (parent === outer || isInside(parent, outer));

/** The earlier field below which a field starts. */
export const startsAfter = ({ start }: FieldPlan) =>
  start.kind === 'find' || start.kind === 'after' ? start.after : undefined;

/** The fields whose cells a list's fast reader reads. */
export const fastCells = ({ fast }: FieldPlan) => (fast.kind === 'row-records' ? fast.cells : []);

/** The spellings of the header that a field stands under, if it does. */
export const headerKeys = ({ left }: FieldPlan) => (left.kind === 'header' ? left.keys : []);

/** Whether its columns are picked by their headers, and so need not stand side by side. */
export const picksHeaders = ({ cols }: FieldPlan) => cols.kind === 'headers' || cols.kind === 'others';

export const endsAtMatch = (extent: RowExtent | ColumnExtent) => extent.kind === 'until' || extent.kind === 'while';
