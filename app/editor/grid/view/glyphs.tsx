// Draws text of any script. Invisible characters are shown by name, so that they cannot reorder the text around them.
import { eastAsianWidth } from 'get-east-asian-width';
import type { CSSProperties, ReactNode } from 'react';

/** Joiners are left alone: emoji and Persian words are made with them. */
const UNSEEN = /([\p{Cc}\p{Bidi_Control}\xad\u200b\u2028\u2029\u2060\ufeff])/u;

const NAMES: Record<string, string> = {
  '\0': 'NUL',
  '\t': '→',
  '\n': '↵',
  '\r': '↵',
  '\f': 'FF',
  '\x1b': 'ESC',
  '\x7f': 'DEL',
  '\xad': 'SHY',
  '\u061c': 'ALM',
  '\u200b': 'ZWS',
  '\u200e': 'LRM',
  '\u200f': 'RLM',
  '\u202a': 'LRE',
  '\u202b': 'RLE',
  '\u202c': 'PDF',
  '\u202d': 'LRO',
  '\u202e': 'RLO',
  '\u2066': 'LRI',
  '\u2067': 'RLI',
  '\u2068': 'FSI',
  '\u2069': 'PDI',
  '\ufeff': 'BOM',
};

const RIGHT_TO_LEFT = '\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc';
const OPENS_RIGHT_TO_LEFT = new RegExp(`^\\P{L}*(?=\\p{L})[${RIGHT_TO_LEFT}]`, 'u');
/** What must be drawn in one piece: a right-to-left word, a flag, or a character with all that is joined to it. */
const PIECE = new RegExp(
  `(?:(?=[\\p{L}\\p{M}])[${RIGHT_TO_LEFT}]\\u200c?)+|\\p{Regional_Indicator}{2}|[^\\p{C}](?:[\\p{M}\\p{Emoji_Modifier}]|\\u200d\\p{Extended_Pictographic})+|[^ -~]`,
  'gu',
);

export const isWide = (character: string) => character > '\u10ff' && eastAsianWidth(character.codePointAt(0)!) === 2;
export const isRightToLeft = (text: string) => OPENS_RIGHT_TO_LEFT.test(text);

function Unseen({ character, isNarrow }: { character: string; isNarrow?: boolean }) {
  const code = character.codePointAt(0)!.toString(16).toUpperCase();
  const name = NAMES[character] ?? code.padStart(2, '0');
  return (
    <i className={name.length > 1 ? 'unseen' : 'break'} title={`U+${code.padStart(4, '0')}`}>
      {isNarrow && name.length > 1 ? '·' : name}
    </i>
  );
}

/** Shows invisible characters by name. With `keepsLines`, line ends and tabs are left as they are. */
export function visibly(text: string, keepsLines = false): ReactNode {
  if (!UNSEEN.test(text)) return text;
  return text
    .replaceAll('\r\n', '\n')
    .split(UNSEEN)
    .map((piece, index) =>
      index % 2 === 0 || (keepsLines && /[\t\n]/.test(piece)) ? piece : <Unseen key={index} character={piece} />,
    );
}

/** Gives every character one column, as `chars` counts them, whatever its direction or its width in the font. */
export function inColumns(text: string): ReactNode {
  const nodes: ReactNode[] = [];
  let end = 0;
  for (const { 0: piece, index } of text.matchAll(PIECE)) {
    const { length } = [...piece];
    nodes.push(
      text.slice(end, index),
      <bdi
        key={index}
        className={length === 1 && isWide(piece) ? 'wide' : undefined}
        style={{ '--columns': length } as CSSProperties}
      >
        {length === 1 && UNSEEN.test(piece) ? <Unseen character={piece} isNarrow /> : <span>{piece}</span>}
      </bdi>,
    );
    end = index + piece.length;
  }
  return [...nodes, text.slice(end)];
}

/** Like `visibly`, but as a plain string for a tooltip. */
export const plainly = (text: string) =>
  text.replace(new RegExp(UNSEEN, 'gu'), (one) => (/[\t\r\n]/.test(one) ? one : `‹${NAMES[one] ?? '?'}›`));
