// Lays out the head and the lines of a file in the layout's native form, so that the layout's split reads them back.
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { asList, headerHeight, isNumeric } from '../../layout/tree.ts';
import type { Refuse } from '../table/column.ts';
import { csvLine } from '../table/csv.ts';
import { padded } from '../table/fixed.ts';
import { unwritable, type Slot } from './slots.ts';

/** A text for each slot. */
type Texts = (string | null)[];

interface NativeLines {
  /** All that stands above the first record. */
  head: string;
  line(texts: Texts): string;
}

type SlotPlace = Pick<Slot, 'col' | 'chars'>;

const isFixedWidth = ({ split }: Layout, slots: Slot[]) =>
  split?.by === 'fixed' || (slots.length > 0 && slots.every(({ chars }) => chars));

/** `refuse` is given the index of a slot. */
export function nativeLines(layout: Layout, list: Field, slots: Slot[], refuse: Refuse): NativeLines {
  const tag = tagOf(list);
  const taken = new Set([...slots.map(({ col }) => col), tag?.col]);
  const firstFree = () => {
    let col = 0;
    while (taken.has(col)) col++;
    return (taken.add(col), col);
  };
  const places: SlotPlace[] = slots.map(({ col, chars }) => ({ col: col ?? firstFree(), chars }));
  const write = (isFixedWidth(layout, slots) ? fixedLine : cellLine)(
    layout,
    slots,
    [...places, ...asList(tag)],
    refuse,
  );

  const { row, header } = list;
  if (header && headerHeight(header) === 0)
    throw unwritable(`the names of the columns of "${list.name}" come from another list`);
  const heading =
    typeof row === 'object' && 'find' in row && typeof row.find === 'string' && row.offset! > 0 ? row : undefined;
  const blanks = (lines: number) => '\n'.repeat(Math.max(0, lines));
  const above = heading
    ? `${heading.find as string}${blanks(heading.offset!)}`
    : blanks(typeof row === 'number' ? row : 0);
  const names = header ? write(slots.map((slot) => slot.header)) + blanks(headerHeight(header) - 1) : '';
  const ended = lineEnder(layout);
  return {
    head: ended(blanks(layout.skipLines ?? 0) + above + names),
    line: (texts) => ended(write([...texts, tag?.text ?? null])),
  };
}

/** Under `lineEnd`, each row gets its mark. The real line ends stay, for people. */
function lineEnder({ lineEnd, split }: Layout): (text: string) => string {
  if (lineEnd === undefined) return (text) => text;
  const escape = (split?.by === 'delimited' && split.escape) || '';
  return (text) => text.replaceAll(lineEnd, () => escape + lineEnd).replaceAll('\n', () => `${lineEnd}\n`);
}

/** The tag that each line must carry to pass the list's `only`, and where it goes. */
function tagOf({ only }: Field): (SlotPlace & { text: string }) | undefined {
  const [match] = asList(only);
  if (typeof match === 'string') return { col: 0, chars: [0, match.length], text: match };
  return match && 'is' in match ? { col: match.col ?? 0, chars: match.chars, text: asList(match.is)[0]! } : undefined;
}

function cellLine({ split = { by: 'whitespace' } }: Layout, slots: Slot[], places: SlotPlace[], refuse: Refuse) {
  const width = places.reduce((most, { col }) => Math.max(most, col! + 1), 0);
  const slotAt = (column: number) =>
    Math.max(
      0,
      places.findIndex(({ col }) => col === column),
    );
  const cellsOf = (texts: Texts) => {
    const cells = new Array<string | null>(width).fill(null);
    texts.forEach((text, index) => text !== null && (cells[places[index]!.col!] ??= text));
    return cells;
  };
  /** The field's first `nulls` text, to write for null where a cell cannot be left empty. */
  const nullMark = (column: number) => slots[slotAt(column)]?.plan.value?.nullTexts[0] ?? null;
  if (split.by === 'aligned' || split.by === 'pattern') throw unwritable(`the split is "${split.by}"`);
  if (split.by === 'pair' && split.between) throw unwritable('the split has "between"');
  if (split.by !== 'delimited') {
    const gap =
      split.by === 'pair' ? (split.separator ?? '=') : ' '.repeat(split.by === 'whitespace' ? (split.gap ?? 1) : 1);
    const [open = '', close = open] = split.by === 'whitespace' ? (split.quote ?? split.brackets ?? '') : '';
    const enclosed = (text: string) =>
      text.includes(gap) || (open !== close && text.startsWith(open)) ? open + text + close : text;
    return (texts: Texts) =>
      `${cellsOf(texts)
        .map((text, column) => enclosed(text ?? nullMark(column) ?? ''))
        .join(gap)}\n`;
  }
  const { separator, quote, escape, comment, strictQuotes, emptyIsNull } = split;
  // If the layout names no separator, `;`, `|` and tabs are quoted too, or one might be detected as the separator.
  const isQuoted = (text: string) =>
    text === '' || (!!comment && text.includes(comment)) || (!separator && /[;|\t]/.test(text));
  const options = { separator, quote, escape, quoteAll: strictQuotes, formulas: 'keep' as const };
  const line = csvLine(options, (column, ...why) => refuse(slotAt(column), ...why), isQuoted);
  return (texts: Texts) => {
    const cells = cellsOf(texts);
    // A row of only empty cells would be skipped as blank, so it gets null marks.
    const filled = cells.every((text) => text === null) ? cells.map((_, column) => nullMark(column)) : cells;
    return line(
      filled.map((text) => (text === null && emptyIsNull !== 'quoted' ? null : { text: text ?? '', isNumber: false })),
    );
  };
}

function fixedLine({ split }: Layout, slots: Slot[], places: SlotPlace[], refuse: Refuse) {
  const { widths = [], repeat = [] } = split?.by === 'fixed' ? split : {};
  const widthAt = (col: number) => widths[col] ?? repeat[(col - widths.length) % repeat.length];
  const rangeOf = ({ col, chars }: SlotPlace) =>
    chars ?? [
      Array.from({ length: col! }, (_, before) => widthAt(before) ?? 0).reduce((sum, width) => sum + width, 0),
      widthAt(col!),
    ];
  const ranges = places.map(rangeOf);
  return (texts: Texts) => {
    const characters: string[] = [];
    // In reverse, so that the tag, which is last, is written first and a field's text at the same place overwrites it.
    for (const [index, text] of [...texts.entries()].reverse()) {
      const [start = 0, length = [...(text ?? '')].length] = ranges[index] ?? [];
      const { type, scale, negative } = slots[index]?.plan.value?.options ?? {};
      const hasZeros = !!text && (!!scale || negative === 'overpunch') && /^-?\w+[{}]?$/.test(text);
      const shown = hasZeros
        ? text.replace(/^-?/, (sign) => sign + '0'.repeat(Math.max(0, length - text.length)))
        : (text ?? '');
      const cell = padded(shown, length, isNumeric(type) ? 'right' : 'left', ({ expected }) =>
        refuse(index, shown, { expected }),
      );
      [...cell].forEach(
        (character, at) => (characters[start + at] = text === null ? (characters[start + at] ?? ' ') : character),
      );
    }
    return `${Array.from(characters, (character) => character ?? ' ').join('')}\n`;
  };
}
