import { damaged, LIMITS, tooLarge, type Pdf, type Refused } from '../document/document.ts';
import { pageContent } from './content.ts';
import { PageCutter } from './page-rows.ts';
import { Pdfium, WrongPassword } from './pdfium.ts';

const WHITE = 0xffffffff;
/** Draws the annotations too, and gives red before blue. */
const DRAWING_FLAGS = 0x01 | 0x10;

export async function openPdf(bytes: Uint8Array, password = ''): Promise<Pdf | Refused> {
  const pdfium = await Pdfium.load();
  const { calls } = pdfium;
  let pageCount;
  try {
    pageCount = pdfium.withFile(bytes, password, (file) => calls.FPDF_GetPageCount(file));
  } catch (error) {
    if (!(error instanceof WrongPassword)) throw error;
    const reason =
      password === '' ? 'This PDF has a password.' : 'This PDF has another password than the one that was given.';
    return { kind: 'refused', reason, needsPassword: true };
  }
  if (pageCount === 0) throw damaged('PDF', 'it has no pages');
  if (pageCount > LIMITS.pages)
    throw tooLarge(`This PDF has ${pageCount.toLocaleString('en')} pages`, LIMITS.pages.toLocaleString('en'));

  const withPage = <T>(index: number, work: (page: number) => T) =>
    pdfium.withFile(bytes, password, (file) => {
      const page = calls.FPDF_LoadPage(file, index);
      if (!page) throw damaged('PDF', `page ${index + 1} cannot be read`);
      const result = work(page);
      calls.FPDF_ClosePage(page);
      return result;
    });

  return {
    kind: 'pdf',
    size: bytes.length,
    pageCount,
    reader() {
      const cutter = new PageCutter();
      return (index, area) =>
        cutter.rowsOf(
          withPage(index, (page) => pageContent(pdfium, page, area)),
          index,
        );
    },
    sizeOf: (index) =>
      pdfium.withFile(bytes, password, (file) => {
        calls.FPDF_GetPageSizeByIndexF(file, index, pdfium.scratch);
        return { width: pdfium.float(0), height: pdfium.float(1) };
      }),
    draw: (index, width, height) =>
      withPage(index, (page) => {
        const bitmap = calls.FPDFBitmap_Create(width, height, 1);
        calls.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
        calls.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, DRAWING_FLAGS);
        const pixels = pdfium.bytesAt(calls.FPDFBitmap_GetBuffer(bitmap), 4 * width * height).slice();
        calls.FPDFBitmap_Destroy(bitmap);
        return pixels;
      }),
  };
}
