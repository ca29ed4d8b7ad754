// A selection, as lines of the file or the record that its field is placed in, and as characters of those lines.

import { range } from 'es-toolkit';
import { withoutBlanks } from '../candidates/cut.ts';
import { spanIn, type Column, type Cutting } from '../candidates/cutting.ts';
import { isNumbers, overlap, type Line, type Span } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import type { Context } from '../samples/context.ts';

/** Rows and columns from 0; `bottom` and `right` are past the last. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Selection {
  /** Several, if cells that do not touch were gathered. */
  ranges: Range[];
  /** The columns are characters of the text, and not cells of the grid. */
  isText?: boolean;
}

export class Selected {
  readonly context: Context;
  readonly sample: Sample;
  /** Its rows are those of the excerpt. */
  readonly selection: Selection;
  /** Those in the sample that are not blank. */
  readonly lines: Line[];

  /** The sample comes first in the context that it is given. */
  static in(context: Context, sample: Sample, selection: Selection): Selected | undefined {
    const isSelected = ({ number, isBlank }: Line) =>
      !isBlank && selection.ranges.some(({ top, bottom }) => top <= number && number < bottom);
    const selected = new Selected(context.around(sample), sample, selection, sample.lines.filter(isSelected));
    return selected.lines.some((line) => selected.spansIn(line).length > 0) ? selected : undefined;
  }

  private constructor(context: Context, sample: Sample, selection: Selection, lines: Line[]) {
    this.context = context;
    this.sample = sample;
    this.selection = selection;
    this.lines = lines;
  }

  get first(): Line {
    return this.lines[0]!;
  }

  get last(): Line {
    return this.lines.at(-1)!;
  }

  inGrid(line: Line): Line {
    return line.under(this.context.excerpt.under(this.context.layout).rowSource.cutter);
  }

  /** The selected cells of the grid, or the marked characters. */
  spansIn(line: Line): Span[] {
    const { ranges, isText } = this.selection;
    const spans = isText
      ? ranges.map(({ left, right }) => ({ start: left, end: right }))
      : ranges.flatMap(({ left, right }) => this.inGrid(line).spans.slice(left, right));
    return spans.sort((a, b) => a.start - b.start);
  }

  /** From the first selected character of a line to the last, without blanks. */
  extentIn(line: Line): Span | undefined {
    const spans = this.spansIn(line);
    if (spans.length === 0) return undefined;
    const { length } = line.text;
    return withoutBlanks(line, Math.min(spans[0]!.start, length), Math.min(spans.at(-1)!.end, length));
  }

  /** It leaves out nothing of its lines. */
  get isWholeLines(): boolean {
    const { ranges, isText } = this.selection;
    const width = (line: Line) => (isText ? line.text.trimEnd().length : this.inGrid(line).width);
    const indent = (line: Line) => (isText ? line.indent : 0);
    return (
      ranges.length === 1 &&
      this.lines.every((line) => ranges[0]!.left <= indent(line) && ranges[0]!.right >= width(line))
    );
  }

  /** The marked characters are not whole cells. */
  get isPartOfCell(): boolean {
    const cuts = (line: Line) => (at: number) => line.spans.some(({ start, end }) => start < at && at < end);
    return (
      !!this.selection.isText &&
      this.lines.slice(0, 50).some((line) => this.spansIn(line).some(({ start, end }) => [start, end].some(cuts(line))))
    );
  }

  /**
   * The two cells that a drag down one printed column joins. Where names of several words push cells aside, such a
   * column is not one of the grid, and the selection spans several. Its corners then stand under each other in the text.
   */
  get skewedCorners(): [Span, Span] | undefined {
    const { ranges, isText } = this.selection;
    const [first, last] = [this.inGrid(this.first), this.inGrid(this.last)];
    const [{ left, right }] = ranges as [Range];
    if (
      isText ||
      ranges.length > 1 ||
      !first.cutter.cutsWords ||
      right - left < 2 ||
      left === 0 ||
      first.width === last.width
    )
      return undefined;
    if (!first.tokens.some(({ isPadded }) => isPadded) || isNumbers(last)) return undefined;
    const diagonals = [
      [first.spans[left], last.spans[right - 1]],
      [first.spans[right - 1], last.spans[left]],
    ];
    return diagonals.find(
      (ends): ends is [Span, Span] =>
        !!ends[0] && !!ends[1] && (ends[0].end === ends[1].end || ends[0].start === ends[1].start),
    );
  }

  /** The columns of a cutting that the selection touches. The corners of a range tell, since its other rows may be shifted. */
  columnsIn(cutting: Pick<Cutting, 'cutter' | 'columns'>, lines = this.lines): Column[] {
    const { columns, cutter } = cutting;
    const { ranges, isText } = this.selection;
    if (this.isWholeLines) return columns;
    if (!isText && cutter === this.inGrid(this.first).cutter && !this.skewedCorners)
      return columns.filter(({ first, end }) => ranges.some(({ left, right }) => first < right && left < end));

    const under = (line: Line, span: Span | undefined) =>
      span ? columns.flatMap((column, at) => (touches(spanIn(cutting, column, line), span) ? at : [])) : [];
    const skewed = this.skewedCorners;
    if (skewed)
      return under(this.last, skewed[1])
        .slice(0, 1)
        .map((at) => columns[at]!);
    const corners = [lines[0]!, lines.at(-1)!];
    const touched = ranges.flatMap((one) => {
      const part = new Selected(this.context, this.sample, { ranges: [one], isText }, lines);
      const [upper, lower] = corners.map((line) => part.spansIn(line).flatMap((span) => under(line, span))) as [
        number[],
        number[],
      ];
      const isOneWide = !isText && one.right - one.left === 1 && lower.length > 0;
      const all = isOneWide ? lower : [...upper, ...lower];
      return all.length > 0 ? range(Math.min(...all), Math.max(...all) + 1) : [];
    });
    return columns.filter((_, at) => touched.includes(at));
  }
}

const touches = (cell: Span | undefined, span: Span) => !!cell && cell.end > cell.start && overlap(cell, span);
