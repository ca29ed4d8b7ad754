// Files in which each row opens with a tag that tells its type, and rows of one type may lie anywhere.

import { groupBy } from '../layout/collections.ts';
import type { Match } from '../layout/schema/layout.ts';
import { shareOf } from '../split/detect/sample.ts';
import { commentMark } from './comments.ts';
import type { Frame } from './frame.ts';
import type { Line } from './line.ts';
import { meets } from './phrases.ts';

export interface Tagged {
  match: Match;
  lines: Line[];
  /** The tag, and not the run, is what the selected rows have in common. */
  isLikely: boolean;
}

const MAX_LINES = 5000;

/** In a file of unbroken lines, as many characters as tell the types apart: one, or a few that are all letters or marks. */
function tagLength(lines: Line[]): number {
  const letters = lines.map(({ text }) => /^\W*[\p{Lu}\d]?\p{Lu}*/u.exec(text)![0].length);
  const firsts = new Set(lines.map(({ text }) => text[0]));
  const pairs = new Set(lines.map(({ text }) => text.slice(0, 2)));
  return firsts.size > 1 && !firsts.has('0') ? 1 : pairs.size > 1 ? 2 : Math.max(1, Math.min(3, ...letters) + 1);
}

export function taggedLike(frame: Frame, selected: Line[]): Tagged | undefined {
  const all = frame.lines.filter((line) => !line.isBlank);
  const judged = all.slice(0, MAX_LINES).filter((line) => !commentMark(line) || selected.includes(line));
  const byPlace = frame.split.by === 'none' || frame.split.by === 'fixed';
  const length = byPlace
    ? tagLength(
        frame.excerpt
          .under(frame.layout)
          .lines.slice(0, MAX_LINES)
          .filter(({ isBlank }) => !isBlank),
      )
    : 0;
  const tagOf = (line: Line) => (byPlace ? line.textAt({ start: 0, end: length }).trim() : (line.cells[0] ?? ''));
  const tags = [...new Set(selected.map(tagOf))];
  const isTag = (tag: string) =>
    byPlace || /^[^\d\s.+-]\S{0,11}$/.test(tag) || (frame.split.by === 'delimited' && /^\d{1,3}$/.test(tag));
  if (
    tags.length > 3 ||
    !tags.every((tag) => tag !== '' && isTag(tag)) ||
    (!byPlace && selected.some(({ width }) => width < 2))
  )
    return undefined;
  const types = groupBy(judged, tagOf);
  if (types.size <= tags.length && frame.split.by !== 'none') return undefined;
  // A tag as wide as its field touches the next one once that is full.
  const widest = Math.max(...tags.map((tag) => tag.length));
  const isPadded =
    frame.split.by === 'whitespace' &&
    widest > 2 &&
    hasFixedPlaces(judged.filter((line) => tags.includes(tagOf(line))));
  const is = tags.length === 1 ? tags[0]! : tags;
  const match: Match = byPlace ? { chars: [0, length], is } : isPadded ? { chars: [0, widest], is } : { col: 0, is };
  const lines = all.filter(meets(match));
  if (lines.length === 0) return undefined;
  // Codes that number the rows are no tags.
  if (!byPlace && tags.length > 1 && shareOf([...types.values()], ({ length }) => length > 1) < 0.3) return undefined;
  const isTaggedFile =
    byPlace ||
    (shareOf(judged, (line) => isTag(tagOf(line))) >= 0.95 &&
      types.size <= Math.max(4, Math.min(60, judged.length / 3)));
  const changes = judged.filter((line, index) => index > 0 && tagOf(line) !== tagOf(judged[index - 1]!)).length;
  const shapes = new Set(selected.map(({ kinds }) => kinds));
  const hasTwins = judged.some((line) => !tags.includes(tagOf(line)) && shapes.has(line.kinds));
  const areApart = !hasTwins || changes < 2 * types.size || byPlace;
  const isScattered = frame.indexOf(lines.at(-1)!) - frame.indexOf(lines[0]!) >= lines.length;
  const isLikely =
    areApart &&
    (isTaggedFile || (tags.length === 1 && selected.length > 1 && !hasTwins && (isScattered || lines.length > 2)));
  return { match, lines, isLikely };
}

/** Whether the rows are printed in fields of a fixed width: padded, and all as long as each other. */
export function hasFixedPlaces(lines: Line[]): boolean {
  const some = lines.slice(0, 300);
  return some.length > 2 && some.every(({ text }) => /\S {2,}\S/.test(text) && text.length === some[0]!.text.length);
}
