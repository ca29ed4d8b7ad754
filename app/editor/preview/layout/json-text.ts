// The layout's JSON as text: writing it, and finding one's way in it while it is half typed.
import type { JsonPath } from '../../../engine/layout/tree.ts';

const LINE_WIDTH = 38;

/** With each small object or list on one line. */
export function formatted(value: unknown, indent = '', before = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value).flatMap(([name, part]) => {
    const key = isList ? '' : `${JSON.stringify(name)}: `;
    return part === undefined ? [] : key + formatted(part, `${indent}  `, key.length);
  });
  const [open, close] = isList ? '[]' : '{}';
  const line = isList || members.length === 0 ? open + members.join(', ') + close : `{ ${members.join(', ')} }`;
  const isFlat = members.length === 0 || (isList && value.every((part) => typeof part === 'number'));
  if (isFlat || (indent && indent.length + before + line.length <= LINE_WIDTH)) return line;
  return `${open}\n${members.map((member) => `${indent}  ${member}`).join(',\n')}\n${indent}${close}`;
}

export interface Token {
  from: number;
  to: number;
  /** A key has the path of its value, and an object or list is its opening bracket. */
  path: JsonPath;
  isKey: boolean;
  /** Without quotes. */
  text: string;
}

/** The keys and values. It takes any text: a string that is not closed ends with its line, and a comma may be missing. */
export function tokensOf(json: string): Token[] {
  const tokens: Token[] = [];
  const path: (string | number)[] = [];
  let isAfterColon = false;
  for (const { 0: text, index: from } of json.matchAll(/"(?:[^"\\\n]|\\.)*"?|[{}[\]:,]|[^\s"{}[\]:,]+/g)) {
    const last = path.at(-1);
    if (text === '}' || text === ']') path.pop();
    else if (text === ',' && typeof last === 'number') path[path.length - 1] = last + 1;
    else if (text !== ',' && text !== ':') {
      const opens = text === '{' || text === '[';
      const isKey = typeof last === 'string' && !isAfterColon && !opens;
      if (isKey) path[path.length - 1] = unquoted(text);
      tokens.push({ from, to: from + text.length, path: [...path], isKey, text: unquoted(text) });
      if (opens) path.push(text === '{' ? '' : 0);
    }
    isAfterColon = text === ':';
  }
  return tokens;
}

function unquoted(text: string): string {
  try {
    return text.startsWith('"') ? (JSON.parse(text) as string) : text;
  } catch {
    return text.replace(/^"|"$/g, '');
  }
}
