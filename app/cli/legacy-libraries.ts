// Replaces `engine/input/text/legacy-libraries.ts` in the command. The encoding detector takes longer to load than most
// files take to read, so it is loaded at its first use. `@exodus/bytes` loads its decoding tables on demand by itself.
import '@exodus/bytes/encoding.js';
import { createRequire } from 'node:module';
import type { chardet } from 'jschardet';

export const loadLegacyLibraries = (): Promise<unknown> | undefined => undefined;

export const detector = () => (createRequire(import.meta.url)('jschardet') as { chardet: typeof chardet }).chardet;
