// The XML of a zipped workbook, read in pieces. No entity but the five of XML itself is ever expanded.
import { decodeXML } from 'entities/decode';
import { Parser } from 'saxen';
import { damaged, LIMITS, megabytes, tooLarge } from '../document/document.ts';
import type { Entry } from './zip.ts';

export type Attributes = () => Record<string, string>;

/** The names of tags come without their prefixes. */
export interface XmlHandlers {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const LESS_THAN = 0x3c;

export const unescaped = (text = '') => (text.includes('&') ? decodeXML(text) : text);
const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** Whatever its prefix is. */
export const attribute = (attributes: Record<string, string>, name: string) => {
  const key = Object.keys(attributes).find((one) => localName(one) === name);
  return key === undefined ? undefined : unescaped(attributes[key]);
};

/** The text of an entry, piece by piece, each with the share of the entry that has been read. */
export function* textOf(entry: Entry, limit: number): Iterable<[text: string, progress: number]> {
  const decoder = new TextDecoder();
  let [read, sinceTag] = [0, 0];
  for (const piece of entry.pieces(limit)) {
    sinceTag = piece.length - 1 - piece.lastIndexOf(LESS_THAN) + (piece.includes(LESS_THAN) ? 0 : sinceTag);
    if (sinceTag > LIMITS.tokenBytes)
      throw tooLarge('A text in this workbook is too long', megabytes(LIMITS.tokenBytes));
    yield [decoder.decode(piece, { stream: true }), (read += piece.length) / entry.size];
  }
}

/** Yields the progress after each piece, once the handlers have heard of it. */
export function* parseXml(entry: Entry, limit: number, { open, close, text }: XmlHandlers): Iterable<number> {
  const parser = new Parser();
  parser.on('openTag', (name, attributes) => open(localName(name), attributes));
  if (close) parser.on('closeTag', (name) => close(localName(name)));
  if (text) parser.on('text', (raw) => text(unescaped(raw.includes('\r') ? raw.replace(/\r\n?/g, '\n') : raw)));
  if (text) parser.on('cdata', text);
  parser.on('error', ({ message }) => {
    throw damaged('workbook', `its XML has a fault: ${message}`);
  });
  for (const [piece, progress] of textOf(entry, limit)) {
    parser.write(piece);
    yield progress;
  }
  parser.end();
}

/** For a part that is held in memory. An entry that is not there has no tags. */
export function readXml(entry: Entry | undefined, handlers: XmlHandlers): void {
  if (entry) Array.from(parseXml(entry, LIMITS.heldBytes, handlers));
}
