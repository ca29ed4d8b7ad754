// The ruling lines of a page: strokes, and boxes that are too thin to be anything else. Shading is no rule.
import { chained, moved, movedBox, type Matrix, type Rule, type Rules } from './geometry.ts';
import type { Pdfium } from './pdfium.ts';

export interface Drawing {
  rules: Rules;
  shapes: number;
  imageArea: number;
}

type Point = readonly [number, number];

const OBJECTS = { path: 2, image: 3, form: 5 };
const SEGMENTS = { line: 0, curve: 1, move: 2 };
/** In points. */
const MAX_THICKNESS = 3;
const MAX_TILT = 0.6;
const MIN_LENGTH = 4;
/** Strokes that lie so near each other are one rule, as those of a double or a dotted line are. */
const SAME_PLACE = 2;
const MAX_BREAK = 3;
/** Past these, a page is a map or a chart. */
const MAX_SEGMENTS = 200_000;
const MAX_DEPTH = 16;

export function drawingOf({ calls, scratch, float, integer }: Pdfium, page: number, matrix: Matrix): Drawing {
  const [horizontal, vertical] = [[] as Rule[], [] as Rule[]];
  let [shapes, imageArea, segments] = [0, 0, 0];

  function add([x, y]: Point, [otherX, otherY]: Point, slack: number): void {
    const [width, height] = [Math.abs(x - otherX), Math.abs(y - otherY)];
    if (height <= slack && width >= height)
      horizontal.push({ at: (y + otherY) / 2, from: Math.min(x, otherX), to: Math.max(x, otherX) });
    else if (width <= slack)
      vertical.push({ at: (x + otherX) / 2, from: Math.min(y, otherY), to: Math.max(y, otherY) });
  }

  function addPath(path: number, own: Matrix): void {
    calls.FPDFPath_GetDrawMode(path, scratch, scratch + 4);
    const [isFilled, isStroked] = [integer(0), integer(1)];
    const count = calls.FPDFPath_CountSegments(path);
    if ((segments += count) > MAX_SEGMENTS) return;
    let outline: Point[] = [];
    const addOutline = () => {
      const [xs, ys] = [outline.map(([x]) => x), outline.map(([, y]) => y)];
      if (isFilled && outline.length > 2 && outline.length < 10)
        add([Math.min(...xs), Math.min(...ys)], [Math.max(...xs), Math.max(...ys)], MAX_THICKNESS);
      outline = [];
    };
    for (let index = 0; index < count; index++) {
      const segment = calls.FPDFPath_GetPathSegment(path, index);
      const type = calls.FPDFPathSegment_GetType(segment);
      calls.FPDFPathSegment_GetPoint(segment, scratch, scratch + 4);
      const point = moved(own, float(0), float(1));
      if (type === SEGMENTS.move) addOutline();
      if (isStroked && type === SEGMENTS.line && outline.length > 0) add(outline.at(-1)!, point, MAX_TILT);
      outline.push(point);
      if (isStroked && calls.FPDFPathSegment_GetClose(segment)) add(point, outline[0]!, MAX_TILT);
    }
    addOutline();
  }

  function visit(object: number, outer: Matrix, depth: number): void {
    const type = calls.FPDFPageObj_GetType(object);
    if (type !== OBJECTS.path && type !== OBJECTS.image && type !== OBJECTS.form) return;
    calls.FPDFPageObj_GetMatrix(object, scratch);
    const own = chained([float(0), float(1), float(2), float(3), float(4), float(5)], outer);
    if (type === OBJECTS.path) {
      shapes++;
      addPath(object, own);
    } else if (type === OBJECTS.image) {
      const [left, top, right, bottom] = movedBox(own, [0, 0, 1, 1]);
      imageArea += (right - left) * (bottom - top);
      add([left, top], [right, bottom], MAX_THICKNESS);
    } else if (depth < MAX_DEPTH) {
      for (let index = 0, count = calls.FPDFFormObj_CountObjects(object); index < count; index++)
        visit(calls.FPDFFormObj_GetObject(object, index), own, depth + 1);
    }
  }

  for (let index = 0, count = calls.FPDFPage_CountObjects(page); index < count; index++)
    visit(calls.FPDFPage_GetObject(page, index), matrix, 0);
  return { rules: { horizontal: joined(horizontal), vertical: joined(vertical) }, shapes, imageArea };
}

/** In order. A table's rule is often drawn cell by cell. */
function joined(strokes: Rule[]): Rule[] {
  const places: Rule[][] = [];
  for (const stroke of strokes.sort((a, b) => a.at - b.at)) {
    if (stroke.at - (places.at(-1)?.[0]!.at ?? -Infinity) <= SAME_PLACE) places.at(-1)!.push(stroke);
    else places.push([stroke]);
  }
  return places.flatMap((same) => {
    const rules: Rule[] = [];
    for (const stroke of same.toSorted((a, b) => a.from - b.from)) {
      const last = rules.at(-1);
      if (last && stroke.from - last.to <= MAX_BREAK) last.to = Math.max(last.to, stroke.to);
      else rules.push({ ...stroke, at: same[same.length >> 1]!.at });
    }
    return rules.filter(({ from, to }) => to - from >= MIN_LENGTH);
  });
}
