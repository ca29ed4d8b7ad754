// The characters of a page with their places, in the order in which the file draws them.
import { LIMITS, tooLarge, type Box } from '../document/document.ts';
import { chained, moved, movedBox, type Matrix } from './geometry.ts';
import type { Pdfium } from './pdfium.ts';

/** Its places are those of the page as it is displayed. */
export interface Glyph {
  text: string;
  box: Box;
  /** Where it starts on its baseline. */
  origin: readonly [number, number];
  /** Its middle. */
  x: number;
  y: number;
  size: number;
  /** Quarter turns, clockwise. */
  turns: number;
  isAfterBlank: boolean;
}

/** In quarter turns. Text that slants more is a watermark or a stamp. */
const MAX_SLANT = 0.05;
/** PDFium gives this for a hyphen at the end of a line. */
const LAST_HYPHEN = 2;
const UP = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

export function glyphsOf(pdfium: Pdfium, page: number, display: Matrix): Glyph[] {
  const { calls, scratch, float, double } = pdfium;
  const text = calls.FPDFText_LoadPage(page);
  const count = calls.FPDFText_CountChars(text);
  if (count > LIMITS.glyphsInPage) {
    calls.FPDFText_ClosePage(text);
    throw tooLarge(
      `A page of this PDF has ${count.toLocaleString('en')} characters`,
      LIMITS.glyphsInPage.toLocaleString('en'),
    );
  }

  const glyphs: Glyph[] = [];
  let [object, size, angle, isAfterBlank] = [0, 0, 0, false];
  for (let index = 0; index < count; index++) {
    const code = calls.FPDFText_GetUnicode(text, index);
    const character = characterOf(code);
    if (/\s/.test(character)) {
      isAfterBlank ||= !calls.FPDFText_IsGenerated(text, index);
      continue;
    }
    if (object !== (object = calls.FPDFText_GetTextObject(text, index))) {
      calls.FPDFText_GetMatrix(text, index, scratch);
      const [a, b, c, d] = chained([float(0), float(1), float(2), float(3), 0, 0], display);
      const fontSize = calls.FPDFText_GetFontSize(text, index);
      size = Math.abs((fontSize * (a * d - b * c)) / Math.hypot(a, b)) || 1;
      angle = Math.atan2(b, a) / (Math.PI / 2) + (fontSize < 0 ? 2 : 0);
    }
    if (Math.abs(angle - Math.round(angle)) > MAX_SLANT) continue;

    calls.FPDFText_GetLooseCharBox(text, index, scratch);
    const box = movedBox(display, [float(0), float(1), float(2), float(3)]);
    calls.FPDFText_GetCharOrigin(text, index, scratch, scratch + 8);
    const origin = moved(display, double(0), double(1));
    const turns = Math.round(angle) & 3;
    const [upX, upY] = UP[turns]!;
    const x = upX ? origin[0] + 0.3 * size * upX : (box[0] + box[2]) / 2;
    const y = upY ? origin[1] + 0.3 * size * upY : (box[1] + box[3]) / 2;
    glyphs.push({ text: character, box, origin, x, y, size, turns, isAfterBlank });
    isAfterBlank = false;
  }
  calls.FPDFText_ClosePage(text);
  return glyphs;
}

function characterOf(code: number): string {
  if (code === LAST_HYPHEN || code === 0xad) return '-';
  if (code === 0x09 || code === 0x0a || code === 0x0d || code === 0x200b) return ' ';
  if (code < 0x20 || code > 0x10ffff) return '\uFFFD';
  // A ligature such as ﬁ is a matter of print.
  return code >= 0xfb00 && code <= 0xfb06 ? String.fromCodePoint(code).normalize('NFKC') : String.fromCodePoint(code);
}
