// A first look at what the user offers: is it a layout, a sample, or neither?
import { LayoutError, type LayoutFault } from '../engine/layout/error.ts';
import { MAX_LAYOUT_SIZE, readLayout } from '../engine/layout/read-layout.ts';
import type { Layout } from '../engine/layout/schema.ts';
import { byteOrderMark, decode } from '../engine/text/encoding.ts';
import { runOnBytes } from '../engine/text/source.ts';
import { SAMPLE_BYTES, TextFile } from '../engine/text/text-file.ts';

const COMPARED_BYTES = 2 ** 20;

const bytesOf = async (file: Blob, most: number) => new Uint8Array(await file.slice(0, most).arrayBuffer());
const textOf = (bytes: Uint8Array) => decode(bytes, byteOrderMark(bytes)?.encoding ?? 'utf-8');

export async function sniff(file: File): Promise<'layout' | 'sample' | { refusal: string }> {
  const head = await bytesOf(file, SAMPLE_BYTES).catch(() => undefined);
  if (!head) return { refusal: 'This file cannot be read.' };
  const start = textOf(head.subarray(0, 4096));
  if (file.size <= MAX_LAYOUT_SIZE && /^\s*\{[^]*"gridpick"\s*:\s*\d/.test(start)) return 'layout';
  const { notText } = runOnBytes(TextFile.open({}), head);
  if (notText) return { refusal: notText };
  return file.size <= 4096 && /^[\s\x1a]*$/.test(start) ? { refusal: 'This file is empty.' } : 'sample';
}

/** Undefined if the first can no longer be read. */
export async function isSameFile(known: File, other: File): Promise<boolean | undefined> {
  const [a, b] = await Promise.all([known, other].map((file) => bytesOf(file, COMPARED_BYTES).catch(() => undefined)));
  const isAlike =
    known.size === other.size && (known.size <= COMPARED_BYTES || known.lastModified === other.lastModified);
  return a && isAlike && a.every((byte, at) => byte === b?.[at]);
}

/** Takes JSON text, or an object. */
export function checkLayout(json: unknown): { layout: Layout } | { faults: readonly LayoutFault[] } {
  try {
    return { layout: readLayout(json) };
  } catch (error) {
    if (error instanceof LayoutError) return { faults: error.faults };
    throw error;
  }
}

export const readLayoutFile = async (file: File) => checkLayout(textOf(await bytesOf(file, 2 * MAX_LAYOUT_SIZE + 4)));
