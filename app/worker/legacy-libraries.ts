// In the editor's build, replaces the engine's `legacy-libraries.ts`, so that the libraries load on demand.
import type { chardet } from 'jschardet';

let loaded: typeof chardet | undefined;

export function loadLegacyLibraries(): Promise<unknown> | undefined {
  if (loaded) return undefined;
  return Promise.all([import('jschardet'), import('@exodus/bytes/encoding.js')]).then(
    ([library]) => (loaded = library.chardet),
  );
}

export const detector = () => loaded!;
