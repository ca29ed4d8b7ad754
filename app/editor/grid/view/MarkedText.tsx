import type { ReactNode } from 'react';
import { pathText } from '../../../engine/layout/error.ts';
import type { CellMark, TileCell } from '../../../worker/protocol.ts';
import { hueStyle, type FieldStyles } from '../../ui/field-styles.ts';
import { classes } from '../../ui/text.ts';
import { visibly } from './glyphs.tsx';

const WEIGHTS: Record<CellMark['kind'], number> = { error: 4, warning: 3, value: 2, header: 1, anchor: 0 };

/** The most important of several marks on the same text. A tie goes to the later field, which may be the draft. */
const strongest = (marks: CellMark[]) =>
  marks.reduce<CellMark | undefined>(
    (best, mark) => (!best || WEIGHTS[mark.kind] >= WEIGHTS[best.kind] ? mark : best),
    undefined,
  );

function styleOfMark(mark: CellMark | undefined, styles: FieldStyles) {
  if (!mark) return {};
  const { hue, isDraft, path } = styles(mark.path);
  const isSingle = mark.path.every((step) => typeof step === 'string');
  const isOddRow = Number(mark.path.find((step) => typeof step === 'number')) % 2 === 1;
  return {
    className: classes('hued', `is-${mark.kind}`, isSingle && 'single', isOddRow && 'odd', isDraft && 'draft'),
    style: hueStyle(hue),
    title: mark.kind === 'anchor' || mark.kind === 'header' ? undefined : pathText(path),
  };
}

/** For a cell that is marked whole, even if a field takes only a part of it. */
export const styleOfMarks = (marks: CellMark[], styles: FieldStyles) => styleOfMark(strongest(marks), styles);

export function styleOfCell(cell: TileCell | undefined, styles: FieldStyles) {
  const marks = cell?.marks ?? [];
  return {
    ...styleOfMark(strongest(marks.filter(({ part }) => !part)), styles),
    isWrong: marks.some(({ kind }) => kind === 'error'),
  };
}

/** A cell's text, with highlights on search matches and on the characters of fields that take only a part of it. */
export function MarkedText({
  cell: { text, marks, found },
  styles,
  show = visibly,
  breaks = [],
}: {
  cell: TileCell;
  styles: FieldStyles;
  show?: (text: string) => ReactNode;
  /** Further offsets at which the text is split into separate spans. */
  breaks?: number[];
}): ReactNode {
  const parts = marks.filter(({ part }) => part);
  if (parts.length + found.length + breaks.length === 0) return show(text);
  const cuts = [...new Set([0, ...parts.flatMap(({ part }) => part!), ...found.flat(), ...breaks, text.length])].sort(
    (a, b) => a - b,
  );
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index]!;
    const { className, ...attributes } = styleOfMark(
      strongest(parts.filter(({ part }) => part![0] <= start && part![1] >= end)),
      styles,
    );
    const shown = show(text.slice(start, end));
    return (
      <span key={start} className={className && `part ${className}`} {...attributes}>
        {found.some((match) => match[0] <= start && match[1] >= end) ? <mark>{shown}</mark> : shown}
      </span>
    );
  });
}
