// The start of a file in memory, on which layouts are tried.
import { loadLegacyLibraries } from '../engine/input/text/legacy-libraries.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { isValidUtf8 } from '../engine/text/bytes.ts';
import { encodingName, isMultiByte, withoutLastCharacter } from '../engine/text/encoding.ts';

const HEAD_BYTES = 2 ** 18;

export interface Head {
  bytes: Uint8Array;
  isWhole: boolean;
}

export const headOf = async (file: Blob): Promise<Head> => ({
  bytes: new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()),
  isWhole: file.size <= HEAD_BYTES,
});

/** Loads the libraries for legacy encodings if `bytes` need them. A read from memory cannot pause to load them. */
export async function loadLibrariesFor({ encoding, preferUnicode }: Layout, bytes: Uint8Array): Promise<void> {
  const isNamed = encoding && !preferUnicode && isMultiByte(encodingName(encoding));
  if (isNamed || !isValidUtf8(bytes.length < HEAD_BYTES ? bytes : withoutLastCharacter(bytes)))
    await loadLegacyLibraries();
}
