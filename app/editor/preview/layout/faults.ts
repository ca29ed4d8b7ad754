// Where in the text each fault of a layout is.
import { jsonLanguage } from '@codemirror/lang-json';
import { pathText, type LayoutFault } from '../../../engine/layout/error.ts';
import { tokensOf, wordAt } from './json-text.ts';

export interface PlacedFault {
  from: number;
  to: number;
  message: string;
}

/** Places each fault at its key or value. A fault about a missing key is placed at the object that should hold it. */
export function placed(json: string, faults: readonly LayoutFault[]): PlacedFault[] {
  if (faults[0]?.message.startsWith('this is not valid JSON')) return [syntaxFault(json, faults[0].message)];
  const tokens = tokensOf(json);
  const places = new Map<string, { from: number; to: number }>();
  tokens.forEach(({ from, to, path }, at) => {
    places.set(pathText(path), { from: tokens[at - 1]?.isKey && !tokens[at]!.isKey ? tokens[at - 1]!.from : from, to });
  });
  return faults.map(({ path, message }) => {
    let known = path;
    while (known !== '' && !places.has(known)) known = known.replace(/(^|[.[])[^.[]*$/, '');
    const missing = path.slice(known.length).replace(/^\./, '');
    const text = missing ? `${missing}: ${message}` : message.replace(/^./, (first) => first.toUpperCase());
    return { from: 0, to: 0, ...places.get(known), message: text };
  });
}

/** Browsers word JSON errors differently and do not all give a position, so CodeMirror's parser finds the place. */
function syntaxFault(json: string, message: string): PlacedFault {
  const cursor = jsonLanguage.parser.parse(json).cursor();
  while (!cursor.type.isError && cursor.next());
  const reason = /: ((?:Expected|Unterminated|Bad) .*?)(?: in JSON| at line|$)/.exec(message)?.[1];
  // The parser notices a missing comma or bracket only at the next token, so the mark goes on the token before.
  const isMissing = cursor.from === cursor.to || !!reason?.includes(' after ');
  const at = isMissing ? Math.max(0, json.slice(0, cursor.from).trimEnd().length - 1) : cursor.from;
  const word = wordAt(json, at);
  return {
    from: word?.from ?? at,
    to: word?.to ?? Math.min(at + 1, json.length),
    message: `This is not valid JSON. ${reason ?? 'Look for a comma, quote or bracket too many or too few'}.`,
  };
}
