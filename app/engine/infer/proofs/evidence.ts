// A number that a formula gives need not be described. A check is taken if that saves more bits than it took to find it.

import { sumBy } from 'es-toolkit';
import type { Layout } from '../../layout/schema/layout.ts';
import type { Outcome } from '../actions/outcome.ts';
import { WEIGHTS } from '../score/weights.ts';

/** A check that the numbers of the sample speak for. */
export interface Proof {
  /** Less than zero if chance cannot explain it. */
  cost: number;
  /** Checks about the same number prove the same thing. */
  about: string;
  /** The layouts with the check, the best first. It is given the layout as it has come to be, and what that reads. */
  layouts(layout: Layout, outcome: Outcome): Layout[];
}

/** Round numbers are equal by chance more often, so each zero at the end counts only one bit. */
function bitsOf(value: number): number {
  const digits = Math.abs(value)
    .toExponential(11)
    .replace(/0*e.*|\./g, '');
  return Math.log2(1 + Number(digits)) + Math.max(0, Math.floor(Math.log10(Math.abs(value) || 1)) + 1 - digits.length);
}

/** `values` are those that a formula gave, which was one of so many `tried`. A value that comes again tells nothing new. */
export const costOf = (values: number[], tried: number) =>
  WEIGHTS.rule.check + Math.log2(1 + tried) - sumBy([...new Set(values)], bitsOf);

/** The sample itself may have a wrong digit. */
export const mayHold = (held: number, failed: number) => held > 0 && held >= WEIGHTS.heldForEachFailure * failed;
