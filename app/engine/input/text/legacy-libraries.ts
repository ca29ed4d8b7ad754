// The two large libraries that only files in legacy encodings need: the detector, and the tables of the Chinese,
// Japanese and Korean encodings, which the import adds to the decoder of `encoding.ts`.
//
// The library's `parse` is synchronous in any host, so it has both from the start. For the command and the editor,
// `vite.config.ts` replaces this module with the one of the same name in `app/cli` or `app/worker`, which loads later.
import '@exodus/bytes/encoding.js';
import { chardet } from 'jschardet';

/** Gives a promise if the libraries cannot be used until it is fulfilled. */
export const loadLegacyLibraries = (): Promise<unknown> | undefined => undefined;

export const detector = () => chardet;
