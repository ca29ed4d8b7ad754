import type { Split } from '../../layout/schema/layout.ts';
import type { Cutter } from '../cutter.ts';
import { AlignedCutter } from './aligned.ts';
import { DelimitedCutter } from './delimited.ts';
import { fixedCutter } from './fixed.ts';
import { wholeRowCutter } from './none.ts';
import { pairCutter } from './pair.ts';
import { pairsCutter } from './pairs.ts';
import { patternCutter } from './pattern.ts';
import { WhitespaceCutter } from './whitespace.ts';

/** What must be found out from the file where a split does not say it. */
export interface FileFacts {
  separator(split: Split & { by: 'delimited' }): string;
  encoding(): string | undefined;
}

/** Kept from file to file, since making a cutter takes as long as reading a small file. */
const cutters = new WeakMap<Split, Cutter>();

/** A cutter that is kept must not hold on to a file. */
const NO_ENCODING = () => undefined;

export function makeCutter(split: Split, file: FileFacts): Cutter {
  const dependsOnFile =
    split.by === 'delimited' ? split.separator === undefined : split.by === 'fixed' && split.unit === 'byte';
  const cutter = cutters.get(split) ?? newCutter(split, file);
  if (!dependsOnFile) cutters.set(split, cutter);
  return cutter;
}

function newCutter(split: Split, file: FileFacts): Cutter {
  switch (split.by) {
    case 'whitespace':
      return new WhitespaceCutter(split);
    case 'delimited':
      return new DelimitedCutter(split, split.separator ?? file.separator(split));
    case 'fixed':
      return fixedCutter(split, split.unit === 'byte' ? () => file.encoding() : NO_ENCODING);
    case 'aligned':
      return new AlignedCutter(split);
    case 'pair':
      return split.between === undefined ? pairCutter(split) : pairsCutter(split, split.between);
    case 'pattern':
      return patternCutter(split);
    case 'none':
      return wholeRowCutter(split);
  }
}
