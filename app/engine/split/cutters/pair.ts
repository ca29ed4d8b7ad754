import type { Split } from '../../layout/schema/layout.ts';
import { findBytes, toBytes } from '../../text/bytes.ts';
import { commentFinder, type Cutter } from '../cutter.ts';

export function pairCutter({ separator, comment }: Split & { by: 'pair' }): Cutter {
  const separators = (separator === undefined ? ['=', ':'] : [separator]).map(toBytes);
  const withoutComment = commentFinder(comment);
  return {
    marks: (separator ?? '=:') + (comment ?? ''),
    hasLabelCells: true,
    cut(row, from, to, cells) {
      const end = withoutComment(row, from, to);
      const at = Math.min(...separators.map((one) => findBytes(row.bytes, from, end, one)));
      cells.pushTrimmed(row.bytes, from, at);
      if (at < end) cells.pushTrimmed(row.bytes, at + separators[0]!.length, end);
    },
  };
}
