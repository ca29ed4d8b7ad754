// The encoding of text that is neither UTF-8 nor UTF-16, as jschardet detects it.
import { isomorphicDecode, isomorphicEncode, TextDecoder } from '@exodus/bytes/encoding-lite.js';
import { decode } from '../../text/encoding.ts';
import { detector } from './legacy-libraries.ts';

/**
 * The encodings to choose from: jschardet's name, and the WHATWG one. With rarer ones listed, it would pick those by
 * mistake.
 */
const ENCODINGS: Record<string, string> = {
  cp1250: 'windows-1250',
  cp1251: 'windows-1251',
  cp1252: 'windows-1252',
  cp1253: 'windows-1253',
  cp1254: 'windows-1254',
  cp1255: 'windows-1255',
  cp1256: 'windows-1256',
  cp1257: 'windows-1257',
  cp874: 'windows-874',
  'mac-roman': 'macintosh',
  cp932: 'shift_jis',
  euc_jis_2004: 'euc-jp',
  gb18030: 'gbk',
  big5hkscs: 'big5',
  cp949: 'euc-kr',
};

/**
 * The sample's words, each once and on a line of its own. The detector is made for prose: columns of figures and values
 * that repeat mislead it, and padding looks binary to it. Digits, separators and control characters lie below 0x40.
 */
function wordsOnly(sample: Uint8Array): Uint8Array {
  const lines = `\n${isomorphicDecode(sample)}`.replace(/[\0-\x3f]+/g, '\n').split(/(?<=\n)/);
  return isomorphicEncode([...new Set(lines)].join(''));
}

/** Call `loadLegacyLibraries` first. */
export function detectLegacyEncoding(sample: Uint8Array): string {
  const found = ENCODINGS[askDetector(wordsOnly(sample)) ?? 'cp1252']!;
  // `Köln` is the same in four encodings. The name is pinned for sibling files, so it should be the commonest of them.
  return decode(sample, found) === decode(sample, 'windows-1252') ? 'windows-1252' : found;
}

function askDetector(words: Uint8Array): string | null {
  // jschardet rules encodings out with the host's decoder. Node's refuses valid Korean text that a browser's takes.
  const hostDecoder: unknown = Reflect.get(globalThis, 'TextDecoder');
  Reflect.set(globalThis, 'TextDecoder', TextDecoder);
  try {
    return detector().detect(words, { includeEncodings: Object.keys(ENCODINGS), compatNames: false }).encoding;
  } finally {
    Reflect.set(globalThis, 'TextDecoder', hostDecoder);
  }
}
