// Whether a layout is for a file, and the `when` that would say so.
import type { Field, Layout, Match } from '../layout/schema.ts';
import { asList, descendants, fieldTree, headersOf, type FieldNode } from '../layout/tree.ts';
import { evaluate, refusalOf } from '../read/evaluate.ts';
import { compilePlan, withoutConverters } from '../read/plan.ts';
import type { ProblemSink } from '../read/problem.ts';
import type { Trace } from '../read/run.ts';
import { Sheet } from '../split/sheet.ts';
import { byteOrderMark, encodingName, safeCut, unmarkedUtf16 } from '../text/encoding.ts';
import { runOnBytes } from '../text/source.ts';
import { Line } from './line.ts';
import { openingWords } from './phrases.ts';

const MOST_BAD_SHARE = 0.1;
const LEAST_TYPED_VALUES = 5;
const ROWS_FOR_WORDS = 20;
const BAD_VALUES = ['bad-value', 'ambiguous', 'required', 'failed-check', 'duplicate', 'row-length', 'no-match'];
/** What the rest of a file may put right. */
const CUT_SHORT = ['missing-row', 'missing-label', 'too-few-rows', 'too-few-cols', 'bad-count', 'unclosed-quote'];

/**
 * How much of a file's start bears a layout out; 0 if it does not fit. Text read from a fixed place proves nothing, since
 * any file has some: labels, headers and typed values do.
 */
export function fitOf(layout: Layout, bytes: Uint8Array, isWhole: boolean): number {
  const seen = { values: 0, typed: 0, words: layout.when ? 1 : 0, bad: 0, missing: 0 };
  const trace: Trace = {
    begin() {},
    mark(kind, { plan }) {
      if (kind === 'anchor' || kind === 'header') seen.words++;
      if (kind !== 'value') return;
      seen.values++;
      if (plan.value?.options.type !== 'text') seen.typed++;
    },
  };
  const problems: ProblemSink = {
    accepts({ code, severity }) {
      if (severity === 'error' && (isWhole || !CUT_SHORT.includes(code)))
        seen[BAD_VALUES.includes(code) ? 'bad' : 'missing']++;
      return false;
    },
    add() {},
  };
  const encoding =
    byteOrderMark(bytes)?.encoding ??
    (layout.encoding && !layout.preferUnicode ? encodingName(layout.encoding) : unmarkedUtf16(bytes));
  const lines = isWhole ? bytes : bytes.subarray(0, safeCut(bytes, bytes.length, encoding));
  runOnBytes(evaluate(compilePlan(layout, withoutConverters(layout)), { trace, problems }), lines);
  const isSound = seen.missing === 0 && seen.bad < MOST_BAD_SHARE * seen.values;
  return isSound && (seen.words > 0 || seen.typed >= LEAST_TYPED_VALUES) ? seen.values + seen.typed + seen.words : 0;
}

/** A match that all of a layout's own files meet, and not the first of the others; of the rest, as few as may be. */
export function whenFor(layout: Layout, own: Uint8Array[], others: Uint8Array[]): Match | undefined {
  const opened = (bytes: Uint8Array) => ({ bytes, sheet: runOnBytes(Sheet.open(layout), bytes) });
  const [ours, theirs] = [own.map(opened), others.map(opened)];
  const [sample] = ours;
  if (!sample) return undefined;
  const firstWords = runOnBytes(sample.sheet.rows(0, ROWS_FOR_WORDS), sample.bytes).flatMap((row) => {
    const words = openingWords(new Line(row, sample.sheet.cutter));
    return words.map((_, index) => words.slice(0, index + 1).join(' '));
  });
  // The words that the fields depend on come first: a file without them could not be read anyway.
  const judged = [...descendants(fieldTree(layout)).flatMap(wordsNeeded), ...firstWords].flatMap((when) => {
    const plan = compilePlan({ gridpick: 1, skipLines: layout.skipLines, when, fields: [] });
    const meets = ({ bytes, sheet }: typeof sample) => !runOnBytes(refusalOf(plan, sheet), bytes);
    return ours.every(meets) && !theirs.slice(0, 1).some(meets) ? [{ when, strays: theirs.filter(meets).length }] : [];
  });
  return judged.sort((a, b) => a.strays - b.strays)[0]?.when;
}

function wordsNeeded(node: FieldNode): Match[] {
  const { label, row, each, optional } = node.field;
  const anyOf = (matches: Match[]) => (matches.length > 1 ? [matches] : matches);
  const holding = (words: string[]) => words.filter((one) => one.trim() !== '').map((contains) => ({ contains }));
  const ofLabel = (one: Exclude<Field['label'], undefined | unknown[]>) =>
    typeof one === 'string' ? [one] : holding(asList('contains' in one ? one.contains : one.before));
  const sought = [
    typeof row === 'object' && 'find' in row && row.find,
    typeof each === 'object' && 'startsAt' in each && each.startsAt,
  ];
  if (optional) return [];
  return [
    ...anyOf(asList(label).flatMap<Match>(ofLabel)),
    ...sought.filter((match) => typeof match === 'string'),
    ...anyOf(holding(headersOf(node))),
  ];
}
