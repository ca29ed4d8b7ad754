// The ways to tell the row at which a block starts, the sturdiest first.

import type { Field } from '../layout/schema/layout.ts';
import { isPageHead } from '../read/problems/lookalike.ts';
import type { Rule } from './example.ts';
import type { Frame } from './frame.ts';
import { titlesOver } from './headers.ts';
import { hasLetter, isClosed, type Line } from './line.ts';
import { meets, openingWords } from './phrases.ts';
import { taggedLike } from './tags.ts';

interface Anchor {
  line: Line;
  words: string;
  /** It has words alone, and is not the title of this one file. */
  isHeading: boolean;
}

const MAX_ROWS_TO_ANCHOR = 8;
const MAX_ANCHORS = 3;
const ROWS_OF_TITLE = 2;

/** The lines above one that open with steady words, the nearest first. */
export function anchorsAbove(frame: Frame, line: Line, mostRows: number): Anchor[] {
  const index = frame.indexOf(line);
  return frame.lines
    .slice(Math.max(0, index - mostRows), index)
    .reverse()
    .flatMap((above) => {
      const words = openingWords(above, 3);
      if (!hasLetter(words.join('')) || frame.isRead(above, { start: 0, end: above.indent + words.join(' ').length }))
        return [];
      const hasValue =
        frame.isRead(above) ||
        (above.cutter.separator !== undefined && above.width > 1 && above.width < line.width) ||
        /(^|[\s=:])[-+]?\d/.test(above.text) ||
        (isClosed(words.at(-1)!) && /[:=]\s*[^\s,;]/.test(above.text) && above.width !== line.width + 1);
      const isTitle =
        frame.indexOf(above) < ROWS_OF_TITLE &&
        !/[:=]/.test(frame.beside(above, -1)?.text ?? '') &&
        (above.width !== line.width || frame.filledBeside(line, -1) !== above) &&
        !/:\s*$|^\s*[[<]/.test(above.text);
      // Of a row of names, the first is enough, and the least likely to change.
      const isNames =
        above.width > 2 &&
        hasLetter(words[0]!) &&
        !isClosed(above.text.trimEnd()) &&
        titlesOver(above, line).length > 0;
      const enough = isNames ? words.slice(0, words[0]!.length > 3 ? 1 : 2) : words;
      return {
        line: above,
        words: enough.join(' '),
        isHeading: (!hasValue || /\p{L}:\s*$/u.test(above.text)) && !isTitle,
      };
    });
}

/** A list passes over blank rows by itself, so unless `isExact` it starts right below the last filled one. */
export function rowStarts(frame: Frame, line: Line, isExact: boolean, isList = !isExact): Rule[] {
  const previous = frame.filledBeside(line, -1);
  const index = frame.indexOf(line);
  const start = isExact ? index : previous ? frame.indexOf(previous) + 1 : 0;
  const fixed = fixedStart(frame, line, start);
  if (!previous) return [fixed];

  const anchors = anchorsAbove(frame, line, MAX_ROWS_TO_ANCHOR)
    .filter((anchor) => !isPageHead(anchor.line.text))
    .slice(0, MAX_ANCHORS);
  const isTitle = ({ line: above, isHeading }: Anchor) =>
    (isHeading || /:\s*$/.test(above.text)) &&
    !/\S {3,}\S/.test(above.text) &&
    above.text.trim().split(/\s+/).length <= (/:\s*$/.test(above.text) ? 6 : 4) &&
    (above.width < line.width || above.width === 1 || /:\s*$/.test(above.text));
  const heading = anchors.find(isTitle);
  const title =
    heading &&
    index - frame.indexOf(heading.line) <= 5 &&
    !frame.lines.slice(frame.indexOf(heading.line) + 1, index).some((one) => frame.isRead(one))
      ? openingWords(heading.line)
          .join(' ')
          .replace(/ (at|of|for|on|in)$/i, '')
      : undefined;
  const lists = frame.neighbours.filter(({ isList }) => isList);
  const isSteadyBetween = (anchor: Anchor) =>
    !lists.some(({ lastRow }) => lastRow > anchor.line.number && lastRow < line.number);
  const below = (anchor: Anchor) => {
    const offset = start - frame.indexOf(anchor.line);
    const above = frame.lines.slice(0, frame.indexOf(anchor.line));
    const earlier = above.filter(meets(anchor.words)).length;
    const leads = [2, 3, 4, 6].map((most) => openingWords(anchor.line, most).join(' '));
    const longer = leads.find((lead) => earlier > 0 && !above.some(meets(lead))) ?? leads.at(-1)!;
    const finds =
      earlier === 0 ? [{ find: anchor.words }] : [{ find: longer }, { find: anchor.words, nth: earlier + 1 }];
    return finds.map((find) => ({
      id: 'nth' in find ? 'nth' : 'heading',
      isStretched: earlier > 0,
      keys: { row: { ...find, offset } },
      title,
    }));
  };
  const rulesOf = (isHeading: boolean): Rule[] =>
    anchors
      .filter((anchor) => anchor.isHeading === isHeading && isSteadyBetween(anchor))
      .flatMap(below)
      // One that needed more words to be told apart has taken in what may change, such as a unit.
      .sort((a, b) => Number(a.isStretched) - Number(b.isStretched));
  const [headings, others] = [rulesOf(true), rulesOf(false)];
  const isNth = ({ id }: Rule) => id === 'nth';

  const tagged = frame.split.by === 'none' || frame.split.by === 'fixed' ? taggedLike(frame, [line]) : undefined;
  const byTag: Rule[] = tagged ? [{ id: 'tag', keys: { row: { find: tagged.match } } }] : [];
  const isFirstOfValues = isList && line.kinds[0] === '9' && index > 0;
  const byValues: Rule[] = isFirstOfValues
    ? [
        {
          id: 'values',
          keys: { row: { find: { col: 0, type: 'number' } } },
          words: ['at the first row that opens with a number'],
        },
      ]
    : [];
  const neighbour = frame.neighbours.findLast(({ lastRow }) => lastRow === previous.number);
  const after: Rule[] = neighbour ? [{ id: 'after', keys: { row: { after: neighbour.name } } }] : [];
  const isLast = !isList && !frame.filledBeside(line, 1) && index > MAX_ROWS_TO_ANCHOR;
  const last: Rule[] = isLast ? [{ id: 'last', keys: { row: -1 } }] : [];
  // Near the top, with only values above, nothing is sturdier than counting lines.
  const isNearTop =
    index <= ROWS_OF_TITLE + 1 && !neighbour?.isList && (!isList || !!frame.outer || !/[:=]/.test(previous.text));
  return [
    ...byTag,
    ...headings.filter((rule) => !isNth(rule)),
    ...(isNearTop && (!isList || frame.outer) ? [fixed] : []),
    ...byValues,
    ...(isNearTop ? [fixed] : []),
    ...after,
    ...last,
    ...others.filter((rule) => !isNth(rule)),
    ...[...headings, ...others].filter(isNth),
    fixed,
  ];
}

export function fixedStart(frame: Frame, line: Line, offset = frame.indexOf(line)): Rule {
  const { excerpt, outer } = frame;
  const row = offset + excerpt.leftOut(frame.lines[0]!.number, line.number);
  const keys: Partial<Field> = outer && row === 0 ? {} : { row };
  const place = outer
    ? `in row ${offset + 1} of the record`
    : `at line ${excerpt.fileLine(frame.lines[offset]!.number).toLocaleString('en')}`;
  return { id: 'fixed', keys, words: [place] };
}
