const AS_TEXT = 'Save it as a PDF or as text, and open that.';
const LONGEST_SIGNATURE = 16;
const UNPACK = 'Unpack it, and open the files in it.';

/** Tested against the first bytes as Latin-1. */
const KINDS: [signature: RegExp, name: string, advice: string][] = [
  // A tar header has "ustar" at byte 257. The oldest have only a padded name, and then a mode and two ids in octal.
  [/^([^]{257}ustar(\0| {2}\0)|[^]{99}\0([0-7 ]{7}\0){3})/, 'a tar archive', UNPACK],

  [/^PK\x03\x04[^]*(word\/|opendocument\.text)/, 'a word processor document', AS_TEXT],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive', UNPACK],
  [
    /^\x09[\0\x02\x04][\x04\x06]\0[^]{2}[\x10\x40\0][\0\x01]/,
    'a workbook of Excel 4 or older',
    'Save it as .xlsx, and open that.',
  ],
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF[^]{4}WEBP)/,
    'an image',
    'Run it through a program that recognises text (OCR), and open that.',
  ],
  [/^(\x1f\x8b\x08|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!\x1a)/, 'a compressed file', UNPACK],
  [/^SQLite format 3\0/, 'an SQLite database', 'Export a table as CSV, and open that.'],
  [/^PAR1\x15/, 'a Parquet file', 'Export it as CSV, and open that.'],
];

/**
 * If these first bytes are not those of a text file, a message that says what the file is and what to do. Where they have
 * no control characters, only the signature at their start is tested.
 */
export function describeBinary(head: Uint8Array, lacksControls = false): string | undefined {
  const start = head.subarray(0, lacksControls ? LONGEST_SIGNATURE : 4096);
  const latin1 = String.fromCharCode.apply(null, start as unknown as number[]);
  const kind = KINDS.find(([signature]) => signature.test(latin1));
  if (kind) return `This is ${kind[1]}, which gridpick does not read. ${kind[2]}`;
  // Text may be padded with NULs, or use one or two control characters as separators. Many different ones mean binary data.
  const controls = latin1.match(/[\x01-\x08\x0e-\x1a]/g) ?? [];
  const kinds = new Set(controls).size;
  const isBinary = (kinds >= 5 && controls.length > start.length / 100) || (kinds >= 3 && latin1.includes('\0'));
  if (isBinary || /^\0{16,}$/.test(latin1))
    return 'This is a binary file, which gridpick does not read. Open a text file, a workbook or a PDF.';
}
