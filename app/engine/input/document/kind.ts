// Whether a file is a workbook or a PDF. Its first bytes tell, and not its name.
import { byteOrderMark, decode } from '../../text/encoding.ts';

/** A `compound` file is the container of the Office formats before 2007. `markup` is HTML or XML with tables. */
export type DocumentKind = 'zip' | 'compound' | 'pdf' | 'markup';

const OPENING =
  /^(?:(PK\x03\x04)|(\xd0\xcf\x11\xe0)|(?:\xef\xbb\xbf)?\s*(%PDF-\d)|(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*(<))/;
const OPENING_BYTES = 64;
const IS_WORKBOOK = /xl\/|opendocument\.spreadsheet/;
const IS_OFFICE = /^(?![^]*(word|ppt)\/)[^]*(\[Content_Types\]\.xml|docProps\/)/;
const HAS_TABLES =
  /^\s*(<\?xml[^>]*>\s*|<!--[^]*?-->\s*)*<(table\b|(!doctype html|html|head|body|meta|style|div)\b[^]*<table\b|\?mso-application|Workbook\b[^>]*:spreadsheet)/i;

export function documentKindOf(head: Uint8Array): DocumentKind | undefined {
  const opening = String.fromCharCode.apply(null, head.subarray(0, OPENING_BYTES) as unknown as number[]);
  const [, zip, compound, pdf, tag] = OPENING.exec(opening) ?? [];
  if (pdf) return 'pdf';
  if (compound) return 'compound';
  if (!zip && !tag) return undefined;

  const text = decode(head, byteOrderMark(head)?.encoding ?? 'utf-8').replace('\uFEFF', '');
  if (tag) return HAS_TABLES.test(text) ? 'markup' : undefined;
  return IS_WORKBOOK.test(text) || IS_OFFICE.test(text) ? 'zip' : undefined;
}
