// The run of rows that a selection is part of, and the runs that answer to it in the other files and records.
import { countBy } from 'es-toolkit';
import type { Match } from '../../layout/schema/rows.ts';
import { isPageHead, isTotal } from '../../read/problems/lookalike.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { topOf, type Found } from '../candidates/lists.ts';
import { leadingTag } from '../candidates/matches.ts';
import type { Start } from '../candidates/starts.ts';
import type { Line } from '../lines/line.ts';
import { meets } from '../lines/phrases.ts';
import { indexAt, linesBetween, type Sample } from '../lines/sample.ts';
import { isTotalsLine } from '../lines/totals.ts';
import type { Context } from '../samples/context.ts';
import { RowModel } from '../score/row-model.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { separatorOf } from '../structure/headers.ts';
import { columnsOf } from '../structure/printed.ts';
import { isLog, runFrom, type Run } from '../structure/runs.ts';
import { isBlock, runUnder } from '../structure/tables.ts';
import type { Selected } from './selected.ts';

/** Fewer like rows above a selection are more likely a preamble than the top of its run. */
const MIN_ROWS_ABOVE = 3;
const MAX_STARTS = 8;
const MAX_TAGS = 3;

/** As far as it lies in a sample, from a row on. */
export function clipped(run: Run, { lines }: Sample, from = lines[0]!.number): Run {
  const own = (some: Line[], first = from) =>
    some.filter(({ number }) => number >= first && number <= lines.at(-1)!.number);
  const [header] = own(run.header ? [run.header] : [], lines[0]!.number);
  return {
    ...run,
    header,
    heads: header ? run.heads : [],
    rows: own(run.rows),
    wrapped: own(run.wrapped),
    leading: own(run.leading),
    strays: own(run.strays),
  };
}

function grown(
  context: Context,
  { lines }: Sample,
  rows: Line[],
  like?: Pick<Run, 'heads' | 'header' | 'delimited'>,
): Run {
  const index = indexAt(lines, rows.at(-1)!.number);
  const delimited = like ? like.delimited : separatorOf(context, rows[0]!, rows[1] ?? lines[index + 1]);
  return runFrom(lines, index + 1, { heads: like?.heads ?? [], header: like?.header, rows, delimited });
}

/** With `hasHeader`, the first selected line has the names, unless a header is known. */
export function runOver(selected: Selected, hasHeader = false): Run {
  const { sample, lines, last } = selected;
  const run = longestRun(selected, hasHeader);

  // A drag over many rows that stops just where a ruler or a total comes shows where the list ends.
  const next = run.rows.find(({ number }) => number > last.number);
  const between = next ? linesBetween(sample.lines, last.number + 1, next.number) : [];
  const isEnd =
    lines.length > MIN_ROWS_ABOVE &&
    between.some((line) => line.isMarks || isTotal(line.text)) &&
    !between.some(({ text }) => isPageHead(text));
  return isEnd ? clipped(run, { ...sample, lines: linesBetween(sample.lines, 0, last.number + 1) }) : run;
}

function longestRun({ context, sample, lines, isWholeLines }: Selected, hasHeader: boolean): Run {
  const roleOf = (line: Line) => context.roles.get(line.row);
  const whole = lines.map(roleOf).findLast((role) => role?.kind === 'row')?.run ?? roleOf(lines[0]!)?.run;
  const first =
    lines.map(roleOf).find((role) => role?.kind === 'row' && role.table === roleOf(whole!.rows[0]!)?.table)?.run ??
    whole;
  let known = first && clipped(first, sample);
  if (known?.rows.length === 0) known = undefined;

  const index = indexAt(sample.lines, lines[0]!.number);
  const isNames =
    lines.length > 1 &&
    !lines[0]!.kinds.includes('9') &&
    lines.slice(1, 4).some(({ kinds, width }) => kinds.includes('9') && width >= lines[0]!.width) &&
    lines.at(-1)!.kinds.includes('9');
  if (!known?.header && (hasHeader || isNames)) {
    const named = runUnder(context, sample.lines, index, true)?.run;
    const isLike = named && named.rows.some(({ number }) => lines.some((line) => line.number === number));
    if (isLike) known = named;
    else if (hasHeader && lines.length > 1)
      known = { ...grown(context, sample, lines.slice(1, 2)), heads: [lines[0]!], header: lines[0] };
  }

  // A title may be selected with its table, and headings or rulers between its rows.
  const isTotals = (line: Line) => isWholeLines && !!known && isTotalsLine(line, known.rows[0]!);
  // A drag in a PDF may pass the foot of a page, or end on it.
  const isBetweenPages = (line: Line) =>
    !!columnsOf(known?.rows[0]) &&
    line.number > known!.rows[0]!.number &&
    (isPageHead(line.text) || (!columnsOf(line) && line.number < known!.rows.at(-1)!.number));
  const data = lines.filter(
    (line) =>
      !line.isMarks && !isBetweenPages(line) && line.number > (known?.heads.at(-1)?.number ?? -1) && !isTotals(line),
  );
  const isIn =
    (some: Line[] = []) =>
    ({ number }: Line) =>
      some.some((line) => line.number === number);
  const strangers = data.filter(
    (line) =>
      !isIn(
        known &&
          [known.rows, known.wrapped, known.leading, line === data.at(-1) && !isWholeLines ? [] : known.strays].flat(),
      )(line),
  );
  const above = known?.rows.filter(({ number }) => number < lines[0]!.number) ?? [];
  const isFree = (line: Line) =>
    context.readIn(sample.file, line).length === 0 || context.readIn(sample.file, lines[0]!).length > 0;
  const startsAbove =
    !!known?.header || (!!known && isLog(known)) || (above.length >= MIN_ROWS_ABOVE && above.every(isFree));
  if (known && strangers.length === 0)
    return startsAbove
      ? known
      : {
          ...clipped(known, sample, lines[0]!.number),
          rows: [
            ...new Set([
              ...known.rows.filter(({ number }) => number >= lines[0]!.number),
              ...(data.some(isIn(known.rows)) ? [] : data),
            ]),
          ].sort((a, b) => a.number - b.number),
        };

  const corners = [data[0] ?? lines[0]!, data.at(-1) ?? lines[0]!];
  const model = new RowModel(
    [...corners, ...data.filter((line) => roleOf(line)?.kind === 'row')],
    known?.delimited?.cutter,
  );
  const parts = (key: 'wrapped' | 'leading') =>
    data.filter((line) => !corners.includes(line) && isIn(roleOf(line)?.run?.[key])(line));
  const isRow = (line: Line) =>
    corners.includes(line) ||
    (roleOf(line)?.kind !== 'part' && (roleOf(line)?.kind === 'row' || model.saving(line) > 0 || data.length < 8));
  const rows = [...(startsAbove ? above : []), ...(data.length > 0 ? data.filter(isRow) : lines)];
  const run = grown(context, sample, rows, known);
  return { ...run, wrapped: [...parts('wrapped'), ...run.wrapped], leading: [...parts('leading'), ...run.leading] };
}

const openingOf = (line: Line) => (line.cutter.separator === undefined ? line.tokens[0]?.text : line.cells[0]) ?? '';
const isTag = (line: Line) =>
  line.cells.length > 1 &&
  /[\p{L}\d]/u.test(openingOf(line)) &&
  (line.cutter.separator === undefined ? /^[^\d\s.+-]\S{0,11}$/ : /^([^\d\s.+-]\S{0,11}|\d{1,3})$/).test(
    openingOf(line),
  );

/** The words that the selected rows open with, if such a word tells each row's type wherever it lies. */
export function tagOf({ context, sample, lines }: Selected, { rows, header }: Run): Match | undefined {
  const all = sample.lines.filter(({ isBlank }) => !isBlank);
  if (context.split.by === 'none' && context.roles.get(lines[0]!.row)?.tag)
    return [leadingTag(lines[0]!, context.fileSample(0).lines)].find((tag) => tag && lines.every(meets(tag)));

  const tags = [...new Set(lines.map(openingOf))];
  const types = new Set(all.map(openingOf));
  if (header || tags.length > MAX_TAGS || !lines.every(isTag) || types.size <= tags.length) return undefined;
  const isTaggedFile =
    shareOf(all, (line) => isTag(line) || line.cells.length === 1) > 0.95 &&
    types.size <= Math.max(4, Math.min(60, all.length / 3));
  const recurring = Object.values(countBy(all, (line) => `.${openingOf(line)}`)).filter((count) => count > 1).length;
  // A name that happens to come again is data, and mostly has small letters.
  const areKeywords = tags.every((tag) => tag.length < 3 || !/\p{Ll}/u.test(tag));
  const isOwn = shareOf(rows, (line) => tags.includes(openingOf(line))) === 1;
  const isTaggedRun = tags.length === 1 && rows.length > 1 && isOwn && (areKeywords || recurring > 2);
  if (!isTaggedRun && !(isTaggedFile && areKeywords && (tags.length === 1 || rows.length > 3 * tags.length)))
    return undefined;

  // A tag as wide as its field touches the next one once that is full.
  const widest = Math.max(...tags.map(({ length }) => length));
  const isFixed =
    lines[0]!.cutter.cutsWords &&
    widest > 2 &&
    rows.length > 2 &&
    shareOf(
      rows,
      ({ plain, indent }) => indent === 0 && /\S {2,}\S/.test(plain) && plain.length === lines.at(-1)!.plain.length,
    ) > 0.9;
  const tag: Match = { ...(isFixed && { chars: [0, widest] }), is: tags.length === 1 ? tags[0]! : tags };
  return lines.every(meets(tag)) ? tag : undefined;
}

export function runsTagged({ samples }: Context, run: Run, tag: Match): Found {
  const runs = samples.map((sample): [Sample, Run[]] => [
    sample,
    [{ ...run, rows: sample.lines.filter(meets(tag)), wrapped: sample === samples[0] ? run.wrapped : [], leading: [] }],
  ]);
  return new Map(runs.filter(([, [own]]) => own!.rows.length > 0));
}

/** In each other sample, the run at the cheapest start that leads to rows like the selected ones. */
export function runsLike(selected: Selected, run: Run, starts: Start[], isBound: boolean): Found {
  const { context, sample } = selected;
  const others = context.samples.slice(1);
  const isBlockToo = (line: Line) => isBlock(run) && isBlock({ ...run, rows: [line] });
  const likeness = (line: Line | undefined) =>
    !line || line.isBlank || line.isMarks
      ? -WEIGHTS.row.max
      : Math.max(run.model.saving(line), isBlockToo(line) ? 1 : -Infinity);
  const aboveTop = Math.sign(likeness(sample.lines[indexAt(sample.lines, topOf(run).number) - 1]));

  function runAt(other: Sample, start: Start): { run: Run; saving: number } | undefined {
    const { lines } = other;
    const found = start.indexIn(other);
    const index = found < 0 ? -1 : lines.findIndex(({ isBlank }, at) => at >= found && !isBlank);
    const line = lines[index];
    if (!line) return undefined;

    const role = context.roles.get(line.row);
    if (isBound) {
      const own = role?.kind === 'header' ? role.run : runUnder(context, lines, index, true)?.run;
      return own && { run: clipped(own, other), saving: WEIGHTS.row.max };
    }
    const saving = likeness(line) - (aboveTop < 0 ? Math.max(0, likeness(lines[index - 1])) : 0);
    return likeness(line) > 0
      ? { run: role?.kind === 'row' ? clipped(role.run!, other, line.number) : grown(context, other, [line]), saving }
      : undefined;
  }

  const judged = starts.slice(0, others.length > 0 ? MAX_STARTS : 0).map((start) => {
    const runs = others.map((other) => runAt(other, start));
    return {
      runs,
      cost: runs.reduce((sum, one) => sum - (one ? Math.min(one.saving, WEIGHTS.row.max / 2) : 0), start.cost),
    };
  });
  const ranked = byCost(judged);
  const found = others.flatMap((other, nth) => {
    const own = ranked.map(({ runs }) => runs[nth]).find((one) => one && one.saving > 0 && one.run.rows.length > 0);
    return own ? [[other, [own.run]] as [Sample, Run[]]] : [];
  });
  return new Map([[sample, [run]], ...found]);
}
