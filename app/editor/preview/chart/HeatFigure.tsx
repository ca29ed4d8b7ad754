import { useEffect, useRef } from 'react';
import type { HeatMap, ValuePath } from '../../../worker/protocol.ts';
import { showValue } from '../../actions/selection.ts';
import { clamp } from '../../ui/clamp.ts';
import { number } from '../../ui/text.ts';
import { Figure } from './Figure.tsx';
import { useCanvas, type Canvas } from './use-canvas.ts';

const SHADES = 256;

export function HeatFigure({ map, path, title }: { map: HeatMap; path: ValuePath; title: string }) {
  const picture = useRef<HTMLCanvasElement>(null);
  const canvas = useCanvas(picture);
  const { rows, columns, values, least, greatest, size } = map;
  const [across, down] = [columns.length, rows.length];
  const colours = canvas?.colours;
  useEffect(() => colours && paint(picture.current!, map, colours), [map, colours]);

  const cellOf = (mark: number) => [rows[Math.floor(mark / across)]!, columns[mark % across]!] as const;
  const part = (pixel: number, whole = 1, parts: number) => clamp(Math.floor((pixel / whole) * parts), 0, parts - 1);
  const percent = (share: number) => `${share * 100}%`;
  return (
    <>
      <p className="legend">
        {least}
        <span role="img" aria-label="to" />
        {greatest}
      </p>
      <Figure
        label={`Heat map of ${title}, ${number(size.rows)} rows by ${number(size.columns)} columns, from ${least} to ${greatest}`}
        count={values.length}
        across={across}
        markAt={(left, top) => part(top, canvas?.height, down) * across + part(left, canvas?.width, across)}
        boxOf={(mark) => ({
          left: percent((mark % across) / across),
          top: percent(Math.floor(mark / across) / down),
          width: percent(1 / across),
          height: percent(1 / down),
        })}
        textOf={(mark) => {
          const [row, column] = cellOf(mark);
          return `row ${number(row)}, column ${number(column)}: ${Number.isNaN(values[mark]) ? 'empty' : values[mark]}`;
        }}
        onChoose={(mark) => showValue([...path, ...cellOf(mark)])}
      >
        <canvas ref={picture} className="heat" width={across} height={down} />
      </Figure>
    </>
  );
}

/** Paints one pixel for each value. An empty value stays transparent, and shows the hatching behind. */
function paint(picture: HTMLCanvasElement, { values, least, greatest }: HeatMap, colours: Canvas['colours']): void {
  const scale = new OffscreenCanvas(SHADES, 1).getContext('2d')!;
  const gradient = scale.createLinearGradient(0, 0, SHADES, 0);
  [colours['heat-low'], colours['heat-middle'], colours['heat-high']].forEach((colour, at) =>
    gradient.addColorStop(at / 2, colour),
  );
  scale.fillStyle = gradient;
  scale.fillRect(0, 0, SHADES, 1);
  const shades = new Uint32Array(scale.getImageData(0, 0, SHADES, 1).data.buffer);
  const pixels = Uint32Array.from(
    values,
    (value) => shades[Math.round(((value - least) / (greatest - least || 1)) * (SHADES - 1))] ?? 0,
  );
  picture.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), picture.width), 0, 0);
}
