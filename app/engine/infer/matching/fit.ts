// How well a layout fits the start of a file.
import { runOnBytes, type Held } from '../../input/byte-source.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { ancestors } from '../../layout/tree.ts';
import { compilePlan, withoutConverters } from '../../plan/compile.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import { evaluate } from '../../read/evaluate.ts';
import type { ProblemSink } from '../../read/problems/problem.ts';
import type { Trace } from '../../read/run.ts';
import { byteOrderMark, encodingName, safeCut, unmarkedUtf16 } from '../../text/encoding.ts';

const MAX_BAD_SHARE = 0.1;
const MIN_TYPED_VALUES = 5;
const BAD_VALUES = ['bad-value', 'ambiguous', 'required', 'failed-check', 'duplicate', 'row-length', 'no-match'];
const NOT_FOUND = ['missing-sheet', 'missing-label', 'missing-row', 'missing-cell', 'bad-count'];
/** What the rest of a file may put right. */
const CUT_SHORT = ['missing-row', 'missing-label', 'too-few-rows', 'too-few-cols', 'bad-count', 'unclosed-quote'];

/** What a layout finds in the start of a file. */
interface Evidence {
  /** The fields that read cells, and those of them whose label, header or row is not there. */
  fields: number;
  lost: number;
  /** The labels and headers that were found. */
  words: number;
  values: number;
  typed: number;
  bad: number;
  /** The errors that are not about a value. */
  missing: number;
}

function wholeLines(layout: Layout, bytes: Uint8Array): Uint8Array {
  const encoding =
    byteOrderMark(bytes)?.encoding ??
    (layout.encoding && !layout.preferUnicode ? encodingName(layout.encoding) : unmarkedUtf16(bytes));
  return bytes.subarray(0, safeCut(bytes, bytes.length, encoding));
}

export function evidenceOf(layout: Layout, held: Held, isWhole: boolean): Evidence {
  const seen = { values: 0, typed: 0, words: layout.when ? 1 : 0, bad: 0, missing: 0 };
  const plan = compilePlan(layout, withoutConverters(layout));
  const [absent, read] = [new Set<string>(), new Set<FieldPlan>()];
  const trace: Trace = {
    begin() {},
    mark(kind, { plan }) {
      if (kind === 'anchor' || kind === 'header') seen.words++;
      if (kind !== 'value') return;
      read.add(plan);
      seen.values++;
      if (plan.value?.options.type !== 'text') seen.typed++;
    },
  };
  const problems: ProblemSink = {
    accepts({ code, severity, field }) {
      if (severity !== 'error' || (!isWhole && CUT_SHORT.includes(code))) return false;
      seen[BAD_VALUES.includes(code) ? 'bad' : 'missing']++;
      if (NOT_FOUND.includes(code)) absent.add(field);
      return false;
    },
    add() {},
    noteHeader: ({ missing }) => missing.forEach((path) => absent.add(path.join('.'))),
  };
  runOnBytes(
    evaluate(plan, { trace, problems }),
    isWhole || !ArrayBuffer.isView(held) ? held : wholeLines(layout, held),
  );
  const fields = plan.fields.filter(({ value, source }) => value && source.kind === 'cells');
  const isLost = (one: FieldPlan) =>
    !read.has(one) && [one.node, ...ancestors(one.node)].some(({ path }) => absent.has(path.join('.')));
  return { ...seen, fields: fields.length, lost: fields.filter(isLost).length };
}

/**
 * How much of a file's start bears a layout out; 0 if it does not fit. Text read from a fixed place proves nothing, since
 * any file has some: labels, headers and typed values do.
 */
export function fitOf(layout: Layout, held: Held, isWhole: boolean): number {
  const { values, typed, words, bad, missing } = evidenceOf(layout, held, isWhole);
  const isSound = missing === 0 && bad < MAX_BAD_SHARE * values;
  return isSound && (words > 0 || typed >= MIN_TYPED_VALUES) ? values + typed + words : 0;
}
