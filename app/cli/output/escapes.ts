// Counts the cells that got a ' to keep a spreadsheet from running them as formulas, for a note at the end of the run.
import { plural, quoted } from '../../engine/layout/message.ts';
import type { Reporter } from './report.ts';

/** Plain data, so that a worker can send it. */
export interface Escapes {
  count: number;
  first?: string;
}

export function addEscapes(total: Escapes, { count, first }: Escapes): void {
  total.count += count;
  total.first ??= first;
}

export const escapeCounter = (total: Escapes) => (first: string) => addEscapes(total, { count: 1, first });

/** `remedy` is what turns the escaping off. */
export function noteEscapes(reporter: Reporter, { count, first }: Escapes, remedy: string): void {
  if (first === undefined) return;
  const change = `a ' was put in ${plural(count, 'text')} that a spreadsheet might run, such as ${quoted(first)}`;
  reporter.note(`${change}; to keep such texts as they are, use ${remedy}`);
}
