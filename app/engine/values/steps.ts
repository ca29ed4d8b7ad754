// The `convert` steps.
import { compilePattern } from '../layout/pattern.ts';
import type { Step } from '../layout/schema.ts';
import { trimBlanks } from '../text/words.ts';

/**
 * A function for `{ "use": name }` steps. Text that it returns goes on to the later steps and the type; anything
 * else is the value. If it throws, the cell is a `bad-value` with the error's message.
 */
export type Converter = (text: string) => unknown;

export type Converted =
  string | null | { parts: string[] } | { value: unknown } | { code: 'no-match' | 'bad-value'; message: string };

export type TextStep = (text: string) => Converted;

export function compileStep(step: Step, converter: (name: string) => Converter): TextStep {
  if ('slice' in step) return (text) => [...text].slice(...step.slice).join('');
  if ('case' in step) return (text) => (step.case === 'lower' ? text.toLowerCase() : text.toUpperCase());
  if ('splitAt' in step) return (text) => ({ parts: text.split(step.splitAt).map(trimBlanks) });
  if ('extract' in step) return extract(step.extract);
  if ('replace' in step) {
    const pattern = compilePattern(step.replace[0]);
    return (text) => pattern.matcher(text).replaceAll(step.replace[1]);
  }
  if ('map' in step) {
    const map = new Map(Object.entries(step.map));
    return (text) => (map.has(text) ? (map.get(text)?.toString() ?? null) : text);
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

/** Text from a file, cut short for a message. */
export const quoted = (text: string) =>
  `“${text.length > 60 ? `${text.slice(0, 57).replace(/[\ud800-\udbff]$/, '')}…` : text}”`;
