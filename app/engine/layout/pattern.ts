// Runs a layout's regular expressions on RE2, in linear time.
import { RE2JS, type Matcher } from 're2js';

const MAX_KEPT = 500;
const compiled = new Map<string, RE2JS>();

/** Compiles and caches a pattern. An RE2 search takes linear time, so a stranger's layout cannot hang the reader. */
export function compilePattern(source: string): RE2JS {
  const pattern = compiled.get(source) ?? RE2JS.compile(source);
  if (compiled.size === MAX_KEPT) compiled.clear();
  compiled.set(source, pattern);
  return pattern;
}

/** A text up to this length is cheap to search even from each of its characters. */
const SHORT_TEXT = 200;
/** The native `indexOf` scans at least this many characters in the time that RE2 takes for one. */
const NATIVE_SPEEDUP = 100;

class OverBudget extends Error {}

/** A string that counts the characters that RE2 reads, and throws `OverBudget` once the budget is spent. */
class MeteredText extends String {
  private budget: number;
  private readonly text: string;

  constructor(text: string, budget: number) {
    super(text);
    this.text = text;
    this.budget = budget;
  }

  override charCodeAt(index: number): number {
    this.spend(1);
    return this.text.charCodeAt(index);
  }

  override indexOf(wanted: string, from = 0): number {
    const found = this.text.indexOf(wanted, from);
    this.spend(((found < 0 ? this.text.length : found) - from) / NATIVE_SPEEDUP);
    return found;
  }

  private spend(characters: number): void {
    if ((this.budget -= characters) < 0) throw new OverBudget();
  }
}

/**
 * Runs work that finds all matches in a text; undefined if that would take more than linear time. Each search may read
 * to the text's end before it settles for a short match, as `a*b|a` does in `aaaa…`.
 */
export function withAllMatches<T>(pattern: RE2JS, text: string, work: (matcher: Matcher) => T): T | undefined {
  if (text.length <= SHORT_TEXT) return work(pattern.matcher(text));
  // Several times the cost of one search, which visits each instruction of the pattern at most once a character.
  const budget = text.length * (SHORT_TEXT + 4 * pattern.programSize());
  try {
    return work(pattern.matcher(new MeteredText(text, budget) as unknown as string));
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}

export function patternFault(source: string): string | undefined {
  try {
    compilePattern(source);
  } catch (error) {
    const reason = (error as Error).message.replace(/^error parsing regexp: /, '');
    return `expected a regular expression in RE2 syntax (no lookahead or backreference): ${reason}`;
  }
}
