// One group of lines out of many like it: what tells where each begins.

import { LONE_INTEGER } from '../layout/describe/words.ts';
import type { Field, Match } from '../layout/schema/layout.ts';
import { shareOf } from '../split/detect/sample.ts';
import { placedColumns } from './columns.ts';
import { numbers, ofCells, type Rule } from './example.ts';
import type { Frame } from './frame.ts';
import { hasLetter, isClosed, type Line } from './line.ts';
import { isSteady, meets, openingWords } from './phrases.ts';
import { isMarked, likenessTo } from './runs.ts';
import { taggedLike } from './tags.ts';

export interface Grouping extends Rule {
  /** The first line of each group. */
  starts: Line[];
  /** The groups are found wherever they are, and so need no start. */
  isSought: boolean;
  /** There are few, and they hold different things. */
  isDoubtful?: boolean;
}

const MAX_LINES = 20_000;

/** Equal for lines that play the same part in two groups. */
export function roleOf(line: Line): string {
  if (line.cells.length === 1 && /^(\w{12}|\p{Lu}\W?\d)/u.test(line.text)) return line.text[0]!;
  if (line.cutter.separator !== undefined && /^\d\d?$/.test(line.cells[0]!) && /[ac]/.test(line.kinds))
    return line.cells[0]!;
  return line.kinds[0] === '9' ? `${line.shape}${Math.min(line.width, 2)}` : (openingWords(line, 1)[0] ?? line.shape);
}

/** The rules under which these lines are one record of several, the sturdiest first. */
export function groupingsOf(frame: Frame, group: Line[]): Grouping[] {
  const lines = frame.lines.slice(0, frame.indexOf(group[0]!) + MAX_LINES).filter(({ isBlank }) => !isBlank);
  const next = frame.filledBeside(group.at(-1)!, 1);
  const explains = ({ id, starts }: Grouping) => {
    // A file may have just one of the groups that its siblings have several of.
    const least = id === 'opening' && group.length > 1 ? 1 : 2;
    const inside = starts.filter(({ number }) => number >= group[0]!.number && number <= group.at(-1)!.number);
    return (
      starts.length >= least &&
      inside.length === 1 &&
      inside[0] === group[0] &&
      (!next || starts.includes(next) || starts.at(-1) === group[0])
    );
  };
  const sought = (id: string, match: Match): Grouping => {
    const starts = lines.filter(meets(match));
    return { id, keys: { each: { startsAt: match }, ...trailerOf(frame, group, starts) }, starts, isSought: true };
  };
  const roles = new Set(group.map(roleOf));
  const scores = new Map<Grouping, number>();
  /** The groups that hold what this one holds, less those that do not. */
  function scoreOf(grouping: Grouping): number {
    const { starts } = grouping;
    const isLike = (start: Line, index: number) => {
      const inside = frame.lines.slice(
        frame.indexOf(start),
        Math.min(frame.indexOf(start) + 60, starts[index + 1] ? frame.indexOf(starts[index + 1]!) : Infinity),
      );
      const own = new Set(inside.filter(({ isBlank }) => !isBlank).map(roleOf));
      return (
        [...own].filter((role) => roles.has(role)).length >=
        Math.max(Math.min(2, roles.size), 0.4 * Math.min(own.size, roles.size))
      );
    };
    if (!scores.has(grouping)) scores.set(grouping, starts.length * (2 * shareOf(starts.slice(0, 100), isLike) - 1));
    return scores.get(grouping)!;
  }
  const best = (all: Grouping[]) =>
    all
      .filter(explains)
      .sort((a, b) => scoreOf(b) - scoreOf(a))
      .slice(0, 1);
  const [opening] = best(openers(frame, group[0]!).map((match) => sought('opening', match)));
  const isIndented = group.length > 1 && group[0]!.indent === 0 && group.slice(1).every(({ indent }) => indent > 0);
  const indent = isIndented ? best([sought('indent', { pattern: '^\\S' })]) : [];
  const inner = best(phrases(group[0]!).map((contains) => sought('holding', { contains }))).filter(({ starts }) =>
    starts.every((line) => (line.indent === 0) === (group[0]!.indent === 0)),
  );
  const byWords =
    opening && (!inner[0] || scoreOf(opening) >= 0.8 * scoreOf(inner[0]))
      ? [opening]
      : [...inner, ...(opening ? [opening] : [])];
  const paragraph = paragraphs(frame, group).filter(explains);
  const counted = fitted(frame, group).filter(explains);
  const ended = closed(frame, group, lines).filter(explains);
  // Words that some of the groups open with are values.
  const most = Math.max(0, ...[...indent, ...paragraph, ...counted, ...ended].map(scoreOf));
  const [sure, unsure] = [true, false].map((isSure) =>
    byWords.filter((one) => (scoreOf(one) >= 0.8 * most || most === 0) === isSure),
  );
  // A mark that the group's other lines hold may come to open one of them.
  const { startsAt } = (sure![0]?.keys.each ?? {}) as { startsAt?: Match };
  const isCommonMark =
    typeof startsAt === 'string' &&
    startsAt.length === 1 &&
    !hasLetter(startsAt) &&
    group.slice(1).some(({ text }) => text.includes(startsAt));
  const sized = ofEqualSize(group, lines).filter(explains);
  const all = [
    ...(isCommonMark
      ? sized.filter(({ starts }) => starts.length === sure![0]!.starts.length).map((one) => ({ ...one, id: 'equal' }))
      : []),
    ...sure!,
    ...paragraph,
    ...counted,
    ...indent,
    ...ended,
    ...(paragraph.length > 0 ? [] : headedByNumber(frame, group).filter(explains)),
    ...(isCommonMark ? [] : sized),
    ...unsure!,
  ];
  return all
    .map((one) => ({
      ...one,
      isDoubtful:
        one.id === 'paragraph' &&
        one.starts.length < 4 &&
        scoreOf(one) < one.starts.length &&
        !one.starts.every(meets(LONE_INTEGER)),
    }))
    .sort((a, b) => Number(a.starts.length < 2) - Number(b.starts.length < 2));
}

/** In a file of record types, one that comes only after all the groups ends the list. */
function trailerOf(frame: Frame, group: Line[], starts: Line[]): Partial<Field> {
  if (frame.split.by !== 'none' || starts.length === 0) return {};
  const from = starts.at(-1) === group[0] ? group.at(-1)! : starts.at(-1)!;
  const isLast = (line: Line) =>
    frame.lines.slice(frame.indexOf(line)).every((other) => other.isBlank || other.text[0] === line.text[0]);
  const next = frame.lines
    .slice(frame.indexOf(from) + 1)
    .find((line) => !line.isBlank && (from === group.at(-1) || isLast(line)));
  const trailer = next && taggedLike(frame, [next]);
  return trailer && trailer.lines[0] === next ? { rows: { until: trailer.match } } : {};
}

/** The shorter first: it is less likely to hold a value. */
function openers(frame: Frame, first: Line): Match[] {
  const words = openingWords(first);
  const leads = words.map((_, index) => words.slice(0, index + 1).join(' '));
  const isTelling = (lead: string) => lead.length > 3 || isClosed(lead) || lead === leads.at(-1);
  const mark = /^\s*([^\p{L}\p{N}\s"])(?=[\p{L}\p{N}])/u.exec(first.text)?.[1];
  const tag = frame.split.by === 'whitespace' ? undefined : taggedLike(frame, [first])?.match;
  return frame.split.by === 'none' && tag && !isClosed(words[0] ?? '')
    ? [tag]
    : [
        ...leads.filter(isTelling),
        ...(/^\D{1,60}$/.test(first.text) && first.cutter.separator === undefined ? [first.text.trim()] : []),
        ...(mark ? [mark] : []),
        ...(tag ? [tag] : []),
      ];
}

/** Steady words further on in a line, the longer first. */
function phrases({ text }: Line): string[] {
  const words = text.trim().split(/\s+/, 16);
  const isWord = (word: string) => isSteady(word) && hasLetter(word);
  const found = [1, 2].flatMap((size) => numbers(1, words.length - size + 1).map((at) => words.slice(at, at + size)));
  return found
    .filter((phrase) => phrase.every(isWord) && !/[,;:]$/.test(phrase.slice(0, -1).join('')))
    .map((phrase) => phrase.join(' ').replace(/[,;]$/, ''))
    .sort((a, b) => b.length - a.length);
}

/** The starts from this group up and down, as far as the groups look like it. */
function likeAround(all: Line[], first: Line): { starts: Line[]; end: Line | undefined } {
  const isLike = (line: Line) => (line.kinds[0] === '9') === (first.kinds[0] === '9') && line.isMarks === first.isMarks;
  const index = all.indexOf(first);
  const top = all.slice(0, index).findLastIndex((line) => line.shape !== first.shape) + 1;
  const last = all.findLastIndex(isLike);
  return { starts: all.slice(top, last + 1), end: all[last + 1] };
}

function until(end: Line | undefined, inside: Line[]): Partial<Field> {
  const words = end && openingWords(end, 2).join(' ');
  return words && !inside.some(meets(words)) ? { rows: { until: words } } : {};
}

function paragraphs(frame: Frame, group: Line[]): Grouping[] {
  const all = frame.lines.filter((line, index) => !line.isBlank && (frame.lines[index - 1]?.isBlank ?? true));
  if (!all.includes(group[0]!)) return [];
  const { starts, end } = likeAround(all, group[0]!);
  // Sections of a file are paragraphs too, but each opens with a heading of its own.
  const opensAlike = (line: Line) =>
    line.shape === group[0]!.shape ||
    (line.kinds[0] !== '9' && !isMarked(line) && frame.beside(line, 1)?.shape === group[1]?.shape);
  if (
    shareOf(starts, opensAlike) < 0.7 ||
    (starts.length < 6 && group.length > 1 && isMarked(group[0]!) && !/^\s*\[/.test(group[0]!.text))
  )
    return [];
  const inside = frame.lines.slice(frame.indexOf(starts[0]!), end && frame.indexOf(end));
  return [{ id: 'paragraph', keys: { each: 'paragraph', ...until(end, inside) }, starts, isSought: false }];
}

/** A number near the top of the group says how many like rows end it. */
function fitted(frame: Frame, group: Line[]): Grouping[] {
  const top = frame.indexOf(group[0]!);
  const height = frame.indexOf(group.at(-1)!) - top + 1;
  for (const line of group.slice(0, 3)) {
    for (const [col, text] of line.cells.slice(0, 12).entries()) {
      const [row, headRows] = [frame.indexOf(line) - top, height - Number(text)];
      if (!/^[1-9]\d*$/.test(text) || (text === '1' && line.width > 2) || headRows <= row || headRows > row + 4)
        continue;
      const body = frame.lines.slice(top + headRows, top + height);
      if (!body.every(likenessTo(frame, body)) || body[0]!.kinds === line.kinds) continue;
      const countAt = (index: number) =>
        frame.lines[index + row]?.width === line.width ? frame.lines[index + row]!.cells[col]! : '';
      const startsFrom = (index: number) => {
        const starts: Line[] = [];
        while (/^\d+$/.test(countAt(index))) {
          starts.push(frame.lines[index]!);
          index += headRows + Number(countAt(index));
          while (frame.lines[index]?.isBlank) index++;
        }
        return { starts, end: frame.lines[index] };
      };
      const first = numbers(0, Math.min(top, 20)).find(
        (index) => frame.lines[index]!.kinds === group[0]!.kinds && startsFrom(index).starts.includes(group[0]!),
      );
      const { starts, end } = startsFrom(first ?? top);
      const fields: Field[] = [
        { name: 'count', ...(row > 0 && { row }), col, type: 'integer' },
        {
          name: 'rows',
          row: headRows,
          rows: { count: 'count' },
          each: 'row',
          fields: placedColumns(ofCells(frame, body, numbers(0, body[0]!.width))!, body, [], false),
        },
      ];
      if (starts.length > 1)
        return [{ id: 'fit', keys: { each: 'fit', ...until(end, group), fields }, starts, isSought: false }];
    }
  }
  return [];
}

/** A whole number alone on its line, and then lines of values. */
function headedByNumber(frame: Frame, group: Line[]): Grouping[] {
  const isHead = meets(LONE_INTEGER);
  if (group.length < 2 || !isHead(group[0]!) || group[1]!.width < 2) return [];
  let first = frame.indexOf(group[0]!);
  while (frame.lines[first - group.length] && isHead(frame.lines[first - group.length]!)) first -= group.length;
  const starts = frame.lines.slice(first, first + MAX_LINES).filter(isHead);
  return [{ id: 'lone', keys: { each: { startsAt: LONE_INTEGER } }, starts, isSought: false }];
}

function closed(frame: Frame, group: Line[], lines: Line[]): Grouping[] {
  const endsAt = openingWords(group.at(-1)!, 2).join(' ');
  const ends = endsAt && group.length > 1 ? lines.filter(meets(endsAt)) : [];
  const top = ends.some(({ number }) => number < group[0]!.number) ? lines[0]! : group[0]!;
  const starts = [top, ...ends.flatMap((line) => frame.filledBeside(line, 1) ?? [])];
  return ends.length > 1 ? [{ id: 'closing', keys: { each: { endsAt } }, starts, isSought: false }] : [];
}

function ofEqualSize(group: Line[], lines: Line[]): Grouping[] {
  const size = group.length;
  const isLike = (first: number) =>
    first >= 0 && shareOf(group, (line, offset) => lines[first + offset]?.shape === line.shape) > 0.7;
  let first = lines.indexOf(group[0]!);
  while (isLike(first - size)) first -= size;
  const starts: Line[] = [];
  for (; isLike(first); first += size) starts.push(lines[first]!);
  const keys = { each: size === 1 ? ('row' as const) : { rows: size }, ...until(lines[first], group) };
  return [{ id: 'size', keys, starts, isSought: false }];
}
