// Gives line ends to a text that has none, or has a mark of its own for them: `lineLength` and `lineEnd`.

import { escapeRegExp } from 'es-toolkit';

/** What one chunk leaves to the next. */
export interface OpenLine {
  /** Under `lineLength`, the characters that the line already has. */
  column: number;
  /** Under `lineEnd`, the last characters, if they may be the start of the mark or of an escape. */
  pending: string;
}

export const NO_OPEN_LINE: OpenLine = { column: 0, pending: '' };

export type LineBreaker = (text: string, open: OpenLine, isLast: boolean) => [text: string, open: OpenLine];

export const breakerByLength =
  (lineLength: number): LineBreaker =>
  (text, { column }) => {
    const lines = [];
    let start = 0;
    for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) {
      if ('\r\n\x1a'.includes(text[at]!)) column = 0;
      else if (column++ === lineLength) {
        lines.push(text.slice(start, at));
        [start, column] = [at, 1];
      }
    }
    return [[...lines, text.slice(start)].join('\n'), { column, pending: '' }];
  };

export function breakerByMark(mark: string, escape: string | null | undefined): LineBreaker {
  // A doubled escape is left for the split to undo.
  const changes = new Map([[mark, '\n']]);
  if (escape) changes.set(escape + mark, mark).set(escape + escape, escape + escape);
  const sought = [...changes.keys()].reverse();
  const pattern = new RegExp(sought.map(escapeRegExp).join('|'), 'g');
  const longest = Math.max(...sought.map(({ length }) => length));

  return (chunk, { pending }, isLast) => {
    const text = pending + chunk.replace(/[\r\n]+/g, '');
    let end = isLast ? text.length : Math.max(0, text.length - longest + 1);
    while (end < text.length && !sought.some((whole) => whole.startsWith(text.slice(end)))) end++;
    let [broken, copied] = ['', 0];
    for (const { 0: found, index } of text.matchAll(pattern)) {
      if (index >= end) break;
      broken += text.slice(copied, index) + changes.get(found);
      copied = index + found.length;
    }
    end = Math.max(end, copied);
    return [broken + text.slice(copied, end), { column: 0, pending: text.slice(end) }];
  };
}
