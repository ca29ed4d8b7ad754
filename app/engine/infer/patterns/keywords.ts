// What several lines show that one cannot: after the words that they share, what differs is a value.
import { countBy, groupBy, takeRightWhile } from 'es-toolkit';
import { isTotal } from '../../read/problems/lookalike.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { hasLetter, type Line } from '../lines/line.ts';
import { hasDigits, kindOfText, shapeOf, type Token } from '../lines/tokens.ts';
import { slotsOf, type Slot } from './slots.ts';

const MAX_DEPTH = 8;

/** The slots of each line. `inTables` has the numbers of the rows of tables. Only lines that no colon or gap explains may get others than they have alone. */
export function slotsAmong(lines: Line[], inTables: ReadonlySet<number>): Map<Line, Slot[]> {
  const slots = new Map(lines.map((line) => [line, slotsOf(line)]));
  const loose = lines.filter(
    (line) => line.tokens[0]?.kind === 'word' && !slotsOf(line).some(({ isExplicit }) => isExplicit),
  );
  const wordAt = (depth: number) => (line: Line) => {
    const token = line.tokens[depth];
    return `.${!token ? '' : hasDigits(token.kind) ? '9' : token.text}`;
  };
  const takeRest = (line: Line, depth: number) => {
    const { tokens, plain } = line;
    if (!tokens[depth]) return;
    const earlier = slotsOf(line).filter(({ end }) => end <= tokens[depth]!.start);
    const labelStart = tokens.find(({ start }) => start >= (earlier.at(-1)?.end ?? 0))!.start;
    const label = plain.slice(labelStart, tokens[depth].start).trim();
    const isQuoted = /^"[^"]*"$/.test(plain.slice(tokens[depth].start).trimEnd());
    const own = {
      start: tokens[depth].start + Number(isQuoted),
      end: tokens.at(-1)!.end - Number(isQuoted),
      isExplicit: false,
    };
    slots.set(line, [
      ...earlier,
      {
        ...own,
        ...(label
          ? { label, labelStart }
          : { label: earlier.at(-1)?.label ?? '', labelStart: earlier.at(-1)?.labelStart ?? labelStart }),
      },
    ]);
  };

  const takeEach = (line: Line, depth: number) => {
    const label = {
      label: line.plain.slice(line.indent, line.tokens[depth - 1]!.end),
      labelStart: line.indent,
      isExplicit: false,
    };
    slots.set(
      line,
      line.tokens.slice(depth).map(({ start, end }) => ({ start, end, ...label })),
    );
  };

  function descend(group: Line[], depth: number): void {
    const branches = Object.values(groupBy(group, wordAt(depth)));
    if (group.length === 1 || branches.every(([line]) => !line!.tokens[depth])) {
      // Alone, a keyword and one more word are a label and its value.
      for (const line of group)
        if (
          line.tokens.length === 2 &&
          /^\p{Ll}/u.test(line.tokens[0]!.text) &&
          !/^not?$/.test(line.tokens[0]!.text) &&
          slotsOf(line).length === 0
        )
          takeRest(line, 1);
      return;
    }
    const isLinked = slotsOf(group[0]!).some(
      ({ start, label }) => start === group[0]!.tokens[depth]?.start && /\b(is|are|was)$/.test(label),
    );
    if (depth > MAX_DEPTH || isLinked) return;
    const sizes = new Map(
      branches.flatMap((branch) =>
        branch.map((line) => [line, new Set(branch.map(({ plain }) => plain)).size] as const),
      ),
    );
    // A word is a keyword if different values follow it, or a number does soon.
    const isKeyword = (line: Line) => {
      const [word, ...more] = line.tokens.slice(depth, depth + 4);
      return (
        word?.kind === 'word' &&
        (/\p{Ll}/u.test(word.text) || (/\p{L}{3}/u.test(word.text) && !/^\p{Ll}/u.test(line.tokens[0]!.text))) &&
        more.length > 0 &&
        (sizes.get(line)! > 1 ||
          (/^\p{Ll}/u.test(word.text) && more.some(({ kind, text }) => hasDigits(kind) || /^(is|are)$/.test(text))))
      );
    };
    // Lines that go on with the same words are of one kind, whatever word they have here.
    const later =
      branches.length > 1 && depth > 0
        ? [...literalsOf(group)].filter(
            (word) =>
              hasLetter(word) && group.every(({ tokens }) => tokens.findLastIndex(({ text }) => text === word) > depth),
          )
        : [];
    if (later.length > 1 && !later.includes('is')) {
      for (const [line, own] of templated(group, depth))
        slots.set(
          line,
          own.map((slot) => ({ ...slot, key: undefined })),
        );
      return;
    }

    const followsWord = depth > 0 && !hasDigits(group[0]!.tokens[depth - 1]?.kind);
    const isSentence =
      depth > 0 &&
      group.length < 3 &&
      /^\p{Lu}\p{Ll}/u.test(group[0]!.tokens[0]!.text) &&
      group.some(
        ({ tokens }) => tokens[depth]?.kind === 'word' && (tokens[0]!.left === 0 || tokens.length > depth + 1),
      );
    if (
      depth > 0 &&
      !isSentence &&
      branches.length > 1 &&
      shareOf(group, isKeyword) < 0.5 &&
      (followsWord || group.every(({ tokens }) => tokens.length <= depth + 1)) &&
      !/^not?$/.test(group[0]!.tokens[0]!.text)
    ) {
      const hasKeys =
        [...literalsOf(group)].some((word) =>
          group.every(({ tokens }) => tokens.findLastIndex(({ text }) => text === word) > depth),
        ) && group.every(({ tokens }) => hasDigits(tokens.at(-1)!.kind));
      if (hasKeys)
        for (const [line, own] of templated(group))
          slots.set(
            line,
            own.map((slot) => ({ ...slot, key: undefined })),
          );
      else if (
        group.every(
          ({ tokens }) =>
            tokens.length === group[0]!.tokens.length && tokens.length > depth + 1 && tokens.at(-1)!.kind === 'number',
        ) &&
        group.length > 2
      )
        for (const line of group) takeEach(line, depth);
      else for (const line of group) takeRest(line, depth);
    } else for (const branch of branches) descend(branch, depth + 1);
  }

  for (const group of Object.values(groupBy(loose, ({ tokens }) => tokens[0]!.left))) descend(group, 0);
  const opened = lines.filter((line) => hasDigits(line.tokens[0]?.kind) && !/^\s*\p{L}[\p{L}_]*=/u.test(line.plain));
  for (const group of Object.values(groupBy(opened, openingShape))) {
    const labels = group.map((line) => slotsOf(line).find(({ label }) => label)?.label);
    const areData = group.length > 2 && new Set(labels).size > group.length / 2 && !group[0]!.plain.startsWith(':');
    const hasKeys =
      group.length > 1 && literalsOf(group).size > 2 && !group.some(({ plain }) => /, | is |=|: .*: .*: /.test(plain));
    if ((areData || hasKeys) && !areCounters(group)) for (const [line, own] of templated(group)) slots.set(line, own);
  }
  // The total of each group has the group's name in its label.
  const totals = lines.filter(
    (line) => isTotal(line.tokens[0]!.text) && line.tokens.at(-1)!.kind === 'number' && line.tokens.at(-1)!.isPadded,
  );
  for (const group of Object.values(
    groupBy(totals, ({ tokens }) => `${tokens[0]!.left} ${tokens[0]!.text} ${tokens.at(-1)!.right}`),
  )) {
    const follows = (line: Line) => inTables.has(line.number - 1) || inTables.has(line.number - 2);
    if (new Set(group.map((line) => slotsOf(line)[0]?.label)).size < 2 || !group.every(follows)) continue;
    for (const line of group) {
      const figures = takeRightWhile(line.tokens, ({ kind, isPadded }) => kind === 'number' && isPadded);
      slots.set(
        line,
        figures.map(({ start, end }) => ({
          start,
          end,
          label: line.tokens[0]!.text,
          labelStart: line.indent,
          isExplicit: true,
        })),
      );
    }
  }

  if (haveGluedTags(lines))
    for (const line of lines)
      slots.set(
        line,
        /^\p{Lu}./u.test(line.plain)
          ? [{ start: 1, end: line.plain.trimEnd().length, label: line.plain[0]!, labelStart: 0, isExplicit: true }]
          : [],
      );
  return slots;
}

export const openingShape = ({ tokens: [first] }: Line) => `${Math.sign(first!.left)} ${shapeOf(first!.text)}`;

/** As in `12 packets sent`, each number is named by the words after it. */
export const areCounters = (group: Line[]) =>
  shareOf(
    group,
    ({ tokens: [first, second] }) =>
      /^\d+$/.test(first!.text) && !second?.isPadded && /^\p{Ll}|\(s\)/u.test(second?.text ?? ''),
  ) > 0.5;

/** Each line opens with one capital, and its value follows with no blank. */
function haveGluedTags(lines: Line[]): boolean {
  const tags = new Set(lines.map(({ plain }) => plain[0]));
  return (
    tags.size > 2 &&
    2 * tags.size <= lines.length &&
    shareOf(lines, ({ plain }) => /^\p{Lu}\S/u.test(plain)) > 0.85 &&
    shareOf(lines, ({ plain }) => /^\p{Lu}(\p{Lu}\p{Ll}|[-+]?\d)/u.test(plain)) > 0.6
  );
}

/** The words and marks that most of these lines have. */
function literalsOf(group: Line[]): Set<string> {
  const words = group.flatMap(({ tokens }) => [
    ...new Set(
      tokens.flatMap(({ text, kind }) =>
        (kind === 'word' && (!/^\p{Lu}\p{Ll}+$/u.test(text) || group.length > 4)) || kind === 'mark' ? text : [],
      ),
    ),
  ]);
  const counts = countBy(words, (text) => `.${text}`);
  return new Set(words.filter((text) => counts[`.${text}`]! > 0.7 * group.length));
}

/** In lines of one kind, the words that most of them have are labels, and all else is values. */
function templated(group: Line[], keywords = 0): Map<Line, Slot[]> {
  const literals = new Set([
    ...literalsOf(group),
    ...group[0]!.tokens.slice(0, keywords).flatMap(({ text, kind }) => (kind === 'word' ? text : [])),
  ]);
  const isLiteral = ({ text }: Token) => literals.has(text);
  const tail = Math.min(
    ...group.map(
      ({ tokens }) => tokens.length - 1 - tokens.findLastIndex(({ kind }, at) => at === 0 || kind !== 'number'),
    ),
  );
  return new Map(
    group.map((line) => {
      const { tokens } = line;
      const slots: Slot[] = [];
      let label: Token | undefined;
      tokens.forEach((token, at) => {
        const [last, before] = [slots.at(-1), tokens[at - 1]];
        const isInTail = at >= tokens.length - tail && !(before && isLiteral(before));
        const isInText =
          last &&
          !isInTail &&
          !isLiteral(before!) &&
          !token.isPadded &&
          /\p{L}{2}/u.test(line.plain.slice(last.start, last.end)) &&
          kindOfText(before!.text) !== 'moment' &&
          !/[:,;]$/.test(before!.text) &&
          token.text[0] !== '"' &&
          (tail > 0 || (!label && (before!.kind === 'word' || last.end - last.start > before!.text.length)));
        const isQuoted = /^"[^"]+"$/.test(token.text) && !isInText;
        const end = token.end - Number(isQuoted || /\w[:,;]$/.test(token.text));
        if (isLiteral(token)) label = token.kind === 'word' ? token : label;
        else if (isInText) last.end = end;
        else
          slots.push({
            start: token.start + Number(isQuoted),
            end,
            label: (!isInTail && label?.text) || '',
            labelStart: label?.start ?? token.start,
            isExplicit: false,
            key: isInTail ? `${at - tokens.length}` : label ? undefined : `${slots.length}`,
          });
      });
      return [line, slots];
    }),
  );
}
