// Turns zod's issues into faults that a person can act on.
import type * as z from 'zod';
import { MAX_FAULTS, type Fault } from '../error.ts';
import { nearest } from '../nearest.ts';
import { valueAt, type JsonPath } from '../tree.ts';

type Issue = z.core.$ZodIssue;

const MAX_KEYS_WEIGHED = 20;

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

export function faultsOf(issues: readonly Issue[], layout: unknown, from: JsonPath = []): Fault[] {
  return issues.slice(0, MAX_FAULTS).flatMap((issue): Fault[] => {
    const at = [...from, ...(issue.path as JsonPath)];
    if (issue.code === 'unrecognized_keys') {
      const known = issue.message.split(' ');
      return issue.keys.slice(0, MAX_FAULTS).map((key) => ({
        at: [...at, key],
        message: `unknown key; did you mean "${nearest(key, known)}"?`,
      }));
    }
    const branch = issue.code === 'invalid_union' && nearestBranch(issue.errors, valueAt(layout, at));
    if (branch) return faultsOf(branch, layout, at);
    const wanted = [...new Set(expected(issue))];
    if (wanted.length === 0) return [{ at, message: issue.message }];
    const forms = new Intl.ListFormat('en', { type: 'disjunction' }).format(wanted);
    return [{ at, message: `expected ${forms}, found ${shown(valueAt(layout, at))}` }];
  });
}

/** A value, for a message. A layout given as an object may hold what JSON cannot, such as a bigint or a function. */
function shown(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'number') return String(value);
  if (typeof value === 'bigint' || typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part)).slice(0, 40);
}

/** The issues of the union's branch that `value` comes closest to; undefined if it has the wrong type for all. */
function nearestBranch(branches: Issue[][], value: unknown): Issue[] | undefined {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  const cost = (issue: Issue) => {
    if (issue.code !== 'unrecognized_keys') return 1;
    const known = issue.message.split(' ');
    const likeness = (key: string) => {
      const near = nearest(key, known);
      return [...key].filter((letter) => near?.includes(letter)).length / key.length;
    };
    return issue.keys
      .slice(0, MAX_KEYS_WEIGHED)
      .reduce((sum, key) => sum + 3 - (likeness(key) || 0), issue.keys.length === keys.length ? 3 : 0);
  };
  const total = (issues: Issue[]) => issues.reduce((sum, issue) => sum + cost(issue), 0);
  if (typeof value === 'function') return undefined;
  return branches.filter((issues) => !issues.every(isOfAnotherKind)).sort((a, b) => total(a) - total(b))[0];
}

function isOfAnotherKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((issues) => issues.every(isOfAnotherKind));
  return issue.code === 'invalid_type' || issue.code === 'invalid_value';
}

function expected(issue: Issue): string[] {
  const quoted = (values: readonly unknown[]) => values.map((value) => JSON.stringify(value));
  const unit = (origin: string) => (origin === 'array' ? ' in the list' : origin === 'string' ? ' character' : '');
  switch (issue.code) {
    case 'invalid_type':
      return [KINDS[issue.expected] ?? issue.expected];
    case 'invalid_value':
      return quoted(issue.values);
    case 'invalid_union':
      return 'options' in issue && issue.options ? quoted(issue.options) : issue.errors.flat().flatMap(expected);
    case 'too_small':
      return [`at least ${issue.minimum}${unit(issue.origin)}`];
    case 'too_big':
      return [`at most ${issue.maximum}${unit(issue.origin)}`];
    default:
      return [];
  }
}
