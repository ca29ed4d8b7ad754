// The ways to tell where each record of several lines begins, and what the records then save by being alike.
import { range, sumBy } from 'es-toolkit';
import type { Field } from '../../layout/schema/layout.ts';
import type { Line } from '../lines/line.ts';
import { meets, ownPattern } from '../lines/phrases.ts';
import { indexAt } from '../lines/sample.ts';
import { isUnbroken } from '../patterns/tags.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { isLogEntry } from '../structure/runs.ts';
import { leadingTag, testsFor, testsToFind, type Test } from './matches.ts';

export interface Grouping {
  keys: Pick<Field, 'each' | 'only'>;
  cost: number;
  /** It finds its records wherever they are, and so needs no start. */
  isSought: boolean;
  /** Each record opens with the number of its rows: the count's place in its line, and the lines before the rows. */
  counted?: { at: number; between: number };
  /** The lines of each record, from the line at this index on. */
  recordsIn(lines: Line[], from: number): Line[][];
}

const MAX_TESTS = 6;
const MAX_COUNTS_IN_LINE = 3;
const MAX_LINES_BEFORE_ROWS = 2;
const depthOf = ({ tokens }: Line) => tokens[0]?.left ?? 0;

function splitAt(lines: Line[], from: number, starts: (line: Line, index: number) => boolean): Line[][] {
  const records: Line[][] = [];
  for (let index = from; index < lines.length; index++) {
    const line = lines[index]!;
    if (line.isBlank) continue;
    if (starts(line, index)) records.push([line]);
    else records.at(-1)?.push(line);
  }
  return records;
}

/** For records that state their own length, if every count leads just to the next one. */
function byCounts(lines: Line[], index: number): Grouping[] {
  const width = lines[index]!.tokens.length;
  const isCounts = (line: Line | undefined) =>
    line?.tokens.length === width && line.tokens.every(({ text }) => /^\d+$/.test(text));
  if (width > MAX_COUNTS_IN_LINE || !isCounts(lines[index])) return [];

  return range(width).flatMap((at) =>
    range(MAX_LINES_BEFORE_ROWS + 1).flatMap((between): Grouping | [] => {
      const recordsIn = (all: Line[], from: number) => {
        const records: Line[][] = [];
        for (let first = from; first < all.length; first += all[first]!.isBlank ? 1 : records.at(-1)!.length) {
          const length = isCounts(all[first]) ? 1 + between + Number(all[first]!.tokens[at]!.text) : 0;
          if (length > 0 && first + length <= all.length) records.push(all.slice(first, first + length));
          else if (!all[first]!.isBlank) break;
        }
        return records;
      };
      const records = recordsIn(lines, index);
      const rows = records.flatMap((record) => record.slice(1 + between));
      const isToTheEnd =
        lines.slice(indexAt(lines, (records.at(-1)?.at(-1)!.number ?? 0) + 1)).filter(({ isBlank }) => !isBlank)
          .length < 2;
      // Records that are numbered 1, 2, 3 may be as long by chance.
      const areNumbered = records.every(({ length }, nth) => length === records[0]!.length + nth);
      const holds =
        !areNumbered &&
        records.length > 1 &&
        isToTheEnd &&
        rows.length > records.length &&
        rows.every(({ isBlank }) => !isBlank) &&
        !rows.every(isCounts);
      const chance = WEIGHTS.count.chance * sumBy(records.slice(0, 20), ({ length }) => Math.log2(length));
      return holds
        ? {
            keys: { each: 'fit' },
            cost: WEIGHTS.rule.groups + WEIGHTS.rule.count - chance,
            isSought: false,
            counted: { at, between },
            recordsIn,
          }
        : [];
    }),
  );
}

/** Those under which a record begins at this line. `last` is its last line, if that is known. */
export function groupingsAt(lines: Line[], index: number, last?: Line, mostTests = MAX_TESTS): Grouping[] {
  const first = lines[index]!;
  const next = lines.slice(index + 1, index + 4).find((line) => !line.isBlank && !line.isMarks);
  // Where lines are unbroken, what follows the tag is data.
  // A word that opens several lines is no chance one.
  const word = /^\p{L}{3,}(?=\s)/u.exec(first.plain)?.[0];
  const isIndentedToo = word && lines.some((line) => line.indent > 0 && line.tokens[0]?.text === word);
  const unindented = isIndentedToo ? [{ match: ownPattern(`^${word}\\b`), cost: WEIGHTS.match.indent }] : [];
  const asKeyword = (test: Test) =>
    test.match === first.tokens[0]?.text &&
    test.cost < WEIGHTS.match.dataWords &&
    /\p{L}{2}/u.test(test.match) &&
    lines.filter(meets(test.match)).length > 1
      ? { ...test, cost: Math.min(test.cost, WEIGHTS.match.words + WEIGHTS.match.looseWords) }
      : test;
  const tag =
    isUnbroken(first) && first.cells.length === 1 && /^\S{4}/.test(first.plain) && !/^\p{L}\p{Ll}/u.test(first.plain)
      ? leadingTag(first, lines)
      : undefined;
  const tests = [
    ...(tag ? [{ match: tag, cost: 0 }] : []),
    ...byCost([...testsToFind(first).map(asKeyword), ...unindented]),
  ]
    .filter(({ match }) => !next || !meets(match)(next))
    .slice(0, mostTests);
  const bits = WEIGHTS.rule.groups;
  // All that follows an entry of a log belongs to it, such as a stack trace that is not indented.
  const isOutline = !!next && depthOf(next) > depthOf(first) && !isLogEntry(first);
  const byIndent = (only: Grouping['keys']['only'], cost: number): Grouping => ({
    keys: { each: 'indent', ...(only !== undefined && { only }) },
    cost: bits + cost,
    isSought: only !== undefined,
    recordsIn(all, from) {
      let depth = Infinity;
      const opens = (line: Line) => depthOf(line) <= depth && (depth = depthOf(line)) >= 0;
      return splitAt(all, only === undefined ? from : 0, opens).filter(
        ([line]) => only === undefined || meets(only)(line!),
      );
    },
  });
  const height =
    last && lines.slice(index, index + 2000).filter((line) => line.number <= last.number && !line.isBlank).length;
  return [
    ...byCounts(lines, index),
    ...tests.map(({ match, cost }): Grouping => ({
      keys: { each: { startsAt: match } },
      cost: bits + cost,
      isSought: true,
      recordsIn: (all, from) => splitAt(all, from, meets(match)),
    })),
    ...(isOutline
      ? [
          ...tests
            .filter(({ match }) => typeof match === 'string' || !('indented' in match))
            .map(({ match, cost }) => byIndent(match, cost - 0.1)),
          byIndent(undefined, WEIGHTS.match.indent + (first.tokens[0]!.kind === 'word' ? WEIGHTS.rule.anchor : 0)),
        ]
      : []),
    ...((lines[index - 1]?.isBlank ?? true)
      ? [
          {
            keys: { each: 'paragraph' as const },
            cost: bits + WEIGHTS.match.indent + WEIGHTS.match.word,
            isSought: false,
            recordsIn: (all: Line[], from: number) =>
              splitAt(all, from, (_, at) => at === from || all[at - 1]!.isBlank),
          },
        ]
      : []),
    ...(last && last !== first ? testsFor(last).slice(0, 2) : []).map(({ match, cost }): Grouping => ({
      keys: { each: { endsAt: match } },
      cost: bits + cost + WEIGHTS.rule.anchor,
      isSought: false,
      recordsIn(all, from) {
        let isOpen = false;
        return splitAt(all, from, (line) => [!isOpen, (isOpen = !meets(match)(line))][0]!);
      },
    })),
    ...(height && height > 1
      ? [
          {
            keys: { each: { rows: height } },
            cost: bits + WEIGHTS.rule.count,
            isSought: false,
            recordsIn(all: Line[], from: number) {
              let count = 0;
              return splitAt(all, from, () => count++ % height === 0);
            },
          },
        ]
      : []),
  ];
}

/** Adds up what records save. Each kind of line that an earlier record had too saves bits, and a new kind costs some. */
export class GroupModel {
  private readonly seen = new Map<string, number>();
  private readonly openings = new Set<string>();
  private readonly repeated = new Set<string>();
  private records = 0;

  has(key: string): boolean {
    return this.seen.has(key);
  }

  /** No record so far has two lines of this kind. */
  comesOnce(key: string): boolean {
    return !this.repeated.has(key);
  }

  /** `keys` tell the kind of each line of the record. */
  add([opening, ...keys]: string[], isSetOff: boolean): number {
    const { shared, fresh, absent } = WEIGHTS.group;
    const own = new Set(keys);
    const known = [...own].filter((key) => this.seen.has(key)).length;
    let usual = 0;
    if (this.seen.size < 500)
      for (const [key, count] of this.seen) usual += Number(count > this.records / 2 && !own.has(key));
    // Where a record's opening comes again inside it, the rule has missed a record.
    const missed = keys.filter((key) => key === opening).length;
    const isAgain = this.openings.has(opening!);
    const unlike = fresh * (own.size - known) + absent * usual;
    // A line that comes again over a block of its own is evidence in itself, whatever the block holds.
    const alike =
      isAgain && isSetOff && own.size > 0
        ? shared * (known + 2) + Math.max(unlike, -shared / 2)
        : shared * known + unlike;
    const saving = this.records === 0 ? 0 : isAgain ? alike : isSetOff ? alike + fresh : Math.min(alike, 0) + fresh;
    for (const key of own) this.seen.set(key, (this.seen.get(key) ?? 0) + 1);
    this.openings.add(opening!);
    const earlier = new Set<string>();
    for (const key of keys) (earlier.has(key) ? this.repeated : earlier).add(key);
    this.records++;
    return saving - shared * Math.min(missed, 3);
  }
}
