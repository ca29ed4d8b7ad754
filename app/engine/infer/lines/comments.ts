// Comment lines at the top of a file, which the next file has more or fewer of.

import type { Line } from './line.ts';

export const commentMark = (line: Line | undefined) =>
  line && /^\s*(#(?!\d)|\/\/|%|!|;(?![;\s]*$))/.exec(line.text.slice(0, 80))?.[1];

/** The mark of the lines that a file opens with, if no later line has it: further down, such lines may be headings. */
export function leadingCommentMark(lines: Line[]): string | undefined {
  const filled = lines.filter(({ isBlank }) => !isBlank);
  const mark = commentMark(filled[0]);
  const first = filled.findIndex((line) => commentMark(line) !== mark);
  const isSeparator = mark === filled[0]?.cutter.separator;
  return first > 0 && !isSeparator && filled.slice(first).every((line) => commentMark(line) !== mark)
    ? mark
    : undefined;
}
