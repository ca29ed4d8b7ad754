// A layout's text as Java source. All of it is ASCII, since javac 17 reads a file in the system's encoding.
import { inPieces } from '../embedding.ts';

/** A constant may have 65,535 bytes. A piece has 80 characters of at most six bytes each. */
const PIECES_IN_A_CONSTANT = 100;

export const ascii = (source: string) =>
  source.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Control characters are written in octal, because javac turns `\u000a` into a line end even inside quotes. */
function literal(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replace(/[\0-\x1f]/g, (control) => `\\${control.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return `"${escaped}"`;
}

/** An expression for the pieces put together, a piece to a line. */
export function joinedString(pieces: string[]): string {
  const lines = pieces.map(
    (piece, index) => `${index % PIECES_IN_A_CONSTANT === 0 ? ',\n    ' : '\n    + '}${literal(piece)}`,
  );
  return `String.join(""${lines.join('')})`;
}

export function javaString(text: string): string {
  const pieces = inPieces(text);
  return pieces.length > PIECES_IN_A_CONSTANT ? joinedString(pieces) : literal(text);
}

/** A comment is no safe place for text: javac acts on `\u` and `@deprecated` there, and Javadoc on HTML. */
export const javadocText = (text: string) =>
  text
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim()
    .replace(/[\\@&<>*]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function javadoc(lines: string[]): string {
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join('');
  return `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */\n`;
}
