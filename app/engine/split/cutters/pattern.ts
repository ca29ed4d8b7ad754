import { compilePattern } from '../../layout/pattern.ts';
import type { Split } from '../../layout/schema/rows.ts';
import { skipBlanks } from '../../text/bytes.ts';
import type { Cells } from '../cells.ts';
import { commentFinder, type Cutter } from '../cutter.ts';
import { NOT_ASCII, type Row } from '../rows/row.ts';
import { FAILED, GAVE_UP, simplePattern } from '../simple-pattern.ts';

export function patternCutter({ pattern, comment }: Split & { by: 'pattern' }): Cutter {
  const compiled = compilePattern(pattern);
  const simple = simplePattern(pattern);
  const withoutComment = commentFinder(comment);

  function cutByRe2(row: Row, from: number, end: number, cells: Cells): void {
    const text = row.text(from, end);
    // A matcher would search once for the match and again for its groups.
    const bounds = compiled.re2().findSubmatchIndex(text) as number[] | null;
    cells.failed = !bounds;
    const offset = (index: number) =>
      Math.min(end, text.length === end - from ? from + index : row.advance(from, [...text.slice(0, index)].length));
    for (let at = 2; bounds && at <= 2 * compiled.groupCount(); at += 2) {
      if (!(bounds[at]! >= 0)) cells.push(end, end);
      else cells.pushTrimmed(row.bytes, offset(bounds[at]!), offset(bounds[at + 1]!));
    }
  }

  return {
    marks: comment ?? '',
    cut(row, from, to, cells) {
      const { bytes } = row;
      const end = withoutComment(row, from, to);
      if (skipBlanks(bytes, from, end) === end) return;
      const outcome = simple && !(row.flags & NOT_ASCII) ? simple.find(bytes, from, end) : GAVE_UP;
      if (outcome === GAVE_UP) return cutByRe2(row, from, end, cells);
      cells.failed = outcome === FAILED;
      for (let group = 1; !cells.failed && group <= simple!.groupCount; group++)
        cells.pushTrimmed(bytes, simple!.start(group), simple!.end(group));
    },
  };
}
