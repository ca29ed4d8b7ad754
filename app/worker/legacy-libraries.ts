// Replaces `engine/text/legacy-libraries.ts` in the editor, which fetches the libraries when a file first needs them.
import type { chardet } from 'jschardet';

let loaded: typeof chardet | undefined;

export function loadLegacyLibraries(): Promise<unknown> | undefined {
  if (loaded) return undefined;
  return Promise.all([import('jschardet'), import('@exodus/bytes/encoding.js')]).then(
    ([library]) => (loaded = library.chardet),
  );
}

export const detector = () => loaded!;
