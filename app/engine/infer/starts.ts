// The ways in which a selection's start can be told, the sturdiest first.
import type { Field } from '../layout/schema.ts';
import type { Steps } from '../text/source.ts';
import { isHeading, openingWords, type Example } from './example.ts';
import type { Line } from './surroundings.ts';
import { isNumber } from './types.ts';

export interface Candidate {
  id: string;
  keys: Partial<Field>;
  /** The words in the file that a name can be made from. */
  title?: string;
}

const MOST_ROWS_TO_HEADING = 4;
const MOST_LABEL_CELLS = 8;
const LABEL_IN_CELL = /^(\p{L}[^:=]*[:=])\s*(?!\/\/)\S/u;

/** `line` is the block's first row: for a table with a header, that header. */
export function* startsOf(example: Example, line: Line, kind: 'in a row' | 'down' | 'header'): Steps<Candidate[]> {
  const col = kind === 'header' || example.left === 0 ? {} : { col: example.left };
  const candidates: Candidate[] = [];
  const heading = headingAbove(example, line);
  if (kind === 'in a row') candidates.push(...labels(example, line));
  if (kind === 'header') candidates.push({ id: 'header', keys: {}, title: heading?.words });
  if (heading)
    candidates.push({
      id: 'heading',
      keys: { row: { find: heading.words, offset: heading.offset }, ...col },
      title: heading.title,
    });
  const names = kind === 'header' && openingWords(line, example.isDelimited).split(' ')[0];
  if (names && line.row.number >= 100) candidates.push({ id: 'names', keys: { row: { find: names } } });
  candidates.push({ id: 'fixed', keys: { row: yield* example.around.offsetOf(line), ...col } });
  return candidates;
}

function labels({ left, isDelimited, width }: Example, line: Line): Candidate[] {
  const { cells } = line;
  const labelled = (label: string, col: number, id = 'label'): Candidate => ({
    id,
    keys: { label, ...(col > 0 && { col }) },
    title: label,
  });
  const isWord = (col: number) => !isNumber(cells[col]!) && !line.isRead(col);
  const found: Candidate[] = [];
  const inCell = width === 1 && LABEL_IN_CELL.exec(cells[left] ?? '')?.[1];
  if (isDelimited) {
    const col = cells.slice(0, left).findLastIndex((text, index) => /\p{L}/u.test(text) && isWord(index));
    if (col >= 0) found.push(labelled(cells[col]!, left - col - 1));
    if (inCell && left === 0) found.push(labelled(inCell, 0, 'label in cell'));
    return found;
  }
  let end = 0;
  while (end < Math.min(left, MOST_LABEL_CELLS) && isWord(end) && !/[:=]$/.test(cells[end - 1] ?? '')) end++;
  const label = cells.slice(0, end).join(' ').replace(/ :$/, ':');
  if (inCell && end === left && !/[:=]$/.test(label))
    found.push(labelled(`${label} ${inCell}`.trim(), 0, 'label in cell'));
  if (/\p{L}/u.test(label)) found.push(labelled(label, left - end));
  return found;
}

function headingAbove(example: Example, line: Line): { words: string; offset: number; title: string } | undefined {
  const data = example.lines.at(-1)!;
  for (const [index, above] of example.from(line, -1).slice(0, MOST_ROWS_TO_HEADING).entries()) {
    const words = openingWords(above, example.isDelimited);
    if (isHeading(above, data) && /\p{L}/u.test(words)) {
      const standsOver = above.width === line.width && example.width === 1;
      return { words, offset: index + 1, title: standsOver ? above.cells[example.left]! : words };
    }
    // Only blank rows and rulers may lie between.
    if (/[\p{L}\p{N}]/u.test(above.row.text())) return undefined;
  }
}
