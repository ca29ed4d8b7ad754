import type { Field, Layout, Match } from '../layout/schema/layout.ts';
import { asList } from '../layout/tree.ts';
import { rowStarts } from './anchors.ts';
import { ofCells } from './example.ts';
import type { Excerpt } from './excerpt.ts';
import type { Frame } from './frame.ts';
import { areKin, matchLike, matchToSkip } from './likeness.ts';
import type { Line } from './line.ts';
import { anyOf, meets } from './phrases.ts';
import { reachesDown } from './reaches.ts';
import { likenessTo, runFrom } from './runs.ts';
import { Scene } from './scene.ts';
import { taggedLike } from './tags.ts';
import { trial } from './trial.ts';

/** “Take this too” and “Not this”: the rows that a list takes. */
export class Resizing extends Scene {
  take(): Layout | undefined {
    const { field } = this.node;
    const frame = this.frameOf(this.node);
    const line = frame.lines.find(({ number }) => number === this.range.top);
    if (!line) return undefined;
    const before = this.rowsIn(this.excerpt, this.layout);
    const own = frame.lines.filter(({ number }) => before.has(number));
    const tag = taggedLike(frame, [line])?.match ?? matchLike(line, own);
    const spared = asList(field.skip).filter((match) => !meets(match)(line));
    const filters: Partial<Field> = {
      ...(field.only && tag && !meets(field.only)(line) && { only: widened(field.only, tag) }),
      ...(field.skip && { skip: spared.length > 0 ? anyOf(spared) : undefined }),
    };
    const edits: Partial<Field>[] = [filters];
    const opening = typeof field.each === 'object' && 'startsAt' in field.each && field.each.startsAt;
    const opener =
      opening &&
      matchLike(
        line,
        frame.lines.filter((other) => !other.isBlank && !areKin(other, line) && !meets(opening)(other)),
      );
    if (opening && opener) edits.push({ each: { startsAt: widened(opening, opener) } });
    const data = [...own, line].sort((a, b) => a.number - b.number);
    const isLike = likenessTo(frame, own.length > 0 ? own : [line]);
    const between = frame.lines.slice(frame.indexOf(data[0]!), frame.indexOf(data.at(-1)!));
    const strays = between.filter((other) => !other.isBlank && !data.includes(other) && !isLike(other));
    const run = runFrom(frame, [...between.filter((other) => !other.isBlank && !strays.includes(other)), data.at(-1)!]);
    const skips = [...spared, ...strays.flatMap((stray) => matchToSkip(stray, run.lines) ?? [])];
    const reaches = reachesDown(ofCells(frame, data, [0])!, run, undefined).map(({ keys }) => ({
      ...filters,
      rows: keys.rows,
      ...(skips.length > 0 && { skip: anyOf(skips) }),
    }));
    const starts = data[0] === line && !field.header ? rowStarts(frame, line, true).map(({ keys }) => keys) : [{}];
    edits.push(
      ...starts.flatMap((start) => [{ ...filters, ...start }, ...reaches.map((reach) => ({ ...start, ...reach }))]),
    );
    const judged = this.layoutsOf(edits).flatMap((layout) => {
      const rows = this.rowsIn(this.excerpt, layout);
      const keepsAll = (excerpt: Excerpt) => isSubset(this.rowsIn(excerpt, this.layout), this.rowsIn(excerpt, layout));
      const strangers = frame.lines.filter(
        (other) => rows.has(other.number) && !before.has(other.number) && !isLike(other) && other.shape !== line.shape,
      );
      return rows.has(line.number) && isSubset(before, rows) && this.others.every(keepsAll)
        ? { layout, strangers: strangers.length }
        : [];
    });
    return judged.sort((a, b) => a.strangers - b.strangers)[0]?.layout;
  }

  drop(): Layout | undefined {
    const { field } = this.node;
    const before = this.rowsIn(this.excerpt, this.layout);
    const frame = this.frameOf(this.node);
    const lines = this.excerpt
      .under(this.layout)
      .lines.filter(({ number }) => before.has(number))
      .map((one) => one.under(frame.lines[0]!.cutter));
    const line = lines.find(({ number }) => number === this.range.top);
    if (!line) return undefined;
    const reopened = this.layoutsOf(this.openedOtherwise(line, frame)).find((layout) => {
      const rows = this.rowsIn(this.excerpt, layout);
      return !rows.has(line.number) && isSubset(rows, before);
    });
    if (reopened) return reopened;
    const kin = lines.filter((other) => areKin(other, line));
    const isOdd = 2 * lines.filter(({ shape }) => shape === line.shape).length < lines.length;
    const kept = lines.filter((other) =>
      isOdd || kin.length < lines.length / 2 ? !kin.includes(other) : other !== line,
    );
    const isLike = likenessTo(
      frame,
      kept
        .filter(({ number }) => number < line.number)
        .concat(kept)
        .slice(0, 5)
        .concat(kept.length === 0 ? [line] : []),
    );
    const below = kept.filter((other) => other.number > line.number && frame.indexOf(other) >= 0);
    // With nothing like the data below it, the row is where the list should have ended.
    const isEnd =
      !below.some(isLike) &&
      !(typeof field.rows === 'object' && 'count' in field.rows) &&
      kept.some(({ number }) => number < line.number);
    const wanted = isEnd ? kept.filter((other) => isLike(other) && !below.includes(other)) : kept;
    const match = matchToSkip(line, wanted);
    if (!match) return undefined;
    const ends = typeof field.rows === 'object' && 'until' in field.rows ? asList(field.rows.until) : [];
    const edits: Partial<Field>[] = [
      ...(isEnd ? [{ rows: { until: anyOf([...ends, match]) } }] : []),
      { skip: anyOf([...asList(field.skip), match]) },
    ];
    return this.layoutsOf(edits).find((layout) => {
      const rows = this.rowsIn(this.excerpt, layout);
      return !rows.has(line.number) && isSubset(rows, before) && wanted.every(({ number }) => rows.has(number));
    });
  }

  /** A row that opens a record by chance: the records get a narrower opening, and their lists end at such a row. */
  private openedOtherwise(line: Line, frame: Frame): Partial<Field>[] {
    const { each, fields = [] } = this.node.field;
    const opens = typeof each === 'object' && 'startsAt' in each && meets(each.startsAt);
    if (!opens || !opens(line)) return [];
    const kept = frame.lines.filter((other) => opens(other) && !areKin(other, line));
    const others = (than: Line[]) => frame.lines.filter((other) => !other.isBlank && !than.includes(other));
    const startsAt = kept[0] && matchLike(kept[0], others(kept));
    const until = matchLike(line, others(frame.lines.filter((other) => areKin(other, line))));
    if (!startsAt || !until) return [];
    const ended = ({ rows }: Field) =>
      rows === 'rest' ? [] : typeof rows === 'object' && 'until' in rows ? asList(rows.until) : undefined;
    return [
      {
        each: { startsAt },
        fields: fields.map((one) => (ended(one) ? { ...one, rows: { until: anyOf([...ended(one)!, until]) } } : one)),
      },
    ];
  }

  private rowsIn(excerpt: Excerpt, layout: Layout): Set<number> {
    const { taken, records } = trial(excerpt, layout, { path: this.node.path, mostValues: Infinity });
    const own = records.filter(({ walk }) => walk.plan.node.path.join() === this.node.path.join());
    return new Set([...taken.map(({ row }) => row.number), ...own.flatMap(({ starts }) => starts)]);
  }
}

const isSubset = (part: Set<number>, whole: Set<number>) => [...part].every((row) => whole.has(row));

/** Tags at the same place become one list. */
function widened(match: Match, more: Match): Match {
  const isTag = (one: Match) => typeof one === 'object' && 'is' in one;
  if (!isTag(match) || !isTag(more) || JSON.stringify({ ...match, is: 0 }) !== JSON.stringify({ ...more, is: 0 }))
    return anyOf([match, more]);
  return { ...match, is: [...asList(match.is), ...asList(more.is)] };
}
