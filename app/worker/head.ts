// The start of a file in memory, on which layouts are tried.
import type { Held } from '../engine/input/byte-source.ts';
import { headOfDocument } from '../engine/input/document/head.ts';
import { isReadAsDocument } from '../engine/input/open.ts';
import { loadLegacyLibraries } from '../engine/input/text/legacy-libraries.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { isValidUtf8 } from '../engine/text/bytes.ts';
import { encodingName, isMultiByte, withoutLastCharacter } from '../engine/text/encoding.ts';
import { documentOf } from './documents.ts';

const HEAD_BYTES = 2 ** 18;

export interface Head {
  held: Held;
  isWhole: boolean;
}

const documentHeads = new WeakMap<object, Held>();

/** It loads all that the layout needs to read it, since a read from memory cannot pause for that. */
export async function headOf(file: Blob, layout: Layout): Promise<Head> {
  const bytes = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const document = isReadAsDocument(bytes, layout) && (await documentOf(file));
  if (document) {
    if (!documentHeads.has(document)) documentHeads.set(document, headOfDocument(document));
    const held = documentHeads.get(document)!;
    return { held, isWhole: held === document };
  }

  const { encoding, preferUnicode } = layout;
  const isNamed = encoding && !preferUnicode && isMultiByte(encodingName(encoding));
  if (isNamed || !isValidUtf8(bytes.length < HEAD_BYTES ? bytes : withoutLastCharacter(bytes)))
    await loadLegacyLibraries();
  return { held: bytes, isWhole: file.size <= HEAD_BYTES };
}
