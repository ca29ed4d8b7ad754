// Whether a file is of the kind that a layout was made for. It may be so and still have problems.
import type { Held } from '../../input/byte-source.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { evidenceOf } from './fit.ts';

/** What the start of a file looks like. It holds none of the file's text, so it can be saved with a layout. */
export interface Fingerprint {
  /** Hashes of its words. */
  words: number[];
  /** Hashes of its lines, with every run of letters as `a` and every number as `9`. */
  shapes: number[];
}

const MAX_LINES = 30;

export const hashOf = (text: string) => {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
};

const shapeOf = (line: string) =>
  line
    .replace(/\p{L}+(?: \p{L}+)*/gu, 'a')
    .replace(/[-+]?\d+(?:\.\d+)?/g, '9')
    .replace(/"|^\s+|\s+$/g, '')
    .replace(/[\s,;|]+/g, ' ')
    .replace(/(?: 9){4,}/g, ' 9 9 9 9');

export function fingerprintOf(start: string): Fingerprint {
  const lines = (start.match(/^.*\S.*$/gm) ?? []).slice(0, MAX_LINES);
  const words = new Set(lines.flatMap((line) => line.toLowerCase().match(/\p{L}{3,}/gu) ?? []));
  return { words: [...words].map(hashOf), shapes: lines.map((line) => hashOf(shapeOf(line))) };
}

const shareIn = (some: number[], all: number[]) => some.filter((one) => all.includes(one)).length / (some.length || 1);

/** They share half of their words, or most lines of one have the shape of a line of the other. */
export function resembles(a: Fingerprint, b: Fingerprint): boolean {
  const share = (key: keyof Fingerprint) => Math.max(shareIn(a[key], b[key]), shareIn(b[key], a[key]));
  return share('words') >= 0.5 || share('shapes') > 0.5;
}

/** A layout that finds its labels or headers ranks above this, and one that reads by position does not. */
export const BY_POSITION = 1;

/**
 * 0 for a file of another kind; of several layouts, the highest is the file's. `looksAlike` says whether the file
 * resembles the layout's sample, and is undefined if that is not known.
 */
export function rankOf(layout: Layout, held: Held, isWhole: boolean, looksAlike: boolean | undefined): number {
  const { fields, lost, words, typed, bad } = evidenceOf(layout, held, isWhole);
  if (lost > 1 && lost >= fields / 2) return 0;
  if (words > 0) return lost < fields / 2 || looksAlike !== false ? BY_POSITION + 1 - lost / (fields + 1) : 0;
  if (typed > 0 && bad + lost === 0) return BY_POSITION;
  return (looksAlike ?? (typed === 0 || bad < typed / 2)) ? BY_POSITION / 2 : 0;
}
