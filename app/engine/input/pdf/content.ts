// What stands on a page: its words and its ruling lines, turned so that most of the text is upright.
import { overlapOf } from '../../split/cutters/own.ts';
import type { Box } from '../document/document.ts';
import { centreOf, chained, middleOf, stretchOf, UPRIGHT, type Matrix, type Rules, type Text } from './geometry.ts';
import { glyphsOf } from './glyphs.ts';
import { drawingOf } from './paths.ts';
import type { Pdfium } from './pdfium.ts';
import { wordsOf } from './words.ts';

export interface PageContent {
  words: Text[];
  /** Text that runs up or down the margin, and so is of no line. */
  asides: Text[];
  rules: Rules;
  /** The quarter turns by which the text is turned clockwise, on the page as it is displayed. */
  turns: number;
  /** Why it has no text that can be read, though it shows something. */
  lack: 'scan' | 'fonts' | undefined;
}

/** So many shapes on a page with no text may be letters that were drawn as outlines. */
const MIN_OUTLINES = 50;
/** A page number or a stamp may have been added to a scan. */
const MAX_GLYPHS_ON_SCAN = 40;

const NEAR_LINES = 8;

const isTypedRule = ({ text }: Text) => /^[-=_─━—]{6,}$/.test(text);

export function pageContent(pdfium: Pdfium, page: number, area: Box | undefined): PageContent {
  const display = displayMatrix(pdfium, page);
  const all = glyphsOf(pdfium, page, display);
  const glyphs = all.filter(({ x, y }) => !area || (x >= area[0] && x <= area[2] && y >= area[1] && y <= area[3]));
  const counts = [0, 0, 0, 0];
  for (const { turns } of glyphs) counts[turns]!++;
  const turns = counts.indexOf(Math.max(...counts));

  const { rules, shapes, imageArea } = drawingOf(pdfium, page, chained(display, UPRIGHT[turns]!));
  const pageArea = pdfium.calls.FPDF_GetPageWidthF(page) * pdfium.calls.FPDF_GetPageHeightF(page);
  const isScan =
    (all.length === 0 && (imageArea > pageArea / 10 || shapes >= MIN_OUTLINES)) ||
    (all.length <= MAX_GLYPHS_ON_SCAN && imageArea > 0.8 * pageArea);
  const lacksCharacters = 2 * glyphs.filter(({ text }) => text === '\uFFFD').length > glyphs.length;
  const words = wordsOf(glyphs, turns);
  const typed = words.filter(isTypedRule).map((word) => ({ at: middleOf(word), from: word.left, to: word.right }));
  rules.horizontal = [...rules.horizontal, ...typed].sort((a, b) => a.at - b.at);
  const upright = words.filter(({ isTurned }) => !isTurned);
  const isAside = (word: (typeof words)[number]) => {
    const near = word.isTurned
      ? upright.filter(({ baseline }) => Math.abs(baseline - word.baseline) < NEAR_LINES * word.size)
      : undefined;
    return (
      near &&
      overlapOf(stretchOf(near), word) <= 0 &&
      !rules.vertical.some(
        ({ at, from, to }) =>
          from < word.baseline && word.baseline < to && Math.abs(at - centreOf(word)) < 1.5 * word.size,
      )
    );
  };
  return {
    words: words.filter((word) => !isTypedRule(word) && !isAside(word)),
    asides: words.filter(isAside),
    rules,
    turns,
    lack: isScan ? 'scan' : lacksCharacters ? 'fonts' : undefined,
  };
}

/** From the page's own places to those of the page as it is displayed, which may be cropped and turned. */
function displayMatrix({ calls, scratch, float }: Pdfium, page: number): Matrix {
  calls.FPDF_GetPageBoundingBox(page, scratch);
  const [left, top, right, bottom] = [float(0), float(1), float(2), float(3)];
  const byRotation: Matrix[] = [
    [1, 0, 0, -1, -left, top],
    [0, 1, 1, 0, -bottom, -left],
    [-1, 0, 0, 1, right, -bottom],
    [0, -1, -1, 0, top, right],
  ];
  return byRotation[calls.FPDFPage_GetRotation(page) & 3]!;
}
