import { commentFinder, type Cutter } from '../cutter.ts';

export function wholeRowCutter({ comment }: { comment?: string }): Cutter {
  const withoutComment = commentFinder(comment);
  return {
    marks: comment ?? '',
    cut: (row, from, to, cells) => cells.pushTrimmed(row.bytes, from, withoutComment(row, from, to)),
  };
}

export const WHOLE_ROW = wholeRowCutter({});
