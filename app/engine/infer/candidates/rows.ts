// The rules for which rows a list takes: where it starts, what ends it, and which rows in between it keeps or skips.
import { uniqBy } from 'es-toolkit';
import { HOLDS_A_DIGIT } from '../../layout/describe/words.ts';
import type { Field, Match } from '../../layout/schema/layout.ts';
import { asList } from '../../layout/tree.ts';
import { isPageHead } from '../../read/problems/lookalike.ts';
import { headingMark, type Line } from '../lines/line.ts';
import { anyOf, keyOfMatch, meets } from '../lines/phrases.ts';
import type { Sample } from '../lines/sample.ts';
import { hasDigits, isTyped } from '../lines/tokens.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { negated, testsFor, testsToLeaveOut, type Test } from './matches.ts';
import type { Start } from './starts.ts';

export interface RowRule {
  start: Start;
  keys: Pick<Field, 'rows' | 'only' | 'skip'>;
  /** What its keys cost, and the rows that it gets wrong. */
  cost: number;
  /** The lines that it takes, by sample. */
  taken(): Line[][];
  /** The same from another start. Undefined if that goes against an example. */
  from(start: Start): RowRule | undefined;
  /** With other keys that take the same rows. */
  with(keys: RowRule['keys'], moreCost: number): RowRule;
}

interface RowWish {
  samples: Sample[];
  /** The bits that a list saves by taking a line. `MUST` and `-MUST` are for examples. */
  saving(line: Line, sample: Sample): number;
  /** Some lines that it should take. What they have in common may tell its rows. */
  models: Line[];
  /** The rows between the start and the first item. */
  headerRows?: number;
  /** The file has pages, and the next may break one anywhere. These rows stand at such a break. */
  pageBreak?: Match[];
  /** Further tests that may pick its rows. */
  tests?: Test[];
}

export const MUST = 1e6;
const { rule: BITS } = WEIGHTS;
const MAX_ENDINGS = 4;
const MAX_TESTS = 40;
const MAX_SKIPS = 8;
const MAX_RULES = 60;
const BEAM = 4;
const BLANK: Test = { match: { blank: true }, cost: WEIGHTS.match.blank };

interface Draft {
  start: Start;
  end: { rows: Field['rows']; test?: Test; isWhile?: boolean; cost: number };
  only: Test[];
  skip: Test[];
  cost: number;
}

/** The rules that take every line that they must and none that they must not, the cheapest first. */
export function rowRules(starts: Start[], wish: RowWish): RowRule[] {
  const search = new Search(wish);
  const ends = search.endings();
  const skips = (wish.pageBreak ?? []).map((match) => ({ match, cost: -BITS.skip }));
  const plain = byCost(
    starts.flatMap((start) => ends.map((end) => search.scored({ start, end, only: [], skip: skips }))),
  );
  const best = plain[0];
  const isPerfect = !best || search.ruleCost(best) - best.cost >= search.mostSaved - 1e-6;
  const drafts = isPerfect && !wish.tests ? plain : byCost([...plain, ...search.filtered(plain)]);
  const ruleOf = (draft: Draft, keys = keysOf(draft)): RowRule | undefined =>
    draft.cost + search.mostSaved > MUST / 2
      ? undefined
      : {
          start: draft.start,
          keys,
          cost: draft.cost + search.mostSaved,
          taken: () => search.taken(draft),
          from: (start) => ruleOf(search.scored({ ...draft, start }), keys),
          with: (more, moreCost) => ruleOf({ ...draft, cost: draft.cost + moreCost }, { ...keys, ...more })!,
        };
  return uniqBy(drafts.slice(0, MAX_RULES), (draft) => JSON.stringify([draft.start.keys, keysOf(draft)])).flatMap(
    (draft) => ruleOf(draft) ?? [],
  );
}

const matchOf = (tests: Test[]) => anyOf(tests.map(({ match }) => match));
const keysOf = ({ end, only, skip }: Draft): RowRule['keys'] => ({
  rows: end.rows,
  ...(only.length > 0 && { only: matchOf(only) }),
  ...(skip.some(({ cost }) => only.length === 0 || cost >= 0) && { skip: matchOf(skip) }),
});

/** By match, 1 or -1 for each line that has been tested. Several searches over the same samples share them. */
const verdicts = new WeakMap<Sample[], Map<string, Int8Array>>();

/** The lines of all the samples stand end to end here, so that a test is one array and a range is two sums. */
class Search {
  readonly mostSaved: number;

  private readonly wish: RowWish;
  private readonly lines: Line[];
  private readonly bounds: number[] = [0];
  private readonly savings: Float64Array;
  private readonly verdicts: Map<string, Int8Array>;
  private readonly knownRanges = new Map<Start, Map<Draft['end'], [number, number][]>>();
  private readonly sums = new Map<string, Float64Array>();
  private readonly firsts = new Map<Start, number[]>();

  constructor(wish: RowWish) {
    this.wish = wish;
    this.verdicts = verdicts.get(wish.samples) ?? verdicts.set(wish.samples, new Map()).get(wish.samples)!;
    this.lines = wish.samples.flatMap(({ lines }) => lines);
    for (const { lines } of wish.samples) this.bounds.push(this.bounds.at(-1)! + lines.length);
    this.savings = Float64Array.from(
      wish.samples.flatMap((sample) => sample.lines.map((line) => (line.isBlank ? 0 : wish.saving(line, sample)))),
    );
    this.mostSaved = this.savings.reduce((sum, bits) => sum + Math.max(0, bits), 0);
  }

  /** The ways to end: at the rows that follow the best stretches, or at the first row that is unlike the models. */
  endings(): Draft['end'][] {
    const { lines, savings, wish } = this;
    const closers: Line[] = [];
    for (let at = 1, isOpen = savings[0]! > 0; at < lines.length; at++) {
      if (this.bounds.includes(at)) isOpen = false;
      if (isOpen && !lines[at]!.isBlank && savings[at]! <= 0) closers.push(lines[at]!);
      if (!lines[at]!.isBlank) isOpen = savings[at]! > 0;
    }
    const few = uniqBy(
      [...closers.slice(0, 2), ...closers.slice(-2), ...closers],
      ({ tokens }) => tokens[0]?.text,
    ).slice(0, MAX_ENDINGS);
    const endsNoRow = ({ match }: Test) => !wish.models.slice(1).some(meets(match));
    // Headings that open with one mark may come in any order.
    const marks = few
      .flatMap((line) => headingMark(line) ?? [])
      .filter((mark) => lines.some((line) => line.number < wish.models[0]!.number && headingMark(line) === mark));
    const untils = [
      ...marks.map((match) => ({ match, cost: 0 })).filter(endsNoRow),
      ...few.flatMap((line) => testsToLeaveOut(line, wish.models[0]).filter(endsNoRow).slice(0, 6)),
    ];
    const isDelimited = !wish.models[0]!.cutter.cutsWords && wish.models[0]!.cutter.hasLabelCells;
    const isWholeFile =
      !wish.headerRows &&
      savings.findIndex(Boolean) === savings.findIndex((bits) => bits > 0) &&
      wish.models[0]!.tokens[0]!.kind === 'moment';
    const areTyped = wish.models.every(
      ({ tokens }) => tokens.some(({ kind }) => isTyped(kind)) && (hasDigits(tokens[0]!.kind) || tokens.length > 2),
    );
    const either = untils
      .slice(0, 3)
      .map((test) => ({ match: [BLANK.match, test.match], cost: test.cost + BLANK.cost }));
    // In a PDF, a list that ends at a page's number would lose the pages after it.
    const pageHeads = few.filter(({ row, text }) => row.own && isPageHead(text));
    const whiles = this.common().filter(
      ({ match }) => typeof match === 'object' && !('contains' in match) && !('is' in match),
    );
    return [
      {
        rows: 'rest' as const,
        cost: (isDelimited || isWholeFile) && closers.length === 0 ? BITS.anchor : BITS.toTheEnd,
      },
      ...(areTyped && !isDelimited
        ? [
            {
              rows: { while: HOLDS_A_DIGIT },
              test: { match: HOLDS_A_DIGIT, cost: 0 },
              isWhile: true,
              cost: BITS.whileDigits,
            },
          ]
        : []),
      ...[BLANK, ...untils, ...either].map((test) => ({
        rows: { until: test.match },
        test,
        cost: test.cost + BITS.anchor,
      })),
      ...whiles
        .slice(0, 6)
        .map((test) => ({ rows: { while: test.match }, test, isWhile: true, cost: test.cost + BITS.anchor })),
    ].map((end: Draft['end']) => {
      const stopsAtBlank = end.isWhile || asList(end.test?.match).includes(BLANK.match);
      const stopsAtPage = !end.isWhile && !!end.test && pageHeads.some(meets(end.test.match));
      return wish.pageBreak && (stopsAtBlank || stopsAtPage) ? { ...end, cost: end.cost + BITS.blankInPages } : end;
    });
  }

  ruleCost({ start, end, only, skip }: Omit<Draft, 'cost'>): number {
    const sum = (tests: Test[], each: number) =>
      tests.reduce(
        (total, { cost }) => total + cost + each + (cost > WEIGHTS.match.dataWords ? BITS.filterByData : 0),
        0,
      );
    // Rows that are picked wherever they stand need no end.
    const ending = only.length > 0 && !end.test ? 0 : end.cost;
    const byShape = only.filter(
      ({ match }) => !this.wish.tests && typeof match === 'object' && !('is' in match) && !('contains' in match),
    ).length;
    return start.cost + ending + BITS.onlyByShape * byShape + sum(only, BITS.only) + sum(skip, BITS.skip);
  }

  scored(draft: Omit<Draft, 'cost'>): Draft {
    const sums = this.sumsUnder(draft);
    const saved = this.ranges(draft).reduce((total, [from, to]) => total + sums[to]! - sums[from]!, 0);
    return { ...draft, cost: this.ruleCost(draft) - saved };
  }

  /** The best drafts again with each `only`, and then with more tests for as long as each pays for itself. */
  filtered(plain: Draft[]): Draft[] {
    const whole = plain.filter(({ end }) => !end.test);
    const bases = [
      ...new Set([
        ...plain.slice(0, BEAM),
        ...byCost(whole.map((one) => ({ one, cost: one.start.cost })))
          .slice(0, 1)
          .map(({ one }) => one),
        ...whole.slice(0, 2),
      ]),
    ];
    const tests = [...(this.wish.tests ?? []), ...this.common(), ...testsFor(this.wish.models[0]!).slice(0, 8)];
    const picked = byCost(tests.flatMap((test) => bases.map((base) => this.scored({ ...base, only: [test] }))));
    const onlys = uniqBy(picked, ({ only }) => only[0]).slice(0, 3);
    const moved = byCost(onlys.slice(0, 2).flatMap(({ only }) => plain.map((base) => this.scored({ ...base, only }))));
    const improved = [
      ...new Set([...bases.slice(0, 2), ...bases.slice(-2), ...onlys.slice(0, 2), ...moved.slice(0, 1)]),
    ].map((draft) => this.improved(draft));
    // With its skips, a list may do as well with another ending.
    const [best] = byCost(improved);
    return [
      ...improved,
      ...picked.slice(0, BEAM),
      ...moved.slice(0, BEAM),
      ...plain.map((base) => this.scored({ ...base, only: best!.only, skip: best!.skip })),
    ];
  }

  taken(draft: Draft): Line[][] {
    const keeps = this.keeper(draft);
    return this.ranges(draft).map(([from, to]) =>
      this.lines.slice(from, to).filter((line, at) => !line.isBlank && keeps(from + at)),
    );
  }

  private improved(first: Draft): Draft {
    let draft = first;
    for (let round = 0; round < MAX_SKIPS; round++) {
      const inside = this.ranges(draft).flatMap(([from, to]) =>
        Array.from({ length: to - from }, (_, at) => from + at),
      );
      const keeps = this.keeper(draft);
      const extreme = (sign: number) =>
        inside.reduce(
          (best, at) =>
            sign * this.savings[at]! > (best < 0 ? 1 : sign * this.savings[best]!) && keeps(at) === sign < 0
              ? at
              : best,
          -1,
        );
      const [worst, missed] = [extreme(-1), draft.only.length > 0 ? extreme(1) : -1];
      const lacking = this.common()
        .filter(({ match }) => worst >= 0 && !this.tester(match)(worst))
        .slice(0, 6);
      const skips =
        worst < 0
          ? []
          : [
              ...testsToLeaveOut(this.lines[worst]!, this.wish.models[0]).slice(0, MAX_TESTS / 2),
              ...lacking.map(negated).map((one) => ({ ...one, cost: one.cost + BITS.skip })),
            ];
      const [better] = byCost([
        ...skips.map((test) => this.scored({ ...draft, skip: [...draft.skip, test] })),
        ...(missed < 0 ? [] : testsFor(this.lines[missed]!).slice(0, MAX_TESTS / 4)).map((test) =>
          this.scored({ ...draft, only: [...draft.only, test] }),
        ),
      ]);
      if (!better || better.cost >= draft.cost) break;
      draft = better;
    }
    return draft;
  }

  private commonTests: Test[] | undefined;

  private common(): Test[] {
    const { models } = this.wish;
    return (this.commonTests ??= testsFor(models[0]!)
      .filter(({ match }) => models.every(meets(match)))
      .slice(0, MAX_TESTS));
  }

  private tester(match: Match): (at: number) => boolean {
    const { lines, verdicts } = this;
    const [key, test] = [keyOfMatch(match), meets(match)];
    const known = verdicts.get(key) ?? verdicts.set(key, new Int8Array(lines.length)).get(key)!;
    return (at) => (known[at] ||= test(lines[at]!) ? 1 : -1) > 0;
  }

  private keeper({ only, skip }: Pick<Draft, 'only' | 'skip'>): (at: number) => boolean {
    const [picks, drops] = [only.map(({ match }) => this.tester(match)), skip.map(({ match }) => this.tester(match))];
    if (picks.length === 1 && drops.length === 0) return picks[0]!;
    return (at) => (picks.length === 0 || picks.some((test) => test(at))) && !drops.some((test) => test(at));
  }

  /** The running sum of the savings of the lines that a draft keeps. */
  private sumsUnder(draft: Pick<Draft, 'only' | 'skip'>): Float64Array {
    const key = [draft.only, draft.skip].map((tests) => tests.map(({ match }) => keyOfMatch(match)).join()).join('\n');
    let sums = this.sums.get(key);
    if (!sums) {
      this.sums.set(key, (sums = new Float64Array(this.lines.length + 1)));
      const [keeps, { savings }] = [this.keeper(draft), this];
      for (let at = 0; at < savings.length; at++)
        sums[at + 1] = sums[at]! + (savings[at] !== 0 && keeps(at) ? savings[at]! : 0);
    }
    return sums;
  }

  private ranges(draft: Omit<Draft, 'cost'>): [number, number][] {
    const { start, end, skip } = draft;
    // `while` steps over the rows that are skipped.
    if (end.isWhile && skip.length > 0) return this.rangesOf(draft);
    const known = this.knownRanges.get(start) ?? this.knownRanges.set(start, new Map()).get(start)!;
    return known.get(end) ?? known.set(end, this.rangesOf(draft)).get(end)!;
  }

  private rangesOf({ start, end: { test, isWhile }, skip }: Omit<Draft, 'cost'>): [number, number][] {
    const [isMet, keeps] = [test && this.tester(test.match), this.keeper({ only: [], skip })];
    const { samples, headerRows = 0 } = this.wish;
    if (!this.firsts.has(start))
      this.firsts.set(
        start,
        samples.map((sample) => start.indexIn(sample)),
      );
    const { row } = start.keys;
    const isPicked = headerRows === 0 && typeof row === 'object' && 'find' in row && !row.offset;
    return this.firsts.get(start)!.map((first, nth) => {
      const limit = this.bounds[nth + 1]!;
      const from = first < 0 ? limit : Math.min(limit, this.bounds[nth]! + first + headerRows);
      if (!isMet) return [from, limit];
      let to = Math.min(limit, from + Number(isPicked));
      while (isWhile && !isPicked && to < limit && this.lines[to]!.isBlank) to++;
      const goesOn = (at: number) => (isWhile ? isMet(at) || !keeps(at) : !isMet(at));
      while (to < limit && goesOn(to)) to++;
      return [from, to];
    });
  }
}
