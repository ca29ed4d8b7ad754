import { memo, useCallback, useEffect, useRef } from 'react';
import { worker } from '../../../worker/client.ts';
import type { FieldStyles } from '../../ui/field-styles.ts';
import { classes } from '../../ui/text.ts';
import { useAnswer } from '../../ui/use-answer.ts';
import { styleOfMarks } from '../view/MarkedText.tsx';
import { styleOf, type PlacedPage } from './geometry.ts';

const MAX_PIXEL_RATIO = 2;

/** One page of a PDF as it is printed, with a box in its field's colour on each cell that is read. */
export const DrawnPage = memo(function DrawnPage({
  fileId,
  placed,
  styles,
}: {
  fileId: number;
  placed: PlacedPage;
  styles: FieldStyles;
}) {
  const { page, frame, cells, tile } = placed;
  const ratio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
  const [width, height] = [frame.right - frame.left, frame.bottom - frame.top].map((side) =>
    Math.max(1, Math.round(side * ratio)),
  ) as [number, number];
  const image = useAnswer(
    useCallback(() => worker.drawnPage(fileId, page, width, height), [fileId, page, width, height]),
  );
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => image && canvas.current!.getContext('2d')!.putImageData(image, 0, 0), [image]);

  return (
    <>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Page ${page + 1}`}
        width={image?.width}
        height={image?.height}
        style={styleOf(frame)}
      />
      {cells.map((cell, index) => {
        const { cells: inRow, isIgnored } = tile.rows[cell.row - tile.top]!;
        const { className, style, title } = styleOfMarks(inRow[cell.col]?.marks ?? [], styles);
        return (
          <div
            key={index}
            data-row={cell.row}
            data-col={cell.col}
            className={classes('printed', className, isIgnored && 'ignored')}
            style={{ ...styleOf(cell), ...style }}
            title={title}
          />
        );
      })}
    </>
  );
});
