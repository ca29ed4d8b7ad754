// Formats the layout's JSON, and finds keys and values in it even while it is half typed.
import { jsonLanguage } from '@codemirror/lang-json';
import type { SyntaxNode } from '@lezer/common';
import type { JsonPath } from '../../../engine/layout/tree.ts';

const LINE_WIDTH = 38;
const SCALARS = ['PropertyName', 'String', 'Number', 'True', 'False', 'Null'];

/** Like `JSON.stringify` with indents, but a small object or list stays on one line. */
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

/** The keys and values, in order. It accepts any text, and skips what does not parse. */
export const tokensOf = (json: string) => [...tokensIn(jsonLanguage.parser.parse(json).topNode, [], json)];

function* tokensIn(holder: SyntaxNode, holderPath: JsonPath, json: string): Generator<Token> {
  let [path, index] = [holderPath, 0];
  for (let node = holder.firstChild; node; node = node.nextSibling) {
    const { name, from, to } = node;
    const holdsValues = name === 'Object' || name === 'Array';
    if (holdsValues || SCALARS.includes(name)) {
      const text = holdsValues ? json[from]! : json.slice(from, to);
      const unquoted = text.startsWith('"') ? (JSON.parse(text) as string) : text;
      const isKey = name === 'PropertyName';
      if (isKey || holder.name === 'Array') path = [...holderPath, isKey ? unquoted : index++];
      yield { from, to: from + text.length, path, isKey, text: unquoted };
    }
    if (holdsValues || name === 'Property') yield* tokensIn(node, path, json);
  }
}

/** The string or word at an offset, as typed: a string that is not closed runs to the end of its line. */
export function wordAt(json: string, at: number): { from: number; to: number } | undefined {
  const lineStart = json.slice(0, at).lastIndexOf('\n') + 1;
  for (const { 0: word, index } of json.slice(lineStart).matchAll(/"(?:[^"\\\n]|\\.)*"?|[^\s"{}[\]:,]+/g)) {
    const [from, to] = [lineStart + index, lineStart + index + word.length];
    if (at < to) return from <= at ? { from, to } : undefined;
  }
}
