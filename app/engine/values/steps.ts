// The `convert` steps.
import { quoted } from '../layout/message.ts';
import { compilePattern, withAllMatches } from '../layout/pattern.ts';
import type { Step } from '../layout/schema/layout.ts';
import { trimBlanks } from '../text/words.ts';

/**
 * A function for `{ "use": name }` steps. Text that it returns goes on to the later steps and the type; anything
 * else is the value. If it throws, the cell is a `bad-value` with the error's message.
 */
export type Converter = (text: string) => unknown;

type Converted =
  | string
  | null
  | { parts: string[] }
  | { value: unknown }
  | { number: number }
  | { code: 'no-match' | 'bad-value' | 'too-large'; message: string };

/** The longest text that a layout may build. Otherwise steps or templates that each double it would fill memory. */
const MAX_CHARACTERS = 64 * 2 ** 20;

export const TOO_LONG = {
  code: 'too-large',
  message: 'Expected a value of at most 64 MB, found a longer one.',
} as const;

/** Undefined if the text would be too long. */
export function joinTexts(parts: (string | undefined)[], between = ''): string | undefined {
  const length = parts.reduce((sum, part) => sum + (part?.length ?? 0) + between.length, -between.length);
  return length > MAX_CHARACTERS ? undefined : parts.join(between);
}

export type TextStep = (text: string) => Converted;

export function compileStep(step: Step, converter: (name: string) => Converter): TextStep {
  if ('slice' in step) return (text) => sliceCharacters(text, step.slice[0], step.slice[1]);
  if ('case' in step) return (text) => (step.case === 'lower' ? text.toLowerCase() : text.toUpperCase());
  if ('splitAt' in step) return (text) => ({ parts: text.split(step.splitAt).map(trimBlanks) });
  if ('extract' in step) return extract(step.extract);
  if ('replace' in step) return replace(...step.replace);
  if ('map' in step) {
    const map = new Map(Object.entries(step.map));
    return (text) => {
      const mapped = map.has(text) ? map.get(text)! : text;
      return typeof mapped === 'number' ? { number: mapped } : (mapped?.toString() ?? null);
    };
  }
  return use(step.use, converter(step.use));
}

function extract(source: string): TextStep {
  const pattern = compilePattern(source);
  return (text) => {
    const matcher = pattern.matcher(text);
    if (matcher.find()) return matcher.group(Math.min(1, matcher.groupCount()));
    return { code: 'no-match', message: `Expected text that meets /${source}/, found ${quoted(text)}.` };
  };
}

export function sliceCharacters(text: string, start: number, end = Infinity): string {
  if (!/[\ud800-\udbff]/.test(text)) return text.slice(start, end);
  const offsetOf = (index: number) => {
    let at = index < 0 ? text.length : 0;
    for (; index > 0 && at < text.length; index--) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
    for (; index < 0 && at > 0; index++) at -= (text.codePointAt(at - 2) ?? 0) > 0xffff ? 2 : 1;
    return at;
  };
  return text.slice(offsetOf(start), offsetOf(end));
}

function replace(source: string, replacement: string): TextStep {
  const pattern = compilePattern(source);
  const groups = replacement.match(/\$[\d&<]/g)?.length ?? 0;
  const sides = replacement.match(/\$[`']/g)?.length ?? 0;
  const tooSlow = {
    code: 'too-large',
    message: `Replacing /${source}/ would take too long in this text: for each match, the pattern reads far beyond it. Limit its repeats, as in {0,100} for *.`,
  } as const;
  return (text) => {
    // An upper bound on the result's length. Matches do not overlap, so each `$1` adds at most `matched` characters.
    const longest = (matches: number, matched: number) =>
      text.length + matched * (groups - 1) + matches * (replacement.length + sides * text.length);
    const replaced = withAllMatches(pattern, text, (matcher) => {
      if (text.length + longest(text.length + 1, text.length) > MAX_CHARACTERS) {
        let [matches, matched] = [0, 0];
        for (; matcher.find(); matches++) matched += matcher.end() - matcher.start();
        if (longest(matches, matched) > MAX_CHARACTERS) return TOO_LONG;
      }
      return matcher.replaceAll(replacement);
    });
    return replaced ?? tooSlow;
  };
}

function use(name: string, convert: Converter): TextStep {
  return (text) => {
    try {
      const value = convert(text) ?? null;
      return value === null || typeof value === 'string' ? value : { value };
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      return { code: 'bad-value', message: `The converter “${name}” refused ${quoted(text)}: ${reason}` };
    }
  };
}
