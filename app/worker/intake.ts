// The first checks on a file that the user offers: is it a layout, a sample, or neither?
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { documentKindOf } from '../engine/input/document/kind.ts';
import { startPdfReader } from '../engine/input/document/load.ts';
import { SAMPLE_BYTES, TextFile } from '../engine/input/text/file.ts';
import { layoutsOfSet } from '../engine/layout/edit/combining.ts';
import { LayoutError, type LayoutFault } from '../engine/layout/error.ts';
import { isSet, MAX_LAYOUT_SIZE, readLayout, readLayoutOrSet } from '../engine/layout/read-layout.ts';
import type { Layout, LayoutSet, ValueOptions, ValueType } from '../engine/layout/schema/layout.ts';
import { byteOrderMark, decode } from '../engine/text/encoding.ts';
import { typeReader } from '../engine/values/reader.ts';
import type { Sniffed } from './protocol.ts';

/** How much of each end of a file goes into its digest. */
const HASHED_BYTES = 2 ** 17;

const bytesOf = async (file: Blob, most: number) => new Uint8Array(await file.slice(0, most).arrayBuffer());
const textOf = (bytes: Uint8Array) => decode(bytes, byteOrderMark(bytes)?.encoding ?? 'utf-8');

/** Identifies a file by its size and a hash of both its ends, so that a huge file takes no longer than a small one. */
export async function digestOf(file: Blob, start?: Uint8Array): Promise<string> {
  const hash = sha256.create().update(start?.subarray(0, HASHED_BYTES) ?? (await bytesOf(file, HASHED_BYTES)));
  if (file.size > HASHED_BYTES) hash.update(await bytesOf(file.slice(-HASHED_BYTES), HASHED_BYTES));
  return `${file.size}-${bytesToHex(hash.digest().subarray(0, 12))}`;
}

export async function sniff(file: File): Promise<Sniffed> {
  const head = await bytesOf(file, Math.max(SAMPLE_BYTES, HASHED_BYTES)).catch(() => undefined);
  if (!head) return { kind: 'refused', reason: 'This file cannot be read.' };
  const start = textOf(head.subarray(0, 4096));
  if (file.size <= MAX_LAYOUT_SIZE && /^\s*\{[^]*"gridpick"\s*:\s*\d/.test(start)) return { kind: 'layout' };
  const documentKind = documentKindOf(head.subarray(0, SAMPLE_BYTES));
  if (documentKind === 'pdf') startPdfReader();
  if (documentKind) return { kind: 'sample', digest: await digestOf(file, head) };
  const { notText } = new TextFile(head.subarray(0, SAMPLE_BYTES), {});
  if (notText) return { kind: 'refused', reason: notText };
  if (file.size <= 4096 && /^[\s\x1a]*$/.test(start)) return { kind: 'refused', reason: 'This file is empty.' };
  return { kind: 'sample', digest: await digestOf(file, head), mergedFrom: firstMergedName(start) };
}

/** A merged export has a first column headed `file`. Returns that column's first value, without its folders. */
function firstMergedName(start: string): string | undefined {
  const [, , quoted, bare] = /^\uFEFF?"?_*file"?([,;\t]).*[\r\n]+(?:"([^"\r\n]*)"|(.*?))\1/.exec(start) ?? [];
  return (quoted ?? bare)?.split(/[/\\]/).at(-1);
}

/** Takes JSON text, or an object. */
export const checkLayout = (json: unknown) => orFaults(() => ({ layout: readLayout(json) }));

export function orFaults<T>(work: () => T): T | { faults: readonly LayoutFault[] } {
  try {
    return work();
  } catch (error) {
    if (error instanceof LayoutError) return { faults: error.faults };
    throw error;
  }
}

/** A set gives all its layouts, each with the set's table. */
export async function readLayoutFile(file: File) {
  const text = textOf(await bytesOf(file, 2 * MAX_LAYOUT_SIZE + 4));
  return orFaults(() => {
    const read = readLayoutOrSet<Layout | LayoutSet>(text);
    return { layouts: isSet(read) ? layoutsOfSet(read).map(readLayout) : [read] };
  });
}

/** Converts a typed date or time to ISO 8601. It tries the field's own format first, and then the usual formats. */
export function readMoment(text: string, options: ValueOptions & { type: ValueType }): string | undefined {
  const [own, usual] = [options, { type: options.type }].map((one) => typeReader(one).read(text));
  const readings = [own!, usual!].map((all) => all.filter(({ isBad }) => !isBad)).find(({ length }) => length > 0);
  return readings?.length === 1 ? String(readings[0]!.value) : undefined;
}

const COMPARED_BYTES = 2 ** 18;

/** For each file, the index of the first later file that shares most of its lines with digits, or -1. */
export async function laterVersions(files: File[]): Promise<number[]> {
  const linesOf = async (file: File) =>
    new Set(
      textOf(await bytesOf(file, COMPARED_BYTES))
        .split(/[\r\n]+/)
        .filter((line) => /\d/.test(line)),
    );
  const all = await Promise.all(files.map((file) => linesOf(file).catch(() => new Set<string>())));
  return all.map((lines, index) =>
    all.findIndex((other, at) => at > index && [...lines].filter((line) => other.has(line)).length > lines.size / 2),
  );
}
