import { compilePattern } from '../../layout/pattern.ts';
import type { Split } from '../../layout/schema/layout.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { commentFinder, type Cutter } from '../cells.ts';

export function patternCutter({ pattern, comment }: Split & { by: 'pattern' }): Cutter {
  const compiled = compilePattern(pattern);
  const withoutComment = commentFinder(comment);
  return {
    marks: comment ?? '',
    cut(row, from, to, cells) {
      const end = withoutComment(row, from, to);
      if (skipBlanks(row.bytes, from, end) === end) return;
      const text = row.text(from, end);
      const matcher = compiled.matcher(text);
      cells.failed = !matcher.find();
      const offset = (index: number) =>
        Math.min(end, text.length === end - from ? from + index : row.advance(from, [...text.slice(0, index)].length));
      for (let group = 1; !cells.failed && group <= matcher.groupCount(); group++) {
        if (matcher.start(group) < 0) cells.push(end, end);
        else cells.pushTrimmed(row.bytes, offset(matcher.start(group)), offset(matcher.end(group)));
      }
    },
  };
}
