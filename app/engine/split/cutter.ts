import type { Split } from '../layout/schema.ts';
import { AlignedCutter } from './aligned.ts';
import type { Cutter } from './cells.ts';
import { DelimitedCutter } from './delimited.ts';
import { fixedCutter } from './fixed.ts';
import { wholeRowCutter } from './none.ts';
import { pairCutter } from './pair.ts';
import { patternCutter } from './pattern.ts';
import { WhitespaceCutter } from './whitespace.ts';

/** What a split may leave to the file. */
export interface FileFacts {
  separator(split: Split & { by: 'delimited' }): string;
  encoding(): string | undefined;
}

export function makeCutter(split: Split, file: FileFacts): Cutter {
  switch (split.by) {
    case 'whitespace':
      return new WhitespaceCutter(split);
    case 'delimited':
      return new DelimitedCutter(split, split.separator ?? file.separator(split));
    case 'fixed':
      return fixedCutter(split, () => file.encoding());
    case 'aligned':
      return new AlignedCutter(split);
    case 'pair':
      return pairCutter(split);
    case 'pattern':
      return patternCutter(split);
    case 'none':
      return wholeRowCutter(split);
  }
}
