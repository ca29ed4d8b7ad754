import type { ByteRequest, Steps } from './byte-source.ts';
import { documentKindOf } from './document/kind.ts';
import { DocumentRows, isOwnSplit } from './document/rows.ts';
import type { OpenOptions, RowSettings, RowSource } from './row-source.ts';
import { SAMPLE_BYTES } from './text/file.ts';
import { TextRows } from './text/rows.ts';

const NOT_OPENED =
  'This is a workbook or a PDF. Open it with "await openDocument(bytes)", and pass on what that gives.';

export function isReadAsDocument(head: Uint8Array, { split }: RowSettings, { detect }: OpenOptions = {}): boolean {
  const kind = documentKindOf(head.subarray(0, SAMPLE_BYTES));
  // HTML is text too, and a layout that cuts it at blanks or by a pattern was made for that text.
  return kind === 'markup' ? (split ? isOwnSplit(split) : !!detect) : kind !== undefined;
}

/** The one way from a file's bytes to its rows. */
export function* openRows(settings: RowSettings, options: OpenOptions = {}): Steps<RowSource> {
  let request: ByteRequest = { offset: 0, length: SAMPLE_BYTES, keepFrom: 0, mayBeShort: true };
  const head = yield request;
  if (!request.document) {
    if (!isReadAsDocument(head, settings, options)) return yield* TextRows.open(settings, options, head);
    yield (request = { offset: 0, length: 0, keepFrom: 0, needsDocument: true });
  }
  return yield* DocumentRows.open(request.document ?? { kind: 'refused', reason: NOT_OPENED }, settings, options);
}
