// Opens a workbook or a PDF. Each reader is loaded only when a file needs it.
import { LIMITS, megabytes, tooLarge, Unreadable, type Document } from './document.ts';
import { documentKindOf } from './kind.ts';

const HEAD_BYTES = 2 ** 16;

/** The reader of PDFs takes a third of a second to start. A failure is reported when a file needs it. */
export const startPdfReader = () => void import('../pdf/pdfium.ts').then(({ Pdfium }) => Pdfium.load()).catch(() => {});

/** Undefined for a file of another kind. A file that cannot be read gives a document that says why. */
export async function loadDocument(bytes: Uint8Array, password?: string): Promise<Document | undefined> {
  const kind = documentKindOf(bytes.subarray(0, HEAD_BYTES));
  try {
    if (kind && bytes.length > LIMITS.fileBytes)
      throw tooLarge('This file is too large to open', megabytes(LIMITS.fileBytes));
    switch (kind) {
      case undefined:
        return undefined;
      case 'pdf':
        return await (await import('../pdf/open.ts')).openPdf(bytes, password);
      case 'zip':
        return (await import('../workbook/zipped.ts')).openZipped(bytes);
      case 'compound':
        return (await import('../workbook/xls.ts')).openXls(bytes);
      case 'markup':
        return (await import('../workbook/html.ts')).openHtml(bytes);
    }
  } catch (error) {
    if (error instanceof Unreadable) return { kind: 'refused', reason: error.message };
    throw error;
  }
}
